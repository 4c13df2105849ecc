/** The range of a slider, which follows its value through any magnitude. */
import type { Parameter } from '@ws/core';
import { type Draft, SIDES } from './draft.js';

export type NumberParameter = Extract<Parameter, { unit: string }>;

export interface SliderRange {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

/** Beyond these a range would lose its steps to rounding. The number field has no such limit. */
const SIZES = [1e-290, 1e290] as const;

const tidy = (value: number) => Number(value.toPrecision(12));

/** What is large for this problem in a unit: the size of a slider whose value is 0. */
export function typicalSize(unit: string, draft: Draft): number {
  const largest = (...keys: string[]) =>
    Math.max(
      ...SIDES.flatMap((side) => keys.map((key) => Math.abs(Number(draft[side][key])) || 0)),
    );
  const density = largest('rho') || 1;
  const pressure =
    Math.max(largest('ph', 'p'), density * largest('u') ** 2) || density * largest('e') || 1;
  const sizes: Record<string, number> = {
    density,
    pressure,
    velocity: Math.sqrt(pressure / density),
    'energy/mass': pressure / density,
    'volume/mass': 0.4 / density,
  };
  return sizes[unit] ?? 1;
}

/**
 * From the lower limit to about twice as far as the value, or as far to both sides of 0, in 100 to
 * 1000 round steps.
 */
export function sliderRange(
  value: number,
  { above, atLeast }: Pick<NumberParameter, 'above' | 'atLeast'>,
  typical: number,
): SliderRange {
  const limit = above ?? atLeast;
  const distance = limit === undefined ? Math.abs(value) : value - limit;
  const size = Math.min(Math.max(distance > 0 ? distance : typical, SIZES[0]), SIZES[1]);
  const decade = Number(`1e${Math.floor(Math.log10(2 * size))}`);
  const reach = Math.ceil(tidy((2 * size) / decade)) * decade;
  const step = tidy(decade / 100);
  if (limit === undefined) return { min: tidy(-reach), max: tidy(reach), step };
  return { min: tidy(above === undefined ? limit : limit + step), max: tidy(limit + reach), step };
}
