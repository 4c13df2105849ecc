import { line, type Markish, text } from '@observablehq/plot';
import type { SideSolution, Wave } from '@ws/exact';
import { checkRange, type Range, rangeOf, shortNumber } from './axis.js';
import { checkTime, edgesOf, isFan, type WaveFan, wavesOf } from './exact-series.js';
import { type Drawing, type FigureOptions, figure } from './figure.js';
import { type LegendEntry, legend } from './legend.js';
import { panel } from './panel.js';
import { column } from './svg.js';
import { COLOR, HALO, overlayPen, type Pen } from './theme.js';

/** A pair of speeds to draw over the fan. A missing one is left out. */
export interface SpeedLines {
  readonly label: string;
  readonly lambda1?: number;
  readonly lambda3?: number;
}

export interface Fan {
  /** Without it, only the bounds are drawn. */
  readonly solution?: WaveFan;
  /** Each keeps the pen of its place in the list. Equal ones share a line. */
  readonly bounds?: readonly SpeedLines[];
  /** The top of the diagram; 1 by default. */
  readonly time?: number;
  /** The range of x; by default it holds the waves and the bounds near them. */
  readonly domain?: Range;
}

const SHOCK: Pen = { stroke: COLOR.ink, strokeWidth: 2.75 };
const CONTACT: Pen = { stroke: COLOR.grey, strokeWidth: 1.25, strokeDasharray: '5 4' };
const RAY: Pen = { stroke: COLOR.blue, strokeWidth: 0.6 };
const FAN = { fill: COLOR.sky, fillOpacity: 0.35 };
const VACUUM = { fill: COLOR.grey, fillOpacity: 0.2 };
/** Rays in a fan that fills the whole width. */
const RAYS = 40;
/** The most room for bounds on each side, in widths of the exact fan. */
const WIDEST_MARGIN = 2;

/** The bounds that have a speed, with equal ones under one label. */
function distinct(bounds: readonly SpeedLines[]) {
  const bySpeeds = new Map<string, { label: string; pen: Pen; speeds: number[] }>();
  for (const [i, { label, lambda1, lambda3 }] of bounds.entries()) {
    const speeds = [lambda1, lambda3].filter((speed): speed is number => Number.isFinite(speed));
    const key = speeds.map((speed) => speed.toPrecision(6)).join();
    const twin = bySpeeds.get(key);
    if (twin) twin.label += `, ${label}`;
    else if (speeds.length > 0) bySpeeds.set(key, { label, pen: overlayPen(i), speeds });
  }
  return [...bySpeeds.values()];
}

/** The speeds between which there is no matter. */
function vacuumOf({ left, right, lambda1, lambda3 }: WaveFan): [number, number] {
  // A side without a wave is the vacuum itself, or a cold gas that keeps its velocity.
  const edge = ({ waves, rhoStar }: SideSolution, speed: number, far: number) =>
    waves.at(-1)?.tailSpeed ?? (rhoStar > 0 ? speed : far);
  return [edge(left, lambda1, -Infinity), edge(right, lambda3, Infinity)];
}

/** The speeds to show. A very loose bound leaves by the side, so that the waves stay legible. */
function speedRange(solution: WaveFan | undefined, bounds: readonly number[]): Range {
  const waves = [0, ...(solution ? edgesOf(solution) : [])];
  const [low, high] = rangeOf([...waves, ...bounds], solution?.vacuum ? 0.15 : 0.05);
  if (!solution) return [low, high];
  const [lowest, highest] = rangeOf(waves, WIDEST_MARGIN);
  return [Math.max(low, lowest), Math.min(high, highest)];
}

const patternsOf = ({ left, right }: WaveFan) =>
  `left ${left.pattern || 'none'}, right ${right.pattern || 'none'}`;

