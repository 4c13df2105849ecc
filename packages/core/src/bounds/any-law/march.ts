/**
 * The head of a wave of any law and any strength. Proof: docs/any-law.md.
 *
 * A shock of the strain η has c² <= max((U/η)², P/η), by the limits U and P on its jumps. The march
 * bounds c² cell by cell from η = 0, until that limit falls below what it has found. Wherever it
 * stops, the larger of the two is a bound. A cell whose enclosure is loose is tried again narrower.
 */
import {
  type Calculator,
  defineLoop,
  intervalAlgebra,
  type LoopState,
  type Operand,
  type Term,
} from '@ws/formula';
import { onceFor } from '../../law/compiled.js';
import { isThermal } from '../../law/stated.js';
import type { Jumps } from '../fast-formula.js';
import { ROUNDING } from '../rounding.js';
import { Cell, type Segment } from './cell.js';
import { type Column, columnOf, thetaNear } from './column.js';
import { frontOf } from './front.js';
import { encloseBarotropic, enclosing, volumesAt, type WholeLaw } from './whole-law.js';

/** Passes after which a cell may be loose by a factor of two in c². Four times as many end the march. */
const PATIENCE = { plain: 120, other: 600 };
/** At first a cell may be loose by this share of c², and by the second of c² - a². */
const [DOUBT, EXCESS_DOUBT] = [0.02, 0.06];
/** A cell that is this narrow beside its strain is taken as it is. */
const NARROWEST = 2 ** -16;
/** Below this c² and this strain, the allowance for underflow would swamp a cell. */
const [LEAST_SQUARE, LEAST_STRAIN] = [1e-200, 2 ** -200];
/** An expansion is followed up to this strain. */
const WIDEST_EXPANSION = 2 ** 20;

const NAMES = [
  // The wave.
  ...['sense', 'jump', 'pressureJump', 'edge', 'rho', 'ph', 'soundSquared'],
  ...['frontLow', 'frontHigh', 'energyLow', 'energyHigh', 'pbLow', 'pbHigh'],
  // The next cell, and the barotropic share of K at its near end.
  ...['near', 'far', 'heatLow', 'heatHigh', 'theta'],
  // An estimate of the result, which it will not be below, and the bound on the cells so far.
  ...['trial', 'bound', 'passes'],
  // Within a cell: see column.ts.
  ...['isUpper', 'floor', 'height', 'leastHeight', 'slabs', 'columnBound'],
] as const;

export type MarchState = LoopState<(typeof NAMES)[number], Term>;

type Limits<T> = { readonly jump: T; readonly pressureJump: T };

/** At least the strain of any shock with c² above this. */
const reachOf = <T>(
  { mul, div, max, sqrt }: Calculator<T>,
  { jump, pressureJump }: Limits<T>,
  speedSquared: T,
) => mul(max(max(0, div(jump, sqrt(speedSquared))), div(pressureJump, speedSquared)), 1 + ROUNDING);

/** At least c² of any shock with a strain above this. */
function limitAt<T>(
  { mul, div, max }: Calculator<T>,
  { jump, pressureJump }: Limits<T>,
  strain: T,
): T {
  const speed = div(jump, strain);
  return max(max(0, mul(speed, speed)), div(pressureJump, strain));
}

/** For a law whose γ depends on the volume alone, one segment serves every theta. */
function wholeColumn(
  math: Calculator<Term>,
  cell: Cell<Term>,
  segment: Segment<Term>,
  theta: Term,
): Column {
  const { gamma } = cell.slab(cell.I.point(theta));
  return { bound: cell.speedSquared(segment, gamma), gamma, isComplete: math.constant(1) };
}

