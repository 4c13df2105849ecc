/** The named laws: their presets in SI units, and random parameters. */
import { materials } from '@ws/materials';
import type { ModelChoice } from '../problem.js';
import type { Random } from '../random.js';
import { lawFamily, type Material } from './any-law.js';
import { COSTS, type Family } from './family.js';

type Numbers = Readonly<Record<string, number>>;

interface NamedLaw {
  /** Parameters that take the place of a preset's, in two closures of three. */
  vary(random: Random, preset: Numbers): Readonly<Record<string, number | string>>;
  guess(random: Random, parameters: Numbers): ReturnType<Material['guess']>;
}

const scaled = (random: Random, preset: Numbers, keys: readonly string[]) =>
  Object.fromEntries(keys.map((key) => [key, preset[key]! * random.logUniform(0.7, 1.4)]));

/** From the dilute gas to the liquid, or close to the critical point, where a dense gas is not convex. */
function reduced(random: Random) {
  const [isCritical, x, y] = [
    random.pick([true, false]),
    random.uniform(0, 1),
    random.uniform(0, 1),
  ];
  return isCritical
    ? { rho: 0.4 + 0.8 * x, T: 0.98 + 0.1 * y }
    : { rho: 0.05 + 2.4 * x, T: 0.8 * 4 ** y };
}

const cubic: NamedLaw = {
  vary: (random) => ({
    R: 1,
    Tc: 1,
    pc: 1,
    cv: random.logUniform(1.5, 100),
    omega: random.uniform(-0.2, 0.9),
  }),
  guess(random, { R, Tc, pc }) {
    const { rho, T } = reduced(random);
    return { rho: (rho * pc!) / (0.32 * R! * Tc!), T: T * Tc! };
  },
};

/** From tension to a compression of 1.4, and from cold to hot. */
const solid = (random: Random, { rho0 }: Numbers, soundSquared: number) => ({
  rho: rho0! * random.uniform(0.92, 1.4),
  e: soundSquared * random.logUniform(1e-3, 1),
});

const LAWS: Readonly<Record<string, NamedLaw>> = {
  'van-der-waals': {
    vary: (random) => ({ gamma: 1 + random.logUniform(0.008, 0.67), a: 3, b: 1 / 3 }),
    guess(random, { a, b }) {
      const { rho, T } = reduced(random);
      return {
        rho: rho / (3 * b!),
        ph: (a! / (27 * b! ** 2)) * ((8 * T * rho) / (3 - rho) - 3 * rho ** 2),
      };
    },
  },
  'peng-robinson': cubic,
  'soave-redlich-kwong': cubic,
  'carnahan-starling': {
    vary: (random) => ({ gamma: 1 + random.logUniform(0.05, 1), b: random.logUniform(0.01, 0.25) }),
    guess: (random) => ({ rho: random.logUniform(0.1, 3), e: random.logUniform(0.05, 20) }),
  },
  'gas-radiation': {
    vary: (random) => ({
      gamma: 1 + random.logUniform(0.1, 1),
      R: 1,
      a: random.logUniform(0.01, 10),
    }),
    // Around the temperature at which the gas and the radiation have the same pressure.
    guess: (random, { R, a }) => ({
      rho: random.logUniform(0.1, 10),
      T: Math.cbrt((3 * R!) / a!) * random.logUniform(0.1, 5),
    }),
  },
  'davis-reactants': {
    vary: (random, preset) => ({
      ...scaled(random, preset, ['A', 'B', 'C', 'Gamma0']),
      Z: random.uniform(-0.3, 0.5),
    }),
    guess(random, parameters) {
      const { rho, e } = solid(random, parameters, parameters.A! ** 2);
      return { rho, e: e + parameters.e0! };
    },
  },
  'davis-products': {
    vary: (random, preset) => ({
      ...scaled(random, preset, ['a', 'b', 'n']),
      k: random.uniform(1.2, 1.5),
    }),
    guess(random, { vc, pc }) {
      const compression = random.logUniform(0.1, 2);
      return { rho: compression / vc!, ph: pc! * compression ** 2 * random.logUniform(0.5, 5) };
    },
  },
  'simple-macaw': {
    vary: (random, preset) => ({
      ...scaled(random, preset, ['B']),
      Gamma: random.uniform(0.3, 2.5),
    }),
    guess: (random, parameters) => {
      const { A, B, rho0 } = parameters;
      return solid(random, parameters, (A! * B! * (B! + 1)) / rho0!);
    },
  },
  tillotson: {
    vary: (random, preset) => scaled(random, preset, ['a', 'b', 'B', 'e0', 'eIV', 'alpha', 'beta']),
    // The expanded states too: cold, partly and wholly vaporised.
    guess: (random, { rho0, eCV }) => ({
      rho: rho0! * random.uniform(0.6, 1.5),
      e: eCV! * random.logUniform(0.02, 5),
    }),
  },
  'mie-gruneisen': {
    vary: (random, preset) => ({
      ...scaled(random, preset, ['s', 'Gamma0']),
      constant: random.pick(['rho-Gamma', 'Gamma']),
      tension: random.pick(['hugoniot', 'linear', 'linear-strain']),
    }),
    guess: (random, parameters) => solid(random, parameters, parameters.c0! ** 2),
  },
};

export const NAMED_FAMILIES: readonly Family[] = Object.entries(LAWS).map(([model, law]) => {
  const presets = materials.flatMap(({ hydro }) => (hydro.model === model ? hydro : []));
  return lawFamily(
    `named:${model}`,
    (random) => {
      const preset: ModelChoice | undefined = random.pick(presets);
      const isPreset = random.pick([true, false, false]) && preset;
      const hydro = isPreset
        ? preset
        : { ...preset, model, ...law.vary(random, preset as unknown as Numbers) };
      return {
        closure: { hydro, barotropic: [] },
        guess: (random) => law.guess(random, hydro as unknown as Numbers),
      };
    },
    COSTS.named,
  );
});
