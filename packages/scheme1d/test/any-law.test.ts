/** Closures outside the paper's class. The suite `scheme-laws` of the benchmark has the full sizes. */
import { composite } from '@ws/core';
import { cochranChan, tait } from '@ws/eos-cold-curves';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { gruneisen, usUp } from '@ws/eos-gruneisen';
import { nasg } from '@ws/eos-nasg';
import { tabulatedHydro } from '@ws/eos-tabulated';
import { solveRiemann } from '@ws/exact';
import { census } from '@ws/reference';
import { describe, expect, test } from 'vitest';
import { closureOf } from '../../core/test/stated-laws.js';
import { geometric } from '../../eos-tabulated/test/support.js';
import { EntropyBound } from '../src/entropy-bound.js';
import { COMPONENTS, createFields, GHOSTS } from '../src/fields.js';
import { createSimulation, simulate } from '../src/index.js';
import { initialFields } from '../src/initial.js';
import { liesAbove } from '../src/isentrope.js';
import { createMaterial } from '../src/material/create.js';
import { air, sod, withError } from './support.js';

function tube(name, statement = 'formula') {
  const { [statement]: written, expected } = census.find((one) => one.name === name);
  const { closure, left, right } = written;
  const time = 0.8 / Math.max(-expected.lambda1, expected.lambda3);
  return [closureOf(closure), { initial: { left, right }, time }];
}

/** Four times the cells must more than halve the error, with no violation. */
async function expectConvergence(closure, options, cells = 24) {
  const coarse = await withError(closure, { ...options, cells });
  const fine = await withError(closure, { ...options, cells: 4 * cells });
  expect([coarse.boundViolations, fine.boundViolations]).toEqual([0, 0]);
  expect(fine.conservationError).toBeLessThan(1e-14);
  expect(coarse.error / fine.error).toBeGreaterThan(2);
  return fine;
}

const apart = (state, u) => ({ left: { ...state, u: -u }, right: { ...state, u } });
const gasFormula = composite(formulaHydro({ pressure: '0.4*rho*e' }));

test.each([
  ['lee-jwl', 'shipped'],
  ['cavitation-water', 'formula'],
  ['argrow-dg1', 'formula'],
])('%s, as %s, converges with no violation', async (name, statement) => {
  await expectConvergence(...tube(name, statement));
});

test('a dense gas expands in a shock, and is compressed in a fan', async () => {
  const [closure, options] = tube('argrow-dg2');
  const { left, right } = solveRiemann(closure, options.initial.left, options.initial.right);
  expect([left.pattern, right.pattern]).toEqual(['S†', 'R†']);
  /** The cells within the middle four fifths of a wave's pressures. */
  const widthsAt = async (cells) => {
    const { p } = (await simulate(closure, { ...options, cells })).profile;
    return [left, right].map(({ waves: [{ from, to }] }) => {
      const isInside = (value) => Math.abs((value - from.p) / (to.p - from.p) - 0.5) < 0.4;
      return p.filter(isInside).length;
    });
  };
  const [coarse, fine] = [await widthsAt(200), await widthsAt(600)];
  expect(fine[0]).toBeLessThan(1.3 * coarse[0]);
  expect(fine[1]).toBeGreaterThan(1.9 * coarse[1]);
});

test('a shock between two fans gets the viscosity that selects it', async () => {
  const [closure, options] = tube('vdw1');
  const errorAt = async (cells) => (await withError(closure, { ...options, cells })).error;
  // Without viscosity in expansions the ratio is 1.9, and falls further.
  expect((await errorAt(200)) / (await errorAt(800))).toBeGreaterThan(2.8);
});