/** Unguaranteed, and rather too low: c² of the shocks at the centre and at the far end. */
function estimateOf(
  math: Calculator<Term>,
  cell: Cell<Term>,
  segment: Segment<Term>,
  column: Column,
  state: MarchState,
  centre: Term,
) {
  const { sub, mul, div, min, max, ifLess } = math;
  const ratio = (numerator: Term, denominator: Term) =>
    ifLess(0, denominator, div(numerator, denominator), ifLess(0, numerator, Infinity, 0));
  const far = cell.ends[1];
  const [first, second] = [column.gamma.low, column.gamma.high].map((gamma) => {
    const { pressure, heat } = segment.centre;
    const numerator = sub(pressure.low, max(mul(gamma, heat.low), mul(gamma, heat.high)));
    const atCentre = ratio(numerator, mul(centre, sub(1, mul(mul(0.5, gamma), centre))));
    const end = cell.quotient(segment, gamma, far);
    const atEnd = ratio(end.numerator.low, end.denominator.high);
    const limited = (speedSquared: Term, strain: Term) =>
      min(speedSquared, limitAt(math, state, strain));
    return max(max(0, limited(atCentre, centre)), limited(atEnd, far.strain.high));
  });
  return min(first!, second!);
}

/** Whether γ depends on the volume alone, and nothing jumps. */
const isPlain = (law: WholeLaw) => !law.mayJump && !isThermal(law.hydro, law.pByEnergy());

const patienceFor = (law: WholeLaw) => (isPlain(law) ? PATIENCE.plain : PATIENCE.other);

/** Encloses the next cell, or the next slab of it. */
function examine(math: Calculator<Term>, law: WholeLaw, state: MarchState) {
  const { add, mul, min, max, ifLess } = math;
  const I = intervalAlgebra(math);
  const { near, isUpper } = state;
  const far = min(state.far, min(max(reachOf(math, state, state.bound), LEAST_STRAIN), state.edge));
  // The first cell is expanded about the front state, where Π and K are known exactly.
  const ifInner = (then: Term, otherwise: Operand<Term>) =>
    ifLess(0, add(near, isUpper), then, otherwise);
  const centre = ifInner(mul(0.5, add(near, far)), 0);
  const wave = {
    ...state,
    energy: I.between(state.energyLow, state.energyHigh),
    pb: I.between(state.pbLow, state.pbHigh),
  };
  const cell = new Cell(
    math,
    law,
    wave,
    [near, centre, far],
    I.between(state.heatLow, state.heatHigh),
  );

  const onCurve = thetaNear(math, law, cell, state, centre);
  const theta = ifLess(0, isUpper, state.floor, onCurve);
  const thetas = I.between(ifInner(theta, state.frontLow), ifInner(theta, state.frontHigh));
  const segment = cell.segment(thetas);
  const column = isPlain(law)
    ? wholeColumn(math, cell, segment, theta)
    : columnOf(math, law, { cell, segment, thetas, state, far });

  // A γ that depends on theta is extrapolated only as far as its slab goes.
  const estimate = estimateOf(math, cell, segment, column, state, centre);
  const raised = isPlain(law)
    ? estimate
    : ifLess(0, isUpper, 0, min(estimate, mul(2, state.trial)));
  return {
    far,
    cell,
    column,
    trial: max(state.trial, raised),
    theta: ifLess(0, isUpper, state.theta, onCurve),
  };
}

