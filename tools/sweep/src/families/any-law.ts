/** Valid states and pairs of them, for a law of which nothing is known but where to look. */
import { isWaveboundError, resolveState, type State } from '@ws/core';
import { type CaseState, type ClosureChoice, closureOf } from '../problem.js';
import type { Random } from '../random.js';
import {
  COSTS,
  type Cost,
  type Family,
  inMotion,
  type Motion,
  type Pair,
  soundSpeed,
} from './family.js';

/** A density with its ph, p, e or T. It need not be valid. */
type Guess = Omit<State, 'u' | 'closure'>;

export interface Material {
  readonly closure: ClosureChoice;
  guess(random: Random): Guess;
}

const MOST_GUESSES = 200;

function validState(closure: ClosureChoice, guess: () => Guess): CaseState {
  for (let i = 0; i < MOST_GUESSES; i++) {
    try {
      const { rho, ph } = resolveState(closureOf(closure), { ...guess(), u: 0 });
      if (soundSpeed(closure, { rho, u: 0, ph }) > 0) return { rho, u: 0, ph };
    } catch (error) {
      if (!isWaveboundError(error) || error.kind === 'input') throw error;
    }
  }
  throw new Error(`No valid state was drawn for ${JSON.stringify(closure)}.`);
}

const stateOf = (random: Random, { closure, guess }: Material) =>
  validState(closure, () => guess(random));

/** Strong expansions are rare, since most of them leave the domain of a law with tension. */
const MOTIONS: readonly Motion[] = [
  { mach: [0.01, 1], signs: [1, -1] },
  { mach: [0.01, 1], signs: [1, -1] },
  { mach: [0.1, 3], signs: [1, 1, 1, -1] },
  { mach: [1, 30], signs: [1] },
];

/** Half are two independent states. The others differ by a share of 1e-7 to 0.3. */
function pairOf(random: Random, material: Material): Pair {
  const { closure } = material;
  const isWeak = random.pick([true, false]);
  const size = random.pick([random.logUniform(1e-7, 1e-2), random.logUniform(1e-2, 0.3)]);
  const left = stateOf(random, material);
  if (!isWeak)
    return inMotion(random, closure, [left, stateOf(random, material)], random.pick(MOTIONS));
  const modulus = left.rho * soundSpeed(closure, left) ** 2;
  const right = validState(closure, () => ({
    rho: left.rho * (1 + size * random.uniform(-1, 1)),
    ph: closure.hydro ? left.ph + size * modulus * random.uniform(-1, 1) : 0,
  }));
  return inMotion(random, closure, [left, right], { mach: [size / 30, size], signs: [1, -1] });
}

export const lawFamily = (
  name: string,
  drawMaterial: (random: Random) => Material,
  cost: Cost = COSTS.formula,
): Family => ({
  name,
  ...cost,
  draw(random) {
    const material = drawMaterial(random);
    return [material.closure, (random) => pairOf(random, material)];
  },
});

export const twoLawFamily = (name: string, drawMaterial: (random: Random) => Material): Family => ({
  name,
  ...COSTS.formula,
  draw(random) {
    const [first, second] = [drawMaterial(random), drawMaterial(random)];
    const pair = (random: Random): Pair => [
      stateOf(random, first),
      { ...stateOf(random, second), closure: second.closure },
    ];
    return [
      first.closure,
      (random) => inMotion(random, first.closure, pair(random), random.pick(MOTIONS)),
    ];
  },
});
