import fs from 'node:fs';
import { composite } from '@ws/core';
import { jwl } from '@ws/eos-jwl';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { stripped } from './support.js';

const { cases } = JSON.parse(fs.readFileSync('../shared/reference/published-cases.json', 'utf8'));

/** Half a unit of the sixth digit where the source prints six; else the source's own tolerance. */
function allowed({ source, closure }, value, scale) {
  if (!source.includes('6 digits'))
    return (closure.barotropic ? 1e-6 : 1e-9) * (Math.abs(value) || scale);
  return value === 0 ? 1e-12 : 0.5 * 10 ** (Math.floor(Math.log10(Math.abs(value))) - 5);
}

describe.each([
  { path: 'closed forms', change: (law) => law },
  { path: 'the required part of a law', change: stripped },
])('with $path', ({ change }) => {
  const made = (factory, { model, ...parameters }) => change(factory(parameters));
  const closureOf = ({ hydro, barotropic }) =>
    composite(made(nasg, hydro), barotropic && made(jwl, barotropic));

  // Lee's JWL has a negative amplitude, and its left state breaks A.2.
  it.each(cases.filter(({ name }) => name !== 'exactpack-jwl-lee'))('$name', (problem) => {
    const { closure, left, right, expected } = problem;
    const found = solveRiemann(closureOf(closure), left, {
      ...right,
      closure: closureOf(right.closure ?? closure),
    });
    const values = ({ pStar, uStar, lambda1, lambda3, left, right }) =>
      Object.entries({ pStar, uStar, lambda1, lambda3, rhoL: left.rhoStar, rhoR: right.rhoStar });
    const wanted = Object.fromEntries(values(expected));
    for (const [key, value] of values(found)) {
      expect(Math.abs(value - wanted[key]), key).toBeLessThanOrEqual(
        allowed(problem, wanted[key], found.lambda3),
      );
    }
    expect(found.vacuum).toBe(expected.vacuum);
  });
});
