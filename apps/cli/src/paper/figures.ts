import fs from 'node:fs';
import path from 'node:path';
import { waveSpeedBounds } from '@ws/core';
import { solveRiemann } from '@ws/exact';
import { paperTables } from '@ws/reference';
import type { Context } from '../context.js';
import { fileError } from '../io/errors.js';
import { writePlot } from '../io/plot.js';
import { paperClosure } from './problem.js';

const curve = (label: string, points: readonly (readonly number[])[]) => ({
  label,
  x: points.map(([x]) => x!),
  rho: points.map(([, rho]) => rho!),
});

/** Draws the paper's three density figures, with its own curves over ours. Returns the files. */
export async function writeFigures(
  context: Context,
  folder: string,
  format: string,
): Promise<string[]> {
  await fs.promises.mkdir(folder, { recursive: true }).catch((error) => {
    throw fileError(folder, 'written', error);
  });
  const files: string[] = [];
  for (const { name, c0, left, right, density } of paperTables.composite) {
    if (!density) continue;
    const { time } = density;
    const closure = paperClosure(c0);
    const solution = solveRiemann(closure, left, right);
    const bounds = [
      { label: 'general', ...waveSpeedBounds(closure, left, right, { method: 'general' }) },
    ];
    const printed = curve('exact, as printed', density.exact);
    const domain = [printed.x[0]!, printed.x.at(-1)!] as const;
    const plot = path.join(folder, `${name.toLowerCase()}.${format}`);
    await writePlot(context, { plot }, (figures, canvas) => {
      const series = [
        figures.exactSeries(solution, { time, domain }),
        printed,
        curve('ryujin, as printed', density.ryujin32768),
      ];
      return figures.overviewFigure(
        {
          profiles: { series, fields: ['rho'] },
          fan: { solution, bounds, time, domain },
          soundSpeeds: { closure, left, right, solution },
        },
        { ...canvas, title: `${name} at t = ${time}` },
      );
    });
    files.push(plot);
  }
  return files;
}
