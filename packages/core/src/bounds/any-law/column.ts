/**
 * The states of one cell, for a law whose γ depends on theta. Proof: docs/any-law.md.
 *
 * A shock that matters has K between trial η²/2 and the ceiling that its limits set. That column is
 * covered slab by slab. The first lies around the lower curve, and each `isUpper` one starts at the
 * `floor` where the one before ended.
 */
import type { Calculator, Interval, Term } from '@ws/formula';
import { valuesAt } from '../../law/inverse.js';
import { ROUNDING } from '../rounding.js';
import type { Cell, Segment } from './cell.js';
import type { MarchState } from './march.js';
import type { WholeLaw } from './whole-law.js';

/** One pass over a column. Flags are 0 or 1. */
export interface Column {
  /** At least c² of the shocks in the slab; Infinity if the first one misses some of them. */
  readonly bound: Term;
  readonly gamma: Interval<Term>;
  /** Whether no shock lies above the slab. */
  readonly isComplete: Term;
  /** The state for the next slab, and whether the cell stays as wide. */
  advance?(
    isTight: Term,
    isDone: Term,
    bound: Term,
  ): { state: Partial<MarchState>; keepsWidth: Term };
}

/** In one step a temperature changes by at most this factor. */
const STRIDE = 4;

/** Keeps a step from `from` within the domain, halfway to an end at most. */
function limited(
  { add, mul, min, max }: Calculator<Term>,
  { hydro }: WholeLaw,
  from: Term,
  to: Term,
): Term {
  const [low, high] = hydro.thermals;
  const inside = min(max(to, add(low / 2, mul(0.5, from))), add(high / 2, mul(0.5, from)));
  return hydro.thermal === 'T' ? min(inside, mul(STRIDE, from)) : inside;
}

/** A step of Newton's method toward the theta at which K is on the lower curve. Any would be valid. */
export function thetaNear(
  math: Calculator<Term>,
  law: WholeLaw,
  cell: Cell<Term>,
  state: MarchState,
  centre: Term,
): Term {
  const { add, sub, mul, div, abs, ifLess } = math;
  const { v, rho, v0 } = cell.atCentre;
  const work = mul(mul(state.sense, state.ph), mul(v0.high, centre));
  const heat = sub(
    mul(mul(0.5, state.trial), mul(centre, centre)),
    cell.barotropic?.centre.heat.high ?? 0,
  );
  const wanted = add(state.energyHigh, add(work, heat));
  let { theta } = state;
  for (let step = 0; step < (law.hydro.thermal === 'T' ? 3 : 1); step++) {
    const at = valuesAt(math, rho.high, v.high, theta);
    const next = add(
      theta,
      div(sub(wanted, at(law.hydro.energy)), at(law.hydro.branchPartials.eThermal)),
    );
    theta = ifLess(abs(next), Infinity, limited(math, law, theta, next), theta);
  }
  return theta;
}

interface Pass {
  readonly cell: Cell<Term>;
  readonly segment: Segment<Term>;
  /** Those of the segment. */
  readonly thetas: Interval<Term>;
  readonly state: MarchState;
  readonly far: Term;
}

