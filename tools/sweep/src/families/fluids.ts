/** Purely barotropic fluids, p = p_b(rho). */
import type { ModelChoice } from '../problem.js';
import type { Random } from '../random.js';
import { lawFamily, type Material } from './any-law.js';
import { COSTS, type Family } from './family.js';
import { barotropicFormula } from './formulas.js';
import { BAROTROPIC } from './parameters.js';
import { band, kink, power, tension } from './terms.js';

const fluid = (barotropic: readonly ModelChoice[]): Material => ({
  closure: { barotropic },
  guess: (random) => ({ rho: random.logUniform(0.5, 2.5), ph: 0 }),
});

/** A bump alone has almost no sound speed away from its centre, so it only joins another law. */
function shippedFluid(random: Random): Material {
  const model = random.pick(Object.keys(BAROTROPIC).filter((name) => name !== 'bump'));
  const models = random.pick([[model], [model], [model, 'bump']]);
  return fluid(models.map((name) => ({ model: name, ...BAROTROPIC[name]!(random, '') })));
}

function formulaFluid(random: Random): Material {
  const draws = [random.pick([power, power, tension]), ...random.pick([[], [band], [kink]])];
  return fluid(draws.map((draw) => barotropicFormula(random, draw)));
}

export const FLUID_FAMILIES: readonly Family[] = [
  lawFamily('barotropic:shipped', shippedFluid, COSTS.mixed),
  lawFamily('barotropic:formula', formulaFluid),
];
