import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { vinet } from '@ws/eos-cold-curves';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { audit } from '../src/audit.js';

const state = (rho, u, ph) => ({ rho, u, ph });
const bumpy = (gas, c0, epsilon) => composite(nasg(gas), bump({ c0, rho0: 1, epsilon }));
const flat = composite(
  nasg({ gamma: 3 }),
  vinet({ K0: 1.3e11, K0Prime: 5.4, rho0: 8900, belowSpinodal: 'flat' }),
);

it.each([
  [
    'a fan that ends just past a mesh node',
    bumpy({ gamma: 1.4 }, 0.2719786784561648, 0.01278956640969222),
    state(3.3065813943188433, -0.15, 0.2627303905628657),
    state(1.26, 0.55, 0.002),
  ],
  [
    'a crest that heating hides',
    bumpy({ gamma: 8.19667171407491, b: 0.05 }, 0.3, 0.9547998303976886),
    state(1.434577492362791, 0.05087043051813362, 0),
    state(1.816330973127087, 0, 2.5e-7),
  ],
  ['a shock into a flat cold curve', flat, state(10896, -3984, 1.2e7), state(5024, -657, 0)],
  ['a cold solid that breaks', flat, state(11757, 2820, 0), state(5385, 15706, 6.8e8)],
  [
    'a pressure too near -pInf to resolve',
    bumpy({ gamma: 1.1, pInf: 1 }, 0.01, 0.01),
    state(0.5, -28, 0),
    state(0.4, 28, 0),
  ],
])('the solver handles %s', (_, ...problem) => {
  expect(audit(problem, solveRiemann(...problem))).toEqual([]);
});

describe('the audit', () => {
  const closure = bumpy({ gamma: 1.4 }, 0.1, 0.01);
  const problem = [closure, state(0.95, 0.944406, 1), state(1.55, -0.52673, 0.9)];
  const solution = solveRiemann(...problem);
  const [first, fan, last] = solution.left.waves;
  const faults = (waves, changes = {}) =>
    audit(problem, { ...solution, left: { ...solution.left, waves }, ...changes }).join('; ');

  it('passes C10', () => expect(faults([first, fan, last])).toBe(''));

  it('sees a shock speed that is off by 1e-8', () => {
    const speed = first.headSpeed - 1e-8;
    expect(faults([{ ...first, headSpeed: speed, tailSpeed: speed }, fan, last])).toMatch(
      /Rankine/,
    );
  });

  it('sees a profile that loses mass', () => {
    const sample = (ray) => ({
      ...solution.sample(ray),
      rho: solution.sample(ray).rho * (1 - 1e-4),
    });
    expect(faults([first, fan, last], { sample })).toMatch(/conservation/);
  });

  it('sees a shock that runs backward, and one that skips a fan', () => {
    expect(faults([{ ...first, from: first.to, to: first.from }])).toMatch(/entropy/);
    expect(faults([{ ...first, to: last.to }])).toMatch(/chord/);
  });

  it('sees speeds out of order, and a missing wave', () => {
    expect(faults([first, last, fan])).toMatch(/out of order/);
    expect(faults([first, fan])).toMatch(/misses pStar.*misses uStar/);
  });
});