export function columnOf(
  math: Calculator<Term>,
  law: WholeLaw,
  { cell, segment, thetas, state, far }: Pass,
): Column {
  const { add, sub, mul, div, min, max, abs, ifLess } = math;
  const { I, ends } = cell;
  const { hydro } = law;
  const { trial, isUpper, near } = state;
  const ifUpper = (then: Term | number, otherwise: Term | number) =>
    ifLess(0, isUpper, then, otherwise);
  const flag = (less: Term | number, more: Term | number) => ifLess(less, more, 1, 0);
  const ceiling = mul(
    0.5 + ROUNDING,
    max(mul(state.jump, state.jump), mul(state.pressureJump, far)),
  );

  // How far the segment may lie above the lower curve, and how low it may lie.
  const heats = ends.map((end) => cell.heatAt(segment, end));
  const [surplusNear, surplusFar] = ends.map(
    ({ tangent }, i) => I.sub(heats[i]!, I.mul(I.point(mul(0.5, trial), 1), tangent)).high,
  );
  const surplus = max(max(surplusNear!, surplusFar!), 0);
  const lowest = min(heats[0]!.low, heats[1]!.low);

  // If the segment crosses a jump, values at its centre size the slab, and values alone verify it.
  const { rho, v } = cell.atCentre;
  const capacity = valuesAt(math, rho.high, v.high, thetas.high)(hydro.branchPartials.eThermal);
  const wanted = min(ceiling, mul(trial, mul(far, far)));
  const flat = cell.slab(thetas).heat;
  const [above, below] = [min(surplus, max(flat.high, 0)), max(lowest, flat.low)];
  const pad = add(mul(2 ** -40, abs(thetas.high)), 2 ** -1000);
  const span = (heat: Term) => add(pad, div(mul(2, max(heat, 0)), capacity));
  const [least, most] = hydro.thermals;
  const isT = hydro.thermal === 'T';
  const bottom = ifUpper(thetas.low, max(least, sub(thetas.low, span(above))));
  const rise = ifUpper(state.height, span(sub(wanted, below)));
  const top = min(most, add(thetas.high, isT ? min(rise, mul(STRIDE - 1, thetas.high)) : rise));
  const slab = cell.slab(I.between(bottom, top, isT ? 1 : 0));

  const gain = (from: Term, to: Term) =>
    I.mul(I.sub(I.point(to), I.point(from)), I.point(slab.eThermal.low)).low;
  const grows = flag(0, slab.eThermal.low);
  const isCovered = max(
    isUpper,
    max(sub(1, flag(least, bottom)), mul(grows, sub(1, flag(gain(bottom, thetas.low), above)))),
  );
  const topHeat = I.add(
    I.point(below),
    I.point(ifLess(0, grows, gain(thetas.high, top), -Infinity)),
  ).low;
  // The segment itself is above the ceiling, or the law has ended: e no longer grows with theta.
  const isBeyond = mul(isUpper, max(flag(ceiling, below), flag(slab.eBranch.high, 0)));
  const isComplete = max(max(isBeyond, flag(ceiling, topHeat)), sub(1, flag(top, most)));

  // Above its segment, K only grows, so the largest γ decides.
  const [viaLow, viaHigh] = [slab.gamma.low, slab.gamma.high].map((gamma) =>
    cell.speedSquared(segment, gamma),
  );
  const bySlopes = ifLess(0, grows, max(viaHigh!, ifUpper(0, viaLow!)), Infinity);
  const byValues = ifLess(0, near, div(max(slab.pressure.high, 0), near), Infinity);
  // A shock has K = η Π/2.
  const hasNoShock = max(
    isBeyond,
    flag(mul(mul(0.5 + ROUNDING, far), max(slab.pressure.high, 0)), slab.heat.low),
  );
  const best = min(min(bySlopes, byValues), max(slab.soundSquared ?? Infinity, 0));
  const bound = ifLess(0, isCovered, ifLess(0, hasNoShock, 0, best), Infinity);

  function advance(isTight: Term, isDone: Term, cellBound: Term) {
    const height = sub(top, thetas.high);
    const climbs = mul(isTight, sub(1, isDone));
    const retries = mul(mul(sub(1, isTight), isUpper), flag(state.leastHeight, height));
    const ifClimbs = (then: Term | number, otherwise: Term | number) =>
      ifLess(0, climbs, then, otherwise);
    const keepsWidth = max(climbs, retries);
    return {
      keepsWidth,
      state: {
        isUpper: keepsWidth,
        floor: ifClimbs(top, state.floor),
        height: mul(height, ifClimbs(3, 0.3)),
        leastHeight: ifUpper(state.leastHeight, mul(0.25, height)),
        columnBound: ifClimbs(cellBound, ifLess(0, retries, state.columnBound, 0)),
      },
    };
  }
  return { bound, gamma: slab.gamma, isComplete, advance };
}
