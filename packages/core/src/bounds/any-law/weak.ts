/**
 * The head of a weak wave of any law, in straight-line code: an expansion along the tangent of the
 * isentrope, whose remainder is enclosed by balls. Proof: docs/any-law.md.
 *
 * With the signed strain η of v = v0 (1 - η), the squared speed of a leading shock is
 *
 *     c² = a² + (η/2) C,    C = v0 p'' + γ (c² - e''),    γ = v0 ∂p/∂e,
 *
 * where p'', e'' and γ are those of states within the reach of the wave.
 */
import type { Ball, Calculator, Operand } from '@ws/formula';
import type { FormulaState } from '../../contracts.js';
import type { Jumps } from '../fast-formula.js';
import { SPARE } from './neighbourhood.js';
import { type Box, boxOf, type Condition, type Tangent, tangentOf } from './reach.js';
import { insideDomain, type WholeLaw } from './whole-law.js';

/** The balls may need this share of their radii for rounding. */
const LARGEST_SHARE = 2 ** -7;
/** The third order starts from a trial that keeps the strain within this. */
const FIRST_STRAIN = 0.125;
/** A wave is faint if it changes the pressure by less than this share. */
const FAINT = 0.03;

export interface Expansion {
  /** The derivative that is enclosed. The third gets two trials: it is tighter, and thrice the work. */
  readonly order: 2 | 3;
  /** Of Newton's method, for a law that is not linear in theta. */
  readonly steps: number;
  /** A bound is kept if its doubtful part is within this share of a², plus a quarter of c² - a². */
  readonly doubt: number;
}

/** Encloses C, with `base` in place of c². */
function curvatureOf<T>(
  math: Calculator<T>,
  law: WholeLaw,
  box: Box<T>,
  gamma: Ball<T>,
  base: T,
  order: 2 | 3,
): Ball<T> {
  const { add, mul } = math;
  const { near, reach, opaque } = box;
  const { balls } = near;
  const { line, along } = law.hydro;
  /** By Taylor's theorem, f'' at its mean point is f''(0) + (η/3) f'''. */
  function narrowed(second: Ball<T>, third: () => Ball<T>): Ball<T> {
    if (order === 2) return second;
    const { outer, share } = third();
    const ball = balls.around(
      second.mid,
      mul(SPARE, add(box.errorOf(second), mul(mul(reach, 1 / 3), outer))),
    );
    return { ...ball, share: Math.max(share, second.share) };
  }
  const pSecond = narrowed(
    near.total(line.pSecond, (part) => part.pSecond),
    () => near.total(along(line.pSecond), (part) => part.along(part.pSecond)),
  );
  let heating = balls.sub(
    balls.around(base, 0),
    narrowed(near.at(line.eSecond), () => near.at(along(line.eSecond))),
  );
  // The barotropic energy has the slope of p_b for its second derivative.
  const slope = near.barotropic((part) => part.pStrain);
  if (slope) heating = balls.sub(heating, balls.mul(near.v0, slope));
  if (law.opaque)
    heating = balls.sub(heating, balls.around(mul(0.5, opaque), mul(0.5 * SPARE, opaque)));
  return balls.add(pSecond, balls.mul(gamma, heating));
}

/**
 * c² is at most the larger of the box's trial and `found`, which is NaN if a condition fails.
 * `likely` is what the midpoints alone would give.
 */