export function drawFan(
  document: Document,
  { solution, bounds = [], time = 1, domain }: Fan,
  width: number,
  height = Math.min(320, Math.round(0.7 * width)),
): Drawing {
  checkTime(time);
  checkRange('domain', domain);
  const lines = distinct(bounds);
  const [slowest, fastest] = domain
    ? [domain[0] / time, domain[1] / time]
    : speedRange(
        solution,
        lines.flatMap((one) => one.speeds),
      );
  const span = fastest - slowest;
  // An infinite speed ends far outside the frame.
  const top = (speed: number) => [
    time * Math.min(Math.max(speed, slowest - 100 * span), fastest + 100 * span),
    time,
  ];
  const rays = (raySpeeds: readonly number[], pen: Pen) =>
    line(
      raySpeeds.flatMap((speed) => [[0, 0], top(speed), [Number.NaN, Number.NaN]]),
      { ...pen, strokeLinecap: 'butt', clip: true },
    );
  const wedge = (a: number, b: number, paint: typeof FAN | typeof VACUUM) =>
    line([[0, 0], top(a), top(b)], { ...paint, stroke: 'none', clip: true });
  const raysOf = ({ headSpeed, tailSpeed }: Wave) => {
    const spread = Math.min(span, Math.max(-span, tailSpeed - headSpeed));
    const gaps = Math.max(1, Math.round((RAYS * Math.abs(spread)) / span));
    return Array.from({ length: gaps + 1 }, (_, i) => headSpeed + (spread * i) / gaps);
  };

  const marks: Markish[] = [];
  const entries: LegendEntry[] = [];
  const add = (entry: LegendEntry, ...own: Markish[]) => {
    entries.push(entry);
    marks.push(...own);
  };
  if (solution) {
    const fans = wavesOf(solution).filter(isFan);
    const shocks = wavesOf(solution).flatMap((wave) => (isFan(wave) ? [] : wave.headSpeed));
    if (fans.length > 0) {
      const wedges = fans.map((fan) => wedge(fan.headSpeed, fan.tailSpeed, FAN));
      add({ label: 'fan', shape: 'area', ...FAN }, ...wedges, rays(fans.flatMap(raysOf), RAY));
    }
    if (shocks.length > 0) add({ label: 'shock', pen: SHOCK }, rays(shocks, SHOCK));
    if (solution.vacuum) {
      add({ label: 'vacuum', shape: 'area', ...VACUUM }, wedge(...vacuumOf(solution), VACUUM));
    } else add({ label: 'contact', pen: CONTACT }, rays([solution.uStar], CONTACT));
  }
  for (const one of lines) add(one, rays(one.speeds, one.pen));
  // A tight bound lies on its wave, so each is also named on its faster line, at a height of its own.
  for (const [i, { label, speeds, pen }] of lines.entries()) {
    const speed = speeds.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    const t = time * (0.88 - (0.6 * i) / Math.max(lines.length, 4));
    if (!(slowest * time < speed * t && speed * t < fastest * time)) continue;
    const name = /^[\p{L}\p{N}-]*/u.exec(label)![0];
    const style = { ...HALO, fill: pen.stroke, strokeWidth: 4, fontWeight: 600, clip: true };
    marks.push(text([[speed * t, t]], { text: () => name, ...style }));
  }

  const chart = panel(document, {
    x: { label: 'x', range: [slowest * time, fastest * time] },
    y: { label: solution ? `time t; waves: ${patternsOf(solution)}` : 'time t', range: [0, time] },
    ...{ width, height, marks },
  });
  const facts = lines.map(
    (one) => `${one.label} ${one.speeds.map((speed) => shortNumber(speed)).join(' to ')}`,
  );
  if (solution) {
    const { lambda1, lambda3 } = solution;
    facts.unshift(
      `${patternsOf(solution)}; exact speeds ${shortNumber(lambda1)} to ${shortNumber(lambda3)}`,
    );
  }
  return {
    ...column(document, [legend(document, entries, width), chart]),
    description: `The waves in the x-t plane: ${facts.join('; ')}.`,
  };
}

/** The waves in the x-t plane, with bounds and estimates of their speeds over them. */
export function fanFigure(fan: Fan, options: FigureOptions): SVGSVGElement {
  return figure(options, (width) => drawFan(options.document, fan, width));
}
