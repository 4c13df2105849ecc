import fs from 'node:fs';
import { composite, METHODS, waveSpeedBounds } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { describe, expect, it } from 'vitest';
import { stripped } from './support.js';

const { cases } = JSON.parse(fs.readFileSync('../shared/reference/published-cases.json', 'utf8'));

describe.each(cases.filter(({ closure }) => !closure.barotropic))('$name', (problem) => {
  it.each(METHODS)('%s holds the published fan, with and without closed forms', (method) => {
    for (const change of [(law) => law, stripped]) {
      const closureOf = ({ hydro: { model, ...parameters } }) =>
        composite(change(nasg(parameters)));
      const right = {
        ...problem.right,
        closure: closureOf(problem.right.closure ?? problem.closure),
      };
      const bounds = waveSpeedBounds(closureOf(problem.closure), problem.left, right, { method });
      const { lambda1, lambda3 } = problem.expected;
      // Half a unit of the sixth digit, where the source prints only six.
      const rounding = problem.source.includes('6 digits') ? 5e-6 : 1e-12;
      expect(bounds.lambda1).toBeLessThanOrEqual(lambda1 + rounding * Math.abs(lambda1));
      expect(bounds.lambda3).toBeGreaterThanOrEqual(lambda3 - rounding * Math.abs(lambda3));
    }
  });
});
