/** The claims that `prove` takes, and how each is judged on one box. */
import { FormulaError } from '../errors.js';
import { differentiator } from '../graph/derivative.js';
import { type Expr, nodesOf } from '../graph/expr.js';
import type { Graph } from '../graph/graph.js';
import type { Interval } from '../graph/intervals.js';
import { type Box, boxAt, isBounded, mapBox, middleOf, type Range } from './boxes.js';
import { type Enclose, encloser, type Hazard, intervals } from './enclose.js';
import type { Claim, Doubt } from './prove.js';

/** A pole is located to this share of each variable. */
const POLE_WIDTH = 1e-7;

/** x - c is exactly 0 at c, so a cut there keeps its sign on both sides. */
function marksOf(roots: readonly Expr[]): Claim['marks'] {
  const nodes = nodesOf(...roots);
  const marks = new Map<string, number[]>();
  for (const node of nodes) if (node.op === 'variable') marks.set(node.name, []);
  for (const { op, args } of nodes) {
    if (op !== 'add' && op !== 'sub') continue;
    const [x, c] = args[0]!.op === 'variable' ? args : args.toReversed();
    if (x?.op === 'variable' && c?.op === 'constant')
      marks.get(x.name)!.push(op === 'sub' ? c.value : -c.value);
  }
  return marks;
}

/** The point of [low, high] about which the mean-value form has its greatest lower end (Baumann). */
function bestCentre([low, high]: Box[string], slope: Interval<number>): number {
  if (slope.low >= 0) return low;
  if (slope.high <= 0) return high;
  const centre = low + ((high - low) * slope.low) / (slope.low - slope.high);
  return centre >= low && centre <= high ? centre : low;
}

/** f(c) + Σ f_x(box) (x - c). For a variable in which f is monotone, c is the lower end of f. */
function meanValue(f: Expr, slopes: ReadonlyMap<string, Expr>, box: Box, enclose: Enclose) {
  const terms = [...slopes].map(([name, slope]) => ({ name, slope: enclose(slope) }));
  if (terms.some(({ slope }) => slope.hazard || slope.high - slope.low === Infinity))
    return undefined;
  const centre = mapBox(box, ([low]) => low);
  for (const { name, slope } of terms) centre[name] = bestCentre(box[name]!, slope);
  const value = encloser(boxAt(centre))(f);
  if (value.hazard) return undefined;

  let sum: Interval<number> = value;
  let [axis, widest]: [string | undefined, number] = [undefined, 0];
  for (const { name, slope } of terms) {
    const [low, high] = box[name]!;
    const offset = intervals.sub(intervals.between(low, high), intervals.point(centre[name]!));
    sum = intervals.add(sum, intervals.mul(slope, offset));
    const width = Math.max(slope.high, -slope.low) * (high - low);
    if (width > widest) [axis, widest] = [name, width];
  }
  return { least: sum.low, axis };
}

export interface Inequality {
  /** The claim is about the points at which each of these is > 0. */
  readonly where?: readonly Expr[];
  /** Claims f >= 0. */
  readonly orZero?: boolean;
}

/** f > 0 wherever it has a value. Its derivatives are added to the graph when they are needed. */
export function positive(graph: Graph, f: Expr, { where = [], orZero }: Inequality = {}): Claim {
  const derivatives = new Map<string, Expr>();
  function slopesOn(box: Box): Map<string, Expr> | undefined {
    const names = Object.keys(box).filter((name) => box[name]![0] < box[name]![1]);
    try {
      for (const name of names.filter((name) => !derivatives.has(name)))
        derivatives.set(name, differentiator(graph, { [name]: graph.constant(1) })(f));
    } catch (error) {
      // A graph that is full leaves the plain enclosures.
      if (error instanceof FormulaError) return undefined;
      throw error;
    }
    return new Map(names.map((name) => [name, derivatives.get(name)!]));
  }

  return {
    marks: marksOf([f, ...where]),
    judge(box, options) {
      const enclose = encloser(box, options);
      if (where.some((guard) => enclose(guard).high <= 0)) return undefined;
      const { low, isNonzero, hazard } = enclose(f);
      if (low >= 0 && (orZero || isNonzero)) return undefined;

      const at = mapBox(box, middleOf);
      const there = encloser(boxAt(at));
      const applies = where.map(there).every((guard) => guard.low > 0 && !guard.hazard);
      const fails = there(f).high < 0 || (there(f).high === 0 && !orZero);
      if (applies && fails && !there(f).hazard && isBounded(boxAt(at)))
        return { verdict: 'refuted', at };

      // The mean value theorem needs f on the whole box.
      const slopes = !hazard && isBounded(box) && slopesOn(box);
      const form = slopes ? meanValue(f, slopes, box, enclose) : undefined;
      if (form && form.least > 0) return undefined;
      return { verdict: 'undecided', least: Math.max(low, form?.least ?? low), axis: form?.axis };
    },
  };
}

/** Whether the operand, which is continuous on the box, is >= 0 at one corner and <= 0 at one. */
function changesSign({ operand }: Hazard, box: Box, enclose: Enclose): boolean {
  const isSwitch = ({ op, args: [a, b] }: Expr) =>
    (op === 'ifLess' || op === 'jump') &&
    !(enclose(a!).high < enclose(b!).low || enclose(b!).high < enclose(a!).low);
  if (nodesOf(operand).some(isSwitch)) return false;
  const corners = Object.keys(box).reduce(
    (found, name) => found.flatMap((at) => box[name]!.map((end) => ({ ...at, [name]: end }))),
    [{}],
  );
  const values = corners.map((corner) => encloser(boxAt(corner))(operand));
  return values.some(({ low }) => low >= 0) && values.some(({ high }) => high <= 0);
}

/**
 * Each expression has a finite exact value. An overflow of double precision does not count.
 * @param counts the hazards that the claim is about; by default all.
 */
export function finite(roots: readonly Expr[], counts?: (hazard: Hazard) => boolean): Claim {
  const firstIn = (enclose: Enclose) => roots.map((root) => enclose(root).hazard).find(Boolean);
  return {
    marks: marksOf(roots),
    judge(box, options, whole = box) {
      const hazard = firstIn(encloser(box, { ...options, counts }));
      if (!hazard) return undefined;

      const at = mapBox(box, middleOf);
      const there = encloser(boxAt(at), { counts });
      const met = firstIn(there);
      if (met?.isTaken) {
        const { low, high } = there(met.operand);
        if (met.kind === 'range' ? high < 0 : low === 0 && high === 0)
          return { verdict: 'refuted', at, hazard: met };
      }

      const used = [...marksOf([hazard.operand]).keys()];
      const wide = used.filter((x) => !(box[x]![1] - box[x]![0] < POLE_WIDTH * Math.abs(at[x]!)));
      if (hazard.kind === 'pole' && hazard.isTaken && wide.length === 0) {
        // A pole may lie on a cut, so the sign is also read just beyond the box.
        const small = mapBox(box, ([low, high], x): Range => {
          const [least, most] = whole[x]!;
          if (!used.includes(x)) return [at[x]!, at[x]!];
          return [Math.max(low - (high - low) / 4, least), Math.min(high + (high - low) / 4, most)];
        });
        const enclose = encloser(small);
        if (!enclose(hazard.operand).hazard && changesSign(hazard, small, enclose))
          return { verdict: 'refuted', at, hazard };
      }
      const axis = used.length === 1 ? used[0] : undefined;
      return { verdict: 'undecided', least: 0, axis, hazard } satisfies Doubt;
    },
  };
}
