import { type Block, element, textElement } from './svg.js';
import { FONT_SIZE, type Pen, textWidth } from './theme.js';

export type LegendEntry = {
  readonly label: string;
  /** Sets the letter after an underscore as a subscript. */
  readonly isFormula?: boolean;
} & (
  | { readonly pen: Pen }
  | { readonly fill: string; readonly fillOpacity?: number; readonly shape: 'area' | 'dot' }
);

const LINE_HEIGHT = 18;
const SWATCH = 22;
const INDENT = 10;

/** Text cut to a width. */
export function fitted(text: string, width: number, size = FONT_SIZE): string {
  const most = Math.floor(width / textWidth('x', size));
  return text.length <= most ? text : `${text.slice(0, most - 1)}…`;
}

function swatch(document: Document, entry: LegendEntry, x: number, y: number): SVGElement {
  if ('pen' in entry) {
    return element(document, 'path', {
      d: `M${x},${y}h${SWATCH}`,
      stroke: entry.pen.stroke,
      'stroke-width': entry.pen.strokeWidth,
      'stroke-dasharray': entry.pen.strokeDasharray,
    });
  }
  const paint = { fill: entry.fill, 'fill-opacity': entry.fillOpacity };
  return entry.shape === 'dot'
    ? element(document, 'circle', { cx: x + SWATCH - 6, cy: y, r: 4, ...paint })
    : element(document, 'rect', { x, y: y - 5, width: SWATCH, height: 10, ...paint });
}

function formula(document: Document, label: string, at: { x: number; y: number }): SVGElement {
  const [base = '', subscript, rest = ''] = label.split(/_(.)/);
  const node = textElement(document, base, at);
  if (subscript) {
    node.append(
      textElement(document, subscript, { dy: 3, 'font-size': 0.8 * FONT_SIZE }, 'tspan'),
      textElement(document, rest, { dy: -3 }, 'tspan'),
    );
  }
  return node;
}

/** Entries in lines that wrap. Plot's own legends are HTML, which an SVG file cannot hold. */
export function legend(document: Document, entries: readonly LegendEntry[], width: number): Block {
  const node = element(document, 'g');
  let x = INDENT;
  let y = LINE_HEIGHT / 2 + 2;
  for (const entry of entries) {
    const label = fitted(entry.label, width - SWATCH - 2 * INDENT);
    const length = SWATCH + 5 + textWidth(label);
    if (x > INDENT && x + length > width) [x, y] = [INDENT, y + LINE_HEIGHT];
    node.append(
      swatch(document, entry, x, y),
      (entry.isFormula ? formula : textElement)(document, label, { x: x + SWATCH + 5, y: y + 4 }),
    );
    x = Math.round(x + length + 10);
  }
  return { node, width, height: entries.length > 0 ? y + LINE_HEIGHT / 2 + 2 : 0 };
}
