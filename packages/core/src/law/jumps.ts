/** Refuses a law whose pressure or energy jumps where an `if`, or the derivative of a kink, switches. */
import {
  cutOf,
  dependsOn,
  type Expr,
  encloser,
  evaluator,
  FormulaError,
  intervalAlgebra,
  middleOf,
  nodesOf,
  numberArithmetic,
  pointAlgebra,
} from '@ws/formula';
import type { StatedBarotropic, StatedHydro } from './stated.js';
import { forLaw, type Range, THERMAL } from './statement.js';

type Law = StatedHydro | StatedBarotropic;
/** A density and a thermal variable, or a range of each. An axis is an index into it. */
type Pair<T> = readonly [rho: T, theta: T];
type Axis = 0 | 1;

/** The ranges that are tried to locate the switches of one comparison on one line. */
const MOST_RANGES = 400;
/** No further line is begun after so many operations. The first in each direction always is. */
const MOST_WORK = 200_000;
/** Switches within this share are one. Its two sides are taken at these distances from it. */
const [LOCATED, DISTANCES] = [2 ** -44, [2 ** -42, 2 ** -33]];
/** The units are unknown, so lines cross the domain at all these magnitudes, the likeliest first. */
const MAGNITUDES = [0, 2, -2, 4, -4, 6, -6, 9, -9, 12, 15].map((power) => 1.1 * 10 ** power);

const I = intervalAlgebra(numberArithmetic);
const points = pointAlgebra(numberArithmetic);
const along = <T>(axis: Axis, x: T, other: T): Pair<T> => (axis === 0 ? [x, other] : [other, x]);
const valuesOf = ([rho, theta]: Pair<number>) =>
  evaluator(points, { rho, v: 1 / rho, [THERMAL]: theta });

function enclosing([rho, theta]: Pair<Range>) {
  const { low, high } = I.div(I.point(1), I.between(...rho));
  return encloser({ rho, v: [low, high], [THERMAL]: theta });
}

/** The places on a line at which a comparison may switch. Each range that is dropped holds none. */
function switchesOn(node: Expr, axis: Axis, range: Range, other: number) {
  const [places, waiting]: [number[], Range[]] = [[], [range]];
  let tried = 0;
  for (; tried < Math.min(waiting.length, MOST_RANGES); tried++) {
    const [low, high] = waiting[tried]!;
    const enclose = enclosing(along<Range>(axis, [low, high], [other, other]));
    const [a, b] = [enclose(node.args[0]!), enclose(node.args[1]!)];
    if (a.high < b.low || b.high < a.low) continue;
    const cut = cutOf([low, high]);
    if (cut !== undefined) waiting.push([low, cut], [cut, high]);
    else if (high - low < Infinity) places.push(low === 0 || high === 0 ? 0 : low / 2 + high / 2);
  }
  // Where enclosures stay too wide to finish, a change of the outcome is bisected instead.
  const isLess = (x: number) => {
    const value = valuesOf(along(axis, x, other));
    return value(node.args[0]!) < value(node.args[1]!);
  };
  for (let [low, high] of waiting.slice(tried)) {
    const atLow = isLess(low);
    if (atLow === isLess(high)) continue;
    for (let step = 0; step < 80; step++) {
      const cut = cutOf([low, high]) ?? low;
      if (isLess(cut) === atLow) low = cut;
      else high = cut;
    }
    places.push(low);
  }
  const distinct = places
    .sort((a, b) => a - b)
    .filter((x, i) => range[0] < x && !(x - places[i - 1]! <= LOCATED * Math.abs(x)));
  return { places: distinct, tried };
}

/** The comparisons on the branches that are taken, inner ones first. */
function takenSwitches(root: Expr, value: (expr: Expr) => number): Expr[] {
  const found = new Set([root]);
  for (const { op, args } of found) {
    const skipped = op !== 'ifLess' ? -1 : value(args[0]!) < value(args[1]!) ? 3 : 2;
    for (const [i, arg] of args.entries()) if (i !== skipped) found.add(arg);
  }
  return [...found].filter(({ op }) => op === 'ifLess').sort((a, b) => a.id - b.id);
}

