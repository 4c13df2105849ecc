// Which package may import what. Tests are exempt. See docs/architecture.md.
import { isBuiltin } from 'node:module';

/**
 * The workspace packages that each library may import. Apps and tools may import any library.
 * @type {Record<string, string[]>}
 */
const ALLOWED = {
  formula: [],
  core: ['formula'],
  reference: [],
  materials: [],
  kernel: ['core', 'formula'],
  conformance: ['core', 'formula', 'exact'],
  scheme1d: ['core', 'kernel'],
  exact: ['core', 'formula'],
  problem: ['core'],
  compare: ['core', 'exact'],
  plot: ['core', 'exact'],
  report: [],
  shipped: ['core', 'eos-*'],
};
const ALLOWED_IN_PLUGINS = ['core'];

/**
 * @param {string} file the importing file, relative to the root: "packages/core/src/index.ts"
 * @param {string} specifier
 * @returns {string | undefined} the rule that the import breaks
 */
export function brokenImportRule(file, specifier) {
  const [group, name = '', ...inner] = file.split('/');
  if (specifier.startsWith('.')) {
    const levelsUp = specifier.split('/').filter((part) => part === '..').length;
    return levelsUp < inner.length ? undefined : 'a relative import stays inside its package';
  }
  if (group !== 'packages') return undefined;
  if (isBuiltin(specifier) && file === 'packages/plot/src/node.ts') return undefined;
  if (isBuiltin(specifier)) return `@ws/${name} also runs in a browser, so has no Node imports`;
  if (!specifier.startsWith('@ws/')) {
    return name === 'core' ? '@ws/core depends on @ws/formula alone' : undefined;
  }
  const allowed = name.startsWith('eos-') ? ALLOWED_IN_PLUGINS : ALLOWED[name];
  if (!allowed) return `@ws/${name} needs an entry in tools/scripts/import-rules.mjs`;
  return allowed.includes(specifier.split('/')[1]?.replace(/^eos-.*/, 'eos-*') ?? '')
    ? undefined
    : `@ws/${name} may import only: ${allowed.join(', ') || 'nothing'}`;
}
