/** NASG with barotropic parts that have inflections: the paper's own class. */
import { type CaseState, type ClosureChoice, closureOf } from '../problem.js';
import type { Random } from '../random.js';
import { COSTS, type Family, inMotion, type Motion, type Pair, type Range } from './family.js';

/** What the families of NASG with bumps differ in. */
interface Recipe extends Motion {
  readonly bumps: readonly number[];
  readonly c0: Range;
  readonly epsilon: Range;
  readonly rho: Range;
  /** ph + pInf. */
  readonly thermal: Range;
}

const MILD: Recipe = {
  bumps: [1],
  c0: [1e-3, 0.2],
  epsilon: [3e-3, 0.1],
  rho: [0.4, 2.5],
  thermal: [0.2, 5],
  mach: [0.02, 2],
  signs: [1, -1],
};

function gasWithBumps(random: Random, { bumps, c0, epsilon }: Recipe): ClosureChoice {
  const count = random.pick(bumps);
  return {
    hydro: {
      model: 'nasg',
      gamma: random.pick([1.4, 1 + random.logUniform(0.05, 6)]),
      b: random.pick([0, 0.05]),
      pInf: random.pick([0, 1]),
    },
    barotropic: Array.from({ length: count }, () => ({
      model: 'bump',
      c0: random.logUniform(...c0),
      rho0: count > 1 ? random.logUniform(0.5, 2) : 1,
      epsilon: random.logUniform(...epsilon),
    })),
  };
}

const restingState = (random: Random, closure: ClosureChoice, { rho, thermal }: Recipe) => ({
  rho: random.logUniform(...rho),
  u: 0,
  ph: random.logUniform(...thermal) - closureOf(closure).hydro.pInf,
});

type Change = (random: Random, left: CaseState, right: CaseState) => Pair;

/** @param relate changes the two independent states that the recipe draws. */
function bumpFamily(
  name: string,
  changes: Partial<Recipe>,
  relate?: (random: Random, closure: ClosureChoice) => Change,
): Family {
  const recipe = { ...MILD, ...changes };
  return {
    name,
    ...COSTS.closedForm,
    draw(random) {
      const closure = gasWithBumps(random, recipe);
      return [closure, pairsOf(closure, recipe, relate?.(random, closure))];
    },
  };
}

const pairsOf = (closure: ClosureChoice, recipe: Recipe, change?: Change) => (random: Random) => {
  const pair = [
    restingState(random, closure, recipe),
    restingState(random, closure, recipe),
  ] as const;
  return inMotion(random, closure, change?.(random, ...pair) ?? pair, recipe);
};

/** A spline through points with uneven steps: an inflection in nearly every interval. */
const splines: Family = {
  name: 'splines',
  ...COSTS.closedForm,
  draw(random) {
    const rho = Array.from({ length: 20 }, (_, i) => 0.1 * 1.28 ** i);
    const [scale, unevenness] = [random.logUniform(0.01, 3), random.logUniform(0.01, 0.9)];
    let sum = 0;
    const p = rho.map(
      (density) => (sum += scale * density * (1 + unevenness * random.uniform(-1, 1))),
    );
    const closure = {
      hydro: { model: 'nasg', gamma: random.uniform(1.2, 3) },
      barotropic: [{ model: 'tabulated', table: { rho, p } }],
    };
    return [closure, pairsOf(closure, MILD)];
  },
};

export const BUMP_FAMILIES: readonly Family[] = [
  bumpFamily('mild', {}),
  bumpFamily('harsh', {
    c0: [0.1, 2],
    epsilon: [1e-3, 0.1],
    rho: [0.2, 5],
    thermal: [1e-3, 30],
    mach: [0.02, 10],
  }),
  bumpFamily('nearly-cold', {
    bumps: [1, 2],
    c0: [0.01, 1],
    rho: [0.3, 8],
    thermal: [1e-10, 1e-2],
    mach: [0.02, 20],
  }),
  bumpFamily('narrow', { c0: [1e-6, 0.3], epsilon: [1e-4, 1e-4] }),
  bumpFamily('needle', { c0: [1e-9, 1e-3], epsilon: [1e-10, 1e-5] }),
  bumpFamily('sums', { bumps: [2, 3, 4], c0: [1e-4, 0.3], epsilon: [1e-4, 0.03], rho: [0.3, 3] }),
  bumpFamily('two-materials', { bumps: [0, 1, 1] }, (random) => {
    const closure = gasWithBumps(random, { ...MILD, bumps: [0, 1, 1] });
    return (random, left) => [left, { ...restingState(random, closure, MILD), closure }];
  }),
  bumpFamily('cold', { bumps: [0, 1, 1, 1] }, (_, closure) => {
    const ph = 0 - closureOf(closure).hydro.pInf;
    return (random, left, right) => [{ ...left, ph }, random.pick([right, { ...right, ph }])];
  }),
  bumpFamily(
    'weak',
    { bumps: [0, 1, 1, 1], rho: [0.8, 1.3], mach: [1e-13, 1e-2] },
    () => (random, left) => {
      const size = random.logUniform(1e-13, 1e-2);
      const near = (x: number) => x * (1 + size * random.uniform(-1, 1));
      return [left, { ...left, rho: near(left.rho), ph: near(left.ph) }];
    },
  ),
  bumpFamily('strong', {
    bumps: [0, 1, 1, 1],
    rho: [0.01, 10],
    thermal: [1e-6, 1e4],
    mach: [1, 1e3],
    signs: [1],
  }),
  bumpFamily('near-vacuum', {
    bumps: [0, 1, 1],
    c0: [1e-5, 0.1],
    rho: [1e-6, 3],
    thermal: [1e-6, 3],
    mach: [1, 50],
    signs: [-1],
  }),
  splines,
];
