/**
 * The states of one cell, for a law whose γ depends on theta. Proof: docs/any-law.md.
 *
 * A shock that matters has K between trial η²/2 and the ceiling that its limits set. That column is
 * covered slab by slab. The first lies around the lower curve, and each `isUpper` one starts at the
 * `floor` where the one before ended. It is verified that e grows with theta in the first, so the
 * others are on its branch of the law, or beyond the end of that.
 */
import type { Calculator, Interval, Operand, Term } from '@ws/formula';
import { valuesAt } from '../../law/inverse.js';
import { isThermal } from '../../law/stated.js';
import { ROUNDING } from '../rounding.js';
import type { Cell, Jump, Segment } from './cell.js';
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
/** The passes that one attempt at the first column may take. */
const FIRST_SLABS = 64;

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

const flagOf = (math: Calculator<Term>) => (less: Operand<Term>, more: Operand<Term>) =>
  math.ifLess(less, more, 1, 0);

/** Chooses the slab, and verifies where its edges lie. */
function slabOf(
  math: Calculator<Term>,
  { hydro }: WholeLaw,
  { cell, segment, thetas, state, far }: Pass,
) {
  const { add, sub, mul, div, min, max, abs, ifLess } = math;
  const { I, ends } = cell;
  const { trial, isUpper } = state;
  const flag = flagOf(math);
  const ceiling = mul(
    0.5 + ROUNDING,
    max(mul(state.jump, state.jump), mul(state.pressureJump, far)),
  );

  // How far K on the segment may be above the lower curve, and how low it may be. Across a jump the
  // slopes say nothing, and the values do.
  const heats = ends.map((end) => cell.at(segment, end).heat);
  const surpluses = ends.map(
    ({ tangent }, i) => I.sub(heats[i]!, I.mul(I.point(mul(0.5, trial), 1), tangent)).high,
  );
  const byValue = cell.slab(thetas).heat;
  const surplus = max(min(max(surpluses[0]!, surpluses[1]!), byValue.high), 0);
  const lowest = max(min(heats[0]!.low, heats[1]!.low), byValue.low);

  const { rho, v } = cell.atCentre;
  const capacity = valuesAt(math, rho.high, v.high, thetas.high)(hydro.branchPartials.eThermal);
  const pad = add(mul(2 ** -40, abs(thetas.high)), 2 ** -1000);
  /** A generous range of theta for this much K. */
  const span = (heat: Term) => add(pad, div(mul(2, max(heat, 0)), abs(capacity)));
  const toCeiling = span(sub(ceiling, lowest));
  // The slab above the first must stand clear of the shocks by more than its enclosures are wide.
  const unclear = add(sub(heats[1]!.high, heats[1]!.low), sub(state.energyHigh, state.energyLow));
  const rise = min(
    toCeiling,
    ifLess(
      0,
      isUpper,
      max(state.height, state.leastHeight),
      span(
        add(
          sub(mul(mul(trial, far), sub(far, mul(0.5, state.near))), lowest),
          ifLess(0, state.near, 0, unclear),
        ),
      ),
    ),
  );
  const [least, most] = hydro.thermals;
  const isT = hydro.thermal === 'T';
  const bottom = ifLess(0, isUpper, thetas.low, max(least, sub(thetas.low, span(surplus))));
  const top = min(most, add(thetas.high, isT ? min(rise, mul(STRIDE - 1, thetas.high)) : rise));
  const slab = cell.slab(I.between(bottom, top, isT ? 1 : 0));

  const grows = flag(0, slab.eThermal.low);
  /** At most the change of K from one theta to a higher one. */
  const gain = (from: Term, to: Term) =>
    ifLess(
      0,
      grows,
      I.mul(I.sub(I.point(to), I.point(from)), I.point(slab.eThermal.low)).low,
      -Infinity,
    );
  const isAtBottom = sub(1, max(flag(least, bottom), flag(slab.eThermal.low, 0)));
  const isBelowCurve = max(isAtBottom, flag(surplus, gain(bottom, thetas.low)));
  // The segment itself is above the ceiling, or the law has ended: e no longer grows with theta.
  const isBeyond = mul(isUpper, max(flag(ceiling, lowest), flag(slab.eThermal.high, 0)));
  const isAboveCeiling = flag(ceiling, I.add(I.point(lowest), I.point(gain(thetas.high, top))).low);
  const isComplete = max(max(isBeyond, isAboveCeiling), sub(1, flag(top, most)));
  return { slab, top, lowest, isBeyond, isComplete, isCovered: max(isUpper, isBelowCurve) };
}

