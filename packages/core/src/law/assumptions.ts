/** The assumptions about a stated law, as claims for `prove` in the variables rho and theta. */
import {
  type Box,
  boxAt,
  type Claim,
  differentiator,
  type Expr,
  encloser,
  FormulaError,
  finite,
  Graph,
  middleOf,
  type Proof,
  positive,
  prove,
  substitution,
} from '@ws/formula';
import { lazily, onceFor } from './compiled.js';
import type { StatedBarotropic, StatedHydro } from './stated.js';
import { type Range, THERMAL } from './statement.js';

/** A proof leaves out this share next to a finite end of the domain, where a pole may round to. */
const EDGE = 2 ** -40;

/** The stated domain, in rho and theta. */
export function domainBox(law: StatedHydro | StatedBarotropic): Box {
  const inner = ([low, high]: Range): Range => [
    low * (1 + Math.sign(low) * EDGE),
    high * (1 - Math.sign(high) * EDGE),
  ];
  const rho = inner([1 / law.volumes[1], 1 / law.volumes[0]]);
  return 'thermal' in law ? { rho, [THERMAL]: inner(law.thermals) } : { rho };
}

/**
 * Proofs have a graph of their own, which they may fill. With v0 = 1 a derivative by the strain is
 * one by -v. `bare` keeps v and rho apart for further derivatives, and `inRho` then joins them.
 */
function proofGraph() {
  const graph = new Graph();
  const rho = graph.variable('rho');
  const bare = substitution(graph, { v0: graph.constant(1), ratio: rho });
  const inRho = substitution(graph, { v: graph.integerPower(rho, -1) });
  const squeezing = { v: graph.constant(-1), rho: graph.integerPower(rho, 2) };
  return { graph, bare, inRho, squeezing, copy: (expr: Expr) => inRho(bare(expr)) };
}

/** p_b, its slope -dp_b/dv, and -de_b/dv. */
export const barotropicTerms = onceFor((law: StatedBarotropic) => {
  const { graph, bare, inRho, squeezing, copy } = proofGraph();
  const bySqueezing = differentiator(graph, squeezing, { ignoresJumps: true });
  return {
    graph,
    pressure: copy(law.pressure),
    slope: copy(law.branchStrain),
    energy: law.energy && copy(law.energy),
    work: law.energy && inRho(bySqueezing(bare(law.energy))),
  };
});

/**
 * The quantities in the assumptions. First derivatives are those of the branch that is taken, since
 * p and e are continuous. Higher ones are infinite at a kink, so no proof passes over one.
 * Those throw a FormulaError if they do not fit in the graph.
 */
export const hydroTerms = onceFor((law: StatedHydro) => {
  const { graph, bare, inRho, squeezing, copy } = proofGraph();
  const { pStrain, pThermal, eStrain, eThermal } = law.branchPartials;
  const heating = graph.div(graph.sub(bare(law.pressure), bare(eStrain)), bare(eThermal));
  const impedance = graph.add(bare(pStrain), graph.mul(bare(pThermal), heating));
  const alongIsentrope = differentiator(graph, { ...squeezing, [THERMAL]: heating });
  const byThermal = differentiator(graph, { [THERMAL]: graph.constant(1) });
  const curvature = lazily(() => alongIsentrope(impedance));
  return {
    graph,
    pressure: copy(law.pressure),
    energy: copy(law.energy),
    pThermal: copy(pThermal),
    eThermal: copy(eThermal),
    /** -∂p/∂v and -∂e/∂v at constant theta. */
    pStrain: copy(pStrain),
    eStrain: copy(eStrain),
    /** Z_h². */
    impedance: inRho(impedance),
    /** ∂e/∂v at constant p. */
    isobaric: graph.sub(
      graph.div(graph.mul(copy(eThermal), copy(pStrain)), copy(pThermal)),
      copy(eStrain),
    ),
    /** ∂²p/∂v² at constant entropy. */
    curvature: () => inRho(curvature()),
    /** Its rates under isentropic compression and under heating. */
    curvatureRates: [alongIsentrope, byThermal].map((rate) => () => inRho(rate(curvature()))),
  };
});

/**
 * The pInf of a formula: minus the pressure at which Z_h² vanishes, if that is the same at several
 * densities, and otherwise 0. No guarantee rests on it, since A.0 and A.1 are then proved for it.
 */
