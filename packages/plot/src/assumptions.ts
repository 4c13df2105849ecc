import { dot, line, type Markish, rect, ruleX } from '@observablehq/plot';
import type { Closure } from '@ws/core';
import { type Axis, type Range, rangeOf } from './axis.js';
import { type FigureOptions, figure } from './figure.js';
import { type LegendEntry, legend } from './legend.js';
import { marginFor, panel } from './panel.js';
import { CORNERS, drawSurvey, HOLDS } from './survey.js';
import { type Block, column } from './svg.js';
import { COLOR } from './theme.js';

/** A closure, with what `mapAssumptions` of `@ws/conformance` returns for it. */
export interface MappedClosure {
  readonly closure: Closure;
  /** Tells it from the other closures of the figure. */
  readonly label?: string;
  readonly rho: Range;
  readonly ph: Range;
  readonly regions: readonly {
    readonly rule: string;
    readonly isRefused: boolean;
    readonly boxes: readonly { readonly rho: Range; readonly ph?: Range }[];
  }[];
  readonly points: readonly { readonly rho: number; readonly ph?: number; readonly ok: boolean }[];
}

const REFUSED = [COLOR.grey, COLOR.blue, COLOR.sky, COLOR.ink];
const FAILING = [COLOR.vermilion, COLOR.orange, COLOR.purple];

/** a_b at each pixel, with the sign of a_b². A gap where the law has no value. */
function soundSpeeds({ closure: { barotropic }, rho: [low, high] }: MappedClosure, width: number) {
  return Array.from({ length: 2 * width + 1 }, (_, i): [number, number] => {
    const rho = low ** (1 - i / (2 * width)) * high ** (i / (2 * width));
    const { vMin, vMax } = barotropic.domain;
    try {
      const slope = vMin < 1 / rho && 1 / rho < vMax ? barotropic.slope(1 / rho) : Number.NaN;
      return [rho, (Math.sign(slope) * Math.sqrt(Math.abs(slope))) / rho];
    } catch {
      return [rho, Number.NaN];
    }
  });
}

/** Shows every value, except that a rise at the dense end, as toward a pole, leaves the panel. */
function speedRange(speeds: readonly number[]): Range {
  const finite = speeds.filter(Number.isFinite);
  return rangeOf([0, ...finite.slice(0, Math.ceil(0.9 * finite.length))]);
}

function drawMap(document: Document, map: MappedClosure, width: number): Block {
  const { closure, rho, ph, points } = map;
  const { pInf } = closure.hydro;
  const prefix = map.label ? `${map.label}: ` : '';
  const thermal: Range = [Math.max(ph[0] + pInf, 1e-16 * Math.abs(pInf)), ph[1] + pInf];
  const height = (value: number) => Math.max(value + pInf, thermal[0]);
  const regions = map.regions.map((region, i) => {
    const colors = region.isRefused ? REFUSED : FAILING;
    const rank = map.regions.slice(0, i).filter((other) => other.isRefused === region.isRefused);
    return { ...region, paint: { fill: colors[rank.length % colors.length]!, fillOpacity: 0.55 } };
  });

  /** In the plane, all boxes; over the density alone, those that span every pressure. */
  function areas(range: Range, isPlane: boolean): Markish[] {
    return [
      rect([[...rho, ...range]], { ...CORNERS, ...HOLDS }),
      ...regions.flatMap(({ boxes, paint }) => {
        const shown = boxes.filter((box) => isPlane || !box.ph);
        const data = shown.map((box) => [...box.rho, ...(box.ph?.map(height) ?? range)]);
        return [
          rect(data, { ...CORNERS, fill: COLOR.paper }),
          rect(data, { ...CORNERS, ...paint }),
        ];
      }),
    ];
  }
  const colorOf = ({ ok }: { ok: boolean }) => (ok ? COLOR.ink : COLOR.vermilion);
  const rules = (shown: typeof points) =>
    shown.map((point) => ruleX([point.rho], { stroke: colorOf(point), strokeDasharray: '3 3' }));

  const speeds = closure.parts.length > 0 ? soundSpeeds(map, width) : [];
  const x: Axis = { label: 'density ρ', range: rho, log: true };
  const pressure = closure.parts.length > 0 ? 'p_h' : 'p';
  const y: Axis = { label: prefix + pressure + (pInf ? ' + pInf' : ''), range: thermal, log: true };
  const speed: Axis = {
    label: `${prefix}barotropic sound speed a_b, negative where a_b² < 0`,
    range: speedRange(speeds.map(([, value]) => value)),
  };
  const layout = { x, width, marginLeft: Math.max(marginFor(y), marginFor(speed)) };
  const marks = [
    ...areas(thermal, true),
    ...rules(points.filter((point) => point.ph === undefined)),
    ...points.map((point) =>
      dot(point.ph === undefined ? [] : [[point.rho, height(point.ph)]], {
        r: 4,
        fill: colorOf(point),
        stroke: COLOR.paper,
      }),
    ),
  ];
  const curve = line(speeds, { stroke: COLOR.ink, strokeWidth: 1.5, clip: true });
  const entries: LegendEntry[] = [
    { label: 'all assumptions hold', ...HOLDS, shape: 'area' },
    ...regions.map(({ rule, isRefused, paint }) => ({
      label: `${isRefused ? 'refused by' : 'fails'} ${rule}`,
      ...paint,
      shape: 'area' as const,
    })),
  ];
  for (const ok of new Set(points.map((point) => point.ok))) {
    entries.push({ label: ok ? 'state' : 'failed check', fill: colorOf({ ok }), shape: 'dot' });
  }
  const blocks = [legend(document, entries, width)];
  // A barotropic fluid has no p_h.
  if (!closure.isBarotropic) blocks.push(panel(document, { ...layout, y, height: 300, marks }));
  if (speeds.length > 0) {
    const lower = [...areas(speed.range, false), ...rules(points), curve];
    blocks.push(panel(document, { ...layout, y: speed, height: 170, marks: lower }));
  }
  const { survey } = closure.hydro;
  if (survey) blocks.push(...drawSurvey(document, survey, prefix, width));
  return column(document, blocks);
}

const namesOf = ({ closure: { hydro, parts, isBarotropic } }: MappedClosure) =>
  (isBarotropic ? parts : [hydro, ...parts]).map(({ name }) => name).join(' + ');

/**
 * Where each assumption holds, over the (rho, p_h) plane and over the density. The default title
 * names the models.
 */
export function assumptionFigure(
  maps: readonly MappedClosure[],
  options: FigureOptions,
): SVGSVGElement {
  const { document, title = `Where the assumptions hold: ${maps.map(namesOf).join('; ')}` } =
    options;
  const rules = maps.flatMap(({ regions }) => regions.map(({ rule }) => rule));
  const verdict = rules.length > 0 ? `Broken in part: ${rules.join('; ')}` : 'All of them hold';
  return figure({ ...options, title }, (width) => ({
    ...column(
      document,
      maps.map((map) => drawMap(document, map, width)),
    ),
    description: `The assumptions over density and pressure. ${verdict}.`,
  }));
}
