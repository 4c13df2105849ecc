import {
  type Calculator,
  type CompiledProgram,
  compileToJavaScript,
  numberCalculator,
  RUNS_BEFORE_COMPILING,
  trace,
} from '@ws/formula';
import type { Closure, ResolvedState } from '../contracts.js';
import { type FastSide, fastSides } from './fast-laws.js';

/** A formula of two sides with at most eight outputs. */
type PairFormula = <T>(math: Calculator<T>, left: FastSide<T>, right: FastSide<T>) => readonly T[];

interface Entry {
  readonly left: Closure;
  readonly right: Closure;
  run: CompiledProgram;
}

/** Writes the inputs of a program: rhoL, uL, phL, rhoR, uR, phR. */
export function loadPair(registers: Float64Array, left: ResolvedState, right: ResolvedState): void {
  registers[0] = left.rho;
  registers[1] = left.u;
  registers[2] = left.ph;
  registers[3] = right.rho;
  registers[4] = right.u;
  registers[5] = right.ph;
}

/** Evaluates a formula directly at first, and as compiled code for closures in heavy use. */
export class Evaluator {
  private readonly formula: PairFormula;
  private readonly registers = new Float64Array(8);
  private readonly entries = new WeakMap<Closure, WeakMap<Closure, Entry>>();
  private latest: Entry | undefined;

  constructor(formula: PairFormula) {
    this.formula = formula;
  }

  /** The outputs, which the next call overwrites. */
  run(left: ResolvedState, right: ResolvedState): Float64Array {
    const { registers, latest } = this;
    loadPair(registers, left, right);
    const isSame = latest?.left === left.closure && latest.right === right.closure;
    (isSame ? latest : this.entryFor(left.closure, right.closure)).run(registers);
    return registers;
  }

  private entryFor(left: Closure, right: Closure): Entry {
    const byRight = this.entries.get(left) ?? new WeakMap<Closure, Entry>();
    this.latest = byRight.get(right) ?? this.newEntry(left, right);
    this.entries.set(left, byRight.set(right, this.latest));
    return this.latest;
  }

  private newEntry(left: Closure, right: Closure): Entry {
    const formula = <T>(math: Calculator<T>, inputs: ArrayLike<T>) =>
      this.formula(math, ...fastSides(math, left, right, inputs));
    let calls = 0;
    const entry: Entry = {
      left,
      right,
      run(registers) {
        if (++calls === RUNS_BEFORE_COMPILING) {
          entry.run = compileToJavaScript(trace(6, formula)) ?? entry.run;
        }
        registers.set(formula(numberCalculator, registers));
      },
    };
    return entry;
  }
}
