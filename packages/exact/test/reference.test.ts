import { maxRegularScale } from '@ws/core';
import { solveHydro, solveRiemann } from '@ws/exact';
import { compositeCases, matchesPrinted, paperTables } from '@ws/reference';
import { describe, expect, it } from 'vitest';
import { closureFrom, paperClosure, stripped } from './support.js';

function expectPrinted(values, printed) {
  const misses = Object.entries(values).filter(([key, x]) => !matchesPrinted(x, printed[key]));
  expect(misses, JSON.stringify(printed)).toEqual([]);
}

function expectColumns(closure, { left, right }, { exact, hydro }) {
  const solution = solveRiemann(closure, left, right);
  const { lambda1, lambda3 } = solution;
  expectPrinted(
    { lambda1, lambda3, phStarL: solution.left.phStar, phStarR: solution.right.phStar },
    exact,
  );
  const alone = solveHydro(closure, left, right);
  expectPrinted({ phStar: alone.pStar, lambda1: alone.lambda1, lambda3: alone.lambda3 }, hydro);
  return solution;
}

describe("the paper's tables", () => {
  it.each(paperTables.elementary)('$name', (problem) => {
    const c0Max = Math.sqrt(maxRegularScale(paperClosure(1), problem.left, problem.right));
    for (const run of problem.runs)
      expectColumns(paperClosure(run.c0Fraction * c0Max), problem, run);
  });

  it.each(paperTables.composite)('$name', (problem) => {
    const solution = expectColumns(paperClosure(problem.c0), problem, problem);
    for (const side of ['left', 'right']) {
      const { pattern, waves } = solution[side];
      expect(pattern).toBe(problem[`${side}Pattern`]);
      for (const [i, printed] of problem[`${side}Wave`].entries()) {
        const { rho, u, p, ph, G } = waves[i]?.from ?? waves[i - 1].to;
        expectPrinted({ rho, u, p, ph }, printed);
        // G is printed to four digits.
        expect(Math.abs(G / printed.G - 1)).toBeLessThan(5e-4);
        if (!printed.speeds) continue;
        const { headSpeed: head, tailSpeed: tail } = waves[i];
        expectPrinted({ head, tail }, { head: printed.speeds[0], tail: printed.speeds.at(-1) });
      }
    }
  });
});

describe('the 300 composite cases', () => {
  function misses({ name, closure, left, right, expected }, change) {
    const found = solveRiemann(closureFrom(closure, change), left, right);
    const speed = Math.max(-expected.lambda1, expected.lambda3);
    const wrong = [];
    const compare = (key, value, wanted, scale = Math.abs(wanted)) => {
      if (!(Math.abs(value - wanted) <= 1e-6 * scale))
        wrong.push(`${name} ${key}: ${value} for ${wanted}`);
    };
    for (const key of ['pStar', 'lambda1', 'lambda3']) compare(key, found[key], expected[key]);
    compare('uStar', found.uStar, expected.uStar, speed);
    for (const side of ['left', 'right']) {
      if (found[side].pattern !== expected[side].pattern)
        wrong.push(`${name} ${found[side].pattern}`);
      const { rhoStar, phStar } = expected[side];
      compare('rhoStar', found[side].rhoStar, rhoStar);
      // In harsh-69 the reference's phStar is 1.3e-4 off the isentrope through its own rhoStar.
      // This is the value on it.
      const corrected = name === 'harsh-69' && side === 'right' ? 0.0037494063 : phStar;
      compare('phStar', found[side].phStar, corrected);
    }
    return wrong;
  }

  it('have their patterns, and their values within 1e-6', () => {
    expect(compositeCases).toHaveLength(300);
    expect(compositeCases.flatMap((problem) => misses(problem))).toEqual([]);
  });

  it('are also solved from the required part of each law', () => {
    const some = compositeCases.filter((_, i) => i % 6 === 0);
    expect(some.flatMap((problem) => misses(problem, stripped))).toEqual([]);
  });
});
