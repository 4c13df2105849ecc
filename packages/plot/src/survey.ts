import { rect } from '@observablehq/plot';
import type { Survey } from '@ws/core';
import type { Axis } from './axis.js';
import { legend } from './legend.js';
import { panel } from './panel.js';
import { type Block, column } from './svg.js';
import { COLOR } from './theme.js';

export const HOLDS = { fill: COLOR.green, fillOpacity: 0.14 };
/** For boxes given as [x1, x2, y1, y2]. */
export const CORNERS = {
  x1: '0',
  x2: '1',
  y1: '2',
  y2: '3',
  shapeRendering: 'crispEdges',
  clip: true,
};

const FILLS = [COLOR.ink, COLOR.vermilion, COLOR.purple, COLOR.blue, COLOR.orange, COLOR.grey];

/** A whole grid over its own axes, with the regions that break an assumption; nothing for a curve. */
export function drawSurvey(
  document: Document,
  survey: Survey,
  prefix: string,
  width: number,
): Block[] {
  if (!survey.y) return [];
  const regions = survey.regions();
  const [low, high] = survey.y.range;
  // A logarithmic axis shows a first row at 0 from a little below the lowest edge above it.
  const edges = regions.flatMap(({ boxes = [] }) => boxes.map((box) => box[3]));
  const least = low === 0 ? edges.reduce((a, b) => Math.min(a, b), high / 10) / 2 : low;
  const log = least > 0 && high > 30 * least;
  const range = [log ? least : low, high] as const;
  const x: Axis = {
    label: 'density ρ',
    range: survey.rho,
    log: survey.rho[1] > 30 * survey.rho[0],
  };
  const y: Axis = { label: `${prefix}${survey.y.name}, over the whole table`, range, log };

  const rules = [...new Set(regions.map(({ rule }) => rule))];
  const fillOf = (i: number) => FILLS[i % FILLS.length]!;
  const marks = rules.map((rule, i) => {
    const boxes = regions.flatMap((region) => (region.rule === rule && region.boxes) || []);
    const data = boxes.map(([left, right, bottom, top]) => [
      left,
      right,
      Math.max(bottom, range[0]),
      top,
    ]);
    return rect(data, { ...CORNERS, fill: fillOf(i) });
  });
  const entries = [
    { label: 'valid region', ...HOLDS },
    ...rules.map((rule, i) => ({ label: `breaks ${rule}`, fill: fillOf(i) })),
  ].map((entry) => ({ ...entry, shape: 'area' as const }));
  const whole = rect([[...survey.rho, ...range]], { ...CORNERS, ...HOLDS });
  const chart = panel(document, { x, y, width, height: 340, marks: [whole, ...marks] });
  return [column(document, [legend(document, entries, width), chart])];
}
