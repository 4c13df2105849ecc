/** The `SmoothCurve` of a formula whose author vouches for its rounding. */
import type { Arithmetic, Operand } from '@ws/formula';
import type { FormulaState } from '../../contracts.js';
import type { SmoothCurve } from '../../stable-branch.js';
import { type Branch, NARROW } from './branch.js';
import type { Curve } from './derivatives.js';
import type { methodsOf } from './methods.js';
import { turningGaps, widthOf } from './signs.js';
import { valuesOf } from './values.js';

/** What the modulus may have lost to underflow, before it is multiplied by a large volume. */
const UNDERFLOW = 2 ** -1022;

function formulasOf<T>(math: Arithmetic<T>, { taken, modulus }: Curve) {
  const { add, mul, div, min } = math;
  return {
    pressure: (state: FormulaState<T>) => valuesOf(math, state, true)(taken(0)!),
    slope({ rho, v }: FormulaState<T>, ratio: Operand<T>): T {
      const inverse = div(1, ratio);
      const at = valuesOf(math, { rho: mul(rho, inverse), v: mul(v, ratio) }, false);
      const scaled = modulus
        ? mul(add(at(modulus), UNDERFLOW), mul(v, inverse))
        : mul(mul(at(taken(1)!), v), v);
      // Terms that overflow leave a NaN, which a maximum would pass over.
      return ratio === 1 ? scaled : min(Infinity, scaled);
    },
  };
}

/** Undefined unless every end of the branch and every turning point on it has been isolated. */
export function smoothCurveOf(
  curve: Curve,
  { seed, dense, thin }: Branch,
  methods: ReturnType<typeof methodsOf>,
): SmoothCurve | undefined {
  const isOpen = thin.kind === 'spinodal' || thin.v === Infinity;
  if (dense.kind === 'unproved' || !isOpen || curve.strict !== curve.taken) return undefined;
  const gaps = [1, 2].map((order) =>
    turningGaps(curve, order, dense.v, seed, thin.v).filter(({ isFaint }) => !isFaint),
  );
  if (gaps.flat().some(({ low, high }) => widthOf({ from: low, to: high }) > NARROW))
    return undefined;
  const [turns = [], inflections = []] = gaps.map((list) =>
    list.map(({ low, high }) => low / 2 + high / 2),
  );

  /** A smooth formula has a value everywhere, so a NaN is an overflow on the way to a limit. */
  const inRange = (method: (v: number) => number) => (v: number) => {
    const value = method(v);
    return Number.isNaN(value) && v > 0 ? method(v < seed ? 0 : Infinity) : value;
  };
  return {
    ...methods,
    slope: inRange(methods.slope),
    curvature: inRange(methods.curvature),
    reference: seed,
    pole: curve.stated.volumes[0],
    zeros: [[dense.zero ?? [], thin.zero ?? []].flat(), turns, inflections],
    formulas: (math) => formulasOf(math, curve),
  };
}
