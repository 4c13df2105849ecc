/** An assumption about a formula, and how its proof becomes a result. */
import { internal } from '@ws/core';
import { type Box, boxAt, type Proof, pointAt } from '@ws/formula';
import type { CheckResult } from '../report.js';
import type { Law, Scopes } from './scopes.js';

type Refutation = Extract<Proof, { verdict: 'refuted' }>;

export interface Assumption {
  readonly rule: string;
  readonly claim: Parameters<typeof internal.attempt>[0];
  readonly parameters?: Box;
  /**
   * Where a counterexample is a mistake in the law: anywhere, or only in the caller's box and next
   * to a given state. By default it only limits the states or the methods.
   */
  readonly isMistake?: 'anywhere' | 'where given';
  /** An equation. Intervals can refute one, but not certify it, so it is tried in few boxes. */
  readonly isIdentity?: boolean;
  /** What the counterexample shows, and what follows from it. */
  explain(refutation: Refutation): string;
}

/** An open domain may take any amount of work, and a bounded box seldom much. */
const MOST_BOXES = { domain: 500, bounded: 2000, identity: 200 };

/** Points at the operation that has no value. */
export function explainHazard({ hazard }: Refutation, advice: string): string {
  const problem =
    hazard?.kind === 'pole'
      ? 'this has a pole.'
      : 'this takes the root or logarithm of a negative number.';
  const place = hazard?.node.place;
  return `${advice}\n${place ? pointAt(place, problem) : problem}`;
}

const named = <Value>(law: Law, { rho, theta }: Readonly<Record<string, Value>>) => ({
  rho: rho!,
  ...('thermal' in law && { [law.thermal]: theta! }),
});

function counterexampleAt(law: Law, { at }: Refutation): Record<string, number> {
  const state = named(law, at);
  if (!('thermal' in law)) return state;
  const ph = internal.thermalState(law).thermal(1 / at.rho!, at.theta!)[internal.PRESSURE]!;
  return Number.isFinite(ph) ? { ...state, ph } : state;
}

/** One result for the domain or the caller's box and, unless that is certified, one around the states. */
export function examine(
  law: Law,
  subject: string,
  { whole, isStated, near, around }: Scopes,
  assumption: Assumption,
): CheckResult[] {
  const { rule, claim, parameters, isMistake, isIdentity } = assumption;
  function proveOn(box: Box): Proof {
    const isDomain = box === whole && !isStated;
    const limit = MOST_BOXES[isIdentity ? 'identity' : isDomain ? 'domain' : 'bounded'];
    return internal.attempt(claim, { ...box, ...parameters }, limit);
  }
  function result(
    over: 'domain' | 'box' | 'states',
    box: Box,
    proof: Proof,
    isGiven: boolean,
  ): CheckResult {
    const base = { rule, subject, proof: { verdict: proof.verdict, over, box: named(law, box) } };
    if (proof.verdict === 'certified') return { ...base, status: 'passed', ok: true };
    if (proof.verdict === 'undecided') {
      const message = isIdentity
        ? 'No counterexample was found. Intervals cannot certify an equation.'
        : `Neither certified nor refuted at ${internal.showBox(law, proof.box)}.`;
      return { ...base, status: 'skipped', ok: true, message };
    }
    const fails = isMistake === 'anywhere' || (isMistake === 'where given' && isGiven);
    return {
      ...base,
      status: fails ? 'failed' : 'skipped',
      ok: !fails,
      message: `At ${internal.showBox(law, boxAt(proof.at))}: ${assumption.explain(proof)}`,
      counterexample: counterexampleAt(law, proof),
    };
  }

  const proof = proveOn(whole);
  const first = result(isStated ? 'box' : 'domain', whole, proof, isStated);
  if (!(around && first.ok) || isStated || proof.verdict === 'certified') return [first];
  const between = proveOn(around);
  if (isMistake === 'where given' && between.verdict !== 'certified') {
    // Between two states there may be many that nobody gave.
    for (const box of near) {
      const close = proveOn(box);
      if (close.verdict === 'refuted') return [first, result('states', box, close, true)];
    }
  }
  const second = result('states', around, between, false);
  if (isIdentity)
    return [proof.verdict === 'refuted' || between.verdict !== 'refuted' ? first : second];
  return [first, second];
}
