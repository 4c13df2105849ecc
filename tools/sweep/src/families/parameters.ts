/** Random parameters for each shipped law, in units where rho0 and the bulk modulus are near 1. */
import type { ClosureChoice } from '../problem.js';
import type { Random } from '../random.js';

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

export const BAROTROPIC: Draws = {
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

const geometric = (first: number, last: number, count: number) =>
  Array.from({ length: count }, (_, i) => first * (last / first) ** (i / (count - 1)));

const TABULATED_HYDRO: Draws = {
  // A gas with a covolume and a heat capacity that grows.
  tabulated(random) {
    const [rho, T] = [geometric(0.02, 12, 16), geometric(1e-3, 300, 24)];
    const cv = random.logUniform(0.7, 5);
    const field = (at: (density: number, t: number) => number) =>
      T.flatMap((t) => rho.map((density) => at(density, t)));
    const p = field((density, t) => (density * t) / (1 - 0.01 * density));
    return { table: { rho, T, p, e: field((_, t) => cv * t * (1 + (0.2 * t) / (1 + t))) } };
  },
};

const TABULATED_BAROTROPIC: Draws = {
  tabulated(random) {
    const rho = geometric(0.02, 12, 60);
    const [stiffness, step] = [random.logUniform(0.01, 1), random.logUniform(0.01, 0.5)];
    return {
      table: { rho, p: rho.map((x) => stiffness * x ** 3 + step * Math.tanh(5 * (x - 1))) },
    };
  },
};

const pairsOf = (hydros: Draws, parts: Draws) =>
  Object.entries(hydros).flatMap(([hydro, drawHydro]) =>
    Object.entries(parts).map(([part, drawPart]) => ({
      name: `${hydro}+${part}`,
      drawClosure: (random: Random): ClosureChoice => ({
        hydro: { model: hydro, ...drawHydro(random, part) },
        barotropic: [{ model: part, ...drawPart(random, hydro) }],
      }),
    })),
  );

/** Every analytic hydro law with every analytic barotropic one. */
export const PAIRS = pairsOf(HYDRO, BAROTROPIC);

/** The pairs with a table in either role. */
export const TABLE_PAIRS = [
  ...pairsOf(HYDRO, TABULATED_BAROTROPIC),
  ...pairsOf(TABULATED_HYDRO, { ...BAROTROPIC, ...TABULATED_BAROTROPIC }),
];
