import type { Arithmetic, Operand } from '@ws/formula';
import type { BarotropicFormulas, BarotropicLaw, Domain, FormulaState } from './contracts.js';
import { WaveboundError } from './errors.js';
import { monotoneBetween } from './numerics/extrema.js';

/** A smooth p_b(v), which may break A.2. Its methods give their limits at 0 and Infinity. */
export interface SmoothCurve extends Pick<BarotropicLaw, 'pressure' | 'energy' | 'slope'> {
  curvature(v: number): number;
  /** A volume that picks the branch, if there are several. */
  readonly reference: number;
  /** The volume at which the curve ends in compression, if not 0. */
  readonly pole?: number;
  /** Every volume at which the slope, the curvature and its derivative change sign. */
  readonly zeros: readonly [readonly number[], readonly number[], readonly number[]];
  formulas<T>(math: Arithmetic<T>): {
    pressure(state: FormulaState<T>): T;
    /** v² slope(ratio v). */
    slope(state: FormulaState<T>, ratio: Operand<T>): T;
  };
}

/** The parameter with which a model offers the second argument of `stableBranch`. */
export const BELOW_SPINODAL = {
  type: 'choice',
  choices: ['refuse', 'flat'],
  default: 'refuse',
  help: "where dp_b/drho < 0 in tension: keep the formula (fast and exact follow it; the paper's methods stop there), or hold p_b flat",
} as const;

export const SPINODAL = 'assumption A.2, a_b² = dp_b/drho >= 0, fails beyond this spinodal';

export const risesNowhere = () =>
  new WaveboundError(
    'input',
    'These parameters give dp_b/drho < 0 at every density, against assumption A.2.',
  );

/** The interval between zeros of the slope on which it is positive, nearest to the reference. */
function stableDomain({ slope, reference, pole = 0, zeros }: SmoothCurve): Domain {
  const spinodals = zeros[0].filter((v) => v > pole && v < Infinity).sort((a, b) => a - b);
  const ends = [pole, ...spinodals, Infinity];
  const branches = ends.slice(1).map((vMax, i) => {
    const vMin = ends[i]!;
    const inside = Math.min(Math.max(reference, vMin * 1.01), vMax / 1.01);
    const probe = inside > vMin ? inside : (vMin + vMax) / 2;
    return { vMin, vMax, probe, distance: Math.max(vMin / reference, reference / vMax) };
  });
  const [best] = branches
    .filter(({ probe }) => slope(probe) >= 0)
    .sort((a, b) => a.distance - b.distance);
  if (!best) throw risesNowhere();
  return {
    vMin: best.vMin,
    vMax: best.vMax,
    compressionRule: best.vMin === pole ? 'the pole of the pressure' : SPINODAL,
    expansionRule: `${SPINODAL}; "belowSpinodal: flat" holds p_b constant there`,
  };
}

function branchFormulas<T>(
  math: Arithmetic<T>,
  curve: SmoothCurve,
  { vMin, vMax }: Domain,
  turns: readonly number[],
  flatPressure: number | undefined,
): BarotropicFormulas<T> {
  const { mul, min, max, ifLess } = math;
  const raw = curve.formulas(math);
  const scaled = (v: T, slope: number) => (slope < Infinity ? mul(mul(slope, v), v) : slope);
  const isWall = curve.slope(vMin) === Infinity;

  function slopeAt(state: FormulaState<T>, ratio: Operand<T>): T {
    let slope = raw.slope(state, ratio);
    const volume = mul(state.v, ratio);
    if (isWall && ratio !== 1) slope = ifLess(vMin, volume, slope, Infinity);
    if (vMax < Infinity) slope = ifLess(volume, vMax, slope, 0);
    return vMin > 0 || vMax < Infinity ? max(slope, 0) : slope;
  }

  /** The extremum among the ends and the turning points between them. */
  const extremum = (pick: typeof max, state: FormulaState<T>, low: Operand<T>, high: Operand<T>) =>
    turns.reduce(
      (best, turn) => {
        const ratio = mul(turn, state.rho);
        const better = pick(best, scaled(state.v, curve.slope(turn)));
        return ifLess(low, ratio, ifLess(ratio, high, better, best), best);
      },
      pick(slopeAt(state, low), slopeAt(state, high)),
    );
  // The usual case, a slope that falls with v throughout, needs one end only.
  const falls = turns.length === 0 && curve.slope(vMin) >= curve.slope(vMax);

  return {
    pressure: (state) =>
      flatPressure === undefined
        ? raw.pressure(state)
        : ifLess(state.v, vMax, raw.pressure(state), flatPressure),
    soundSpeedSquared: (state) => slopeAt(state, 1),
    maxSlopes: (state, low, high) =>
      falls
        ? [slopeAt(state, low), slopeAt(state, 1)]
        : [extremum(max, state, low, 1), extremum(max, state, 1, high)],
    minSlope: (state, low, high) =>
      falls ? slopeAt(state, high) : extremum(min, state, low, high),
  };
}

/**
 * The law that follows a curve as far as it meets A.2, with exact extrema and formulas.
 * @param belowSpinodal `flat` continues it to rho = 0 at the pressure of the spinodal in tension.
 */
export function stableBranch(
  curve: SmoothCurve,
  belowSpinodal: 'refuse' | 'flat' = 'refuse',
): BarotropicLaw {
  const branch = stableDomain(curve);
  const { vMin, vMax } = branch;
  const within = (volumes: readonly number[]) => volumes.filter((v) => vMin < v && v < vMax);
  const turns = within(curve.zeros[1]);
  const isFlat = belowSpinodal === 'flat' && vMax < Infinity;
  const flatPressure = isFlat ? curve.pressure(vMax) : undefined;

  function slope(v: number): number {
    if (isFlat && v >= vMax) return 0;
    // Next to a spinodal, rounding may leave the slope just below 0.
    return v < vMin || v > vMax ? curve.slope(v) : Math.max(curve.slope(v), 0);
  }
  const slopes = monotoneBetween(slope, turns);
  const curvatures = monotoneBetween(curve.curvature, within(curve.zeros[2]));
  const law: BarotropicLaw = {
    domain: branch,
    pressure: curve.pressure,
    energy: curve.energy,
    slope,
    maxSlope: slopes.max,
    minSlope: slopes.min,
    curvature: curve.curvature,
    minCurvature: curvatures.min,
    formulas: (math) => branchFormulas(math, curve, branch, turns, flatPressure),
  };
  if (flatPressure === undefined) return law;
  const lastEnergy = curve.energy(vMax);
  return {
    ...law,
    domain: { vMin, vMax: Infinity, compressionRule: branch.compressionRule },
    pressure: (v) => (v < vMax ? curve.pressure(v) : flatPressure),
    energy: (v) => (v < vMax ? curve.energy(v) : lastEnergy - flatPressure * (v - vMax)),
    curvature: (v) => (v < vMax ? curve.curvature(v) : 0),
    minCurvature: (low, high) =>
      high < vMax
        ? curvatures.min(low, high)
        : Math.min(0, low < vMax ? curvatures.min(low, vMax) : 0),
  };
}
