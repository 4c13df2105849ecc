import {
  type Closure,
  isWaveboundError,
  METHODS,
  type Speeds,
  type State,
  waveSpeedBounds,
} from '@ws/core';
import { customaryEstimates, type RiemannSolution, solveRiemann, type Vacuum } from '@ws/exact';

/** Speeds, or the reason why there are none. */
export interface SpeedsOrReason extends Partial<Speeds> {
  readonly unavailable?: string;
}

export interface ComparisonRow extends SpeedsOrReason {
  readonly name: string;
  readonly label: string;
  readonly guaranteed: boolean;
  /** Why a method gave the speeds of another. */
  readonly note?: string;
  /** (speed - u)/(exact - u) - 1. Absent without the exact speed, or if that is the fluid's. */
  readonly overshootLeft?: number;
  readonly overshootRight?: number;
  /** Whether an exact wave outruns one of the speeds. Absent without the exact speeds. */
  readonly fallsShort?: boolean;
}

export interface Comparison {
  readonly exact: SpeedsOrReason;
  /** Every method of `METHODS`, then the customary estimates. */
  readonly rows: readonly ComparisonRow[];
  /** Absent if `exact` is unavailable. */
  readonly solution?: RiemannSolution;
}

/** A speed falls short if it does by more than this, which allows for the exact solver's error. */
const EXACT_ACCURACY = 1e-8;

function attempt<T>(compute: () => T): T | { unavailable: string } {
  try {
    return compute();
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    return { unavailable: error.message };
  }
}

/** @param outward -1 on the left, 1 on the right. */
function measure(speed: number | undefined, exact: number, state: State | Vacuum, outward: number) {
  if (speed === undefined) return {};
  const excess = outward * (speed - exact);
  // A vacuum has no velocity of its own.
  const relative = Math.abs(exact - (state.rho === 0 ? 0 : state.u!));
  const overshoot = excess === 0 ? 0 : excess / relative;
  return {
    overshoot: state.rho !== 0 && Number.isFinite(overshoot) ? overshoot : undefined,
    isShort: -excess > EXACT_ACCURACY * relative + 4 * Number.EPSILON * Math.abs(exact),
  };
}

/**
 * The exact speeds of a Riemann problem, with every guaranteed bound and customary estimate
 * measured against them. Whatever gives no answer says why, and the others still do.
 * @throws WaveboundError only if a state is invalid.
 */
export function compareSpeeds(
  closure: Closure,
  left: State | Vacuum,
  right: State | Vacuum,
): Comparison {
  const estimates = customaryEstimates(closure, left, right);
  // A vacuum is filled in, so that the bounds refuse it for its density.
  const filled = (side: State | Vacuum) =>
    side.rho === 0 ? { rho: 0, u: 0, ph: 0 } : (side as State);

  const bounds = METHODS.map((method) => ({
    ...{ name: method, label: method, guaranteed: true },
    ...attempt(() => {
      const { lambda1, lambda3, lambdaMax, ...rest } = waveSpeedBounds(
        closure,
        filled(left),
        filled(right),
        { method },
      );
      const note = 'note' in rest ? rest.note : undefined;
      return { lambda1, lambda3, lambdaMax, ...(note && { note }) };
    }),
  }));
  const rows: ComparisonRow[] = [
    ...bounds,
    ...estimates.map(({ name, label, ...speeds }) => ({
      name,
      label,
      guaranteed: false,
      ...speeds,
    })),
  ];

  const solution = attempt(() => solveRiemann(closure, left, right));
  if ('unavailable' in solution) return { exact: solution, rows };
  const { lambda1, lambda3 } = solution;
  return {
    exact: { lambda1, lambda3, lambdaMax: Math.max(Math.abs(lambda1), Math.abs(lambda3)) },
    rows: rows.map((row) => {
      if (row.unavailable !== undefined) return row;
      const onLeft = measure(row.lambda1, lambda1, left, -1);
      const onRight = measure(row.lambda3, lambda3, right, 1);
      return {
        ...row,
        overshootLeft: onLeft.overshoot,
        overshootRight: onRight.overshoot,
        fallsShort: Boolean(onLeft.isShort || onRight.isShort),
      };
    }),
    solution,
  };
}

/** A ratio as a signed percentage of three digits: "+12.6%". Below 0.005% it is "0%". */
export function formatOvershoot(ratio: number): string {
  const percent = Number(Number((100 * ratio).toPrecision(3)).toFixed(2));
  return `${percent > 0 ? '+' : ''}${percent}%`;
}