describe('outside A.0 or A.2', () => {
  const copper = { rho0: 8930, Gamma0: 1.99 };
  const solid = composite(gruneisen(copper), usUp({ ...copper, c0: 3940, s: 1.489 }));

  test('a solid with a negative ph goes into tension', async () => {
    const initial = apart({ rho: 8930, ph: -2e8 }, 300);
    const { profile } = await expectConvergence(solid, { initial, time: 1.5e-4 });
    // The start of the fans heats the middle.
    expect(profile.ph[24]).toBeLessThan(-1e8);
    expect(Math.min(...profile.p)).toBeLessThan(-5e9);
  });

  test('a hot liquid passes the spinodal of its cold curve', async () => {
    const curve = cochranChan({ A1: 0.819, A2: 1.508, E1: 4.53, E2: 1.42, rho0: 1.134 });
    const initial = apart({ rho: 1.134, p: 5 }, 1.5);
    const { profile } = await expectConvergence(composite(nasg({ gamma: 2.19 }), curve), {
      initial,
      time: 0.15,
    });
    expect(Math.min(...profile.rho)).toBeLessThan(0.9 / curve.domain.vMax);
  });

  test('a solid that is torn apart ends the run, with the rule', async () => {
    const run = simulate(solid, {
      initial: apart({ rho: 8930, ph: 0 }, 3000),
      cells: 16,
      time: 1e-4,
    });
    await expect(run).rejects.toMatchObject({
      kind: 'domain',
      message: expect.stringMatching(/^In step .*sound speed/),
    });
  });

  test.each([
    ['only a pressure', { pressure: '0.5*rho^2' }],
    [
      'a kink',
      { pressure: 'max(rho^2, 0.5*rho)', energy: 'if(rho > 0.5, rho, 0.5 + 0.5*log(2*rho))' },
    ],
  ])('a barotropic formula with %s', async (_, part) => {
    const closure = composite(nasg({ gamma: 1.4 }), formulaBarotropic(part));
    await expectConvergence(closure, { initial: sod, time: 0.3 });
  });
});

test.each([
  ['an isothermal gas', formulaBarotropic({ pressure: 'rho' })],
  ['shallow water', formulaBarotropic({ energy: '0.5*rho' })],
  ['a Tait liquid', tait({ B: 0.1, n: 3, rho0: 1 })],
])('a barotropic fluid has no ph and keeps no heat: %s', async (_, part) => {
  const initial = { left: { rho: 1, u: 0.5 }, right: { rho: 0.25, u: 0 } };
  const { profile } = await expectConvergence(composite(part), { initial, time: 0.4 });
  expect(profile.ph.every((ph) => ph === 0)).toBe(true);
  expect(profile.e).toEqual(profile.rho.map((rho) => part.energy(1 / rho)));
});

test('an isothermal gas keeps its velocity next to a vacuum', async () => {
  const options = { initial: apart({ rho: 1 }, 8), cells: 48, time: 0.08, maxSteps: 100 };
  const { profile, boundViolations } = await simulate(
    composite(formulaBarotropic({ pressure: 'rho' })),
    options,
  );
  expect(Math.max(...profile.u)).toBeLessThan(8.1);
  expect(boundViolations).toBe(0);
});

describe('an ideal gas as a formula', () => {
  test.each([1, 2])('keeps the least entropy while a vacuum opens, at order %d', async (order) => {
    const initial = apart({ rho: 1, ph: 0.4 }, 5);
    const { profile, boundViolations } = await simulate(gasFormula, {
      initial,
      order,
      cells: 32,
      time: 0.1,
    });
    const least = Math.min(...profile.ph.map((ph, i) => ph / profile.rho[i] ** 1.4));
    expect(least).toBeGreaterThan(0.4 * (1 - 1.001e-3));
    expect(boundViolations).toBe(0);
  });

  test('counts violations if the speed is too low', async () => {
    const options = {
      initial: sod,
      cells: 50,
      time: 0.2,
      order: 1,
      cfl: 0.3,
      estimate: () => ({ lambdaMax: 0.5 }),
    };
    const { boundViolations } = await simulate(gasFormula, options);
    expect(boundViolations).toBeGreaterThan(0);
    expect(boundViolations).toBe((await simulate(air, options)).boundViolations);
  });
});

