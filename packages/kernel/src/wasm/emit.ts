/** Turns a lowered program into a WebAssembly function that works on two rows at a time. */
import type { Program, Term } from '@ws/core';
import { type Instruction, instructionOf } from '../elementary.js';
import { type Code, doWhile, encodeModule, f64x2, i32, i64x2, local, v128 } from './binary.js';
import { cutIntoStages } from './stages.js';

/** Blocks of 32 rows keep the values that pass between stages in the first-level cache. */
const BLOCK_BYTES = 32 * 8;
const VECTOR_BYTES = 16;

// The locals: byte offsets into a column, the offset within a block, the flag, then the terms.
const [ROW, END, BLOCK, BLOCK_END, SCRATCH, UNSETTLED, FIRST_TERM] = [0, 1, 2, 3, 4, 5, 6];

type Emitter = (...args: Code[]) => Code;
const after =
  (instruction: Code): Emitter =>
  (...args) => [...args.flat(), ...instruction];

const INSTRUCTIONS: Record<Instruction, Emitter> = {
  add: after(f64x2.add),
  sub: after(f64x2.sub),
  mul: after(f64x2.mul),
  div: after(f64x2.div),
  min: after(f64x2.pmin),
  max: after(f64x2.pmax),
  abs: after(f64x2.abs),
  sqrt: after(f64x2.sqrt),
  ifLess: (a, b, then, otherwise) => [then, otherwise, a, b, f64x2.lt, v128.bitselect].flat(),
  toExponent: after(i64x2.shl(52)),
  fromExponent: (a, base) => [a, i64x2.shrU(52), base, v128.or].flat(),
  fraction: (a, base) => [a, i64x2.shl(12), i64x2.shrU(12), base, v128.or].flat(),
};

export interface EmittedKernel {
  readonly binary: Uint8Array<ArrayBuffer>;
  /** The constants, which must be placed at address 0. */
  readonly constants: Float64Array;
  /** The address of each input column, then of each output column. */
  readonly columnAddresses: readonly number[];
  readonly memoryBytes: number;
}

/**
 * The function takes a range of byte offsets, and returns 1 if any output is not finite.
 * @param width the number of consecutive inputs that are consecutive rows of one column.
 */
export function emit(program: Program, capacity: number, width: number): EmittedKernel {
  const { terms, outputs } = program;
  const inputCount = program.inputCount / width;
  const stages = cutIntoStages(program);
  const stageOf = new Map(stages.flatMap((stage, i) => stage.map((term) => [term, i] as const)));
  const constants = terms.filter((term) => term.op === 'constant');
  const fromEarlierStage = (user: Term) =>
    user.args.filter((arg) => stageOf.has(arg) && stageOf.get(arg) !== stageOf.get(user));
  const positions = (list: Iterable<Term>) => new Map([...list].map((term, i) => [term, i]));
  const carried = positions(new Set(terms.flatMap(fromEarlierStage)));
  const constantAt = positions(constants);
  // Each stage numbers its own values, since a function may have only 50,000 locals.
  const localsOf = stages.map((stage) =>
    positions(new Set(stage.flatMap((term) => [term, ...term.args]))),
  );

  // Memory: constants, one block per carried value, columns. An odd number of cache lines in a
  // column keeps the same row of different columns in different cache sets.
  const scratchStart = Math.ceil((constants.length * VECTOR_BYTES) / 64) * 64;
  const columnsStart = scratchStart + carried.size * BLOCK_BYTES;
  const columnBytes = (Math.ceil(capacity / 8) | 1) * 64;
  const columnAddress = (column: number) => columnsStart + column * columnBytes;
  const scratchAddress = (term: Term) => scratchStart + carried.get(term)! * BLOCK_BYTES;
  const slot = (term: Term, user = term) => FIRST_TERM + localsOf[stageOf.get(user)!]!.get(term)!;

  function load(term: Term): Code {
    if (term.op === 'constant') {
      return [...i32.const(0), ...v128.load(constantAt.get(term)! * VECTOR_BYTES)];
    }
    if (term.op === 'input') {
      const address = columnAddress(Math.floor(term.index / width)) + 8 * (term.index % width);
      return [...local.get(ROW), ...v128.load(address)];
    }
    return [...local.get(SCRATCH), ...v128.load(scratchAddress(term))];
  }

  /** Loads each value once in a stage, where it is first needed. */
  function hold(term: Term, user: Term, held: Set<Term>): Code {
    if (held.has(term)) return [];
    held.add(term);
    return [...load(term), ...local.set(slot(term, user))];
  }

  function compute(term: Term, held: Set<Term>): Code {
    const value = local.get(slot(term));
    // All loads come first, since an instruction may take its arguments in any order.
    const code = term.args.map((arg) => hold(arg, term, held));
    code.push(
      INSTRUCTIONS[instructionOf(term)](...term.args.map((arg) => local.get(slot(arg, term)))),
    );
    code.push(local.set(slot(term)));
    if (carried.has(term)) code.push(local.get(SCRATCH), value, v128.store(scratchAddress(term)));
    for (const [i, output] of outputs.entries()) {
      if (output !== term) continue;
      code.push(local.get(ROW), value, v128.store(columnAddress(inputCount + i)));
      // x - x has no bit set if x is finite.
      code.push(value, value, f64x2.sub, local.get(UNSETTLED), v128.or, local.set(UNSETTLED));
    }
    return code.flat();
  }

  const copy = (from: Code, to: number) => [...from, ...local.set(to)];
  const plus = (index: number, bytes: number) =>
    [local.get(index), i32.const(bytes), i32.add].flat();
  const less = (a: number, b: number) => [local.get(a), local.get(b), i32.ltU].flat();
  const stageLoop = (stage: Term[], held: Set<Term>) => [
    ...copy(local.get(BLOCK), ROW),
    ...copy(i32.const(0), SCRATCH),
    ...doWhile(
      [
        ...stage.flatMap((term) => compute(term, held)),
        ...copy(plus(ROW, VECTOR_BYTES), ROW),
        ...copy(plus(SCRATCH, VECTOR_BYTES), SCRATCH),
      ],
      less(ROW, BLOCK_END),
    ),
  ];
  const block = [
    copy(plus(BLOCK, BLOCK_BYTES), BLOCK_END),
    [local.get(BLOCK_END), local.get(END), less(BLOCK_END, END), i32.select].flat(),
    local.set(BLOCK_END),
    ...stages.map((stage) => stageLoop(stage, new Set(stage))),
    copy(local.get(BLOCK_END), BLOCK),
  ].flat();
  const body = [
    copy(local.get(ROW), BLOCK),
    doWhile(block, less(BLOCK, END)),
    local.get(UNSETTLED),
    v128.anyTrue,
  ].flat();

  const columnCount = inputCount + outputs.length;
  return {
    binary: encodeModule(
      body,
      UNSETTLED - BLOCK,
      1 + Math.max(0, ...localsOf.map(({ size }) => size)),
    ),
    constants: Float64Array.from(constants.flatMap(({ value }) => [value, value])),
    columnAddresses: Array.from({ length: columnCount }, (_, column) => columnAddress(column)),
    memoryBytes: columnAddress(columnCount),
  };
}
