import { axisX, axisY, frame, gridX, gridY, type Markish, plot } from '@observablehq/plot';
import { type Axis, ticksOf } from './axis.js';
import { type Block, element, textElement } from './svg.js';
import { COLOR, textWidth } from './theme.js';

export interface Panel {
  readonly x: Axis;
  readonly y: Axis;
  readonly width: number;
  readonly height: number;
  /** Shared by panels that stand above each other. */
  readonly marginLeft?: number;
  readonly marks: readonly Markish[];
}

const MARGIN = { top: 22, right: 16, bottom: 22 };
export const X_LABEL_HEIGHT = 16;
const Y_TICKS = 4;

const widestLabel = ({ values, format }: ReturnType<typeof ticksOf>) =>
  Math.max(0, ...values.map((value) => textWidth(format(value))));

const verticalTicks = (y: Axis) => ticksOf(y, y.ticks ?? Y_TICKS);

/** The room that the labels of a vertical axis need. */
export const marginFor = (y: Axis) => Math.ceil(Math.max(28, widestLabel(verticalTicks(y))) + 12);

/** As many ticks as leave a gap between their labels. */
function horizontalTicks(x: Axis, length: number) {
  for (let count = Math.min(12, Math.round(length / 70)); count > 1; count--) {
    const found = ticksOf(x, count);
    if (found.values.length * (widestLabel(found) + 14) <= length) return found;
  }
  return ticksOf(x, 1.5);
}

/** One pair of axes with its marks. */
export function panel(document: Document, { x, y, width, marks, ...layout }: Panel): Block {
  const marginLeft = layout.marginLeft ?? marginFor(y);
  const labelHeight = x.label ? X_LABEL_HEIGHT : 0;
  const height = layout.height + labelHeight;
  const length = width - marginLeft - MARGIN.right;
  const xTicks = horizontalTicks(x, length);
  const yTicks = verticalTicks(y);
  const scale = ({ range, log }: Axis) =>
    ({ type: log ? 'log' : 'linear', domain: range }) as const;
  const grid = { stroke: COLOR.grid, strokeOpacity: 1 };
  const axis = { label: null, tickSize: 0, tickPadding: 6 };
  const drawn = plot({
    ...{ document, width, height, marginLeft },
    marginTop: MARGIN.top,
    marginRight: MARGIN.right,
    marginBottom: MARGIN.bottom + labelHeight,
    x: scale(x),
    y: scale(y),
    marks: [
      gridX(xTicks.values, grid),
      gridY(yTicks.values, grid),
      axisX(xTicks.values, { ...axis, tickFormat: xTicks.format }),
      axisY(yTicks.values, { ...axis, tickFormat: yTicks.format }),
      frame({ stroke: COLOR.grey, strokeWidth: 0.75 }),
      ...marks,
    ],
  });

  // Plot's style sheet is left behind: it is for a chart that stands alone in a page.
  const node = element(document, 'g', { 'text-anchor': 'middle' });
  node.append(...[...drawn.children].filter(({ localName }) => localName !== 'style'));
  node.append(textElement(document, y.label, { x: marginLeft, y: 15, 'text-anchor': 'start' }));
  if (x.label) {
    node.append(textElement(document, x.label, { x: marginLeft + length / 2, y: height - 5 }));
  }
  return { node, width, height };
}
