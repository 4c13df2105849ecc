/** The kinds of problem in the sweep. For a new plugin, add it in problem.ts and a family here. */
import { totals } from '@ws/core';
import { materials } from '@ws/materials';
import { PAIRS, TABLE_PAIRS } from './pairs.js';
import { type Case, type CaseState, type ClosureChoice, closureOf } from './problem.js';
import { type Random, randomStream } from './random.js';

export interface Family {
  readonly name: string;
  /** Draws a closure, and gives a function that draws pairs of states for it. */
  draw(random: Random): readonly [ClosureChoice, () => readonly [CaseState, CaseState]];
}

type Range = readonly [number, number];

/** What the families of NASG with bumps differ in. */
interface Recipe {
  readonly bumps: readonly number[];
  readonly c0: Range;
  readonly epsilon: Range;
  readonly rho: Range;
  /** ph + pInf. */
  readonly thermal: Range;
  /** The size of u_L - u_R, in mean sound speeds. */
  readonly mach: Range;
  readonly signs: readonly number[];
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

const soundSpeed = (closure: ClosureChoice, state: CaseState) =>
  totals({ ...state, closure: closureOf(state.closure ?? closure) }).soundSpeed;

/** Shares a velocity difference between two states. */
function inMotion(
  random: Random,
  closure: ClosureChoice,
  [left, right]: readonly [CaseState, CaseState],
  { mach, signs }: Pick<Recipe, 'mach' | 'signs'>,
) {
  const unit = (soundSpeed(closure, left) + soundSpeed(closure, right)) / 2 || 1;
  const du = random.pick(signs) * random.logUniform(...mach) * unit;
  const share = random.uniform(0, 1);
  return [
    { ...left, u: share * du },
    { ...right, u: (share - 1) * du },
  ] as const;
}

type Change = (left: CaseState, right: CaseState) => readonly [CaseState, CaseState];

/** @param relate changes the two independent states that the recipe draws. */
function bumpFamily(
  name: string,
  changes: Partial<Recipe>,
  relate?: (random: Random, closure: ClosureChoice) => Change,
): Family {
  const recipe = { ...MILD, ...changes };
  return {
    name,
    draw(random) {
      const closure = gasWithBumps(random, recipe);
      const change = relate?.(random, closure);
      const state = () => restingState(random, closure, recipe);
      const pair = () => (change ? change(state(), state()) : ([state(), state()] as const));
      return [closure, () => inMotion(random, closure, pair(), recipe)];
    },
  };
}

/** Presets in SI units, from slight tension to a compression of 1.4, and from cold to hot. */
const presets: Family = {
  name: 'presets',
  draw(random) {
    const { hydro, barotropic, rho0: given } = random.pick(materials);
    // The fluids have no reference density: a liquid is stiffened, and a vapour is not.
    const rho0 = given ?? (Number(hydro.pInf) > 0 ? 700 : 1);
    const closure = { hydro, barotropic: barotropic ? [barotropic].flat() : [] };
    const built = closureOf(closure);
    const { vMin, vMax } = built.domain;
    const stiffness = rho0 * totals({ rho: rho0, ph: 1e5, closure: built }).soundSpeed ** 2;
    const state = () => ({
      rho: random.uniform(Math.max(0.9 * rho0, 1.01 / vMax), Math.min(1.4 * rho0, 0.99 / vMin)),
      u: 0,
      ph: random.pick([0, 1, 1, 1]) * random.logUniform(1e-5, 1) * stiffness,
    });
    return [
      closure,
      () => inMotion(random, closure, [state(), state()], { mach: [1e-3, 2], signs: [1, 1, -1] }),
    ];
  },
};

/** A spline through points with uneven steps: an inflection in nearly every interval. */
const splines: Family = {
  name: 'splines',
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
    const state = () => restingState(random, closure, MILD);
    return [closure, () => inMotion(random, closure, [state(), state()], MILD)];
  },
};

/** From tension to a compression of 2.5 as far as the domain allows, and from cold to hot. */
const pairFamily = ({ name, drawClosure }: (typeof PAIRS)[number]): Family => ({
  name,
  draw(random) {
    const closure = drawClosure(random);
    const { domain, hydro } = closureOf(closure);
    const [least, most] = [Math.max(0.5, 1.01 / domain.vMax), Math.min(2.5, 0.99 / domain.vMin)];
    // A hydro table holds no cold states.
    const thermal = () =>
      hydro.survey
        ? random.logUniform(0.05, 10)
        : random.pick([0, 1, 1, 1]) * random.logUniform(1e-4, 10);
    const state = () => ({ rho: random.logUniform(least, most), u: 0, ph: thermal() - hydro.pInf });
    const motion = { mach: [1e-3, 5], signs: [1, 1, -1] } as const;
    return [closure, () => inMotion(random, closure, [state(), state()], motion)];
  },
});

/** Each closure is a random one of the pairs with a table. It is slow, and runs only by name. */
export const TABLES: Family = {
  name: 'tables',
  draw: (random) => pairFamily(random.pick(TABLE_PAIRS)).draw(random),
};

export const FAMILIES: readonly Family[] = [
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
    return (left) => [left, { ...restingState(random, closure, MILD), closure }];
  }),
  bumpFamily('cold', { bumps: [0, 1, 1, 1] }, (random, closure) => {
    const ph = 0 - closureOf(closure).hydro.pInf;
    return (left, right) => [{ ...left, ph }, random.pick([right, { ...right, ph }])];
  }),
  bumpFamily(
    'weak',
    { bumps: [0, 1, 1, 1], rho: [0.8, 1.3], mach: [1e-13, 1e-2] },
    (random) => (left) => {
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
  presets,
  ...PAIRS.map(pairFamily),
  splines,
];

/** Problems that share a closure. */
export const BLOCK_SIZE = 10;

/** The families take turns, one block each. */
export function blockOf(families: readonly Family[], seed: number, block: number) {
  const family = families[block % families.length]!;
  const turn = Math.floor(block / families.length);
  const [closure, drawPair] = family.draw(randomStream(seed, family.name, turn));
  const cases = Array.from({ length: BLOCK_SIZE }, (_, i): Case => {
    const [left, right] = drawPair();
    return { name: `${family.name}-${seed}-${turn * BLOCK_SIZE + i}`, closure, left, right };
  });
  return { family, cases };
}
