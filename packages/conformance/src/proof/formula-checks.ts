/** The assumptions about a law that is its formula alone. */
import { internal, type StatedBarotropic, type StatedHydro } from '@ws/core';
import {
  boxAt,
  dependsOn,
  type Expr,
  encloser,
  finite,
  type Graph,
  type Point,
  positive,
} from '@ws/formula';
import type { CheckResult } from '../report.js';
import { type Assumption, examine, explainHazard } from './assumption.js';
import type { Scopes } from './scopes.js';

const { RULES } = internal;
/** The two sides of an equation may differ by this share of its terms, as constants are rounded. */
const IDENTITY_TOLERANCE = 1e-7;

const OUTSIDE = 'Such states are outside the domain.';
const HANDS_OVER = 'The method fast does not need this.';

function valueAt(expr: Expr, at: Point): number {
  const { low, high } = encloser(boxAt(at))(expr);
  return Number((low / 2 + high / 2).toPrecision(6));
}

/** The terms sum to 0. */
function balances(graph: Graph, terms: readonly Expr[]) {
  const total = (parts: readonly Expr[]) => parts.reduce((sum, part) => graph.add(sum, part));
  const allowed = graph.mul(IDENTITY_TOLERANCE, total(terms.map((term) => graph.abs(term))));
  return positive(graph, graph.sub(allowed, graph.abs(total(terms))), { orZero: true });
}

function finiteness(
  graph: Graph,
  formulas: readonly Expr[],
  withSlopes: Assumption['claim'],
): Assumption[] {
  const theta = graph.variable('theta');
  return [
    {
      rule: 'no pole within the densities of the domain',
      claim: finite(formulas, ({ kind, operand }) => kind === 'pole' && !dependsOn(operand, theta)),
      isMistake: 'anywhere',
      explain: (found) => explainHazard(found, 'the domain of rho must end at this density.'),
    },
    {
      rule: RULES.finite,
      claim: withSlopes,
      explain: (found) => explainHazard(found, `it or its slope has no value. ${OUTSIDE}`),
    },
  ];
}

/** Growth that fails throughout leaves no state at all, which is a mistake wherever it is found. */
function growth(law: StatedHydro, { whole }: Scopes, rule: string, slope: Expr): Assumption {
  const { graph } = internal.hydroTerms(law);
  const falls = positive(graph, graph.negate(slope), { orZero: true });
  const fallsThroughout = internal.attempt(falls, whole, 200).verdict === 'certified';
  return {
    rule,
    claim: positive(graph, slope),
    isMistake: fallsThroughout ? 'anywhere' : 'where given',
    explain: ({ at }) =>
      `the slope is ${valueAt(slope, at)}. ${OUTSIDE}\n${internal.hydroFault(law, at.rho!, at.theta!) ?? ''}`.trim(),
  };
}

/** ∂e/∂v = T ∂p/∂T - p. */
function consistency(law: StatedHydro): Assumption {
  const { graph, pressure, pThermal, eStrain } = internal.hydroTerms(law);
  const heat = graph.mul(graph.variable('theta'), pThermal);
  return {
    rule: 'thermodynamics: de/dv = T dp/dT - p',
    claim: balances(graph, [eStrain, heat, graph.negate(pressure)]),
    isIdentity: true,
    explain: ({ at }) =>
      `de/dv is ${0 - valueAt(eStrain, at)}, but T dp/dT - p is ${valueAt(graph.sub(heat, pressure), at)}. ` +
      'So T is no thermodynamic temperature. The bounds need only p(rho, e), and still hold.',
  };
}

/** @param hasParts whether a barotropic part adds to the sound speed. */
export function hydroProofs(law: StatedHydro, scopes: Scopes, hasParts: boolean): CheckResult[] {
  const terms = internal.hydroTerms(law);
  const { graph, pressure, energy, pThermal, eThermal, impedance } = terms;
  const claims = internal.hydroClaims(law);
  const pInf = internal.inferredPInf(law);
  const parameters = internal.pressureBox(pInf);
  const thermal = graph.add(pressure, pInf);
  const hasT = law.thermal === 'T';
  const assumptions: (Assumption | false)[] = [
    ...finiteness(graph, [pressure, energy], claims.finite),
    growth(law, scopes, RULES.pGrows(law.thermal), pThermal),
    hasT && growth(law, scopes, RULES.eGrows, eThermal),
    hasT && law.given !== 'helmholtz' && consistency(law),
    {
      rule: 'a_h² >= 0',
      claim: positive(graph, impedance, { where: [pThermal, eThermal], orZero: true }),
      explain: ({ at }) =>
        `(rho a_h)² is ${valueAt(impedance, at)}. Such a state cannot be given` +
        (hasParts ? ', unless the barotropic part makes up for it.' : '.'),
    },
    {
      rule: RULES.positive,
      claim: positive(graph, thermal, { where: [impedance, pThermal, eThermal], orZero: true }),
      explain: ({ at }) => `p_h is ${valueAt(pressure, at)}, and pInf is ${pInf}. ${HANDS_OVER}`,
    },
    {
      rule: RULES.convex,
      claim: claims.convex,
      parameters,
      explain: ({ at }) =>
        `d²p_h/dv² at constant entropy is ${valueAt(terms.curvature(), at)}. ${HANDS_OVER}`,
    },
    {
      rule: RULES.isobaric,
      claim: claims.isobaric,
      parameters,
      explain: ({ at }) =>
        `de_h/dv is ${valueAt(terms.isobaric, at)}, and pInf is ${pInf}. ${HANDS_OVER}`,
    },
  ];
  return assumptions.flatMap((one) => (one ? examine(law, law.name, scopes, one) : []));
}

export function barotropicProofs(law: StatedBarotropic, subject: string, scopes: Scopes) {
  const { graph, pressure, slope, energy, work } = internal.barotropicTerms(law);
  const formulas = energy ? [pressure, energy] : [pressure];
  const assumptions: Assumption[] = [
    ...finiteness(graph, formulas, finite([...formulas, slope])),
    {
      rule: 'A.2: dp_b/drho >= 0',
      claim: positive(graph, slope, { orZero: true }),
      explain: ({ at }) => `-dp_b/dv is ${valueAt(slope, at)}. ${HANDS_OVER}`,
    },
  ];
  if (work && law.given === 'pressure and energy') {
    assumptions.push({
      rule: 'derivative: p_b = -de_b/dv',
      claim: balances(graph, [work, graph.negate(pressure)]),
      isMistake: 'anywhere',
      isIdentity: true,
      explain: ({ at }) =>
        `the pressure is ${valueAt(pressure, at)}, but -de_b/dv is ${valueAt(work, at)}. Give only one of the two.`,
    });
  }
  return assumptions.flatMap((one) => examine(law, subject, scopes, one));
}
