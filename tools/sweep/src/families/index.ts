/** The kinds of problem in the sweep, and how each problem follows from its name. */
import { showValue } from '@ws/core';
import type { Case } from '../problem.js';
import { randomStream } from '../random.js';
import { BUMP_FAMILIES } from './bumps.js';
import type { Family } from './family.js';
import { FLUID_FAMILIES } from './fluids.js';
import { FORMULA_FAMILIES } from './formulas.js';
import { NAMED_FAMILIES } from './named.js';
import { PAIR_FAMILIES, TABLES } from './pairs.js';
import { REFERENCE_FAMILIES } from './reference.js';

export const FAMILIES: readonly Family[] = [
  ...BUMP_FAMILIES,
  ...PAIR_FAMILIES,
  ...FORMULA_FAMILIES,
  ...NAMED_FAMILIES,
  ...FLUID_FAMILIES,
  ...REFERENCE_FAMILIES,
];

export const ALL_FAMILIES: readonly Family[] = [...FAMILIES, TABLES];

/** "formula" for "formula:kinks". */
export const groupOf = ({ name }: Family) => name.split(':')[0]!;

/** @param names of families or groups. */
export const familiesNamed = (names?: readonly string[]) =>
  names
    ? ALL_FAMILIES.filter(
        (family) => names.includes(family.name) || names.includes(groupOf(family)),
      )
    : FAMILIES;

/**
 * The closure of a family's problem. Each serves more problems than the one before, so that a short
 * run sees several, and a long one spends little on generating their code.
 */
export const closureNumber = ({ reuse }: Family, index: number) =>
  Math.floor(Math.sqrt(index / reuse));

/** Gives a family's problems by their index. It keeps the latest closure. */
export function casesOf(family: Family, seed: number): (index: number) => Case {
  let latest: { number: number; drawn: ReturnType<Family['draw']> } | undefined;
  return (index) => {
    const number = closureNumber(family, index);
    if (latest?.number !== number)
      latest = { number, drawn: family.draw(randomStream(seed, family.name, number)) };
    const [closure, drawPair] = latest.drawn;
    const [left, right] = drawPair(randomStream(seed, `${family.name}/states`, index));
    return { name: `${family.name}-${seed}-${index}`, closure, left, right };
  };
}

export function caseNamed(name: string): Case {
  const [, familyName, seed, index] = name.match(/^(.+)-(\d{1,10})-(\d{1,9})$/) ?? [];
  const family = ALL_FAMILIES.find((one) => one.name === familyName);
  if (family) return casesOf(family, Number(seed))(Number(index));
  throw new Error(`--case ${showValue(name)} must be FAMILY-SEED-INDEX, as in mild-1-42.`);
}