export const inferredPInf = onceFor((law: StatedHydro): number => {
  const { pressure, impedance } = hydroTerms(law);
  const { rho, [THERMAL]: thermals } = domainBox(law);
  const first = middleOf(rho!);
  const estimates = [first, middleOf([rho![0], first])].map((density) => {
    // Far apart, so that the difference keeps its digits in any units.
    const [cold, hot] = [middleOf(thermals!), Math.min(1e30, thermals![1])].map((theta) => {
      const enclose = encloser(boxAt({ rho: density, [THERMAL]: theta }));
      return { p: enclose(pressure).low, z: enclose(impedance).low };
    });
    const pInf = cold!.z * ((hot!.p - cold!.p) / (hot!.z - cold!.z)) - cold!.p;
    return Math.abs(pInf) > 1e-9 * Math.abs(cold!.p) ? pInf : 0;
  });
  const [a = 0, b = 0] = estimates;
  return Math.abs(a - b) < 1e-9 * Math.abs(a) ? Number(a.toPrecision(11)) : 0;
});

/** The names of the assumptions, in reports and in notes. */
export const RULES = {
  finite: 'the formula is finite',
  pGrows: (thermal: string) => `p grows with ${thermal}`,
  eGrows: 'e grows with T',
  positive: 'A.0: p_h + pInf > 0',
  convex: 'A.0: isentropes are convex',
  isobaric: 'A.1: de_h/dv >= pInf at constant p_h',
} as const;

/**
 * The claims about a hydrodynamical law. Those of the paper are about the states between the
 * pressures of `pressureBox`. Where P > 0, they give Z_h² = (∂e/∂v + p) ∂p/∂e > 0.
 */
export const hydroClaims = onceFor((law: StatedHydro) => {
  const terms = hydroTerms(law);
  const { graph, pressure, energy, pThermal, eThermal, impedance } = terms;
  const [pInf, pLow, pHigh] = ['pInf', 'pLow', 'pHigh'].map((name) => graph.variable(name));
  const [aboveLow, belowHigh] = [graph.sub(pressure, pLow!), graph.sub(pHigh!, pressure)];
  const between = (f: Expr) => positive(graph, f, { where: [aboveLow, belowHigh], orZero: true });
  return {
    finite: finite([pressure, energy, pThermal, eThermal, terms.pStrain, terms.eStrain]),
    pGrows: positive(graph, pThermal),
    eGrows: positive(graph, eThermal),
    isobaric: between(graph.sub(terms.isobaric, pInf!)),
    convex: lazily(() => between(terms.curvature())),
    curvatureDecreases: terms.curvatureRates.map((rate) => lazily(() => between(rate()))),
    belowLow: positive(graph, graph.negate(aboveLow)),
    aboveHigh: positive(graph, graph.negate(belowHigh)),
    /** Z_h² <= 0 wherever p < 0. Then it is 0 at p = 0, which no isentrope crosses. */
    endsAtZero: positive(graph, graph.negate(impedance), {
      where: [graph.negate(pressure)],
      orZero: true,
    }),
  };
});

/** The parameters of `hydroClaims`. By default they take in every state with P > 0. */
export const pressureBox = (pInf: number, pLow = 0 - pInf, pHigh = Infinity): Box =>
  boxAt({ pInf, pLow, pHigh });

/** As `prove`. A claim whose derivatives do not fit in the graph stays undecided. */
export function attempt(claim: Claim | (() => Claim), box: Box, mostBoxes: number): Proof {
  try {
    return prove(typeof claim === 'function' ? claim() : claim, box, mostBoxes);
  } catch (error) {
    if (error instanceof FormulaError) return { verdict: 'undecided', box };
    throw error;
  }
}

/** "rho = 1.5, e = 2", or with ranges "rho = 1…2, e = 0…Infinity". */
export function showBox(law: StatedHydro | StatedBarotropic, box: Box): string {
  const show = (range: Range) => [...new Set(range.map((x) => +x.toPrecision(6)))].join('…');
  const thermal =
    'thermal' in law && box[THERMAL] ? `, ${law.thermal} = ${show(box[THERMAL])}` : '';
  return `rho = ${show(box.rho!)}${thermal}`;
}
