/** A closure through the methods of contract 1, which closed forms and tables have. */
import {
  type BarotropicLaw,
  type Closure,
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

type Column = Float64Array;
type Pass<Law> = (
  law: Law,
  v: Column,
  from: Column,
  to: Column,
  first: number,
  end: number,
) => void;

// A loop with one law in it is short enough for V8 to inline the law, and then boxes no number.

const subtractEnergy: Pass<BarotropicLaw> = ({ energy }, v, e, eh, first, end) => {
  for (let i = first; i < end; i++) eh[i] = e[i]! - energy(v[i]!);
};

const energyToPressure: Pass<HydroLaw> = ({ pressure }, v, eh, ph, first, end) => {
  for (let i = first; i < end; i++) ph[i] = pressure(v[i]!, eh[i]!);
};

const addPressure: Pass<BarotropicLaw> = ({ pressure }, v, ph, p, first, end) => {
  for (let i = first; i < end; i++) p[i] = ph[i]! + pressure(v[i]!);
};

/** The share of ph + pInf over which ∂e/∂p is taken. */
const COOLING = 2 ** -10;

/** |ph + pInf| ∂e/∂p, which is the energy above the cold curve if p is linear in e. */
function fillThermal(
  { energy, pInf }: HydroLaw,
  fields: Fields,
  v: Column,
  first: number,
  end: number,
) {
  const { ph, eh, thermal } = fields;
  for (let i = first; i < end; i++) {
    const cooler = energy(v[i]!, ph[i]! - COOLING * (ph[i]! + pInf));
    // On the edge of a table there is no cooler state, and no room.
    thermal[i] = Math.abs(eh[i]! - cooler) / COOLING || 0;
  }
}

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
    return isWhole
      ? hydro.soundSpeedSquared(v, ph) + barotropic.slope(v) * v * v >= 0
      : ph >= -pInf;
  }

  /** Marks the cells outside the domain. Those of the paper's class need no further look. */
  function judge(fields: Fields, volumes: Column, first: number, end: number): void {
    const { ph, thermal } = fields;
    const { vMin, vMax } = closure.domain;
    for (let i = first; i < end; i++) {
      const v = volumes[i]!;
      if (v > vMin && v < vMax && ph[i]! >= -pInf && ph[i]! < Infinity && !brokenRule) continue;
      if (!isAdmissible(fields, v, i)) thermal[i] = Number.NaN;
    }
  }

  function evaluate(fields: Fields, first: number, end: number): void {
    const { rho, momentum, energy, u, ph, p, eh } = fields;
    // Until the last pass, p holds v.
    for (let i = first; i < end; i++) {
      const v = 1 / rho[i]!;
      const velocity = momentum[i]! * v;
      u[i] = velocity;
      eh[i] = energy[i]! * v - 0.5 * velocity * velocity;
      p[i] = v;
    }
    subtractEnergy(barotropic, p, eh, eh, first, end);
    energyToPressure(hydro, p, eh, ph, first, end);
    if (isBarotropic) fields.thermal.fill(Infinity, first, end);
    else fillThermal(hydro, fields, p, first, end);
    judge(fields, p, first, end);
    addPressure(barotropic, p, ph, p, first, end);
  }

  function isentropeEnergy(v: number, eh: number, vEnd: number): number {
    if (vEnd === v) return eh;
    const ph = hydro.pressure(v, eh);
    if (Number.isNaN(ph)) return ph;
    const reached = isentropePressure(v, isWhole ? ph : Math.max(ph, -pInf), vEnd);
    return Number.isNaN(reached) ? reached : hydro.energy(vEnd, reached);
  }

  return { closure, domain, isConvex: true, evaluate, pressure: hydro.pressure, isentropeEnergy };
}
