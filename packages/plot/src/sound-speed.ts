import { dot, line, rectX, text } from '@observablehq/plot';
import { type Closure, type ResolvedState, resolveState, type State, totals } from '@ws/core';
import type { RiemannSolution, Vacuum, Wave } from '@ws/exact';
import { type Range, rangeOf, shortNumber } from './axis.js';
import { type Drawing, type FigureOptions, figure } from './figure.js';
import { nonconvexBands, sampleIsentrope } from './isentrope.js';
import { type LegendEntry, legend } from './legend.js';
import { panel } from './panel.js';
import { column, row } from './svg.js';
import { COLOR } from './theme.js';

export interface SoundSpeeds {
  readonly closure: Closure;
  readonly left: State | Vacuum;
  readonly right: State | Vacuum;
  /** Adds the states of its waves. */
  readonly solution?: RiemannSolution;
}

const CURVES = [
  { key: 'total', label: 'a²', pen: { stroke: COLOR.ink, strokeWidth: 1.75 } },
  {
    key: 'hydro',
    label: 'a_h²',
    pen: { stroke: COLOR.blue, strokeWidth: 1.5, strokeDasharray: '6 3' },
  },
  {
    key: 'barotropic',
    label: 'a_b²',
    pen: { stroke: COLOR.green, strokeWidth: 1.5, strokeDasharray: '2 2' },
  },
] as const;
const BAND = { fill: COLOR.orange, fillOpacity: 0.22 };

/** The curve goes on by this factor in density beyond the states. */
const REACH = 1.35;
/** Toward a vacuum the curve goes down to this share of the least density. */
const NEAR_VACUUM = 1e-3;
/** From this width on, the two sides stand beside each other. */
const WIDE = 460;

/** The densities to draw: around the states, and at most half way to an end of the domain. */
function densityRange(
  { domain }: Closure,
  densities: readonly number[],
  hasVacuum: boolean,
): Range {
  const low = Math.min(...densities);
  const high = Math.max(...densities);
  const lowest = domain.vMax === Infinity ? 0 : (low + 1 / domain.vMax) / 2;
  return [
    Math.max(hasVacuum ? low * NEAR_VACUUM : low / REACH, lowest),
    Math.min(high * REACH, (high + 1 / domain.vMin) / 2),
  ];
}

/** The states of a wave from the outside in: L, 1, 2, L*. */
function statesOf(state: ResolvedState, waves: readonly Wave[], letter: string) {
  const later = waves.map(({ to }, i) => ({
    rho: to.rho,
    total: to.soundSpeed ** 2,
    name: i === waves.length - 1 ? `${letter}*` : String(i + 1),
  }));
  const first = { rho: state.rho, total: totals(state).soundSpeed ** 2, name: letter };
  return [first, ...later.filter(({ rho }) => Math.abs(rho / state.rho - 1) > 1e-9)];
}

function sideView(side: 'left' | 'right', state: ResolvedState, waves: readonly Wave[]) {
  const all = statesOf(state, waves, side === 'left' ? 'L' : 'R');
  const states = all.filter(({ rho }) => rho > 0);
  const range = densityRange(
    state.closure,
    states.map(({ rho }) => rho),
    states.length < all.length,
  );
  const samples = sampleIsentrope(state, range);
  const bands = nonconvexBands(samples);
  const curves = samples.some(({ barotropic }) => barotropic > 0) ? CURVES : CURVES.slice(0, 1);
  const [, top] = rangeOf([0, ...[...samples, ...states].map(({ total }) => total)], 0.14);
  const position = { x: 'rho', y: 'total' };
  // A name stands on the side where the curve is lower, and clear of the axis.
  const isNamedLeft = ({ rho }: { rho: number }) => {
    const next = samples.findIndex((sample) => sample.rho > rho);
    const hasRoom = rho - range[0] > 0.08 * (range[1] - range[0]);
    return hasRoom && next > 0 && samples[next]!.total > samples[next - 1]!.total;
  };
  const names = (named: typeof states, dx: number) =>
    text(named, { ...position, text: 'name', dx, dy: -10, fill: COLOR.ink, stroke: COLOR.paper });
  const stretches = bands.map((band) => band.map((rho) => shortNumber(rho)).join(' to '));
  return {
    ...{ curves, bands },
    x: { label: 'density ρ', range },
    y: { label: `a² on the ${side} isentrope`, range: [0, top] as const },
    marks: [
      rectX(bands, { x1: '0', x2: '1', ...BAND }),
      ...curves.map(({ key, pen }) =>
        line(samples, { x: 'rho', y: key, ...pen, strokeLinecap: 'butt' }),
      ),
      dot(states, {
        ...position,
        r: 4,
        fill: COLOR.vermilion,
        stroke: COLOR.paper,
        strokeWidth: 1,
      }),
      names(states.filter(isNamedLeft), -8),
      names(
        states.filter((one) => !isNamedLeft(one)),
        8,
      ),
    ],
    summary: `${side}, ${bands.length > 0 ? `nonconvex from ${stretches.join(' and ')}` : 'convex'}`,
  };
}

export function drawSoundSpeeds(
  document: Document,
  problem: SoundSpeeds,
  width: number,
  height = 220,
): Drawing {
  const views = (['left', 'right'] as const)
    .filter((side) => problem[side].rho !== 0)
    .map((side) => {
      const state = resolveState(problem.closure, problem[side] as State, side);
      return sideView(side, state, problem.solution?.[side].waves ?? []);
    });
  const isRow = width >= WIDE;
  const panelWidth = isRow ? Math.floor(width / views.length) : width;
  const panels = views.map(({ x, y, marks }) =>
    panel(document, { x, y, marks, width: panelWidth, height }),
  );

  const entries: LegendEntry[] = [...new Set(views.flatMap(({ curves }) => curves))].map(
    (curve) => ({ ...curve, isFormula: true }),
  );
  if (views.some(({ bands }) => bands.length > 0)) {
    entries.push({ label: 'nonconvex, G < 0', shape: 'area', ...BAND });
  }
  entries.push({ label: 'wave states', shape: 'dot', fill: COLOR.vermilion });
  const summaries = views.map(({ summary }) => summary).join('; ');
  return {
    ...column(document, [
      legend(document, entries, width),
      (isRow ? row : column)(document, panels),
    ]),
    description: `The squared sound speed over density: ${summaries}.`,
  };
}

/**
 * a² = a_h² + a_b² over density, along the isentrope through each initial state, with the bands
 * where G < 0 shaded. A state behind a shock has more entropy, and so lies off the curve.
 */
export function soundSpeedFigure(problem: SoundSpeeds, options: FigureOptions): SVGSVGElement {
  return figure(options, (width) => drawSoundSpeeds(options.document, problem, width));
}
