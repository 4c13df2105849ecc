/** Figures as files, without a browser. This entry alone needs Node. */
import { createRequire } from 'node:module';
import { parseHTML } from 'linkedom';

/** Draws a figure in a document of its own, and returns the text of an SVG file. */
export function renderSvg(draw: (options: { document: Document }) => SVGSVGElement): string {
  const svg = draw({ document: parseHTML('<!doctype html><html></html>').document });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}

/** Rasterises the result of `renderSvg`. The font is the package's own, so none need be installed. */
export async function renderPng(svg: string, { scale = 2 } = {}): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const file = createRequire(import.meta.url).resolve(
    'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
  );
  const family = 'DejaVu Sans';
  const font = {
    loadSystemFonts: false,
    fontFiles: [file],
    defaultFontFamily: family,
    sansSerifFamily: family,
  };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: scale }, logLevel: 'off' })
    .render()
    .asPng();
}
