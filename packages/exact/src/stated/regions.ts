/** The switches of `if`, `min`, `max` and `abs` cut the states into regions with smooth formulas. */
import { type Expr, Graph, nodesOf, substitution } from '@ws/formula';
import type { Point } from '../point.js';
import { derivativesOf, type Formulas, mapFormulas, withinLimits } from './graphs.js';
import { type Cell, enclosuresOf, type Values, valuesOf } from './programs.js';

/** A rate below this is an enclosure of 0. */
const STILL = 1e-290;

/** A node as `a < b ? then : otherwise`, if it is a switch. */
function asChoice(graph: Graph, { op, args }: Expr): readonly Expr[] | undefined {
  const [a, b] = args as [Expr, Expr];
  if (op === 'min') return [b, a, b, a];
  if (op === 'max') return [a, b, b, a];
  if (op === 'abs') return [a, graph.constant(0), graph.negate(a), a];
  if (op === 'tanh') {
    // Far from 0, an enclosure of the derivative 1 - tanh² is all rounding. These forms keep their digits.
    const logistic = (k: number) => graph.div(2, graph.add(1, graph.exp(graph.mul(k, a))));
    return [a, graph.constant(0), graph.sub(1, logistic(2)), graph.sub(logistic(-2), 1)];
  }
  return op === 'ifLess' || op === 'jump' ? args : undefined;
}

export class Region {
  private readonly enclose: (cell: Cell) => Float64Array;
  private readonly guardCount: number;

  /** @param guards the functions that change sign on its borders. */
  constructor(graph: Graph, formulas: Formulas, guards: readonly Expr[]) {
    const { bend, byStrain, byThermal } = derivativesOf(graph, formulas);
    const rate = (expr: Expr) =>
      graph.add(
        graph.mul(graph.variable('strain'), byStrain(expr)),
        graph.mul(graph.variable('thermalRate'), byThermal(expr)),
      );
    this.guardCount = guards.length;
    this.enclose = enclosuresOf([rate(bend), ...guards.flatMap((guard) => [guard, rate(guard)])]);
  }

  /**
   * Encloses the rate of `bend` along a path whose ends lie in the region. Undefined if the path may
   * leave the region and return, which takes a guard that has a zero and is not monotone.
   */
  bendRate(cell: Cell): readonly [low: number, high: number] | undefined {
    const ends = this.enclose(cell);
    for (let i = 2; i < 2 + 4 * this.guardCount; i += 4) {
      const mayVanish = ends[i]! <= 0 && ends[i + 1]! >= 0;
      if (mayVanish && ends[i + 2]! < -STILL && ends[i + 3]! > STILL) return undefined;
    }
    return [ends[0]!, ends[1]!];
  }
}

/** Makes each region when a wave first enters it. */
export class Regions {
  readonly hasKinks: boolean;
  private readonly choices = new Map<Expr, readonly Expr[]>();
  /** a - b for each choice. */
  private readonly differences: Values;
  private readonly byOutcomes = new Map<string, Region>();
  /** Outcomes that differ only in branches that are not taken share a region. */
  private readonly byBranches = new Map<string, Region>();

  constructor(
    graph: Graph,
    private readonly formulas: Formulas,
  ) {
    const { hydroPressure, energy, partPressures } = formulas;
    for (const node of nodesOf(hydroPressure, energy, ...partPressures)) {
      const choice = asChoice(graph, node);
      if (choice) this.choices.set(node, choice);
    }
    this.hasKinks = this.choices.size > 0;
    this.differences = valuesOf([...this.choices.values()].map(([a, b]) => graph.sub(a!, b!)));
  }

  at({ v, theta }: Point): Region {
    let outcomes = '';
    if (this.hasKinks) {
      const differences = this.differences(v, theta!);
      for (let i = 0; i < this.choices.size; i++) outcomes += differences[i]! < 0 ? '<' : '>';
    }
    if (!this.byOutcomes.has(outcomes)) this.byOutcomes.set(outcomes, this.regionOf(outcomes));
    return this.byOutcomes.get(outcomes)!;
  }

  /** A positive number that goes to 0 at a switch, for a root search. */
  clearance({ v, theta }: Point): number {
    const differences = this.differences(v, theta!).subarray(0, this.choices.size);
    return differences.reduce((least, x) => Math.min(least, Math.abs(x) || least), Infinity);
  }

  private regionOf(outcomes: string): Region {
    const isLess = new Map([...this.choices.keys()].map((node, i) => [node, outcomes[i] === '<']));
    const graph = new Graph();
    const guards: Expr[] = [];
    let branches = '';
    const copy = substitution(graph, {}, (node) => {
      const choice = this.choices.get(node);
      if (!choice) return undefined;
      const guard = graph.sub(copy(choice[0]!), copy(choice[1]!));
      if (guard.op !== 'constant') guards.push(guard);
      branches += `${node.id}${isLess.get(node) ? '<' : '>'}`;
      return copy(choice[isLess.get(node) ? 2 : 3]!);
    });
    const smooth = mapFormulas(this.formulas, copy);
    if (!this.byBranches.has(branches))
      this.byBranches.set(
        branches,
        withinLimits(() => new Region(graph, smooth, guards)),
      );
    return this.byBranches.get(branches)!;
  }
}
