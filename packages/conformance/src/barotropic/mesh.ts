/**
 * Dense samples that do not miss narrow features. A peak of the slope leaves a step in the
 * pressure however narrow it is, so cells are split until the slope accounts for their pressure.
 */
import type { BarotropicLaw } from '@ws/core';
import { ROUNDING } from '../compare.js';

const MISFIT = 1e-8;
const MAX_NODES = 20_000;
const MAX_STEPS = 4;

/**
 * The mesh, and the steps: volumes at which no splitting explains the change of pressure.
 * @param pressureScale the size of the terms that may cancel inside the pressure.
 */
export function refineMesh(law: BarotropicLaw, coarse: readonly number[], pressureScale: number) {
  const node = (v: number) => ({ v, pressure: law.pressure(v), slope: law.slope(v) });
  const nodes = coarse.map(node);
  const steps: number[] = [];
  // Breadth first, so that a law that is wrong everywhere spends the budget evenly.
  const cells = nodes.slice(1).map((high, i) => [nodes[i]!, high] as const);
  for (let i = 0; i < cells.length && nodes.length < MAX_NODES; i++) {
    const [low, high] = cells[i]!;
    const width = high.v - low.v;
    const drop = low.pressure - high.pressure;
    if (width < ROUNDING * high.v) {
      if (steps.length < MAX_STEPS) steps.push(low.v);
      continue;
    }
    const middle = node(low.v + width / 2);
    nodes.push(middle);
    const simpson = (width * (low.slope + 4 * middle.slope + high.slope)) / 6;
    const noise = ROUNDING * (Math.abs(low.pressure) + pressureScale + high.v * middle.slope);
    if (Math.abs(drop - simpson) > MISFIT * Math.abs(drop) + noise) {
      cells.push([low, middle], [middle, high]);
    }
  }
  return { mesh: nodes.map(({ v }) => v).sort((a, b) => a - b), steps };
}

/** Narrows a local maximum of f on [low, high] by ternary search. */
function climb(f: (v: number) => number, low: number, high: number): number {
  let [a, b] = [low, high];
  for (let step = 0; step < 50; step++) {
    const third = (b - a) / 3;
    if (f(a + third) < f(b - third)) a += third;
    else b -= third;
  }
  return (a + b) / 2;
}

const MAX_PEAKS = 16;

/** A function's values on a mesh, to which its highest local maxima have been added. */
export interface Profile {
  readonly peaks: readonly number[];
  /** The volume with the largest value among the ends and the samples between them. */
  argMax(vLow: number, vHigh: number): number;
}

export function profileOf(f: (v: number) => number, mesh: readonly number[]): Profile {
  const samples = mesh.map((v) => ({ v, value: f(v) }));
  const peaks = samples
    .map(({ value }, i) => ({ value, before: samples[i - 1], after: samples[i + 1] }))
    .filter(({ value, before, after }) => before && after && before.value < value)
    .filter(({ value, after }) => value >= after!.value)
    .sort((a, b) => b.value - a.value)
    .slice(0, MAX_PEAKS)
    .map(({ before, after }) => climb(f, before!.v, after!.v));
  samples.push(...peaks.map((v) => ({ v, value: f(v) })));

  const [first, last] = [mesh[0]!, mesh.at(-1)!];
  return {
    peaks,
    argMax(vLow, vHigh) {
      // An end beyond the mesh may be a pole, 0 or Infinity, where f need not have a value.
      const ends = [vLow, vHigh].filter((v) => first <= v && v <= last);
      let best = { v: Number.NaN, value: -Infinity };
      for (const candidates of [ends.map((v) => ({ v, value: f(v) })), samples]) {
        for (const sample of candidates) {
          if (sample.value > best.value && vLow <= sample.v && sample.v <= vHigh) best = sample;
        }
      }
      return best.v;
    },
  };
}
