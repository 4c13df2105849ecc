/** A given state of any law: its enclosure, and why it is invalid if it is. */
import { type Calculator, type Interval, intervalAlgebra } from '@ws/formula';
import type { Closure } from '../../contracts.js';
import { compiled, onceFor } from '../../law/compiled.js';
import { barotropicFault } from '../../law/faults.js';
import { missingState } from '../../law/hydro-law.js';
import { searchThermal, valuesAt } from '../../law/inverse.js';
import {
  encloseSound,
  enclosing,
  insideDomain,
  volumesAt,
  type WholeLaw,
  wholeLaw,
} from './whole-law.js';

export interface Front<T> {
  /** Holds the exact e or T that gives ph. */
  readonly theta: Interval<T>;
  /** Holds the squared sound speed of a valid state, on both sides of a kink. */
  readonly sound: Interval<T>;
  /** At least the squared sound speed; NaN for an invalid state. */
  readonly soundSquared: T;
  /** The same for a state that is invalid only because this is negative. */
  readonly signedSoundSquared: T;
}

/**
 * theta is found by a search, and then enclosed by a step of the interval Newton method.
 * `ifFound` turns a value into NaN if that fails.
 */
function thermalOf<T>(math: Calculator<T>, { hydro, isBarotropic }: WholeLaw, rho: T, ph: T) {
  const { add, sub, mul, div, abs, ifLess, constant } = math;
  const I = intervalAlgebra(math);
  if (isBarotropic) {
    const ifFound = (kept: T) => ifLess(0, abs(ph), Number.NaN, kept);
    return { found: constant(0), theta: I.point(0), ifFound };
  }
  const { pThermal, pStrain } = hydro.branchPartials;
  const v = div(1, rho);
  const found = searchThermal(math, hydro, 'pressure', rho, ph);
  const value = valuesAt(math, rho, v, found);

  const volumes = volumesAt(I, rho);
  const residual = I.abs(
    I.sub(enclosing(I, volumes, I.point(found))(hydro.pressure), I.point(ph)),
  ).high;
  const radius = add(
    div(mul(4, residual), value(pThermal)),
    add(mul(2 ** -50, abs(found)), 2 ** -1000),
  );
  const theta = I.between(sub(found, radius), add(found, radius));
  const slope = enclosing(I, volumes, theta)(pThermal).low;
  // A search that ended far from ph has found no state, however wide an enclosure may hold one.
  const scale = add(add(abs(ph), abs(value(pStrain))), abs(mul(found, value(pThermal))));
  const ifFound = (kept: T) =>
    ifLess(
      mul(1e-9, scale),
      abs(sub(value(hydro.pressure), ph)),
      Number.NaN,
      ifLess(mul(2, residual), mul(slope, radius), kept, Number.NaN),
    );
  return { found, theta, ifFound };
}

export function frontOf<T>(math: Calculator<T>, law: WholeLaw, rho: T, ph: T): Front<T> {
  const { div, abs, ifLess } = math;
  const { hydro, parts } = law;
  const v = div(1, rho);
  const { found, theta, ifFound } = thermalOf(math, law, rho, ph);
  const value = valuesAt(math, rho, v, found);
  const sound = encloseSound(math, law, volumesAt(intervalAlgebra(math), rho), theta);

  // The intervals pass over points at which a formula has no value, so those are tested apart.
  const values = [
    hydro.pressure,
    hydro.energy,
    hydro.soundSpeedSquared,
    ...parts.flatMap((part) => [part.pressure, part.branchStrain]),
  ];
  let signed = values.reduce(
    (kept, expr) => ifLess(abs(value(expr)), Infinity, kept, Number.NaN),
    sound.high,
  );
  signed = ifLess(0, value(hydro.branchPartials.eThermal), ifFound(signed), Number.NaN);
  signed = insideDomain(math, law, v, found, signed);
  return {
    theta,
    sound,
    signedSoundSquared: signed,
    soundSquared: ifLess(signed, 0, Number.NaN, signed),
  };
}

const soundOf = onceFor((law: WholeLaw) =>
  compiled((math, rho, ph) => [frontOf(math, law, rho, ph).signedSoundSquared]),
);

/** The rule of the whole closure that a state breaks, if any. Its volume must be in the domain. */
export function frontFault(closure: Closure, rho: number, ph: number): string | undefined {
  const law = wholeLaw(closure);
  const soundSquared = soundOf(law)(rho, ph)[0]!;
  if (soundSquared >= 0 && soundSquared < Infinity) return undefined;
  if (soundSquared < 0) {
    return `the squared sound speed of the closure must be >= 0, and is ${Number(soundSquared.toPrecision(6))}`;
  }
  return (
    law.parts.map((part) => barotropicFault(part, rho)).find(Boolean) ??
    (law.isBarotropic ? undefined : missingState(law.hydro, 'pressure', 1 / rho, ph)) ??
    'double precision must resolve its sound speed, which it cannot next to a pole or at extreme values'
  );
}
