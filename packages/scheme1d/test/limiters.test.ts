/** One Euler step on rough data, against each of its bounds as the manual states them. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { uniform } from '../../core/test/arbitraries.js';
import { EulerStep } from '../src/euler-step.js';
import { createColumn, createFields, fillGhosts, GHOSTS } from '../src/fields.js';
import { initialFields } from '../src/initial.js';
import { checkOptions } from '../src/settings.js';
import { createFaceSpeeds } from '../src/speeds.js';
import { stencilFor } from '../src/sweep.js';
import { evaluate } from '../src/thermodynamics.js';
import { air, paperClosure } from './support.js';

const cells = 32;
const RELAXATION = 1e-3;
const span = { first: GHOSTS, end: GHOSTS + cells };
const interior = Array.from({ length: cells }, (_, i) => GHOSTS + i);

async function step(closure, states) {
  const initial = (x) => states[Math.floor(x)];
  const options = { initial, cells, domain: [0, cells], time: 1, boundaries: 'periodic' };
  const { settings } = checkOptions(options);
  const [before, after, speed] = [
    initialFields(closure, initial, settings),
    createFields(cells),
    createColumn(cells),
  ];
  evaluate(closure, before, span.first, span.end);
  fillGhosts(before, settings.boundaries);
  (await createFaceSpeeds(closure, 'fast'))(before, span, speed);
  const euler = new EulerStep(closure, settings, await stencilFor(2), before);
  expect(euler.run(before, after, speed, 0.5 / Math.max(...speed), span)).toBe(0);
  return { before, after, speed };
}

// One cell is far colder than the rest, so that the bound on the whole run shields no other.
const data = fc
  .noBias(
    fc.array(fc.record({ rho: uniform(0.5, 2), u: uniform(-1, 1), ph: uniform(0.5, 2) }), {
      minLength: cells - 1,
      maxLength: cells - 1,
    }),
  )
  .map((states) => [{ rho: 1, u: 0, ph: 1e-3 }, ...states]);

describe.each([
  ['an ideal gas', air],
  ['a bump', paperClosure],
])('%s', (_, closure) => {
  const runs = () => Promise.all(fc.sample(data, 30).map((states) => step(closure, states)));

  test('no cell falls below the least entropy of its neighbours, and some come to it', async () => {
    const entropy = ({ rho, ph }, i) => ph[i] / rho[i] ** 1.4;
    const ratios = (await runs()).flatMap(({ before, after }) =>
      interior.map(
        (i) => entropy(after, i) / Math.min(...[i - 1, i, i + 1].map((j) => entropy(before, j))),
      ),
    );
    expect(Math.min(...ratios)).toBeGreaterThan(1 - RELAXATION - 1e-10);
    expect(Math.min(...ratios)).toBeLessThan(1 - RELAXATION / 2);
  });

  test('no density leaves those of its neighbours and bar states, and some come to them', async () => {
    const clearances = (await runs()).flatMap(({ before: { rho, momentum }, after, speed }) =>
      interior.map((i) => {
        const bar = (face) =>
          (rho[face - 1] + rho[face] - (momentum[face] - momentum[face - 1]) / speed[face]) / 2;
        const near = [rho[i - 1], rho[i], rho[i + 1], bar(i), bar(i + 1)];
        return [after.rho[i] / Math.min(...near) - 1, 1 - after.rho[i] / Math.max(...near)];
      }),
    );
    for (const end of [0, 1]) {
      const least = Math.min(...clearances.map((pair) => pair[end]));
      expect(least).toBeGreaterThan(-RELAXATION - 1e-10);
      expect(least).toBeLessThan(1e-10);
    }
  });
});