describe('the material of a formula', () => {
  async function evaluated(closure, state) {
    const fields = initialFields(closure, [state], { cells: 4, domain: [0, 1] });
    const material = await createMaterial(closure);
    material.evaluate(fields, GHOSTS, GHOSTS + 1);
    return { material, fields };
  }

  test.each([
    { pressure: '0.4*(e - 3)/(v - 0.5) - 1.4*2', domain: { v: [0.5, null] } },
    { pressure: '0.4*T/(v - 0.5) - 2', energy: '3 + T + 2*(v - 0.5)', domain: { v: [0.5, null] } },
  ])('has the thermal energy and the isentropes of the closed forms: $pressure', async (law) => {
    const state = { rho: 1.9, u: 2, ph: -1 };
    const closed = await evaluated(composite(nasg({ gamma: 1.4, b: 0.5, q: 3, pInf: 2 })), state);
    const { material, fields } = await evaluated(composite(formulaHydro(law)), state);
    const [v, eh] = [1 / 1.9, fields.eh[GHOSTS]];
    for (const { thermal } of [fields, closed.fields])
      expect(thermal[GHOSTS] / ((v - 0.5) / 0.4)).toBeCloseTo(1, 5);
    for (const end of [0.501, 0.53, 40])
      expect(material.isentropeEnergy(v, eh, end)).toBeCloseTo(
        closed.material.isentropeEnergy(v, eh, end),
        10,
      );
  });

  test('finds T over many decades', async () => {
    const [closure] = tube('hydrogen1');
    for (const T of geometric(1e-2, 1e3, 11)) {
      const x = 2 / (1 + Math.sqrt(1 + (4e-7 * Math.exp(1 / T)) / T ** 1.5));
      const { fields } = await evaluated(closure, { rho: 1e-7, u: 0, T });
      expect(fields.p[GHOSTS] / (1e-7 * T * (1 + x))).toBeCloseTo(1, 10);
    }
  });

  test('takes a deficit of rounding for a cold state, and no larger one', async () => {
    const material = await createMaterial(gasFormula);
    const isAdmissible = (deficit) => {
      const fields = createFields(0);
      for (const [k, value] of [1, 2, 2 - deficit].entries()) fields[COMPONENTS[k]][0] = value;
      material.evaluate(fields, 0, 1);
      return fields.thermal[0] >= 0;
    };
    expect([1e-15, 1e-10].map(isAdmissible)).toEqual([true, false]);
  });
});

test.each([1, -1])(
  'the quick test clears no state below an isentrope whose ph has the sign %d',
  (sign) => {
    const clears = (excess, v) => {
      const eh = sign * v ** -0.4 + excess;
      return liesAbove(eh - sign, v - 1, (0.4 * eh) / v, 0.4 * sign);
    };
    for (const v of [0.9, 1.1]) expect([clears(-1e-9, v), clears(0.01, v)]).toEqual([false, true]);
  },
);

test('the quick test clears no state outside the domain, whatever its entropy', async () => {
  const material = await createMaterial(gasFormula);
  const [cell, end] = [GHOSTS + 1, GHOSTS + 4];
  const uniform = (energy) => {
    const fields = createFields(4);
    fields.rho.fill(1);
    fields.energy.fill(energy);
    material.evaluate(fields, GHOSTS, end);
    return fields;
  };
  const before = uniform(1);
  const bound = new EntropyBound(material, before, { local: 1e-3, global: 1e-3 });
  const doubts = (after) => bound.listDoubtful(before, after, cell, cell + 1, new Int32Array(1), 0);
  const hotter = uniform(2);
  expect(doubts(hotter)).toBe(0);
  // This mark alone tells a state with finite values, such as one beyond a spinodal.
  hotter.thermal[cell] = Number.NaN;
  expect(doubts(hotter)).toBe(1);
});

test('a table that neither isentrope of the data crosses counts no violation', async () => {
  const [law, options] = tube('lee-jwl');
  const [rho, e] = [geometric(0.7, 4.5, 40), [-0.05, 0.36, 0.77, 1.18, 1.59, 2]];
  const p = e.flatMap((energy) => rho.map((density) => law.hydro.pressure(1 / density, energy)));
  const table = composite(tabulatedHydro({ table: { rho, e, p } }));
  const { profile, boundViolations } = await simulate(table, { ...options, cells: 48 });
  expect(boundViolations).toBe(0);
  expect(profile.p[16]).toBeCloseTo(1.191163, 2);
});

test.each(['argrow-dg1', 'gas-radiation'])('%s resumes with the same bits', async (name) => {
  const [closure, problem] = tube(name);
  const options = { ...problem, cells: 32 };
  const first = await createSimulation(closure, options);
  first.advance(7);
  const resumed = await simulate(closure, { ...options, resume: first.checkpoint() });
  expect(resumed).toEqual(await first.run());
});
