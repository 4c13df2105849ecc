/** The methods of a barotropic law, derived from its statement. */
import type { BarotropicLaw, Domain } from '../contracts.js';
import { WaveboundError } from '../errors.js';
import { risesNowhere, type SmoothCurve, SPINODAL, stableBranch } from '../stable-branch.js';
import { lazily } from './compiled.js';
import { type Branch, type BranchEnd, branchOf, centreOf } from './curve/branch.js';
import { type Curve, curveOf } from './curve/derivatives.js';
import { rangeOf } from './curve/extrema.js';
import { heldFlat } from './curve/flat.js';
import { methodsOf } from './curve/methods.js';
import { smoothCurveOf } from './curve/smooth.js';
import { continuous } from './jumps.js';
import { type StatedBarotropic, statedBarotropic } from './stated.js';
import type { Statement } from './statement.js';

/**
 * Declares that a formula is smooth, and good to a few units in the last place of the density. The
 * law is then its `stableBranch`: it has `formulas`, so `fast` starts with the paper's theorem.
 */
export interface Smoothness {
  /** A density that picks the branch, if there are several. */
  readonly rho0: number;
  readonly belowSpinodal?: 'refuse' | 'flat';
  /** Takes the place of the derived curve, where speed or an extreme range calls for it. */
  readonly curve?: SmoothCurve;
}

/** A smooth formula is isolated long before this, unless it cancels. */
const SMOOTH_WORK = 300_000;

const RULES: Record<BranchEnd['kind'], string> = {
  stated: 'the end of its domain',
  spinodal: SPINODAL,
  unproved: 'assumption A.2, a_b² = dp_b/drho >= 0, is not certified beyond this density',
};

/** It holds no double. */
const NO_BRANCH: Domain = {
  vMin: 0,
  vMax: Number.MIN_VALUE,
  expansionRule: 'assumption A.2, a_b² = dp_b/drho >= 0, is certified at no density',
};

function domainOf(branch: Branch | undefined): Domain {
  if (!branch) return NO_BRANCH;
  const { dense, thin } = branch;
  return {
    vMin: dense.v,
    vMax: thin.v,
    compressionRule: RULES[dense.kind],
    expansionRule: RULES[thin.kind],
  };
}

/** Its extrema are enclosures, and its turning points are isolated when they are first needed. */
function enclosedLaw(
  curve: () => Curve,
  branch: () => Branch | undefined,
  overrides: Partial<BarotropicLaw>,
): BarotropicLaw {
  const domain = overrides.domain ?? domainOf(branch());
  const seed = () => branch()?.seed ?? centreOf(curve().stated.volumes);
  const rangesOf = (order: 1 | 2) => lazily(() => rangeOf(curve(), order, branch()));
  const [slopes, curvatures] = [rangesOf(1), rangesOf(2)];
  return {
    domain,
    ...methodsOf(curve, seed),
    maxSlope: (low, high) => slopes()(low, high).high,
    minSlope(low, high) {
      const least = slopes()(low, high).low;
      return domain.vMin <= low && high <= domain.vMax ? Math.max(least, 0) : least;
    },
    minCurvature: (low, high) => curvatures()(low, high).low,
    ...overrides,
  };
}

/** A law, and the statement that the bounds read. With a domain among its overrides, both are lazy. */
export function barotropicLaw(
  name: string,
  statement: Statement,
  overrides: Partial<BarotropicLaw> = {},
  smooth?: Smoothness,
): { stated: () => StatedBarotropic; law: BarotropicLaw } {
  const stated = lazily(() => continuous(statedBarotropic(name, statement)));
  const curve = lazily(() => curveOf(stated(), smooth && SMOOTH_WORK));
  const branch = lazily(() => branchOf(curve(), smooth && 1 / smooth.rho0));
  if (!smooth) return { stated, law: enclosedLaw(curve, branch, overrides) };

  if (!smooth.curve && !branch()) throw risesNowhere();
  const seed = () => branch()!.seed;
  const smoothCurve = smooth.curve ?? smoothCurveOf(curve(), branch()!, methodsOf(curve, seed));
  const isFlat = smooth.belowSpinodal === 'flat';
  if (!smoothCurve) {
    // Terms that cancel have hidden a turning point, so only enclosures are safe.
    const law = enclosedLaw(curve, branch, overrides);
    const { vMax } = law.domain;
    if (!isFlat || vMax === Infinity) return { stated, law };
    if (branch()!.thin.kind === 'spinodal')
      return barotropicLaw(name, heldFlat(statement, vMax, law.pressure(vMax)), overrides);
    throw new WaveboundError(
      'input',
      `${name}: "belowSpinodal: flat" needs a spinodal, but none is certified at rho = ${1 / vMax}.`,
    );
  }
  const rising = stableBranch(smoothCurve);
  const { vMax } = rising.domain;
  if (!isFlat || vMax === Infinity) return { stated, law: { ...rising, ...overrides } };
  return {
    stated: lazily(() => statedBarotropic(name, heldFlat(statement, vMax, rising.pressure(vMax)))),
    law: { ...stableBranch(smoothCurve, 'flat'), ...overrides },
  };
}