/** One pass: takes a cell or a slab that is tight enough, and chooses the next. */
function step(math: Calculator<Term>, law: WholeLaw, state: MarchState): Partial<MarchState> {
  const { add, sub, mul, div, min, max, ifLess } = math;
  const { near } = state;
  const { far, cell, column, trial, theta } = examine(math, law, state);

  const impatience = div(state.passes, patienceFor(law));
  const doubt = add(
    mul(trial, add(DOUBT, mul(impatience, impatience))),
    mul(EXCESS_DOUBT, sub(trial, state.soundSquared)),
  );
  const allowed = max(max(state.bound, LEAST_SQUARE), add(trial, doubt));
  const limit = limitAt(math, state, near);
  const found = min(limit, column.bound);
  const width = sub(far, near);
  const isTight = ifLess(allowed, found, ifLess(width, mul(NARROWEST, near), 1, 0), 1);
  const isDone = mul(isTight, column.isComplete);
  const ifDone = (then: Operand<Term>, otherwise: Operand<Term>) =>
    ifLess(0, isDone, then, otherwise);
  const cellBound = max(found, state.columnBound);
  const bound = max(max(state.bound, trial), ifDone(cellBound, 0));
  const next = ifDone(far, near);

  const within = column.advance?.(isTight, isDone, cellBound);
  const narrower = add(
    near,
    mul(width, ifLess(0, near, 0.4, ifLess(0, state.isUpper, 1 / 16, 0.25))),
  );
  // Once the limit itself is taken, it bounds all the rest.
  const givesUp = mul(isTight, ifLess(found, limit, 0, 1));
  return {
    ...within?.state,
    goesOn: ifLess(next, min(reachOf(math, state, bound), state.edge), sub(1, givesUp), 0),
    near: next,
    far: ifDone(
      add(far, mul(width, ifLess(found, trial, 3, 1.5))),
      within ? ifLess(0, within.keepsWidth, far, narrower) : narrower,
    ),
    heatLow: ifDone(cell.farHeat.low, state.heatLow),
    heatHigh: ifDone(cell.farHeat.high, state.heatHigh),
    ...{ theta, trial, bound },
    passes: add(state.passes, 1),
  };
}

const loopFor = onceFor((law: WholeLaw) =>
  defineLoop(NAMES, 4 * patienceFor(law), (math, state) => step(math, law, state)),
);

/** p_b, and a bound on its rounding error. */
export function enclosedPressure<T>(math: Calculator<T>, law: WholeLaw, { rho }: { rho: T }) {
  const pressure = encloseBarotropic(math, law, volumesAt(intervalAlgebra(math), rho))?.pressure;
  if (!pressure) return { pb: math.constant(0), error: math.constant(0) };
  return { pb: pressure.low, error: math.mul(2, math.sub(pressure.high, pressure.low)) };
}

/** At least the squared speed of the head; NaN if the state is invalid. */
export function marchedHead<T>(
  math: Calculator<T>,
  law: WholeLaw,
  { rho, ph }: { rho: T; ph: T },
  jumps: Jumps<T>,
): T {
  const { add, sub, mul, min, max, ifLess } = math;
  const I = intervalAlgebra(math);
  const { theta, soundSquared } = frontOf(math, law, rho, ph);
  const volumes = volumesAt(I, rho);
  const energy = enclosing(I, volumes, theta)(law.hydro.energy);
  const pb = encloseBarotropic(math, law, volumes)?.pressure ?? I.point(0);
  const { vMin, vMax } = law.reach;

  function march(known: T, sense: 1 | -1, limits: Limits<T>): T {
    const edge =
      sense > 0
        ? min(1, add(sub(1, mul(vMin, rho)), ROUNDING))
        : sub(mul(mul(vMax, rho), 1 + ROUNDING), 1);
    // No compression has η >= 1, so this costs nothing, and it gives cold matter a scale.
    const trial = max(
      known,
      limitAt(math, limits, math.constant(sense > 0 ? 1 : WIDEST_EXPANSION)),
    );
    const reach = reachOf(math, limits, trial);
    const last = loopFor(law)(math, {
      ...{ ...limits, sense, edge, rho, ph, soundSquared: known, trial, bound: trial, passes: 0 },
      ...{ frontLow: theta.low, frontHigh: theta.high, theta: theta.high },
      ...{ energyLow: energy.low, energyHigh: energy.high, pbLow: pb.low, pbHigh: pb.high },
      ...{ near: 0, far: min(mul(0.5, edge), 0.5), heatLow: 0, heatHigh: 0 },
      ...{ isUpper: 0, floor: 0, height: Infinity, leastHeight: 0, slabs: 0, columnBound: 0 },
      goesOn: ifLess(0, reach, 1, 0),
    });
    return ifLess(last.near, edge, max(last.bound, limitAt(math, limits, last.near)), last.bound);
  }
  const compressive = march(soundSquared, 1, { jump: jumps.collision, pressureJump: jumps.rise });
  return march(compressive, -1, { jump: jumps.separation, pressureJump: jumps.drop });
}