export function columnOf(math: Calculator<Term>, law: WholeLaw, pass: Pass): Column {
  const { sub, mul, div, min, max, ifLess } = math;
  const { cell, segment, thetas, state, far } = pass;
  const { isUpper, near } = state;
  const flag = flagOf(math);
  const { slab, top, lowest, isBeyond, isComplete, isCovered } = slabOf(math, law, pass);

  // A shock has K = η Π/2, so it is not where K is larger. Above a segment that stays so if γ η < 2.
  const halfFar = mul(0.5 + ROUNDING, far);
  const isTooHot = ({ pressure, heat }: Jump<Term>) =>
    flag(mul(halfFar, max(pressure.high, 0)), heat.low);
  const leastHeat = ifLess(0, isUpper, max(lowest, slab.heat.low), slab.heat.low);
  const staysTooHot = [
    isUpper,
    flag(mul(halfFar, slab.gamma.high), 1),
    ...cell.ends.map((end) => isTooHot(cell.at(segment, end))),
  ];
  const hasNoShock = max(
    max(isBeyond, isTooHot({ ...slab, heat: cell.I.between(leastHeat, Infinity) })),
    staysTooHot.reduce((a, b) => mul(a, b)),
  );

  const bySlopes = cell.speedSquared(segment, slab.gamma, isUpper);
  const byValues = ifLess(0, near, div(max(slab.pressure.high, 0), near), Infinity);
  const best = min(min(bySlopes, byValues), max(slab.soundSquared ?? Infinity, 0));
  const inSlab = ifLess(0, isCovered, ifLess(0, hasNoShock, 0, best), Infinity);
  // Clear of its switches, a law whose γ depends on the volume alone needs no further slab.
  const isWhole = isThermal(law.hydro, law.pByEnergy())
    ? 0
    : mul(sub(1, isUpper), flag(bySlopes, Infinity));
  const bound = ifLess(0, isWhole, bySlopes, inSlab);

  function advance(isTight: Term, isDone: Term, cellBound: Term) {
    const height = sub(top, thetas.high);
    // There is no bound until the first cell is done, and a narrower one needs fewer slabs.
    const mayGoOn = max(flag(0, near), flag(state.slabs, FIRST_SLABS));
    const climbs = mul(mayGoOn, mul(isTight, sub(1, isDone)));
    const retries = mul(
      mul(mayGoOn, sub(1, isTight)),
      mul(isUpper, flag(mul(1.01, state.leastHeight), height)),
    );
    const keepsWidth = max(climbs, retries);
    const nextHeight = ifLess(0, isTight, max(state.height, mul(3, height)), mul(0.3, height));
    return {
      keepsWidth,
      state: {
        isUpper: keepsWidth,
        slabs: mul(keepsWidth, math.add(state.slabs, 1)),
        floor: ifLess(0, climbs, top, state.floor),
        // The next column starts from what has worked in this one.
        height: ifLess(0, isUpper, nextHeight, state.height),
        leastHeight: ifLess(0, isUpper, state.leastHeight, mul(0.5, height)),
        columnBound: ifLess(0, climbs, cellBound, ifLess(0, retries, state.columnBound, 0)),
      },
    };
  }
  return { bound, gamma: slab.gamma, isComplete: max(isComplete, isWhole), advance };
}
