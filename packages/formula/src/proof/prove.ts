/** Proof by interval subdivision, in a bounded number of boxes. */
import { type Box, cutOf, isBounded, type Point } from './boxes.js';
import type { EncloseOptions, Hazard } from './enclose.js';

export interface Refutation {
  readonly verdict: 'refuted';
  /** An enclosure at this point shows that the claim fails there, or for a pole within 1e-7 of it. */
  readonly at: Point;
  readonly hazard?: Hazard;
}

export type Proof =
  | { readonly verdict: 'certified' }
  | Refutation
  | { readonly verdict: 'undecided'; readonly box: Box; readonly hazard?: Hazard };

/** What is left to say of a box that is not settled. */
export interface Doubt {
  readonly verdict: 'undecided';
  /** Of two boxes, the one with the lower value is searched first. */
  readonly least: number;
  /** The variable that adds most to the enclosure's width, if that is known. */
  readonly axis?: string;
  readonly hazard?: Hazard;
}

/** A statement about every point of a box. Made by `positive` and `finite`. */
export interface Claim {
  /** The variables that it depends on, each with the values at which to cut first. */
  readonly marks: ReadonlyMap<string, readonly number[]>;
  /**
   * Undefined if it holds on the whole box.
   * @param whole the box that this one is a part of.
   */
  judge(box: Box, options: EncloseOptions, whole?: Box): Refutation | Doubt | undefined;
}

interface Cell {
  readonly box: Box;
  readonly doubt: Doubt;
  /** The cuts that led to it, for each variable. */
  readonly cuts: Point;
}

/** No variable is cut this many times more than another that can be cut. */
const LEAD = 8;

function halvesOf({ box, doubt, cuts }: Cell, { marks }: Claim) {
  const options = [...marks]
    .map(([name, own]) => ({ name, at: cutOf(box[name]!, own), count: cuts[name] ?? 0 }))
    .filter(({ at }) => at !== undefined)
    .sort((a, b) => a.count - b.count);
  const [fewest] = options;
  if (!fewest) return undefined;
  const { name, at, count } =
    options.find(({ name, count }) => name === doubt.axis && count < fewest.count + LEAD) ?? fewest;
  const [low, high] = box[name]!;
  return [[low, at!] as const, [at!, high] as const].map((range) => ({
    box: { ...box, [name]: range },
    cuts: { ...cuts, [name]: count + 1 },
  }));
}

const byUrgency = (a: Cell, b: Cell) =>
  Number(isBounded(b.box)) - Number(isBounded(a.box)) || a.doubt.least - b.doubt.least || 0;

/**
 * Certifies a claim on a box, refutes it, or names a part in which it stays undecided.
 *
 * The search takes the oldest open cell and follows its worse half down to the resolution of double
 * precision. So it reaches a narrow fault in a few dozen cuts, and no open end can take all the work.
 * @param mostBoxes limits the boxes that are judged.
 */
export function prove(claim: Claim, box: Box, mostBoxes: number): Proof {
  const isOpenAtZero = ([low, high]: Box[string]) => low < high && (low === 0 || high === 0);
  const nonzero = new Set(Object.keys(box).filter((name) => isOpenAtZero(box[name]!)));
  const waiting: Cell[] = [];
  let parts: readonly Omit<Cell, 'doubt'>[] = [{ box, cuts: {} }];
  let stuck: Cell | undefined;

  for (let judged = 0; ; ) {
    const open: Cell[] = [];
    for (const part of parts) {
      const doubt = claim.judge(part.box, { nonzero }, box);
      if (doubt?.verdict === 'refuted') return doubt;
      if (doubt) open.push({ ...part, doubt });
    }
    judged += parts.length;
    const [worse, ...others] = open.sort(byUrgency);
    waiting.push(...others);
    const next = worse ?? waiting.shift();
    if (!next || judged >= mostBoxes) {
      const left = stuck ?? next;
      if (!left) return { verdict: 'certified' };
      return { verdict: 'undecided', box: left.box, hazard: left.doubt.hazard };
    }
    parts = halvesOf(next, claim) ?? [];
    if (parts.length === 0) stuck ??= next;
  }
}
