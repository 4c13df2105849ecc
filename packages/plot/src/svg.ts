const SVG = 'http://www.w3.org/2000/svg';

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A part of a figure, drawn from the origin. */
export interface Block {
  readonly node: Element;
  readonly width: number;
  readonly height: number;
}

export function element(document: Document, name: string, attributes: Attributes = {}): SVGElement {
  const node = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(key, String(value));
  }
  return node;
}

/** The only way in for users' text: as a text node, without the characters that XML forbids. */
export function textElement(
  document: Document,
  text: string,
  attributes: Attributes = {},
  name = 'text',
): SVGElement {
  const node = element(document, name, attributes);
  node.textContent = text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
  return node;
}

function arrange(document: Document, blocks: readonly Block[], isRow: boolean): Block {
  const node = element(document, 'g');
  let width = 0;
  let height = 0;
  for (const block of blocks) {
    const transform = isRow ? `translate(${width},0)` : `translate(0,${height})`;
    node.appendChild(element(document, 'g', { transform })).append(block.node);
    width = isRow ? width + block.width : Math.max(width, block.width);
    height = isRow ? Math.max(height, block.height) : height + block.height;
  }
  return { node, width, height };
}

export const row = (document: Document, blocks: readonly Block[]) =>
  arrange(document, blocks, true);
export const column = (document: Document, blocks: readonly Block[]) =>
  arrange(document, blocks, false);
