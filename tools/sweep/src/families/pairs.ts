/** The shipped laws of the paper's class, in pairs and as presets. */
import { totals } from '@ws/core';
import { materials } from '@ws/materials';
import { closureOf } from '../problem.js';
import type { Random } from '../random.js';
import { COSTS, type Family, inMotion } from './family.js';
import { PAIRS, TABLE_PAIRS } from './parameters.js';

/** The presets whose p_h is a thermal pressure. */
const SPLIT_PRESETS = materials.filter(({ hydro }) => ['nasg', 'gruneisen'].includes(hydro.model));

/** Presets in SI units, from slight tension to a compression of 1.4, and from cold to hot. */
const presets: Family = {
  name: 'presets',
  ...COSTS.mixed,
  draw(random) {
    const { hydro, barotropic, rho0: given } = random.pick(SPLIT_PRESETS);
    // The fluids have no reference density: a liquid is stiffened, and a vapour is not.
    const rho0 = given ?? (Number(hydro.pInf) > 0 ? 700 : 1);
    const closure = { hydro, barotropic: barotropic ? [barotropic].flat() : [] };
    const built = closureOf(closure);
    const { vMin, vMax } = built.domain;
    const stiffness = rho0 * totals({ rho: rho0, ph: 1e5, closure: built }).soundSpeed ** 2;
    const state = (random: Random) => ({
      rho: random.uniform(Math.max(0.9 * rho0, 1.01 / vMax), Math.min(1.4 * rho0, 0.99 / vMin)),
      u: 0,
      ph: random.pick([0, 1, 1, 1]) * random.logUniform(1e-5, 1) * stiffness,
    });
    return [
      closure,
      (random) =>
        inMotion(random, closure, [state(random), state(random)], {
          mach: [1e-3, 2],
          signs: [1, 1, -1],
        }),
    ];
  },
};

/** These pairs meet the paper's assumptions at every density, and let no shock collapse. */
const ENDLESS = /^nasg\+bump$|\+(polytrope|tait|murnaghan)$/;

/** From tension to a compression of 2.5 as far as the domain allows, and from cold to hot. */
const pairFamily = ({ name, drawClosure }: (typeof PAIRS)[number]): Family => ({
  name,
  ...(ENDLESS.test(name) ? COSTS.closedForm : COSTS.mixed),
  draw(random) {
    const closure = drawClosure(random);
    const { domain, hydro } = closureOf(closure);
    const [least, most] = [Math.max(0.5, 1.01 / domain.vMax), Math.min(2.5, 0.99 / domain.vMin)];
    // A hydro table holds no cold states.
    const thermal = (random: Random) =>
      hydro.survey
        ? random.logUniform(0.05, 10)
        : random.pick([0, 1, 1, 1]) * random.logUniform(1e-4, 10);
    const state = (random: Random) => ({
      rho: random.logUniform(least, most),
      u: 0,
      ph: thermal(random) - hydro.pInf,
    });
    const motion = { mach: [1e-3, 5], signs: [1, 1, -1] } as const;
    return [closure, (random) => inMotion(random, closure, [state(random), state(random)], motion)];
  },
});

/** Each closure is a random one of the pairs with a table. It is slow, and runs only by name. */
export const TABLES: Family = {
  name: 'tables',
  ...COSTS.closedForm,
  draw: (random) => pairFamily(random.pick(TABLE_PAIRS)).draw(random),
};

export const PAIR_FAMILIES: readonly Family[] = [presets, ...PAIRS.map(pairFamily)];
