import type * as Figures from '@ws/plot';
import { InvalidArgumentError, Option } from 'commander';
import type { Context } from '../context.js';
import { type Destination, writeText } from './output.js';

/** `--plot`. A wrong file ending is refused before any work is done. */
export function plotOption(subject: string): Option {
  return new Option('--plot <file>', `draw ${subject} into a .svg or .png file`).argParser(
    (file: string) => {
      if (/\.(svg|png)$/i.test(file)) return file;
      throw new InvalidArgumentError('The name must end in .svg or .png.');
    },
  );
}

/** Gets `@ws/plot`, which is slow to load, and the options to pass to its figures. */
export type Draw = (figures: typeof Figures, options: { document: Document }) => SVGSVGElement;

/** Writes a figure to the file `plot`, whole or not at all. Without one it loads nothing. */
export async function writePlot(
  context: Context,
  { plot, inputs }: { readonly plot?: string } & Pick<Destination, 'inputs'>,
  draw: Draw,
): Promise<void> {
  if (plot === undefined) return;
  const figures = await import('@ws/plot');
  const { renderPng, renderSvg } = await import('@ws/plot/node');
  const svg = renderSvg((options) => draw(figures, options));
  await writeText(context, /\.png$/i.test(plot) ? await renderPng(svg) : svg, {
    out: plot,
    inputs,
  });
}
