/** Random parameters for each shipped law, in units where rho0 and the bulk modulus are near 1. */
import type { ClosureChoice } from './problem.js';
import type { Random } from './random.js';

type Draws = Readonly<Record<string, (random: Random, partner: string) => Record<string, unknown>>>;

const tension = (random: Random) => ({ rho0: 1, belowSpinodal: random.pick(['refuse', 'flat']) });
const elastic = (random: Random, special: number) => ({
  K0: 1,
  K0Prime: random.pick([special, random.uniform(2, 8), random.uniform(3.5, 6)]),
});

const HYDRO: Draws = {
  nasg: (random) => ({
    gamma: 1 + random.logUniform(0.1, 3),
    b: random.pick([0, 0, 0.1]),
    pInf: random.pick([0, 0, 0.3]),
  }),
  // A bump stops no collapse, so with a small Gamma0 most of its collisions have no solution.
  gruneisen: (random, partner) => ({
    rho0: 1,
    Gamma0: partner === 'bump' ? random.logUniform(2, 8) : random.logUniform(0.3, 4),
  }),
};

const BAROTROPIC: Draws = {
  bump: (random) => ({
    c0: random.logUniform(1e-3, 0.3),
    rho0: 1,
    epsilon: random.logUniform(1e-3, 0.1),
  }),
  jwl: (random) => ({
    A: random.logUniform(5, 100),
    B: random.pick([1, 1, -0.1]) * random.logUniform(0.02, 1),
    R1: random.uniform(3.5, 8),
    R2: random.uniform(0.8, 2),
    ...tension(random),
  }),
  polytrope: (random) => ({
    K: random.logUniform(0.01, 1),
    gamma: random.pick([1, 2, random.logUniform(0.5, 5)]),
  }),
  tait: (random) => ({
    B: random.logUniform(0.02, 1),
    n: random.pick([1, 7, random.uniform(1, 8)]),
    rho0: 1,
  }),
  murnaghan: (random) => ({ ...elastic(random, 4), rho0: 1 }),
  'birch-murnaghan': (random) => ({ ...elastic(random, 4), ...tension(random) }),
  vinet: (random) => ({ ...elastic(random, 1), ...tension(random) }),
  'cochran-chan': (random) => ({
    A1: 0.5,
    A2: random.uniform(0.1, 0.6),
    E1: random.uniform(2.9, 5),
    E2: random.pick([1, random.uniform(1, 2)]),
    ...tension(random),
  }),
  'us-up': (random) => ({
    c0: 1,
    s: random.uniform(0.9, 2),
    Gamma0: random.uniform(0.5, 2.5),
    ...tension(random),
  }),
};

/** Every hydro law with every barotropic one. */
export const PAIRS = Object.entries(HYDRO).flatMap(([hydro, drawHydro]) =>
  Object.entries(BAROTROPIC).map(([part, drawPart]) => ({
    name: `${hydro}+${part}`,
    drawClosure: (random: Random): ClosureChoice => ({
      hydro: { model: hydro, ...drawHydro(random, part) },
      barotropic: [{ model: part, ...drawPart(random, hydro) }],
    }),
  })),
);
