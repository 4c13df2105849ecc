/** The files of a new plugin, by their paths inside it. */
import path from 'node:path';
import type { Role } from '@ws/core';
import { toJson } from '../format.js';
import { ownFolder, packageFolder, readFiles, readManifest } from './installed.js';
import type { Names } from './names.js';
import { vendor } from './vendor.js';

export type Files = Record<string, string | Uint8Array>;

export interface Plugin extends Names {
  readonly role: Role;
}

const NPMRC = `# The scope @ws on the public registry is not wavebound's. This line keeps npm from asking for it.
@ws:registry=unpublished
`;

const STEPS = ['npm install', 'npm test', 'npm run build'];
const TRIAL = 'bound case.yaml --plugin .';

const STANDALONE_TSCONFIG = {
  compilerOptions: {
    target: 'ES2023',
    module: 'NodeNext',
    strict: true,
    declaration: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
  },
  include: ['src'],
};

const summaryOf = ({ role }: Plugin) =>
  `A ${role === 'hydro' ? 'hydrodynamical' : role} law for wavebound`;

/** The running core or any later one. */
const coreRange = () => `>=${readManifest(packageFolder('@ws/core')).version}`;

function manifestOf(name: string, plugin: Plugin) {
  return {
    name,
    version: '0.1.0',
    description: summaryOf(plugin),
    type: 'module',
    sideEffects: false,
    engines: { node: '>=20.19' },
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
    files: ['dist'],
  };
}

/** The role's template, in which `my-law` and `myLaw` stand for the names. */
function sourcesOf({ role, model, factory }: Plugin): Files {
  const rename = (text: string) =>
    text.replace(/my-law|myLaw/g, (found) => (found === 'myLaw' ? factory : model));
  const template = readFiles(path.join(ownFolder, 'templates', role));
  return Object.fromEntries(template.map(([file, content]) => [file, rename(String(content))]));
}

function readmeOf(name: string, plugin: Plugin, commands: readonly string[]): string {
  return `# ${name}

${summaryOf(plugin)}. Case files name it \`${plugin.model}\`, and the package exports it as \`${plugin.factory}\`.

\`\`\`sh
${commands.join('\n')}
\`\`\`
`;
}

/** A package of the monorepo, and the commands that try it from the monorepo's root. */
export function workspacePackage(plugin: Plugin) {
  const name = `@ws/eos-${plugin.model}`;
  const folder = `packages/eos-${plugin.model}`;
  const commands = [
    `npm test -- ${folder}`,
    `npm start -s -- bound ${folder}/case.yaml --plugin ${folder}`,
  ];
  const files: Files = {
    ...sourcesOf(plugin),
    'README.md': readmeOf(name, plugin, commands),
    'tsconfig.json': '{\n  "extends": "../../tsconfig.base.json",\n  "include": ["src"]\n}\n',
    'package.json': toJson({
      ...manifestOf(name, plugin),
      license: 'MIT',
      scripts: { build: 'tsup' },
      peerDependencies: { '@ws/core': `workspace:${coreRange()}` },
      devDependencies: { '@ws/core': 'workspace:^' },
    }),
  };
  return { files, commands };
}

/** A package that stands alone, and the commands that try it from its own folder. */
export function standalonePackage(plugin: Plugin, invocation: string) {
  const name = `wavebound-eos-${plugin.model}`;
  const commands = [...STEPS, `${invocation} ${TRIAL}`];
  const tarballs = vendor(['@ws/core', '@ws/conformance']);
  const usage = [...STEPS, `wavebound ${TRIAL}`];
  const files: Files = {
    ...sourcesOf(plugin),
    ...Object.fromEntries(tarballs.map(({ file, content }) => [file, content])),
    'README.md': `${readmeOf(name, plugin, usage)}
\`vendor/\` holds the @ws packages that the build and the tests need. Keep it in version control.
`,
    '.gitignore': 'node_modules/\ndist/\n',
    '.npmrc': NPMRC,
    'tsconfig.json': toJson(STANDALONE_TSCONFIG),
    'package.json': toJson({
      ...manifestOf(name, plugin),
      scripts: { build: 'tsc', test: 'vitest run --testTimeout=120000', prepare: 'tsc' },
      peerDependencies: { '@ws/core': coreRange() },
      // npm would look a required peer up in the registry. The command lends its own copy.
      peerDependenciesMeta: { '@ws/core': { optional: true } },
      devDependencies: {
        ...Object.fromEntries(tarballs.map(({ name, file }) => [name, `file:${file}`])),
        typescript: '~5.9.3',
        vitest: '^4.1.12',
      },
    }),
  };
  return { files, commands };
}