/** Throws if a formula changes more across the middle of four states than its rounding and slopes explain. */
function checkAcross(law: Law, states: readonly Pair<number>[]): void {
  const values = states.map(valuesOf);
  const growths =
    'thermal' in law ? [law.branchPartials.pThermal, law.branchPartials.eThermal] : [];
  const [, before, after] = values;
  function jumps(expr: Expr): boolean {
    const [a = 0, b = 0, c = 0, d = 0] = values.map((value) => value(expr));
    const explained = Math.abs(b - a) + Math.abs(d - c);
    if (!(Math.abs(c - b) > explained)) return false;
    const [first, second] = [states[1]!, states[2]!].map(([rho, theta]) =>
      enclosing([
        [rho, rho],
        [theta, theta],
      ])(expr),
    );
    return Math.max(first!.low - second!.high, second!.low - first!.high) > explained;
  }

  for (const [name, formula] of Object.entries({ pressure: law.pressure, energy: law.energy })) {
    if (!(formula && jumps(formula))) continue;
    // A state at which p does not grow with e is outside the domain.
    if (!growths.every((slope) => before!(slope) > 0 && after!(slope) > 0)) return;
    const flipped = takenSwitches(formula, before!).filter(
      ({ args: [a, b] }) => before!(a!) < before!(b!) !== after!(a!) < after!(b!),
    );
    const culprit = flipped.find(jumps) ?? flipped[0];
    if (!culprit) continue;
    const show = (x: number, digits = 9) => Number(x.toPrecision(digits));
    const [rho, theta] = [0, 1].map((i) => show(states[1]![i]! / 2 + states[2]![i]! / 2));
    const state = `rho = ${rho}${'thermal' in law ? `, ${law.thermal} = ${theta}` : ''}`;
    const [from, to] = [before!(formula), after!(formula)];
    const digits = show(from) === show(to) ? 17 : 9;
    throw new FormulaError(
      `the ${name} must be continuous, but jumps from ${show(from, digits)} to ` +
        `${show(to, digits)} where this switches, at ${state}.`,
      culprit.place,
    );
  }
}

/** Values inside a range: across its magnitudes, and between the switches that are known in it. */
function linesIn([low, high]: Range, switches: readonly number[]): number[] {
  const ends = [low, ...switches.toSorted((a, b) => a - b), high];
  const between = ends.slice(1).map((end, i) => middleOf([ends[i]!, end]));
  const all = [...between, ...MAGNITUDES, ...MAGNITUDES.map((x) => -x)];
  return [...new Set(all)].filter((x) => low < x && x < high && x !== 0);
}

/**
 * Switches are located along lines of constant density and of constant e or T. A comparison of one
 * variable is located once, so that every piece between such switches is crossed by a line.
 */
function refuseJumps(law: Law): void {
  const nodes = nodesOf(law.pressure, law.energy ?? law.pressure);
  const byComparison = nodes
    .filter(({ op }) => op === 'ifLess')
    .map((node) => [`${[node.args[0]!.id, node.args[1]!.id].sort()}`, node] as const);
  if (byComparison.length === 0) return;

  const { graph, volumes } = law;
  const ranges: Pair<Range> = [
    [1 / volumes[1], 1 / volumes[0]],
    'thermal' in law ? law.thermals : [1, 2],
  ];
  const names: Pair<string[]> = [['rho', 'v'], [THERMAL]];
  const comparisons = [...new Map(byComparison).values()].map((node) => {
    const sides = node.args.slice(0, 2);
    const uses = names.map((own) =>
      own.some((name) => sides.some((side) => dependsOn(side, graph.variable(name)))),
    );
    return { node, uses, size: nodesOf(...sides).length };
  });

  let work = 0;
  const locate = (axis: Axis, other: number, isOblique: boolean) =>
    comparisons
      .filter(({ uses }) => uses[axis] && uses[1 - axis] === isOblique)
      .flatMap(({ node, size }) => {
        const { places, tried } = switchesOn(node, axis, ranges[axis], other);
        work += size * tried;
        return places;
      });
  const straight: Pair<number[]> = [locate(0, 1, false), locate(1, 1, false)];

  // The two directions take turns, so that each has its likeliest lines before the work runs out.
  const lines = ('thermal' in law ? ([0, 1] as const) : ([0] as const))
    .flatMap((axis) =>
      linesIn(ranges[1 - axis]!, straight[1 - axis]!).map((other, rank) => ({ axis, other, rank })),
    )
    .sort((a, b) => a.rank - b.rank);
  for (const { axis, other, rank } of lines) {
    if (rank > 0 && work > MOST_WORK) break;
    const [low, high] = ranges[axis];
    for (const x of [...straight[axis], ...locate(axis, other, true)]) {
      for (const distance of DISTANCES) {
        const step = distance * Math.abs(x) || 1e-200;
        const xs = [-16, -1, 1, 16].map((multiple) => x + multiple * step);
        if (!(low < xs[0]! && xs[3]! < high)) continue;
        work += xs.length * nodes.length;
        checkAcross(
          law,
          xs.map((at) => along(axis, at, other)),
        );
      }
    }
  }
}

/** The law, unless its pressure or its energy jumps. @throws WaveboundError that points at the switch. */
export function continuous<Stated extends Law>(law: Stated): Stated {
  forLaw(law.name, () => refuseJumps(law));
  return law;
}
