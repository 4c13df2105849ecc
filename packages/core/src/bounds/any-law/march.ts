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
const PATIENCE = { linear: 120, other: 600 };
/** At first a cell may be loose by this share of c², and by the second of c² - a². */
const [DOUBT, EXCESS_DOUBT] = [0.02, 0.06];
/** A cell that is this narrow, beside its strain, is taken as it is. */
const NARROWEST = 2 ** -16;
/** The allowance for underflow could keep any cell from getting below this c². */
const LEAST_SQUARE = 1e-200;
/** An expansion is followed up to this strain. */
const WIDEST_EXPANSION = 2 ** 20;

const NAMES = [
  // The wave.
  ...['sense', 'jump', 'pressureJump', 'edge', 'rho', 'ph', 'soundSquared'],
  ...['frontLow', 'frontHigh', 'energyLow', 'energyHigh', 'pbLow', 'pbHigh'],
  // The next cell, and the barotropic share of K at its near end.
  ...['near', 'width', 'heatLow', 'heatHigh', 'theta'],
  // An estimate of the result, which it will not be below, and the bound on the cells so far.
  ...['trial', 'bound', 'passes'],
  // Within a cell: see column.ts.
  ...['isUpper', 'floor', 'height', 'leastHeight', 'columnBound'],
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
  const bound = math.max(
    cell.speedSquared(segment, gamma.low),
    cell.speedSquared(segment, gamma.high),
  );
  return { bound, gamma, isComplete: math.constant(1) };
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

function step(
  math: Calculator<Term>,
  law: WholeLaw,
  isLinear: boolean,
  state: MarchState,
): Partial<MarchState> {
  const { add, sub, mul, div, min, max, ifLess } = math;
  const I = intervalAlgebra(math);
  const { near, isUpper } = state;
  const far = min(
    add(near, state.width),
    min(max(reachOf(math, state, state.bound), 2 ** -200), state.edge),
  );
  const width = sub(far, near);
  // The first cell is expanded about the front state, where Π and K are known exactly.
  const isInner = add(near, isLinear ? 0 : isUpper);
  const centre = ifLess(0, isInner, mul(0.5, add(near, far)), 0);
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
  const theta = isLinear ? onCurve : ifLess(0, isUpper, state.floor, onCurve);
  const thetas = I.between(
    ifLess(0, isInner, theta, state.frontLow),
    ifLess(0, isInner, theta, state.frontHigh),
  );
  const segment = cell.segment(thetas);
  const isPlain = isLinear && !law.mayJump;
  const column = isPlain
    ? wholeColumn(math, cell, segment, theta)
    : columnOf(math, law, { cell, segment, thetas, state, far });

  // A law that is not linear is extrapolated only as far as its slab goes.
  const estimate = estimateOf(math, cell, segment, column, state, centre);
  const raised = isPlain ? estimate : ifLess(0, isUpper, 0, min(estimate, mul(2, state.trial)));
  const trial = max(state.trial, raised);
  const patience = div(state.passes, isPlain ? PATIENCE.linear : PATIENCE.other);
  const allowed = max(
    max(state.bound, LEAST_SQUARE),
    add(
      mul(trial, add(1 + DOUBT, mul(patience, patience))),
      mul(EXCESS_DOUBT, sub(trial, state.soundSquared)),
    ),
  );
  const found = min(limitAt(math, state, near), column.bound);
  const isTight = ifLess(allowed, found, 0, 1);
  // Where the limit itself is low enough, no slab is needed.
  const isLast = max(
    ifLess(allowed, limitAt(math, state, near), 0, 1),
    ifLess(width, mul(NARROWEST, near), 1, 0),
  );
  const isDone = mul(isTight, column.isComplete);
  const ifDone = (then: Term | number, otherwise: Term | number) =>
    ifLess(0, isDone, then, otherwise);
  const cellBound = max(found, isPlain ? 0 : state.columnBound);
  const bound = max(max(state.bound, trial), ifDone(cellBound, 0));
  const next = ifDone(far, near);

  const within = column.advance?.(isTight, isDone, cellBound);
  const shrunk = mul(width, ifLess(0, near, 0.4, 0.25));
  const growth = ifLess(found, trial, 3, 1.5);
  const isOver = max(
    mul(isLast, sub(1, isDone)),
    ifLess(next, min(reachOf(math, state, bound), state.edge), 0, 1),
  );
  return {
    ...within?.state,
    goesOn: sub(1, isOver),
    near: next,
    width: ifDone(
      mul(width, growth),
      within ? ifLess(0, within.keepsWidth, width, shrunk) : shrunk,
    ),
    heatLow: ifDone(cell.farHeat.low, state.heatLow),
    heatHigh: ifDone(cell.farHeat.high, state.heatHigh),
    theta: ifLess(0, isInner, ifLess(0, isUpper, state.theta, onCurve), state.theta),
    trial,
    bound,
    passes: add(state.passes, 1),
  };
}

const loopFor = onceFor((law: WholeLaw) => {
  const { pThermal, eThermal } = law.hydro.branchPartials;
  const isLinear = ![pThermal, eThermal, law.hydro.partials.pThermal].some((expr) =>
    isThermal(law.hydro, expr),
  );
  const passes = 4 * (isLinear && !law.mayJump ? PATIENCE.linear : PATIENCE.other);
  return defineLoop(NAMES, passes, (math, state) =>
    step(math, law, isLinear && !law.mayJump, state),
  );
});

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
      ...{ near: 0, width: min(mul(0.5, edge), 0.5), heatLow: 0, heatHigh: 0 },
      ...{ isUpper: 0, floor: 0, height: Infinity, leastHeight: 0, columnBound: 0 },
      goesOn: ifLess(0, reach, 1, 0),
    });
    return ifLess(last.near, edge, max(last.bound, limitAt(math, limits, last.near)), last.bound);
  }
  const compressive = march(soundSquared, 1, { jump: jumps.collision, pressureJump: jumps.rise });
  return march(compressive, -1, { jump: jumps.separation, pressureJump: jumps.drop });
}
