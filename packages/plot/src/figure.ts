import { showValue, WaveboundError } from '@ws/core';
import { fitted } from './legend.js';
import { type Block, column, element, textElement } from './svg.js';
import { COLOR, FONT_SIZE } from './theme.js';

export interface FigureOptions {
  /** The page's document, or the one that `renderSvg` hands over. */
  readonly document: Document;
  /** In CSS pixels; 720 by default. The height follows. Below 280 the figure is scaled down. */
  readonly width?: number;
  /** A heading above the figure. It is always shown as plain text. */
  readonly title?: string;
}

/** A figure before it has a heading and a background. */
export interface Drawing extends Block {
  /** What it shows, for a reader who cannot see it. */
  readonly description: string;
}

const NARROWEST = 280;
const TITLE_SIZE = 14;

function heading(document: Document, title: string, width: number): Block {
  const text = fitted(title, width - 20, TITLE_SIZE);
  const node = textElement(document, text, { x: 10, y: 20, 'font-size': TITLE_SIZE });
  return { node, width, height: 28 };
}

/** Wraps a drawing in an `<svg>` that stands alone. */
export function figure(
  { document, width = 720, title }: FigureOptions,
  draw: (width: number) => Drawing,
): SVGSVGElement {
  if (!(Number.isFinite(width) && width > 0)) {
    throw new WaveboundError('input', `width = ${showValue(width)} must be a number > 0.`);
  }
  const inner = Math.max(NARROWEST, Math.floor(width));
  const drawing = draw(inner);
  const body = title ? column(document, [heading(document, title, inner), drawing]) : drawing;
  const height = body.height + 4;
  const svg = element(document, 'svg', {
    role: 'img',
    width,
    height: Math.round((height * width) / inner),
    viewBox: `0 0 ${inner} ${height}`,
    'font-family': 'system-ui, sans-serif',
    'font-size': FONT_SIZE,
    color: COLOR.ink,
    fill: COLOR.ink,
  });
  const name = title ? `${title}. ${drawing.description}` : drawing.description;
  svg.append(
    textElement(document, name, {}, 'title'),
    element(document, 'rect', { width: inner, height, fill: COLOR.paper }),
    body.node,
  );
  return svg as SVGSVGElement;
}
