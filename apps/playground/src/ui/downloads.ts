/** The link, and the files that can be saved. */
import { formatNumber, profileCsv } from '@ws/report';
import { callOnce } from '../client.js';
import { toFragment } from '../link.js';
import type { Run } from '../worker/tasks.js';
import { button, byId, h, setText } from './dom.js';
import { figureOf } from './results.js';
import type { Current } from './scheme.js';

const FIGURE_WIDTH = 920;
/** Time for the browser to start reading a blob. */
const BLOB_MILLISECONDS = 60_000;

function save({ solved }: Current, ending: string, type: string, ...pieces: string[]): string {
  const stem = (solved.name.match(/[\p{L}\p{N}]+/gu) ?? ['case']).join('-').slice(0, 60);
  const href = URL.createObjectURL(new Blob(pieces, { type }));
  h('a', { href, download: stem + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_MILLISECONDS);
  return `Downloaded ${stem}${ending}.`;
}

export function addDownloads(
  current: () => Promise<Current | undefined>,
  schemeProfile: () => Run['profile'] | undefined,
): void {
  /** Each returns what to tell the user. */
  const actions: Record<string, (now: Current) => string | Promise<string>> = {
    async 'Copy link'({ problem }) {
      const link = new URL(toFragment(problem.draft), location.href).href;
      try {
        await navigator.clipboard.writeText(link);
        return 'The link is on the clipboard.';
      } catch {
        return 'The clipboard is closed to this page. The address bar holds the same link.';
      }
    },
    'Case file': (now) =>
      save(now, '.json', 'application/json', JSON.stringify(now.problem.draft, null, 2), '\n'),
    async 'Exact profile'(now) {
      const { time } = now.solved;
      const csv = await callOnce('exactProfile', { ...now.problem, time });
      return `${save(now, '-exact.csv', 'text/csv', csv)} It is at t = ${formatNumber(time)}.`;
    },
    'Scheme profile'(now) {
      const profile = schemeProfile();
      if (!profile) return 'Run the scheme first.';
      const { x, rho, u, p, ph, e } = profile;
      const pieces = profileCsv(x.length, (i) => {
        return { x: x[i]!, rho: rho[i]!, u: u[i]!, p: p[i]!, ph: ph[i]!, e: e[i]! };
      });
      return save(now, '-scheme.csv', 'text/csv', ...pieces);
    },
    Figure(now) {
      const svg = figureOf(now.solved, FIGURE_WIDTH, now.solved.name);
      return save(now, '.svg', 'image/svg+xml', new XMLSerializer().serializeToString(svg));
    },
    'C header': async (now) => save(now, '.h', 'text/plain', await callOnce('header', now.problem)),
  };
  const buttons = Object.entries(actions).map(([label, action]) =>
    button(label, async () => {
      const now = await current();
      try {
        setText('download-status', now ? await action(now) : 'That needs a valid case.');
      } catch (error) {
        setText('download-status', (error as Error).message);
      }
    }),
  );
  byId('downloads').append(...buttons);
}
