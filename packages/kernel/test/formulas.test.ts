import { composite, traceBounds } from '@ws/core';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { gruneisen, usUp } from '@ws/eos-gruneisen';
import { nasg } from '@ws/eos-nasg';
import { executable } from '@ws/formula';
import { createBatch, exportC } from '@ws/kernel';
import { expect, it } from 'vitest';
import { fillRows, REFERENCE_LAWS, randomLaws } from './formulas.js';
import { largestDifference, seeded } from './samples.js';

/** Runs both back ends, and gives the rows that they refuse. */
async function refusedByBoth(closure, rows, options = {}) {
  const [simd, scalar] = await Promise.all(
    ['auto', 'scalar'].map(async (backend) =>
      fillRows(await createBatch(closure, { capacity: rows.length, backend, ...options }), rows),
    ),
  );
  expect(simd.backend).toBe('simd');
  const refused = scalar.run();
  expect(simd.run()).toEqual(refused);
  // WebAssembly has its own exp and log.
  expect(largestDifference(simd.lambda1, scalar.lambda1)).toBeLessThan(1e-12);
  expect(largestDifference(simd.lambda3, scalar.lambda3)).toBeLessThan(1e-12);
  return refused;
}

/** How many rows the stages without loops leave to the scalar path. */
function leftOver(closure, rows) {
  const stages = [0, 1].map((stage) =>
    executable(traceBounds(closure, closure, { stage, hasFallback: true })),
  );
  const settles = (row) => (code) => {
    code.registers.set(row);
    code.run(code.registers);
    return Number.isFinite(code.registers[1] - code.registers[0]);
  };
  return rows.filter((row) => !stages.some(settles(row))).length;
}

it.each(REFERENCE_LAWS)('%s runs in SIMD as it does in JavaScript', async (_, closure, rows) => {
  expect(await refusedByBoth(closure, rows)).toEqual([]);
  const random = seeded(7);
  const jump = () => 1 + 0.01 * (2 * random() - 1);
  const weak = rows.map(([rho, u, ph]) => [rho, u, ph, rho, u, ph * jump()]);
  expect(leftOver(closure, [...rows.slice(40), ...weak])).toBe(0);
});

it('random formulas run in SIMD as they do in JavaScript', async () => {
  const laws = randomLaws(8);
  expect(laws).toHaveLength(8);
  for (const [text, closure, rows] of laws) {
    const refused = await refusedByBoth(closure, rows);
    expect(refused.length, text).toBeLessThan(rows.length / 2);
    expect(
      refused.filter(({ message }) => !/^(left|right): /.test(message)),
      text,
    ).toEqual([]);
  }
});

it('keeps a solid at rest in SIMD, however faint its waves', () => {
  const [, copper] = REFERENCE_LAWS.find(([name]) => name === 'copper');
  const rows = Array.from({ length: 16 }, (_, k) => [8.93, 0, 0, 8.93, 10 ** -(k + 2), 0]);
  expect(leftOver(copper, rows)).toBe(0);
});

it('gathers the rows of a shipped solid that lie below its cold curve or beyond its spinodal', async () => {
  const copper = composite(
    gruneisen({ rho0: 1, Gamma0: 2 }),
    usUp({ rho0: 1, c0: 1, s: 1.5, Gamma0: 2 }),
  );
  const states = [
    [1, 0.1],
    [1, -1e-9],
    [1.2, -0.1],
    [0.6, 0.5],
  ];
  // More than are gathered at a time.
  const rows = Array.from({ length: 701 }, (_, i) => {
    const [rho, ph] = states[i % 4];
    return [rho, 1e-5 * i, ph, rho, 0, ph];
  });
  expect(leftOver(copper, rows)).toBe(0);
  rows[600][2] = -5;
  expect(await refusedByBoth(copper, rows)).toMatchObject([{ index: 600, message: /sound speed/ }]);
});

it('runs a formula beside a shipped law, and beside one of contract 1', async () => {
  const [, closure, rows] = REFERENCE_LAWS.find(([name]) => name === 'hard-spheres');
  const gas = nasg({ gamma: 1.4 });
  for (const other of [
    composite(gas),
    composite({ ...gas }),
    composite(gas, formulaBarotropic({ pressure: '-0.01*rho' })),
  ]) {
    const bad = [
      [1, 0, 1, 1, 0, -1],
      [10, 0, 1, 1, 0, 1],
    ];
    const refused = await refusedByBoth(closure, [...bad, ...rows], { rightClosure: other });
    expect(refused.map(({ index }) => index)).toEqual([0, 1]);
  }
});

it('lets no text of a formula into the code of a header', () => {
  const headerOf = (name, space) =>
    exportC(
      composite(formulaHydro({ pressure: `rho*e${space}/${name}`, constants: { [name]: 2.5 } })),
    );
  const [plain, hostile] = [headerOf('a', ''), headerOf('__attribute__', '\n\n')];
  const code = (source) => source.slice(source.indexOf('*/'));
  expect(code(hostile)).toBe(code(plain));
  expect(hostile.split('\n').find((line) => line.includes('formula:'))).toMatch(
    /^ \* [\w :=,.{}]+$/,
  );
});

it('runs a formula whose code is cut piece by piece', async () => {
  const factors = Array.from({ length: 16 }, (_, i) => `tanh(rho*e + ${i + 3})`);
  const closure = composite(formulaHydro({ pressure: `0.4*rho*e*${factors.join('*')}` }));
  expect(traceBounds(closure, closure).terms.length).toBeGreaterThan(6000);
  expect(await refusedByBoth(closure, [[1, 0, 2, 1.001, 0, 2.01]])).toEqual([]);
});
