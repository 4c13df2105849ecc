/** The wave pattern, the figure and the table of speeds. */
import { type ComparisonRow, formatOvershoot } from '@ws/compare';
import { overviewFigure } from '@ws/plot';
import { formatNumber, formatStarVelocity, patternInWords, rowsToDraw } from '@ws/report';
import { siUnit } from '../units.js';
import type { Solved } from '../worker/tasks.js';
import { byId, h, setText } from './dom.js';

export function figureOf(solved: Solved, width: number, title?: string): SVGSVGElement {
  const { series, solution, rows, time, soundSpeeds } = solved;
  return overviewFigure(
    {
      profiles: series && { series: [{ ...series, label: `exact, t = ${formatNumber(time)}` }] },
      fan: { solution, bounds: rowsToDraw(rows), time },
      soundSpeeds,
    },
    { document, width, title },
  );
}

function cell<T>(value: T | undefined, format: (value: T) => string, className = '') {
  return h('td', { className }, value === undefined ? '–' : format(value));
}

/** A bound is rounded outward, so that what is shown is a bound too. */
function speedRow(row: Partial<ComparisonRow>): HTMLElement {
  const speed = (direction: 'down' | 'up') => (value: number) =>
    formatNumber(value, row.guaranteed ? direction : undefined);
  const overshoot = (ratio?: number) =>
    cell(ratio, formatOvershoot, row.fallsShort && ratio! < 0 ? 'short' : '');
  const flag = row.fallsShort && h('span', { className: 'flag' }, 'falls short');
  return h(
    'tr',
    {},
    h('th', { scope: 'row' }, h('span', {}, row.label), ' ', flag),
    cell(row.lambda1, speed('down')),
    cell(row.lambda3, speed('up')),
    cell(row.lambdaMax, speed('up'), 'wide'),
    overshoot(row.overshootLeft),
    overshoot(row.overshootRight),
  );
}

function showTable({ exact, rows }: Solved): void {
  const group = (heading: string, guaranteed: boolean) =>
    h(
      'tbody',
      {},
      h('tr', {}, h('th', { scope: 'rowgroup', colSpan: 6 }, heading)),
      ...rows.filter((row) => row.guaranteed === guaranteed).map(speedRow),
    );
  const table = byId<HTMLTableElement>('speeds');
  table.replaceChildren(
    table.tHead!,
    h('tbody', { className: 'exact' }, speedRow({ label: 'exact', ...exact })),
    group('Guaranteed bounds', true),
    group('Customary estimates, not guaranteed', false),
  );
}

/** Why rows are empty or hold the speeds of another method, each reason once. */
function reasons({ exact, rows }: Solved): string[] {
  const labels = new Map<string, string[]>();
  for (const row of [{ label: 'exact', note: undefined, ...exact }, ...rows]) {
    const reason = row.unavailable ?? row.note;
    if (reason) labels.set(reason, [...(labels.get(reason) ?? []), row.label]);
  }
  return [...labels].map(([reason, names]) => `${names.join(', ')}: ${reason}`);
}

function starLine({ solution, exact, velocities }: Solved, isSi: boolean): string {
  if (!solution) return exact.unavailable!;
  const { pStar, left, right, vacuum } = solution;
  if (vacuum) return 'There is a vacuum.';
  const values = [
    ['p*', formatNumber(pStar), 'pressure'],
    ['u*', formatStarVelocity(solution, velocities), 'velocity'],
    ['ρ* left', formatNumber(left.rhoStar), 'density'],
    ['ρ* right', formatNumber(right.rhoStar), 'density'],
  ] as const;
  return values
    .map(([name, value, unit]) => `${name} = ${value}${isSi ? ` ${siUnit(unit)}` : ''}`)
    .map((text) => text.replaceAll(' ', '\u00a0'))
    .join(',\u2002 ');
}

function inWords({ left, right }: NonNullable<Solved['solution']>): string {
  const side = (name: string, pattern: string) =>
    `${name}${pattern.includes('+') ? ', from the outside in' : ''}: ${patternInWords(pattern)}.`;
  return `${side('Left', left.pattern)} ${side('Right', right.pattern)}`;
}

export function showFigure(solved: Solved): void {
  byId('figure').replaceChildren(figureOf(solved, byId('figure').clientWidth));
}

export function showResults(solved: Solved, isSi: boolean): void {
  const { solution } = solved;
  showFigure(solved);
  byId('outcome').classList.remove('empty');
  setText(
    'pattern',
    solution
      ? `Left wave ${solution.left.pattern || 'none'}, right wave ${solution.right.pattern || 'none'}`
      : 'No exact solution',
  );
  setText('words', solution ? inWords(solution) : '');
  setText('star', starLine(solved, isSi));
  setText('speed-unit', isSi ? `, ${siUnit('velocity')}` : '');
  showTable(solved);
  setText('remarks', [...reasons(solved), ...solved.remarks].join('\n'));
}

/** A quick answer comes before this ends, so that a slider does not flicker. */
const GRACE_MILLISECONDS = 150;
let grace: ReturnType<typeof setTimeout> | undefined;

function dim(reason: string): void {
  byId('results').classList.toggle('dimmed', reason !== '');
  setText('state', reason);
}

/** Says whether the results belong to the controls. */
export function showState(state: 'current' | 'pending' | 'stale'): void {
  const results = byId('results');
  results.dataset.state = state;
  results.ariaBusy = String(state === 'pending');
  if (state === 'pending') {
    grace ??= setTimeout(dim, GRACE_MILLISECONDS, 'Computing…');
    return;
  }
  clearTimeout(grace);
  grace = undefined;
  if (state === 'current') dim('');
  else
    dim(byId('figure').hasChildNodes() ? 'Out of date: the last valid case' : 'No valid case yet');
}
