/** A closure through the methods of contract 1, which closed forms and tables have. */
import {
  type BarotropicLaw,
  type Closure,
  type Domain,
  type HydroLaw,
  internal,
  isWaveboundError,
} from '@ws/core';
import type { Fields } from '../fields.js';
import { energyAllowance, knowsMoreStates, type Material } from './material.js';

/** A law that ends with its data throws beyond them. */
function orNaN<Args extends number[]>(method: (...args: Args) => number) {
  return (...args: Args) => {
    try {
      return method(...args);
    } catch (error) {
      if (isWaveboundError(error) && error.kind === 'domain') return Number.NaN;
      throw error;
    }
  };
}

type Pass<Law> = (law: Law, fields: Fields, first: number, end: number) => void;

// A loop with one law in it is short enough for V8 to inline the law, and then boxes no number.
// Until the last pass, p holds v.

const subtractEnergy: Pass<BarotropicLaw> = ({ energy: barotropic }, fields, first, end) => {
  const { rho, momentum, energy, u, p, eh } = fields;
  for (let i = first; i < end; i++) {
    const v = 1 / rho[i]!;
    const velocity = momentum[i]! * v;
    u[i] = velocity;
    p[i] = v;
    eh[i] = energy[i]! * v - 0.5 * velocity * velocity - barotropic(v);
  }
};

/** The share of ph + pInf over which ∂e/∂p is taken. */
const COOLING = 2 ** -10;

/**
 * The thermal energy is |ph + pInf| ∂e/∂p: that above the cold curve, if p is linear in e.
 * @returns whether every cell has ph >= -pInf and a volume in `domain`.
 */
function fillPressure(
  { pressure, energy, pInf }: HydroLaw,
  { vMin, vMax }: Domain,
  { p, ph, eh, thermal }: Fields,
  first: number,
  end: number,
): boolean {
  let areInClass = true;
  for (let i = first; i < end; i++) {
    const v = p[i]!;
    const found = pressure(v, eh[i]!);
    const cooling = Math.abs(eh[i]! - energy(v, found - COOLING * (found + pInf)));
    ph[i] = found;
    // On the edge of a table there is no cooler state, and no room.
    thermal[i] = cooling > 0 ? cooling / COOLING : 0;
    if (!(v > vMin && v < vMax && found >= -pInf && found < Infinity)) areInClass = false;
  }
  return areInClass;
}

const addPressure: Pass<BarotropicLaw> = ({ pressure }, { p, ph }, first, end) => {
  for (let i = first; i < end; i++) p[i] = ph[i]! + pressure(p[i]!);
};

export function materialByMethods(closure: Closure): Material {
  const { barotropic, curves, isBarotropic } = closure;
  const { pInf, brokenRule, domain: own } = closure.hydro;
  const guarded = <Args extends number[]>(method: (...args: Args) => number) =>
    own.confinesWaves ? orNaN(method) : method;
  const { pressure, energy } = closure.hydro;
  const hydro = { ...closure.hydro, pressure: guarded(pressure), energy: guarded(energy) };
  const isentropePressure = guarded(curves.isentropePressure);
  const isWhole = knowsMoreStates(closure);
  const domain = isWhole ? internal.wholeLaw(closure).domain : closure.domain;

  /**
   * Reads a cell whose e_h is below the cold curve by no more than rounding as cold: ph = -pInf.
   * The conserved state is left as it is, so a real deficit would add up and be found.
   */
  function readAsCold(fields: Fields, v: number, i: number): void {
    const cold = hydro.energy(v, -pInf);
    if (!(cold - fields.eh[i]! <= energyAllowance(closure, fields, i))) return;
    fields.eh[i] = cold;
    fields.ph[i] = 0 - pInf;
    fields.thermal[i] = 0;
  }

  function isAdmissible(fields: Fields, v: number, i: number): boolean {
    if (!(v > domain.vMin && v < domain.vMax)) return false;
    if (fields.ph[i]! < -pInf) readAsCold(fields, v, i);
    const ph = fields.ph[i]!;
    if (!Number.isFinite(ph) || brokenRule?.(v, ph)) return false;
    if (ph >= -pInf && v > closure.domain.vMin && v < closure.domain.vMax) return true;
    return isWhole && hydro.soundSpeedSquared(v, ph) + barotropic.slope(v) * v * v >= 0;
  }

  function evaluate(fields: Fields, first: number, end: number): void {
    const { p, thermal } = fields;
    subtractEnergy(barotropic, fields, first, end);
    const areInClass = fillPressure(hydro, closure.domain, fields, first, end);
    if (isBarotropic) {
      for (let i = first; i < end; i++)
        thermal[i] = Math.abs(barotropic.slope(p[i]!)) * p[i]! * p[i]!;
    }
    if (!areInClass || brokenRule) {
      for (let i = first; i < end; i++)
        if (!isAdmissible(fields, p[i]!, i)) thermal[i] = Number.NaN;
    }
    addPressure(barotropic, fields, first, end);
  }

  function isentropeEnergy(v: number, eh: number, vEnd: number): number {
    // The e_h of a barotropic fluid is the heat of its shocks, which no isentrope changes.
    if (vEnd === v || isBarotropic) return eh;
    const ph = hydro.pressure(v, eh);
    if (Number.isNaN(ph)) return ph;
    const reached = isentropePressure(v, isWhole ? ph : Math.max(ph, -pInf), vEnd);
    return Number.isNaN(reached) ? reached : hydro.energy(vEnd, reached);
  }

  return { closure, domain, isConvex: true, evaluate, pressure: hydro.pressure, isentropeEnergy };
}
