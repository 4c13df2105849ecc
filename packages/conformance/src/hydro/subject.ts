/** A hydrodynamical law under test, and the states at which it is sampled. */
import { composite, type Hydro, type HydroCurves } from '@ws/core';
import type { Draw, Subject } from '../check.js';
import { ROUNDING, rejectingNaN } from '../compare.js';
import { contains, shiftVolume } from '../volumes.js';

export type Point = { readonly v: number; readonly ph: number };

export interface HydroSubject extends Subject {
  readonly law: Hydro;
  /** From the required methods alone. */
  readonly generic: HydroCurves;
  /** Closed forms where the law has them. */
  readonly curves: HydroCurves;
  readonly centres: readonly Point[];
}

/** Samples reach a factor of 1,000 in the free volume and 10,000 in ph + pInf, each way. */
const VOLUME_REACH = Math.log(1e3);
const PRESSURE_REACH = Math.log(1e4);

/** The least (ph + pInf)/|pInf| of a warm sample. Below it, ph keeps few digits of the sum. */
const LEAST_THERMAL = 1e-6;

export function admits(law: Hydro, v: number, ph: number): boolean {
  return contains(law.domain, v) && ph >= -law.pInf && ph < Infinity && !law.brokenRule?.(v, ph);
}

export function isWarm(law: Hydro, ph: number): boolean {
  return ph + law.pInf > LEAST_THERMAL * Math.abs(law.pInf);
}

/** The rounding error of the law's energy, whose terms may cancel. */
export function energyNoise(law: Hydro, v: number, ph: number): number {
  return ROUNDING * (Math.abs(law.energy(v, ph)) + (Math.abs(ph) + Math.abs(law.pInf)) * v);
}

/** The relative rounding error of ph + pInf and of v - vMin. */
export function stateNoise(law: Hydro, v: number, ph: number): number {
  return ROUNDING * (Math.abs(law.pInf) / (ph + law.pInf || Infinity) + v / (v - law.domain.vMin));
}

/** At least 1, and large enough that a constant such as q leaves the thermal energy its digits. */
function coldEnergyScale(law: Hydro, v: number): number {
  try {
    const scale = admits(law, v, 0) ? (1e-3 * Math.abs(law.energy(v, 0))) / v : 1;
    return scale > 1 && scale < Infinity ? scale : 1;
  } catch {
    // The check of finite values reports it.
    return 1;
  }
}

/** A pressure on the scale of pInf or of the cold energy, or else amid those that the law admits. */
function typicalPoint(law: Hydro, v: number): Point[] {
  const scale = Math.abs(law.pInf) || coldEnergyScale(law, v);
  const admitted = Array.from({ length: 481 }, (_, i) => scale * 10 ** (i / 8 - 30) - law.pInf)
    .filter((ph) => isWarm(law, ph))
    .filter((ph) => admits(law, v, ph));
  const ph = admitted.find((ph) => ph === scale - law.pInf) ?? admitted[admitted.length >> 1];
  return ph === undefined ? [] : [{ v, ph }];
}

/** @param volumes serve as centres if there are no `states`. */
export function hydroCentres(law: Hydro, states: readonly Point[], volumes: readonly number[]) {
  const centres =
    states.length > 0
      ? states.flatMap((state) => (isWarm(law, state.ph) ? state : typicalPoint(law, state.v)))
      : volumes.flatMap((v) => typicalPoint(law, v));
  if (centres.length > 0) return centres;
  throw new Error(`The law admits no pressure that was tried at v = ${volumes[0]}. Give states.`);
}

export function hydroSubject(hydro: Hydro, centres: readonly Point[]): HydroSubject {
  const law = rejectingNaN(hydro, ['pressure', 'energy', 'soundSpeedSquared']);
  const generic = composite({ ...hydro, closedForms: undefined }).curves;
  const { curves } = composite(hydro);
  const names = Object.keys(curves) as (keyof HydroCurves)[];
  const mayDecline = Boolean(hydro.brokenRule && hydro.domain.confinesWaves);
  return {
    name: hydro.name,
    mayDecline,
    law,
    generic,
    curves: rejectingNaN(curves, names),
    centres,
  };
}

/** Uses the first two coordinates. A state that the law refuses is drawn back to the centre. */
export function warmPoint(
  { law, centres }: Pick<HydroSubject, 'law' | 'centres'>,
  { centre, coordinates: [x, y] }: Draw,
): Point {
  const from = centres[centre]!;
  for (let share = 1; share > 1e-3; share /= 2) {
    const v = shiftVolume(law.domain, from.v, share * x * VOLUME_REACH);
    const ph = from.ph + (from.ph + law.pInf) * Math.expm1(share * y * PRESSURE_REACH);
    // A barotropic fluid has only ph = 0, which stays as it is.
    if ((isWarm(law, ph) || ph === from.ph) && admits(law, v, ph)) return { v, ph };
  }
  return from;
}

/** As `warmPoint`, but cold for one value in five of the last coordinate. */
export function anyPoint(subject: HydroSubject, draw: Draw): Point & { readonly warm: Point } {
  const warm = warmPoint(subject, draw);
  const cold = 0 - subject.law.pInf;
  const isCold = draw.coordinates[3] > 0.6 && admits(subject.law, warm.v, cold);
  return { v: warm.v, ph: isCold ? cold : warm.ph, warm };
}
