import { dot, line, type Markish, rectX } from '@observablehq/plot';
import { showValue, WaveboundError } from '@ws/core';
import { type Axis, checkRange, type Range, rangeOf } from './axis.js';
import { type Drawing, type FigureOptions, figure } from './figure.js';
import { legend } from './legend.js';
import { marginFor, panel, X_LABEL_HEIGHT } from './panel.js';
import { column, row } from './svg.js';
import { COLOR, overlayPen, type Pen } from './theme.js';
import { type Point, thin } from './thin.js';

const LABELS = {
  rho: 'density ρ',
  u: 'velocity u',
  p: 'pressure p',
  ph: 'hydrodynamical pressure p_h',
  e: 'internal energy e',
} as const;

export type Field = keyof typeof LABELS;

/** Columns over x, which never falls. A repeated x is a sharp jump, and a NaN a gap. */
export interface ProfileSeries extends Partial<Readonly<Record<Field, ArrayLike<number>>>> {
  readonly label: string;
  readonly x: ArrayLike<number>;
  /** By default the first series is a `line` and the others are `dashed`. */
  readonly style?: 'line' | 'dashed' | 'dots';
}

export interface Profiles {
  /** Later ones are drawn over earlier ones. */
  readonly series: readonly ProfileSeries[];
  /** One panel each; rho, u and p by default. */
  readonly fields?: readonly Field[];
  /** The range of x; by default that of the series. */
  readonly domain?: Range;
  /** A range of x to enlarge in a second panel for each field. */
  readonly zoom?: Range;
}

/** From this width on, an enlargement stands beside its panel and not below it. */
const WIDE = 600;
/** Dots that are closer than this, in pixels, would merge, and become a line. */
const DOT_SPACING = 2;

function check({ series, fields = [], domain, zoom }: Profiles): void {
  const fail = (message: string) => new WaveboundError('input', message);
  checkRange('domain', domain);
  checkRange('zoom', zoom);
  for (const one of series) {
    const { label, x } = one;
    const uneven = fields.find((field) => (one[field] ?? x).length !== x.length);
    if (uneven) throw fail(`${showValue(label)}: ${uneven} must have as many values as x.`);
    for (let i = 0; i < x.length; i++) {
      if (Number.isFinite(x[i]) && (i === 0 || x[i]! >= x[i - 1]!)) continue;
      throw fail(`${showValue(label)}: x[${i}] = ${x[i]}, but x must be finite and never fall.`);
    }
  }
}

function penOf({ style }: ProfileSeries, index: number): Pen {
  const pen = overlayPen(Math.max(0, index - 1));
  const isDashed = style ? style === 'dashed' : index > 0;
  return {
    stroke: index === 0 ? COLOR.ink : pen.stroke,
    strokeWidth: 1.5,
    strokeDasharray: isDashed ? pen.strokeDasharray : undefined,
  };
}

function curve(points: Point[], series: ProfileSeries, pen: Pen, width: number): Markish {
  return series.style === 'dots' && points.length * DOT_SPACING <= width
    ? dot(points, { r: 1.8, fill: pen.stroke, clip: true })
    : line(points, { ...pen, strokeLinecap: 'butt', clip: true });
}

/** The vertical axis and the marks of one field over a range of x. */
function view(series: readonly ProfileSeries[], field: Field, range: Range, width: number) {
  const curves = series.map((one) => (one[field] ? thin(one.x, one[field], range, width) : []));
  const y: Axis = { label: LABELS[field], range: rangeOf(curves.flat().map(([, y]) => y)) };
  const marks = series.map((one, i) => curve(curves[i]!, one, penOf(one, i), width));
  return { y, marks };
}

export function drawProfiles(
  document: Document,
  { fields = ['rho', 'u', 'p'], ...profiles }: Profiles,
  width: number,
  totalHeight?: number,
): Drawing {
  check({ fields, ...profiles });
  const { series, zoom } = profiles;
  const ends = series.flatMap(({ x }) => [x[0]!, x[x.length - 1]!]);
  const domain = profiles.domain ?? rangeOf(ends, 0);
  const isBeside = zoom !== undefined && width >= WIDE;
  const entries = series.map((one, i) => ({ label: one.label, pen: penOf(one, i) }));
  const key = legend(document, entries, width);
  const rows = fields.length * (zoom && !isBeside ? 2 : 1);
  const natural = fields.length === 1 ? Math.min(320, Math.round(0.7 * width)) : 170;
  const height = totalHeight
    ? Math.floor((totalHeight - key.height - X_LABEL_HEIGHT) / rows)
    : natural;

  const panels = (range: Range, panelWidth: number, suffix: string, backdrop?: Markish) => {
    const views = fields.map((field) => view(series, field, range, panelWidth));
    const marginLeft = Math.max(...views.map(({ y }) => marginFor(y)));
    const blocks = views.map(({ y, marks }, i) =>
      panel(document, {
        x: { label: i === views.length - 1 ? 'x' : '', range },
        y: { ...y, label: y.label + suffix },
        marks: [backdrop, ...marks],
        ...{ width: panelWidth, height, marginLeft },
      }),
    );
    return column(document, blocks);
  };
  const mainWidth = isBeside ? Math.round(0.58 * width) : width;
  const shade = { fill: COLOR.sky, fillOpacity: 0.18, clip: true };
  const parts = [
    panels(domain, mainWidth, '', zoom && rectX([zoom], { x1: '0', x2: '1', ...shade })),
    ...(zoom ? [panels(zoom, isBeside ? width - mainWidth : width, ', enlarged')] : []),
  ];
  const names = series.map(({ label }) => label).join('; ');
  return {
    ...column(document, [key, (isBeside ? row : column)(document, parts)]),
    description: `Profiles of ${fields.map((field) => LABELS[field]).join(', ')} over x: ${names}.`,
  };
}

/** Fields over x, one panel each. Any number of points may be given: they are thinned to fit. */
export function profileFigure(profiles: Profiles, options: FigureOptions): SVGSVGElement {
  return figure(options, (width) => drawProfiles(options.document, profiles, width));
}
