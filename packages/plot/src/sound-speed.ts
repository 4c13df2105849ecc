import { dot, line, rectX, text } from '@observablehq/plot';
import { rangeOf, shortNumber } from './axis.js';
import { type Drawing, type FigureOptions, figure } from './figure.js';
import { nonconvexBands } from './isentrope.js';
import { type LegendEntry, legend } from './legend.js';
import { panel } from './panel.js';
import { type SampledSide, type SampledSoundSpeeds, sampleSoundSpeeds } from './sound-samples.js';
import { column, row } from './svg.js';
import { COLOR, HALO, NONCONVEX, STATE } from './theme.js';
import type { SoundSpeeds } from './wave-states.js';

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

/** From this width on, the two sides stand beside each other. */
const WIDE = 460;

function sideView({ side, states, range, samples }: SampledSide) {
  const bands = nonconvexBands(samples);
  const has = (part: 'hydro' | 'barotropic') => samples.some((sample) => sample[part] !== 0);
  const curves = has('hydro') && has('barotropic') ? CURVES : CURVES.slice(0, 1);
  const [, top] = rangeOf([0, ...[...samples, ...states].map(({ total }) => total)], 0.14);
  // In tension, one part may be negative.
  const least = Math.min(0, ...samples.flatMap((sample) => curves.map(({ key }) => sample[key])));
  const position = { x: 'rho', y: 'total' };
  // A name stands on the side where the curve is lower, and clear of the axis.
  const isNamedLeft = ({ rho }: { rho: number }) => {
    const next = samples.findIndex((sample) => sample.rho > rho);
    const hasRoom = rho - range[0] > 0.08 * (range[1] - range[0]);
    return hasRoom && next > 0 && samples[next]!.total > samples[next - 1]!.total;
  };
  const names = (named: typeof states, dx: number) =>
    text(named, { ...position, text: 'name', dx, dy: -10, ...HALO });
  const stretches = bands.map((band) => band.map((rho) => shortNumber(rho)).join(' to '));
  return {
    ...{ curves, bands },
    x: { label: 'density ρ', range },
    y: { label: `a² on the ${side} isentrope`, range: [1.1 * least, top] as const },
    marks: [
      rectX(bands, { x1: '0', x2: '1', ...NONCONVEX }),
      ...curves.map(({ key, pen }) =>
        line(samples, { x: 'rho', y: key, ...pen, strokeLinecap: 'butt' }),
      ),
      dot(states, { ...position, ...STATE }),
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
  problem: SoundSpeeds | SampledSoundSpeeds,
  width: number,
  height = 220,
): Drawing {
  const views = ('sides' in problem ? problem : sampleSoundSpeeds(problem)).sides.map(sideView);
  const isRow = width >= WIDE;
  const panelWidth = isRow ? Math.floor(width / views.length) : width;
  const panels = views.map(({ x, y, marks }) =>
    panel(document, { x, y, marks, width: panelWidth, height }),
  );

  const entries: LegendEntry[] = [...new Set(views.flatMap(({ curves }) => curves))].map(
    (curve) => ({ ...curve, isFormula: true }),
  );
  if (views.some(({ bands }) => bands.length > 0)) {
    entries.push({ label: 'nonconvex, G < 0', shape: 'area', ...NONCONVEX });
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
export function soundSpeedFigure(
  problem: SoundSpeeds | SampledSoundSpeeds,
  options: FigureOptions,
): SVGSVGElement {
  return figure(options, (width) => drawSoundSpeeds(options.document, problem, width));
}
