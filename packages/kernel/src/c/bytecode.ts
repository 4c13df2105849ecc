/**
 * A lowered program as a table for a small interpreter. As statements, the later stages of `fast`
 * would take a C compiler up to minutes.
 *
 * A table is a list of runs, each of one operation, so that the interpreter seldom has to branch:
 * the operation, the length of the run, and for each member the slots of its result and arguments.
 * The operation 0 ends it.
 */
import type { Program, Term } from '@ws/core';
import { type Loop, loopCallOf } from '@ws/formula';
import { type Instruction, instructionOf } from '../elementary.js';

export type Opcode = Instruction | 'constant' | 'copy';

/** What the tables of one header share. A position in either list is its number. */
export class Vocabulary {
  readonly arities = new Map<Opcode, number>();
  readonly constants = new Map<number, number>();

  run(opcode: Opcode, members: readonly (readonly number[])[]): number[] {
    if (members.length === 0) return [];
    this.arities.set(opcode, members[0]!.length - 1);
    return [[...this.arities.keys()].indexOf(opcode) + 1, members.length, ...members.flat()];
  }

  constant(value: number): number {
    if (!this.constants.has(value)) this.constants.set(value, this.constants.size);
    return this.constants.get(value)!;
  }
}

const opcodeOf = (term: Term): Opcode =>
  term.op === 'constant' ? 'constant' : instructionOf(term);

/** Orders terms into runs, by always taking the operation of which most are ready. */
function runsOf(terms: readonly Term[]): Term[][] {
  const waiting = new Map(terms.map((term) => [term, 0]));
  const users = new Map(terms.map((term): [Term, Term[]] => [term, []]));
  for (const term of terms) {
    for (const arg of term.args.filter((each) => users.has(each))) {
      users.get(arg)!.push(term);
      waiting.set(term, waiting.get(term)! + 1);
    }
  }
  const ready = new Map<Opcode, Term[]>();
  function release(term: Term): void {
    if (!ready.has(opcodeOf(term))) ready.set(opcodeOf(term), []);
    ready.get(opcodeOf(term))!.push(term);
  }
  for (const term of terms) if (waiting.get(term) === 0) release(term);

  const runs: Term[][] = [];
  // Each round takes at least one term.
  while (ready.size > 0) {
    const [opcode, run] = [...ready].reduce((a, b) => (b[1].length > a[1].length ? b : a));
    // The run grows while it is read, since its members are evaluated in order.
    for (const term of run) {
      for (const user of users.get(term)!) {
        waiting.set(user, waiting.get(user)! - 1);
        if (waiting.get(user) === 0) release(user);
      }
    }
    ready.delete(opcode);
    runs.push(run);
  }
  return runs;
}

/** Gives each value a slot, which is used again once the value has been read for the last time. */
class Slots {
  count: number;
  private readonly taken = new Map<Term, number>();
  private readonly reads = new Map<Term, number>();
  private readonly free: number[] = [];

  constructor({ inputCount, terms, outputs }: Program) {
    this.count = inputCount;
    for (const term of [...terms.flatMap(({ args }) => args), ...outputs]) {
      this.reads.set(term, (this.reads.get(term) ?? 0) + 1);
    }
  }

  read(term: Term): number {
    if (term.op === 'input') return term.index;
    this.reads.set(term, this.reads.get(term)! - 1);
    if (this.reads.get(term) === 0) this.free.push(this.taken.get(term)!);
    return this.taken.get(term)!;
  }

  write(term: Term): number {
    this.taken.set(term, this.free.pop() ?? this.count++);
    return this.taken.get(term)!;
  }
}

/** Copies between slots. Those of a loop's state follow all others, and are given as -1 - index. */
type Copies = [to: number, from: number][];

export interface Bytecode {
  /** One more than there are loops. Each loop runs after the table of its position. */
  readonly tables: readonly (readonly number[])[];
  readonly loops: readonly Loop[];
  /** The slots in use. A loop's own start here. */
  readonly slotCount: number;
}

/** The inputs are in the first slots, and the outputs take their place. */
export function bytecodeOf(program: Program, vocabulary: Vocabulary): Bytecode {
  const slots = new Slots(program);
  const loops: Loop[] = [];
  const pieces: { before: Copies; runs: number[]; after: Copies }[] = [];
  let [before, plain]: [Copies, Term[]] = [[], []];

  function closePiece(after: () => Copies): void {
    const runs = runsOf(plain).flatMap((run) =>
      vocabulary.run(
        opcodeOf(run[0]!),
        run.map((term) => {
          const args =
            term.op === 'constant'
              ? [vocabulary.constant(term.value)]
              : term.args.map((arg) => slots.read(arg));
          return [slots.write(term), ...args];
        }),
      ),
    );
    pieces.push({ before, runs, after: after() });
    [before, plain] = [[], []];
  }

  for (const term of program.terms) {
    const call = loopCallOf(term);
    if (!call) {
      if (term.op !== 'input') plain.push(term);
    } else if ('index' in call) before.push([slots.write(term), -1 - call.index]);
    else {
      closePiece(() => term.args.map((arg, i) => [-1 - i, slots.read(arg)]));
      loops.push(call.loop);
    }
  }
  // An input may be the output at another position, so they all pass through spare slots.
  closePiece(() => {
    const moved = program.outputs
      .map((term, i) => [i, slots.read(term)] as const)
      .filter(([to, from]) => to !== from);
    const saved = moved
      .filter(([, from]) => from < program.inputCount)
      .map(([to, from]) => ({ to, from, spare: slots.count++ }));
    return [
      ...saved.map(({ spare, from }): Copies[number] => [spare, from]),
      ...moved.map(([to, from]): Copies[number] => [
        to,
        saved.find((each) => each.to === to)?.spare ?? from,
      ]),
    ];
  });

  const copied = (copies: Copies) =>
    vocabulary.run(
      'copy',
      copies.map((pair) => pair.map((slot) => (slot < 0 ? slots.count - 1 - slot : slot))),
    );
  const tables = pieces.map((piece) => [
    ...copied(piece.before),
    ...piece.runs,
    ...copied(piece.after),
    0,
  ]);
  return { tables, loops, slotCount: slots.count };
}
