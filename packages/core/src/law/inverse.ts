/** The thermal variable at which p or e has a given value. No guarantee rests on these searches. */
import {
  type Arithmetic,
  ballAlgebra,
  type Calculator,
  defineLoop,
  differentiator,
  type Expr,
  evaluator,
  numberArithmetic,
  type Operand,
  pointAlgebra,
} from '@ws/formula';
import { onceFor } from './compiled.js';
import { isThermal, type StatedHydro, variablesAt } from './stated.js';
import { forLaw, THERMAL } from './statement.js';

type Quantity = 'pressure' | 'energy';

const MOST_STEPS = 300;

interface Search {
  readonly law: StatedHydro;
  readonly value: Expr;
  readonly slope: Expr;
  readonly curvature: Expr;
  readonly isLinear: boolean;
  readonly start: number;
}

export const valuesAt = <T>(math: Arithmetic<T>, rho: T, v: T, theta: T) =>
  evaluator(pointAlgebra(math), variablesAt(math.constant(1), rho, v, theta));

/** The units are unknown, so this takes the candidate at which the law is sound at most densities. */
function startOf(law: StatedHydro, value: Expr, slope: Expr): number {
  const [low, high] = law.thermals;
  const inner = law.thermal === 'T' ? [1, 300, 3e4, 0.01, 3e6] : [0, 1, 1e6];
  const step = Math.abs(low > -Infinity ? low : high) || 1;
  const fromEnds =
    high - low < Infinity ? low / 2 + high / 2 : low > -Infinity ? low + step : high - step;
  const candidates = [...inner, fromEnds].filter((theta) => low < theta && theta < high);
  const [vMin, vMax] = law.volumes;
  const volumes = [1e-4, 1e-2, 1, 100].map((x) =>
    vMax < Infinity ? vMin + ((vMax - vMin) * x) / (1 + x) : vMin + (vMin || 1) * x,
  );
  const scores = candidates.map(
    (theta) =>
      volumes.filter((v) => {
        const at = valuesAt(numberArithmetic, 1 / v, v, theta);
        return (
          at(slope) > 0 &&
          at(slope) < Infinity &&
          at(slope) * (Math.abs(theta) || Infinity) > 1e-9 * Math.abs(at(value))
        );
      }).length,
  );
  return candidates[scores.indexOf(Math.max(...scores))]!;
}

function searchOf(law: StatedHydro, quantity: Quantity): Search {
  const { graph, branchPartials, partials } = law;
  const key = quantity === 'pressure' ? 'pThermal' : 'eThermal';
  const [value, slope] = [law[quantity], branchPartials[key]];
  const byThermal = differentiator(graph, { [THERMAL]: graph.constant(1) }, { ignoresJumps: true });
  const isLinear = !isThermal(law, partials[key]);
  const curvature = forLaw(law.name, () => byThermal(slope));
  return {
    law,
    value,
    slope,
    curvature,
    isLinear,
    start: isLinear ? 0 : startOf(law, value, slope),
  };
}

/** Newton's step. For T it follows a + b T^n, with n from the curvature, and so spans many decades. */
function stepOf<T>(
  math: Arithmetic<T>,
  search: Search,
  at: (expr: Expr) => T,
  theta: T,
  target: T,
) {
  const { add, sub, mul, div, min, max, exp, log, ifLess } = math;
  const [residual, slope] = [sub(target, at(search.value)), at(search.slope)];
  const inverse = div(1, slope);
  const newton = mul(residual, inverse);
  if (search.isLinear || search.law.thermal === 'e')
    return { residual, slope, next: add(theta, newton) };
  const n = min(max(0.75, add(1, mul(mul(theta, at(search.curvature)), inverse))), 6);
  // (next/theta)^n. It may cancel to nothing, and is negative if the model has no root.
  const power = add(1, div(mul(n, newton), theta));
  const factor = ifLess(power, -1e-12, 2 ** -6, max(power, 1e-14));
  return { residual, slope, next: mul(theta, exp(div(log(factor), n))) };
}

/** A point of the bracket's interior: its middle in the logarithm if it is wide, or further out. */
function splitOf<T>(math: Arithmetic<T>, low: T, high: T): T {
  const { add, sub, mul, max, abs, sqrt, ifLess } = math;
  const stride = (end: T) => mul(15, max(abs(end), 1));
  const geometric = max(mul(sqrt(low), sqrt(high)), mul(high, 2 ** -10));
  const middle = add(mul(0.5, low), mul(0.5, high));
  const closed = ifLess(low, 0, middle, ifLess(mul(4, low), high, geometric, middle));
  return ifLess(
    -Infinity,
    low,
    ifLess(high, Infinity, closed, add(low, stride(low))),
    sub(high, stride(high)),
  );
}

/**
 * Newton's method in a bracket. A point at which the law is not sound ends the bracket on its side.
 * Until a sound one is found, points are tried on both sides of the start in turn.
 */