function expand<T>(
  math: Calculator<T>,
  law: WholeLaw,
  tangent: Tangent<T>,
  box: Box<T>,
  order: 2 | 3,
) {
  const { add, sub, mul, max, ifLess, constant } = math;
  const { partials, line } = law.hydro;
  const { near, reach, opaque, compression, expansion, errorOf } = box;
  const { balls } = near;
  const { soundSquared } = tangent;

  const gamma = balls.mul(
    near.v0,
    balls.div(near.at(partials.pThermal), near.at(partials.eThermal)),
  );
  const largestGamma = gamma.outer;
  // a², with the errors of theta and of the tangent's direction.
  const slope = near.total(line.pFirst, (part) => part.pStrain);
  const error = add(
    errorOf(slope),
    mul(largestGamma, add(box.tilt, errorOf(near.at(line.eFirst)))),
  );
  const base = add(add(slope.mid, error), opaque);

  const curvature = curvatureOf(math, law, box, gamma, base, order);
  // The first operand passes on a NaN.
  const steepest = (radius: Operand<T>) =>
    mul(
      0.5,
      max(
        max(
          mul(compression, add(radius, curvature.mid)),
          mul(expansion, sub(radius, curvature.mid)),
        ),
        0,
      ),
    );
  // c² - a² comes back in C, times q = γ η/2; and 1/(1 - q) <= 1 + 2 q for q <= 1/2.
  const feedback = mul(reach, largestGamma);
  let found = add(base, mul(steepest(curvature.radius), add(1, feedback)));
  let likely = add(soundSquared, steepest(0));
  let leastSound = sub(soundSquared, error);
  let share = Math.max(box.share, curvature.share, slope.share);

  if (law.hasKinks) {
    // At a kink there is no curvature, but by Lax's condition c is at most the sound speed behind.
    const stiffness = near.barotropic((part) => part.branchStrain);
    let behind = near.at(law.hydro.soundSpeedSquared);
    if (stiffness) behind = balls.add(behind, balls.mul(near.v0, stiffness));
    const ifSmooth = (then: T, otherwise: T) => ifLess(curvature.radius, Infinity, then, otherwise);
    found = ifSmooth(found, add(add(behind.mid, behind.radius), opaque));
    likely = ifSmooth(likely, soundSquared);
    leastSound = ifSmooth(leastSound, add(sub(behind.mid, behind.radius), tangent.opaque));
    share = Math.max(share, behind.share);
  }
  const conditions: Condition<T>[] = [...box.conditions, [feedback, 1], [0, leastSound]];
  const kept = conditions.reduce(
    (value, [less, more]) => ifLess(less, more, value, Number.NaN),
    found,
  );
  return { found: share > LARGEST_SHARE ? constant(Number.NaN) : kept, likely };
}

/** At least the squared speed of the head; NaN if the state is invalid, or the bound would be loose. */
export function weakHead<T>(
  math: Calculator<T>,
  law: WholeLaw,
  state: FormulaState<T>,
  jumps: Jumps<T>,
  { order, steps, doubt }: Expansion,
): T {
  const { add, sub, mul, min, max, abs, sqrt, ifLess } = math;
  const tangent = tangentOf(math, law, state, steps);
  const { soundSquared } = tangent;
  function attempt(trial: T) {
    const { found, likely } = expand(
      math,
      law,
      tangent,
      boxOf(math, law, state, jumps, tangent, trial),
      order,
    );
    return { found, likely, bound: max(found, trial) };
  }

  /** The bound, unless it is more doubtful than `scale` allows, which a later stage then mends. */
  function unlessLoose({ bound, likely }: { bound: T; likely: T }, scale: T): T {
    const excess = sub(bound, soundSquared);
    const isTight = ifLess(
      sub(bound, likely),
      add(mul(doubt, scale), mul(0.25, excess)),
      bound,
      Number.NaN,
    );
    return insideDomain(
      math,
      law,
      state.v,
      tangent.theta,
      ifLess(excess, scale, isTight, Number.NaN),
    );
  }
  if (order === 2) return unlessLoose(attempt(soundSquared), soundSquared);

  const jump = add(jumps.collision, jumps.separation);
  const pressureJump = max(jumps.rise, jumps.drop);
  const trial = max(
    soundSquared,
    mul(1 / FIRST_STRAIN, max(pressureJump, mul(1 / FIRST_STRAIN, mul(jump, jump)))),
  );
  const first = attempt(trial);
  // The result falls as the trial grows, so the best trial lies between the two.
  const second = attempt(
    max(soundSquared, mul(sqrt(trial), sqrt(min(mul(16, trial), first.found)))),
  );
  // Near a critical point a² is small beside p v, and a faint wave has a large strain. It is not
  // worth a march, so its doubt is measured against p v.
  const thermal = abs(mul(state.ph, state.v));
  const strength = max(pressureJump, mul(1 / FAINT, mul(jump, jump)));
  const scale = ifLess(
    strength,
    mul(FAINT, thermal),
    max(soundSquared, mul(3, thermal)),
    soundSquared,
  );
  return unlessLoose(
    { bound: min(min(Infinity, first.bound), second.bound), likely: second.likely },
    scale,
  );
}
