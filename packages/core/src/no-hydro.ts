/** The hydrodynamical law of a barotropic fluid: p_h = 0 at every volume and energy. */
import { type Arithmetic, dependsOn, FormulaError, Graph } from '@ws/formula';
import type { Hydro } from './contracts.js';
import { ALL_VOLUMES } from './domain.js';
import { lazily } from './law/compiled.js';
import type { StatedHydro } from './law/stated.js';
import { readStatement, type Statement, THERMAL } from './law/statement.js';

const NAME = 'none';

const zero = () => 0;

/** No text states it, since a formula's pressure must grow with e. */
function statement(): StatedHydro {
  const graph = new Graph();
  const nothing = graph.constant(0);
  const [energy, tau] = [graph.variable(THERMAL), graph.variable('tau')];
  const partials = {
    pStrain: nothing,
    pThermal: nothing,
    eStrain: nothing,
    eThermal: graph.constant(1),
  };
  return {
    ...{ name: NAME, given: 'pressure', graph, operations: graph.operations },
    ...{ thermal: 'e', volumes: [0, Infinity], thermals: [-Infinity, Infinity] },
    ...{ pressure: nothing, energy, partials, branchPartials: partials },
    along: (expr) => (expr === energy ? tau : nothing),
    line: { pFirst: nothing, pSecond: nothing, eFirst: tau, eSecond: nothing },
    soundSpeedSquared: nothing,
  };
}

/**
 * The heat of a shock moves no pressure, so it is not kept: e_h = 0. The curves are the limits of a
 * cold gas whose Grüneisen coefficient goes to 0. See docs/theory.md.
 */
export const NO_HYDRO: Hydro = {
  role: 'hydro',
  name: NAME,
  parameters: {},
  pInf: 0,
  domain: ALL_VOLUMES,
  pressure: zero,
  energy: zero,
  soundSpeedSquared: zero,
  curvatureDecreases: true,
  closedForms: {
    shockSpeedSquared: zero,
    shockSpeed: zero,
    isentropePressure: zero,
    isentropeVolume: (v, ph, phEnd) => (phEnd === ph ? v : phEnd < ph ? Infinity : 0),
    fanJump: zero,
    curvature: zero,
    entropy: zero,
  },
  formulas<T>({ constant }: Arithmetic<T>) {
    const nothing = () => constant(0);
    return { soundSpeedSquared: nothing, shockSpeedSquared: nothing, shockSpeed: nothing };
  },
};

// As for a model, a spread leaves the formula behind.
Object.defineProperty(NO_HYDRO, 'stated', {
  value: Object.assign(lazily(statement), { isRefined: true }),
});

/** Whether a statement of a hydrodynamical law can be read, and has a pressure in the density alone. */
export function ignoresEnergy(law: Statement): boolean {
  try {
    const { graph, formulas } = readStatement(law, law.energy === undefined ? 'e' : 'T');
    const { pressure } = formulas;
    return pressure !== undefined && !dependsOn(pressure, graph.variable(THERMAL));
  } catch (error) {
    if (error instanceof FormulaError) return false;
    throw error;
  }
}
