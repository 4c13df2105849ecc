import type { Context } from '../context.js';

export interface Progress {
  /** @param fraction the share that is done, from 0 to 1, if it is known. */
  update(fraction: number | undefined, detail: string): void;
  /** Erases the bar. Call it before any message, and at the end. */
  clear(): void;
}

const WIDTH = 24;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/**
 * A bar on standard error if that is a terminal, and otherwise nothing. It draws from `update`,
 * with no timer, so it also moves in synchronous loops, and it leaves no terminal mode to restore.
 */
export function startProgress({ streams: { stderr } }: Context): Progress {
  let drawnAt: number | undefined;
  const start = performance.now();
  return {
    update(fraction, detail) {
      const now = performance.now();
      if (!stderr.isTTY || (drawnAt !== undefined && now - drawnAt < REDRAW_MS)) return;
      drawnAt = now;
      let text = detail;
      if (fraction !== undefined && fraction > 0) {
        const done = Math.min(fraction, 1);
        const bar = '█'.repeat(Math.round(done * WIDTH)).padEnd(WIDTH, '░');
        const seconds = Math.ceil(((now - start) / 1000) * (1 / done - 1));
        text = `${bar} ${Math.floor(done * 100)}%  ${detail}, ${seconds} s left`;
      }
      stderr.write(ERASE_LINE + text);
    },
    clear() {
      if (drawnAt !== undefined) stderr.write(ERASE_LINE);
      drawnAt = undefined;
    },
  };
}
