// Makes a task stop when the script that handed over to it is told to.
import fs from 'node:fs';
import os from 'node:os';

const POLL_MILLISECONDS = 200;

/** Our parent's parent, if our parent is `sh -c`: Debian's sh stays between npm and its script. */
function parentOfShell() {
  try {
    const read = (/** @type {string} */ name) =>
      fs.readFileSync(`/proc/${process.ppid}/${name}`, 'utf8');
    if (read('cmdline').split('\0')[1] !== '-c') return undefined;
    return /^PPid:\s*(\d+)/m.exec(read('status'))?.[1];
  } catch {
    return undefined;
  }
}

/** It changes when npm or its shell ends, since an orphan gets a new parent. */
const ancestry = () => `${process.ppid} ${parentOfShell()}`;
/** Read on import: npm may end during the build. */
const firstAncestry = ancestry();

/** A script that was started in another way may outlive its parent on purpose. */
const isNpmScript = process.env.npm_lifecycle_script?.includes(`run.mjs ${process.argv[2]}`);

/**
 * The child decides what a signal means, for example to remove a partial file first.
 * @param {import('node:child_process').ChildProcess} child
 */
export function relaySignals(child) {
  /** @param {NodeJS.Signals} signal */
  function relay(signal) {
    // On Windows the console tells the child itself, and `kill` would leave it no time to save.
    if (process.platform !== 'win32') child.kill(signal);
  }
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => relay(signal));
  }
  if (!isNpmScript) return;
  // npm dies of SIGHUP without passing it on, and its SIGTERM may end only the shell.
  setInterval(() => {
    if (!child.killed && ancestry() !== firstAncestry) relay('SIGHUP');
  }, POLL_MILLISECONDS).unref();
}

/**
 * A process's end as a shell reports it.
 * @param {number | null} code
 * @param {NodeJS.Signals | null} signal
 */
export const exitCodeOf = (code, signal) => (signal ? 128 + os.constants.signals[signal] : code);
