/** A run of the scheme in a worker of its own, drawn over the exact solution. */
import { METHODS, type Method } from '@ws/core';
import { profileFigure } from '@ws/plot';
import { DEFAULT_DOMAIN } from '@ws/report';
import { Client, Stopped } from '../client.js';
import type { Problem, Run, RunSettings, Solved } from '../worker/tasks.js';
import { byId, option, setText } from './dom.js';

/** A problem and its results, while they belong to the controls. */
export interface Current {
  readonly problem: Problem;
  readonly solved: Solved;
}

const typed = (id: string) => byId<HTMLInputElement>(id).value.trim();
const small = (value: number) => value.toExponential(2);

function summary({ steps, l1ErrorRho, conservationError, boundViolations }: Run): string {
  const error = l1ErrorRho === undefined ? '' : `, L1 error in density ${small(l1ErrorRho)}`;
  return `${steps} steps${error}, conservation error ${small(conservationError)}, ${boundViolations} bound violations.`;
}

export function createSchemePanel(current: () => Promise<Current | undefined>) {
  const client = new Client();
  const bar = byId<HTMLProgressElement>('progress');
  let finished: { run: Run; solved: Solved; label: string } | undefined;

  function redraw(): void {
    const holder = byId('run-figure');
    if (!finished) {
      holder.replaceChildren();
      return;
    }
    const { run, solved, label } = finished;
    const exact = solved.series ? [solved.series] : [];
    const series = [...exact, { ...run.profile, label, style: 'dots' as const }];
    const options = { document, width: holder.clientWidth };
    holder.replaceChildren(profileFigure({ series, domain: DEFAULT_DOMAIN }, options));
  }

  function showRunning(isRunning: boolean, status: string): void {
    bar.hidden = !isRunning;
    bar.value = 0;
    setText('run', isRunning ? 'Cancel' : 'Run');
    setText('run-status', status);
  }

  /** Ends a run, and removes one that has ended. */
  function reset(status = ''): void {
    client.stop();
    finished = undefined;
    redraw();
    showRunning(false, status);
  }

  async function start(): Promise<void> {
    const now = await current();
    reset(now ? '' : 'The scheme needs a valid case.');
    if (!now) return;
    const { problem, solved } = now;
    const settings = {
      time: solved.time,
      // The scheme names what is no number.
      cells: /^\d+$/.test(typed('cells')) ? Number(typed('cells')) : typed('cells'),
      order: Number(typed('order')),
      estimate: typed('method') as Method,
    } as RunSettings;
    showRunning(true, 'Running…');
    try {
      const run = await client.call('simulate', { ...problem, ...settings }, (value) => {
        bar.value = value;
      });
      const { cells, order, estimate } = settings;
      finished = { run, solved, label: `${cells} cells, order ${order}, ${estimate}` };
      redraw();
      showRunning(false, summary(run));
    } catch (error) {
      if (!(error instanceof Stopped)) showRunning(false, (error as Error).message);
    }
  }

  byId('method').append(...METHODS.map((method) => option(method)));
  byId('scheme').onsubmit = (event) => {
    event.preventDefault();
    if (bar.hidden) void start();
    else reset('Cancelled.');
  };
  return { reset, redraw, profile: () => finished?.run.profile };
}
