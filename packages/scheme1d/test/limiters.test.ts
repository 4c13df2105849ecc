/** One Euler step on rough data, against each of its bounds as the manual states them. */
import { composite } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { uniform } from '../../core/test/arbitraries.js';
import { Blend } from '../src/blend.js';
import { EntropyBound } from '../src/entropy-bound.js';
import { EntropyLimiter } from '../src/entropy-limiter.js';
import { EulerStep } from '../src/euler-step.js';
import { COMPONENTS, createColumn, createFields, fillGhosts, GHOSTS } from '../src/fields.js';
import { initialFields } from '../src/initial.js';
import { materialByMethods } from '../src/material/by-methods.js';
import { checkOptions } from '../src/settings.js';
import { createFaceSpeeds } from '../src/speeds.js';
import { stencilFor } from '../src/sweep.js';
import { air, paperClosure } from './support.js';

const cells = 32;
const RELAXATION = 1e-3;
const span = { first: GHOSTS, end: GHOSTS + cells };
const interior = Array.from({ length: cells }, (_, i) => GHOSTS + i);

const ends = { left: 'periodic', right: 'periodic' };
const stiffened = composite(nasg({ gamma: 1.4, pInf: 3 }));

/** The states give ph + pInf in place of ph. */
function fieldsOf(closure, states) {
  const initial = (x) => {
    const state = states[Math.floor(x)];
    return { ...state, ph: state.ph - closure.hydro.pInf };
  };
  const options = { initial, cells, domain: [0, cells], time: 1, boundaries: 'periodic' };
  const { settings } = checkOptions(options);
  const fields = initialFields(closure, initial, settings);
  materialByMethods(closure).evaluate(fields, span.first, span.end);
  fillGhosts(fields, ends);
  return { settings, fields };
}

const entropyOf = ({ hydro }, { rho, ph }, i) => (ph[i] + hydro.pInf) / rho[i] ** 1.4;

async function step(closure, states, { cfl = 0.5, order = 2, violations = 0 } = {}) {
  const { settings, fields: before } = fieldsOf(closure, states);
  const [after, speed] = [createFields(cells), createColumn(cells)];
  (await createFaceSpeeds(closure, 'fast'))(before, span, speed);
  const euler = new EulerStep(
    materialByMethods(closure),
    { ...settings, order },
    await stencilFor(order),
    before,
  );
  expect(euler.run(before, after, speed, cfl / Math.max(...speed), span)).toBe(violations);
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
  ['a stiffened gas', stiffened],
  ['a bump', paperClosure],
])('%s', (_, closure) => {
  const runs = () => Promise.all(fc.sample(data, 30).map((states) => step(closure, states)));

  test('no cell falls below the least entropy of its neighbours, and some come to it', async () => {
    const entropy = (fields, i) => entropyOf(closure, fields, i);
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

test('a step that is too long counts a density below its bounds, although the entropy rises', async () => {
  const states = interior.map((i) => ({ rho: i === 10 ? 1.1 : 1, u: 0, ph: 1 }));
  const { after } = await step(air, states, { cfl: 1.5, order: 1, violations: 1 });
  expect(after.rho[10]).toBeLessThan(0.99);
});

describe('with corrections far larger than a scheme makes', () => {
  const noise = fc.noBias(fc.array(uniform(-1, 1), { minLength: 3 * cells, maxLength: 3 * cells }));
  const draws = fc.sample(fc.tuple(data, noise), 40);

  /** Limits the corrections of these sizes, three for each face. */
  function limit(states, sizes, relaxation = { local: 0.01, global: 0.01 }) {
    const { fields: before } = fieldsOf(stiffened, states);
    const material = materialByMethods(stiffened);
    const blend = new Blend(material, cells, ends);
    for (const [k, name] of COMPONENTS.entries()) {
      blend.low[name].set(before[name]);
      const faces = [...interior, GHOSTS].map((i) => 0.2 * sizes[3 * (i - GHOSTS) + k]);
      blend.correction[name].set(faces, GHOSTS);
    }
    blend.share.fill(1);
    const bound = new EntropyBound(material, before, relaxation);
    const after = createFields(cells);
    expect(new EntropyLimiter(cells, blend, bound).assemble(before, after, span)).toBe(0);
    return { before, after };
  }

  /** The least ratio of a cell's entropy to its `floor`. */
  function leastRatio(relaxation, change, floor) {
    const ratios = draws.flatMap(([states, sizes]) => {
      const { before, after } = limit(states.map(change), sizes, relaxation);
      return interior.map((i) => entropyOf(stiffened, after, i) / floor(before, i));
    });
    return Math.min(...ratios);
  }

  test('the order of the cells is immaterial, so a ring may start anywhere', () => {
    const turned = (values, by) => [...values.slice(by), ...values.slice(0, by)];
    const densities = (...given) => [...limit(...given).after.rho.slice(span.first, span.end)];
    for (const [all, sizes] of draws) {
      const states = all.map(({ rho, u }) => ({ rho, u, ph: rho ** 1.4 }));
      expect(densities(turned(states, 9), turned(sizes, 27))).toEqual(
        turned(densities(states, sizes), 9).map((rho) => expect.closeTo(rho, 10)),
      );
    }
  });

  test('the local bound holds in every cell, and is reached', () => {
    const floor = (fields, i) =>
      Math.min(...[i - 1, i, i + 1].map((j) => entropyOf(stiffened, fields, j)));
    const ratio = leastRatio({ local: 0.01, global: 0.01 }, (state) => state, floor);
    expect(ratio).toBeGreaterThan(0.99 - 1e-10);
    expect(ratio).toBeLessThan(0.991);
  });

  test('the bound of the whole run holds where the local one is looser, and is reached', () => {
    const isentropic = ({ rho, u }) => ({ rho, u, ph: rho ** 1.4 });
    const ratio = leastRatio({ local: 0.5, global: 0.01 }, isentropic, () => 1);
    expect(ratio).toBeGreaterThan(0.99 - 1e-10);
    expect(ratio).toBeLessThan(0.991);
  });
});
