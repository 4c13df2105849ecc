import { dot, line, rectX, ruleY, text } from '@observablehq/plot';
import { type Axis, type Range, rangeOf, shortNumber } from './axis.js';
import { type Drawing, type FigureOptions, figure } from './figure.js';
import { fundamentalDerivatives, nonconvexBands } from './isentrope.js';
import { type LegendEntry, legend } from './legend.js';
import { marginFor, panel } from './panel.js';
import { type SampledPath, type SampledWavePaths, sampleWavePaths } from './path-samples.js';
import { column, row } from './svg.js';
import { COLOR, HALO, NONCONVEX, type Pen, STATE } from './theme.js';
import type { Point } from './thin.js';
import type { SoundSpeeds } from './wave-states.js';

const ISENTROPE: Pen = { stroke: COLOR.grey, strokeWidth: 1.25 };
const FAN: Pen = { stroke: COLOR.blue, strokeWidth: 3 };
const RAYLEIGH: Pen = { stroke: COLOR.ink, strokeWidth: 1.5, strokeDasharray: '5 2' };

/** From this width on, the two sides stand beside each other. */
const WIDE = 460;
/** Volumes that span more than this factor have a logarithmic axis. */
const LOG_RATIO = 100;
/** In heights of a panel. */
const OUTSIDE = 10;
/** The share of the height that G has. */
const G_SHARE = 0.36;

/** Holds 0 and the usual values. The spike of a kink, a pole or a spinodal leaves the panel. */
function rangeOfG(values: readonly number[]): Range {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const cut = Math.floor(0.03 * sorted.length);
  const usual = rangeOf([0, ...sorted.slice(cut, sorted.length - cut)], 0.5);
  return rangeOf([0, ...sorted.map((G) => Math.min(Math.max(G, usual[0]), usual[1]))], 0.15);
}

/** Close around the waves. The isentrope beyond them may leave the panel. */
function rangeOfP({ states, samples, legs }: SampledPath): Range {
  const reached = [
    ...states.map(({ p }) => p),
    ...legs.flatMap(({ points }) => points.map(([, p]) => p)),
  ];
  const whole = rangeOf([...reached, ...samples.map(({ p }) => p)], 0.1);
  if (legs.length === 0) return whole;
  const [low, high] = rangeOf(reached, 0.25);
  return [Math.max(low, whole[0]), Math.min(high, whole[1])];
}

/** A value far outside the panel is brought closer, or a rasteriser would drop the whole picture. */
function clippedLine(points: readonly Point[], { range: [low, high] }: Axis, pen: Pen) {
  const room = OUTSIDE * (high - low);
  const near = points.map(([x, y]) => [x, Math.min(Math.max(y, low - room), high + room)]);
  return line(near, { ...pen, strokeLinecap: 'butt', clip: true });
}

function drawSide(document: Document, path: SampledPath, width: number, height: number) {
  const { side, states, range, samples, legs } = path;
  const bands = nonconvexBands(samples).map(([low, high]) => [1 / high, 1 / low]);
  const curve = samples.map(({ rho, p }) => [1 / rho, p] as const);
  const derivatives = fundamentalDerivatives(samples).map(
    ({ low, high, G }) => [2 / (low + high), Number.isFinite(G) ? G : Number.NaN] as const,
  );
  const named = states.map((state) => ({ ...state, v: 1 / state.rho }));

  const x: Axis = {
    label: 'specific volume v',
    range: [1 / range[1], 1 / range[0]],
    log: range[1] > LOG_RATIO * range[0],
  };
  const pressure: Axis = {
    label: `pressure p in the ${side} wave`,
    range: rangeOfP(path),
  };
  const convexity: Axis = {
    label: 'fundamental derivative G',
    range: rangeOfG([...derivatives.map(([, G]) => G), ...states.flatMap(({ G }) => G ?? [])]),
    ticks: 2,
  };
  const withG = named.filter(({ G }) => G! >= convexity.range[0] && G! <= convexity.range[1]);
  const layout = { width, marginLeft: Math.max(marginFor(pressure), marginFor(convexity)) };
  const shade = () => rectX(bands, { x1: '0', x2: '1', ...NONCONVEX });
  const lower = Math.round(G_SHARE * height);
  const block = column(document, [
    panel(document, {
      ...{ ...layout, x: { ...x, label: '' }, y: pressure, height: height - lower },
      marks: [
        shade(),
        clippedLine(curve, pressure, ISENTROPE),
        ...legs.map(({ isFan, points }) => clippedLine(points, pressure, isFan ? FAN : RAYLEIGH)),
        dot(named, { x: 'v', y: 'p', ...STATE }),
        // p falls with v, so there is room above and to the right.
        text(named, { x: 'v', y: 'p', text: 'name', dx: 9, dy: -9, ...HALO }),
      ],
    }),
    panel(document, {
      ...{ ...layout, x, y: convexity, height: lower },
      marks: [
        shade(),
        ruleY([0], { stroke: COLOR.ink, strokeWidth: 0.75 }),
        clippedLine(derivatives, convexity, ISENTROPE),
        dot(withG, { x: 'v', y: 'G', ...STATE, r: 3 }),
      ],
    }),
  ]);
  const stretches = bands.map((band) => band.map((v) => shortNumber(v)).join(' to '));
  const shape = bands.length > 0 ? `G < 0 from v = ${stretches.join(' and ')}` : 'convex';
  return { block, isConvex: bands.length === 0, summary: `${side}, ${shape}` };
}

export function drawWavePaths(
  document: Document,
  { paths }: SampledWavePaths,
  width: number,
  height = 320,
): Drawing {
  const isRow = width >= WIDE;
  const panelWidth = isRow ? Math.floor(width / paths.length) : width;
  const sides = paths.map((path) => drawSide(document, path, panelWidth, height));
  const legs = paths.flatMap((path) => path.legs);

  const entries: LegendEntry[] = [{ label: 'isentrope', pen: ISENTROPE }];
  if (legs.some(({ isFan }) => isFan)) entries.push({ label: 'fan', pen: FAN });
  if (legs.some(({ isFan }) => !isFan))
    entries.push({ label: 'shock: Rayleigh line', pen: RAYLEIGH });
  if (sides.some(({ isConvex }) => !isConvex))
    entries.push({ label: 'nonconvex, G < 0', shape: 'area', ...NONCONVEX });
  const blocks = sides.map(({ block }) => block);
  return {
    ...column(document, [
      legend(document, entries, width),
      (isRow ? row : column)(document, blocks),
    ]),
    description: `The waves in the (v, p) plane: ${sides.map(({ summary }) => summary).join('; ')}.`,
  };
}

/**
 * Each wave in the (v, p) plane: fans along their isentropes, and shocks as Rayleigh lines. Below is
 * G on the isentrope through the initial state. A state behind a shock lies off that curve.
 */
export function wavePathFigure(problem: SoundSpeeds, options: FigureOptions): SVGSVGElement {
  return figure(options, (width) =>
    drawWavePaths(options.document, sampleWavePaths(problem), width),
  );
}
