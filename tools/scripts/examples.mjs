// Runs the code blocks of a Markdown page as its reader would. docs/architecture.md has the rules.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { publicPackages, root, toolEnv } from './workspace.mjs';

const BLOCK_TIMEOUT_MS = 600_000;
const TSC = 'tsc --strict --skipLibCheck --module nodenext --target es2023 --types node';

/** @typedef {{ line: number, language: string, flags: string[], code: string }} Block */

/**
 * @param {string} markdown
 * @returns {Block[]}
 */
export function codeBlocks(markdown) {
  const text = markdown.replaceAll('\r\n', '\n');
  return [...text.matchAll(/^( *)(`{3,})([^`\n]*)\n(.*?)^ *\2`* *$/gms)].map((match) => {
    const [, indent = '', , info = '', code = ''] = match;
    const [language = '', ...flags] = info.trim().split(/\s+/);
    return {
      line: text.slice(0, match.index).split('\n').length,
      language,
      flags,
      code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
    };
  });
}

/**
 * Whether output is as a page shows it, where `...` stands for any text.
 * @param {string} output
 * @param {string} shown
 */
export function matchesShown(output, shown) {
  const tidy = (/** @type {string} */ text) => text.replace(/ +$/gm, '').trim();
  const pieces = tidy(shown)
    .split(/\s*\.\.\.\s*/)
    .map((piece) => piece.replace(/[^\w\s]/g, '\\$&'));
  return new RegExp(`^${pieces.join('[^]*')}$`).test(tidy(output));
}

/**
 * Gives a folder the command, every public package and a copy of examples/.
 * @param {string} home
 */
function furnish(home) {
  const cli = path.join(root, 'apps/cli/dist/index.js');
  const modules = path.join(home, 'node_modules');
  for (const name of ['@ws', '@types', '.bin']) {
    fs.mkdirSync(path.join(modules, name), { recursive: true });
  }
  for (const { folder, manifest } of publicPackages()) {
    fs.symlinkSync(path.join(root, folder), path.join(modules, manifest.name));
  }
  fs.symlinkSync(path.join(root, 'node_modules/@types/node'), path.join(modules, '@types/node'));
  const launcher = `#!/bin/sh\nexec node '${cli}' "$@"\n`;
  fs.writeFileSync(path.join(modules, '.bin/wavebound'), launcher, { mode: 0o755 });
  fs.writeFileSync(path.join(home, 'package.json'), '{ "scripts": { "start": "wavebound" } }\n');
  for (const entry of ['examples', '.npmrc']) {
    fs.cpSync(path.join(root, entry), path.join(home, entry), { recursive: true });
  }
}

/** One reader's shell. Its working folder carries over from block to block; variables do not. */
class Session {
  home = fs.mkdtempSync(path.join(os.tmpdir(), 'wavebound-page-'));
  cwd = this.home;

  /**
   * @param {string} script
   * @param {boolean} mustFail
   */
  shell(script, mustFail) {
    const prologue = 'exec 2>&1; set -eo pipefail; trap "pwd >&3" EXIT\n';
    const bin = path.join(this.home, 'node_modules/.bin');
    const inherited = Object.entries(toolEnv).filter(
      ([name]) => !/^(INIT_CWD|npm_config_local_prefix)$/.test(name),
    );
    const { status, output, error } = spawnSync('bash', ['-c', prologue + script], {
      cwd: this.cwd,
      env: { ...Object.fromEntries(inherited), PATH: `${bin}:${toolEnv.PATH}`, NO_COLOR: '1' },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      timeout: BLOCK_TIMEOUT_MS,
      maxBuffer: 1 << 28,
    });
    if (error) throw error;
    const [, text, , cwd] = output;
    this.cwd = cwd?.trim() || this.cwd;
    if ((status !== 0) !== mustFail) throw new Error(`it exited with ${status}:\n${text}`);
    return text ?? '';
  }

  /**
   * @param {Block} block
   * @returns {boolean} false for a block that is only to be read
   */
  run({ line, language, flags, code }) {
    const unknown = flags.find((flag) => !/^(skip|fails|file=.+)$/.test(flag));
    if (unknown) throw new Error(`"${unknown}" is none of skip, fails and file=NAME.`);
    const file = flags.find((flag) => flag.startsWith('file='))?.slice('file='.length);
    const mustFail = flags.includes('fails');
    if (flags.includes('skip')) return false;
    if (file) {
      const target = path.resolve(this.cwd, file);
      fs.mkdirSync(path.dirname(target), { recursive: true });
      fs.writeFileSync(target, code);
    } else if (language === 'sh') {
      this.shell(code, mustFail);
    } else if (language === 'ts') {
      fs.writeFileSync(path.join(this.cwd, `line-${line}.mts`), code);
      this.shell(`${TSC} line-${line}.mts`, false);
      this.shell(`node line-${line}.mjs`, mustFail);
    } else if (language === 'console' && code.startsWith('$ ')) {
      for (const exchange of code.split(/^\$ /m).slice(1)) {
        const [command = '', ...shown] = exchange.split('\n');
        const output = this.shell(command, mustFail);
        if (!matchesShown(output, shown.join('\n')))
          throw new Error(`\`${command}\` printed:\n${output}`);
      }
    } else return false;
    return true;
  }
}

/**
 * Runs a page in a temporary folder. Throws at the first block that fails, naming its line.
 * @param {string} page
 * @returns {number} the blocks that ran
 */
export function runPage(page) {
  const blocks = codeBlocks(fs.readFileSync(page, 'utf8'));
  const session = new Session();
  try {
    furnish(session.home);
    return blocks.filter((block) => {
      try {
        return session.run(block);
      } catch (error) {
        throw new Error(`${page}:${block.line}: ${error instanceof Error ? error.message : error}`);
      }
    }).length;
  } finally {
    fs.rmSync(session.home, { recursive: true });
  }
}
