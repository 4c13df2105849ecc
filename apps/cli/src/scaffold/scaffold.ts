import fs from 'node:fs';
import path from 'node:path';
import { type Role, WaveboundError } from '@ws/core';
import { isReserved } from '@ws/shipped';
import { fileError } from '../io/errors.js';
import { type Files, standalonePackage, workspacePackage } from './files.js';
import { folderWith, ownFolder } from './installed.js';
import { namesOf } from './names.js';

const quoted = (text: string) =>
  /^[\w./@:\\-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/** A path as it can be pasted into a shell, from the caller's folder. */
function shown(target: string): string {
  const relative = path.relative(process.cwd(), target) || '.';
  return quoted(relative.startsWith('..') ? target : relative.replace(/^-/, './-'));
}

/** How to call this very command from inside a folder. A checkout puts nothing on the PATH. */
function invocationIn(folder: string): string {
  if (folderWith(folder, 'node_modules/.bin/wavebound')) return 'npx wavebound';
  return `node ${quoted(path.join(ownFolder, 'dist', 'index.js'))}`;
}

/** Writes a new folder, whole or not at all. */
function writeFolder(folder: string, files: Files): void {
  try {
    fs.mkdirSync(path.dirname(folder), { recursive: true });
  } catch (error) {
    throw fileError(shown(path.dirname(folder)), 'written', error);
  }
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') {
      throw fileError(shown(folder), 'written', error);
    }
    throw new WaveboundError(
      'input',
      `${shown(folder)} exists already. Choose another name, or another folder with --dir.`,
    );
  }
  try {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), content);
    }
  } catch (error) {
    fs.rmSync(folder, { recursive: true, force: true });
    throw fileError(shown(folder), 'written', error);
  }
}

/** Writes a plugin's package, and returns what to tell its author. */
export function scaffold(name: string, role: Role, dir?: string): string {
  const plugin = { ...namesOf(name), role };
  if (isReserved(role, plugin.model)) {
    throw new WaveboundError(
      'input',
      `wavebound already has a ${role} model named "${plugin.model}". Choose another name.`,
    );
  }
  if (dir === '') throw new WaveboundError('input', 'The name of the folder is empty.');

  const start = path.resolve(dir ?? '.');
  const root = folderWith(start, 'pnpm-workspace.yaml', 'packages/core/src/contracts.ts');
  const member = root && path.join(root, 'packages', `eos-${plugin.model}`);
  const folder = dir === undefined ? (member ?? path.resolve(name)) : start;
  // pnpm would take any other package at this depth for a member, too.
  if (
    root &&
    folder !== member &&
    /^(packages|apps|tools)[\\/]/.test(path.relative(root, folder))
  ) {
    throw new WaveboundError(
      'input',
      `In this checkout the plugin belongs in ${shown(member!)}. Leave out --dir, or name a folder outside.`,
    );
  }

  const isMember = root !== undefined && folder === member;
  const { files, commands } = isMember
    ? workspacePackage(plugin)
    : standalonePackage(plugin, invocationIn(folder));
  writeFolder(folder, files);

  const home = isMember ? root : folder;
  const steps = home === process.cwd() ? commands : [`cd ${shown(home)}`, ...commands];
  return `Wrote ${shown(folder)}. The law is in its src/index.ts. Next:\n\n  ${steps.join('\n  ')}\n`;
}
