/** A stated closure through its formula, in SIMD. */
import {
  type Arithmetic,
  type Closure,
  internal,
  type StatedBarotropic,
  type StatedHydro,
} from '@ws/core';
import { createStencil } from '@ws/kernel';
import { BLOCK, type Fields } from '../fields.js';
import { materialByMethods } from './by-methods.js';
import { energyAllowance, type Material } from './material.js';

const { barotropicValues, compiledFormula, bySearch, inSteps, thermalEnergy, totalState } =
  internal;

/** Steps of Newton's method for T. A cell that needs more is left to a scalar search. */
const NEWTON_STEPS = 6;

/** The conserved state, and then e_b, p_b and a_b² of the parts that are not traced. */
const INPUTS = 6;
const OUTPUTS = ['u', 'ph', 'p', 'eh', 'thermal'] as const;

interface Laws {
  /** Absent for a barotropic fluid. */
  readonly hydro: StatedHydro | undefined;
  readonly parts: readonly StatedBarotropic[];
  readonly hasRest: boolean;
  readonly vMin: number;
  readonly vMax: number;
}

type Inverse<T> = ReturnType<typeof inSteps<T>>;

function cellFormula<T>(
  math: Arithmetic<T>,
  laws: Laws,
  inputs: readonly T[],
  inverse: Inverse<T>,
): T[] {
  const { add, sub, mul, div, ifLess } = math;
  const { hydro, parts, hasRest, vMin, vMax } = laws;
  const [rho, momentum, total, energy, pressure, soundSquared] = inputs as [T, T, T, T, T, T];
  const v = div(1, rho);
  const u = mul(momentum, v);
  const e = sub(mul(total, v), mul(mul(0.5, u), u));
  const rest = hasRest ? { energy, pressure, soundSquared } : undefined;
  const barotropic = barotropicValues(math, parts, rho, rest);
  // NaN unless the volume is in the domain and 0 <= a² < Infinity.
  const ifAdmissible = (sound: T, thermal: T) =>
    ifLess(
      vMin,
      v,
      ifLess(v, vMax, ifLess(sound, 0, Number.NaN, add(thermal, sub(sound, sound))), Number.NaN),
      Number.NaN,
    );
  if (!hydro) {
    // A kernel stores only what it computes, so neither ph = 0 nor p may be a constant or an input.
    const ph = sub(v, v);
    const p = add(barotropic.pressure, ph);
    const sound = add(barotropic.soundSquared, sub(p, p));
    return [u, ph, p, sub(e, barotropic.energy), ifAdmissible(sound, sound)];
  }
  const state = totalState(math, hydro, rho, e, barotropic, inverse);
  const thermal = thermalEnergy(math, hydro, rho, state.theta);
  return [u, state.ph, state.p, state.eh, ifAdmissible(state.soundSquared, thermal)];
}

export async function materialByFormula(closure: Closure): Promise<Material> {
  const { hydro, domain } = internal.wholeLaw(closure);
  // An energy by quadrature, or a part of contract 1, is a scalar call.
  const rest = closure.parts.filter((part) => !part.stated?.().energy);
  const laws: Laws = {
    hydro: closure.isBarotropic ? undefined : hydro,
    parts: closure.parts.filter((part) => !rest.includes(part)).map((part) => part.stated!()),
    hasRest: rest.length > 0,
    vMin: domain.vMin,
    vMax: domain.vMax,
  };
  const { inputs, outputs, run } = await createStencil(
    { columns: INPUTS, rows: BLOCK, reach: 0 },
    (math, at) => {
      const row = Array.from({ length: INPUTS }, (_, column) => at(column, 0));
      return cellFormula(math, laws, row, inSteps(math, NEWTON_STEPS));
    },
  );
  const scalar = compiledFormula(INPUTS, (math, row) =>
    cellFormula(math, laws, row, bySearch(math)),
  );
  type Columns = [
    Float64Array,
    Float64Array,
    Float64Array,
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  const [rhoIn, momentumIn, energyIn, restEnergy, restPressure, restSound] = inputs as Columns;
  const [uOut, phOut, pOut, ehOut, thermalOut] = outputs as Columns;

  function loadRest(count: number): void {
    for (let row = 0; row < count; row++) {
      const v = 1 / rhoIn[row]!;
      restEnergy[row] = restPressure[row] = restSound[row] = 0;
      if (!(v > domain.vMin && v < domain.vMax)) continue;
      for (const { energy, pressure, slope } of rest) {
        restEnergy[row]! += energy(v);
        restPressure[row]! += pressure(v);
        restSound[row]! += slope(v) * v * v;
      }
    }
  }

  /** With a search for T, and the conserved energy raised by `heat` per mass. */
  function retry(fields: Fields, i: number, row: number, heat: number): boolean {
    const { registers } = scalar();
    for (let k = 0; k < INPUTS; k++) registers[k] = inputs[k]![row]!;
    registers[2]! += heat * registers[0]!;
    scalar().run(registers);
    const isAdmissible = registers[OUTPUTS.length - 1]! >= 0;
    if (isAdmissible || heat === 0)
      for (const [k, name] of OUTPUTS.entries()) fields[name][i] = registers[k]!;
    return isAdmissible;
  }

  function evaluate(fields: Fields, first: number, end: number): void {
    const { rho, momentum, energy, u, ph, p, eh, thermal } = fields;
    for (let start = first; start < end; start += BLOCK) {
      const count = Math.min(BLOCK, end - start);
      for (let row = 0, i = start; row < count; row++, i++) {
        rhoIn[row] = rho[i]!;
        momentumIn[row] = momentum[i]!;
        energyIn[row] = energy[i]!;
      }
      if (laws.hasRest) loadRest(count);
      run(count);
      for (let row = 0, i = start; row < count; row++, i++) {
        u[i] = uOut[row]!;
        ph[i] = phOut[row]!;
        p[i] = pOut[row]!;
        eh[i] = ehOut[row]!;
        thermal[i] = thermalOut[row]!;
        if (thermal[i]! >= 0 || retry(fields, i, row, 0)) continue;
        // Rounding may put a cold state just outside the domain. The conserved state is left as it is.
        const v = 1 / rho[i]!;
        if (v > domain.vMin && v < domain.vMax)
          retry(fields, i, row, energyAllowance(closure, fields, i));
      }
    }
  }

  const { closedForms, curvatureDecreases = false, pressure } = closure.hydro;
  const isentropeEnergy: Material['isentropeEnergy'] =
    curvatureDecreases && closedForms?.isentropePressure
      ? materialByMethods(closure).isentropeEnergy
      : (v, eh, vEnd) => internal.isentropeEnergy(hydro, v, eh, vEnd);
  return { closure, domain, isConvex: curvatureDecreases, evaluate, pressure, isentropeEnergy };
}
