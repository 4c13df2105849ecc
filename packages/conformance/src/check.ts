/** What a check is, and how one is run. */
import { isWaveboundError } from '@ws/core';
import fc from 'fast-check';
import { type CheckResult, failure } from './report.js';

/** The verdict on a sample that leaves the domain, or that double precision cannot resolve. */
export const UNDECIDED = Symbol('undecided');

/** A message if the rule is broken, and undefined if it holds. */
export type Verdict = string | undefined | typeof UNDECIDED;

/** The result of a call to the core, unless its waves leave the domain, which is no law's fault. */
export function withinDomain<T>(compute: () => T): T | typeof UNDECIDED {
  try {
    return compute();
  } catch (error) {
    if (isWaveboundError(error) && error.kind === 'domain') return UNDECIDED;
    throw error;
  }
}

/** Random input. Shrinking moves each field toward 0. */
export interface Draw {
  /** An index into the subject's centres. */
  readonly centre: number;
  /** Each in [-1, 1]. */
  readonly coordinates: readonly [number, number, number, number];
}

export interface Subject {
  readonly name: string;
  readonly centres: readonly unknown[];
  /** True for a table, which throws where a sample's neighbours or curves leave its valid region. */
  readonly mayDecline?: boolean;
}

export interface Check<S, Sample extends Record<string, number> = Record<string, number>> {
  readonly rule: string;
  /** Takes a quarter of the runs. */
  readonly isSlow?: boolean;
  /** The check is skipped, not passed, unless more than this share of its samples is judged. */
  readonly leastJudged?: number;
  /** The optional capability that the check needs and the subject lacks, if any. */
  lacks?(subject: S): string | undefined;
  sample(subject: S, draw: Draw): Sample;
  /** May throw, which fails the check. */
  verify(subject: S, sample: Sample): Verdict;
}

/** Infers a check's sample type, and then hides it, so that checks fit in one list. */
export function checksOf<S>() {
  return <Sample extends Record<string, number>>(check: Check<S, Sample>): Check<S> => check;
}

export interface Effort {
  readonly seed: number;
  readonly runs: number;
}

const RESOLUTION = 4096;
const coordinate = fc.integer({ min: -RESOLUTION, max: RESOLUTION });
type Integers = [centre: number, a: number, b: number, c: number, d: number];

/** Tried at every centre before the random samples: the centre itself, and ranges around it. */
const FIXED = [
  [0, 0, 0, 0],
  [0, RESOLUTION / 32, RESOLUTION / 32, 0],
  [0, RESOLUTION / 2, RESOLUTION / 2, 0],
  [0, RESOLUTION, RESOLUTION, RESOLUTION],
] as const;

export function runCheck<S extends Subject>(
  check: Check<S>,
  subject: S,
  { seed, runs }: Effort,
): CheckResult {
  const named = { rule: check.rule, subject: subject.name };
  const skipped = (message: string) =>
    ({ ...named, status: 'skipped', ok: true, message }) as const;
  const lacking = check.lacks?.(subject);
  if (lacking) return skipped(`The law has no ${lacking}, which is optional.`);

  const samples = { judged: 0, unjudged: 0 };
  function failureAt([centre, a, b, c, d]: Integers): CheckResult | undefined {
    const coordinates = [a / RESOLUTION, b / RESOLUTION, c / RESOLUTION, d / RESOLUTION] as const;
    let counterexample: Record<string, number> | undefined;
    let cause: unknown;
    try {
      counterexample = check.sample(subject, { centre, coordinates });
      cause = check.verify(subject, counterexample);
    } catch (error) {
      const isDeclined = subject.mayDecline && isWaveboundError(error) && error.kind === 'domain';
      cause = isDeclined ? UNDECIDED : error;
    }
    if (cause === undefined || cause === UNDECIDED) {
      samples[cause === UNDECIDED ? 'unjudged' : 'judged']++;
      return undefined;
    }
    return { ...failure(named.rule, named.subject, cause), counterexample };
  }

  const centre = fc.nat(subject.centres.length - 1);
  const draws = fc.tuple(centre, coordinate, coordinate, coordinate, coordinate);
  const examples = subject.centres.flatMap((_, i) =>
    FIXED.map((fixed): [Integers] => [[i, ...fixed]]),
  );
  const numRuns = examples.length + Math.ceil(check.isSlow ? runs / 4 : runs);
  const { counterexample } = fc.check(
    fc.property(draws, (integers) => !failureAt(integers)),
    { seed, numRuns, examples, unbiased: true },
  );
  if (counterexample) {
    return (
      failureAt(counterexample[0]) ??
      failure(named.rule, named.subject, 'The law gave two answers for the same arguments.')
    );
  }
  if (samples.judged > (check.leastJudged ?? 0) * numRuns) {
    return { ...named, status: 'passed', ok: true, samples };
  }
  const share =
    samples.judged === 0 ? 'No sample was' : `Only ${samples.judged} of ${numRuns} samples were`;
  return {
    ...skipped(`${share} both inside the domain and resolved by double precision.`),
    samples,
  };
}