function bracketedSearch(search: Search) {
  const { law, start } = search;
  const names = ['rho', 'target', 'theta', 'low', 'high', 'sound', 'lastStep', 'probe'] as const;
  return defineLoop(names, MOST_STEPS, (math, state) => {
    const { add, sub, mul, div, min, abs, exp, ifLess } = math;
    const { rho, target, theta, sound, probe } = state;
    const v = div(1, rho);
    const { residual, slope, next } = stepOf(
      math,
      search,
      valuesAt(math, rho, v, theta),
      theta,
      target,
    );
    const balls = ballAlgebra(math);
    const thin = (x: typeof v) => balls.around(x, 0);
    const ball = evaluator(
      balls,
      variablesAt(thin(math.constant(1)), thin(rho), thin(v), thin(theta)),
    )(search.value);
    const noise = min(
      mul(2 ** -40, add(abs(target), mul(abs(theta), slope))),
      mul(ball.share / 8, ball.radius),
    );

    const ifInside = (
      x: typeof v,
      low: typeof v,
      high: typeof v,
      then: Operand<typeof v>,
      otherwise: Operand<typeof v>,
    ) => ifLess(low, x, ifLess(x, high, then, otherwise), otherwise);
    const isSound = ifInside(
      theta,
      state.low,
      state.high,
      ifLess(0, slope, ifLess(add(slope, abs(residual)), Infinity, 1, 0), 0),
      0,
    );
    const ifSound = (then: Operand<typeof v>, otherwise: Operand<typeof v>) =>
      ifLess(0, isSound, then, otherwise);
    // Positive if the root lies above theta. `sound` is NaN until there is such a point.
    const side = ifSound(residual, sub(sound, theta));
    const [low, high] = [ifLess(0, side, theta, state.low), ifLess(side, 0, theta, state.high)];

    const step = abs(sub(next, theta));
    const split = splitOf(math, low, high);
    const isOpen = ifLess(sub(high, low), Infinity, 0, 1);
    const converging = ifLess(0, isOpen, next, ifLess(step, mul(0.5, state.lastStep), next, split));
    const tried = law.thermal === 'T' ? mul(start, exp(probe)) : add(start, probe);
    const chosen = ifSound(
      ifInside(next, low, high, converging, split),
      ifLess(abs(sound), Infinity, split, tried),
    );
    const isFound = ifSound(
      ifLess(noise, abs(residual), ifLess(mul(2 ** -51, abs(theta)), step, 0, 1), 1),
      0,
    );
    const isSpent = ifLess(mul(2 ** -51, abs(theta)), sub(high, low), 0, 1);
    const isDone = add(isFound, isSpent);
    return {
      goesOn: ifLess(0, isDone, 0, 1),
      theta: ifLess(0, isDone, theta, chosen),
      low,
      high,
      sound: ifSound(theta, sound),
      lastStep: abs(sub(chosen, theta)),
      probe: law.thermal === 'T' ? sub(ifLess(0, probe, 0, 0.5), probe) : mul(-2, probe),
    };
  });
}

const searches = onceFor((law: StatedHydro) => {
  const withLoop = (quantity: Quantity) => {
    const search = searchOf(law, quantity);
    return { search, loop: search.isLinear ? undefined : bracketedSearch(search) };
  };
  return { pressure: withLoop('pressure'), energy: withLoop('energy') };
});

function unrolled<T>(
  math: Arithmetic<T>,
  search: Search,
  valuesFor: (theta: T) => (expr: Expr) => T,
  target: T,
  steps: number,
): T {
  let theta = math.constant(search.start);
  for (let step = 0; step < (search.isLinear ? 1 : steps); step++) {
    theta = stepOf(math, search, valuesFor(theta), theta, target).next;
  }
  return theta;
}

/**
 * In straight-line code: exact for a law that is linear in theta, and otherwise usually converged.
 * @param valuesFor evaluates the law at the state's density, in the way that the caller shares.
 */
export function guessThermal<T>(
  math: Arithmetic<T>,
  law: StatedHydro,
  valuesFor: (theta: T) => (expr: Expr) => T,
  ph: T,
  steps: number,
): T {
  return unrolled(math, searches(law).pressure.search, valuesFor, ph, steps);
}

/** The same from the energy. */
export function thermalOfEnergy<T>(
  math: Arithmetic<T>,
  law: StatedHydro,
  rho: T,
  eh: T,
  steps: number,
): T {
  const valuesFor = (theta: T) => valuesAt(math, rho, math.div(1, rho), theta);
  return unrolled(math, searches(law).energy.search, valuesFor, eh, steps);
}

/** With a loop. If the law has no such state, the result is where the search ended. */
export function searchThermal<T>(
  math: Calculator<T>,
  law: StatedHydro,
  quantity: Quantity,
  rho: T,
  target: T,
): T {
  const { search, loop } = searches(law)[quantity];
  const zero = math.constant(0);
  if (!loop)
    return stepOf(math, search, valuesAt(math, rho, math.div(1, rho), zero), zero, target).next;
  const [low, high] = law.thermals;
  const probe = law.thermal === 'T' ? 0.5 : 2 ** -30;
  const first = { rho, target, theta: search.start, low, high, probe };
  return loop(math, { ...first, goesOn: 1, sound: Number.NaN, lastStep: Infinity }).theta;
}
