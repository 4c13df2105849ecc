import { composite, totals, WaveboundError } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import {
  customaryEstimates,
  davis,
  hydroOnly,
  solveRiemann,
  surrogate,
  twoRarefaction,
} from '@ws/exact';
import { expect, it } from 'vitest';
import { idealGas, paperClosure, state } from './support.js';

const SOD = [state(1, 0, 1), state(0.125, 0, 0.1)] as const;
const C10 = [state(0.95, 0.944406, 1), state(1.55, -0.52673, 0.9)] as const;

function expectSpeeds(found, { lambda1, lambda3 }) {
  expect(found.lambda1).toBeCloseTo(lambda1, 10);
  expect(found.lambda3).toBeCloseTo(lambda3, 10);
  expect(found.lambdaMax).toBeCloseTo(Math.max(-lambda1, lambda3), 10);
}

it("Davis misses the shock of Sod's tube", () => {
  expectSpeeds(davis(idealGas, ...SOD), { lambda1: -Math.sqrt(1.4), lambda3: Math.sqrt(1.4) });
});

it('two-rarefaction is the closed form for an ideal gas', () => {
  const [aL, aR] = [Math.sqrt(1.4), Math.sqrt(1.12)];
  const p = ((aL + aR) / (aL + aR / 0.1 ** (1 / 7))) ** 7;
  const lambda3 = aR * Math.sqrt(1 + (6 / 7) * (p / 0.1 - 1));
  expectSpeeds(twoRarefaction(idealGas, ...SOD), { lambda1: -aL, lambda3 });
});

it.each([-30, -1, 0, 3])('the surrogate of two NASG gases is exact, for u = %d', (u) => {
  const closure = composite(nasg({ gamma: 2.3, b: 0.2, q: -7, pInf: 1.5 }));
  const [left, right] = [state(1, u, -0.5), { ...state(0.3, 0, 2), closure: idealGas }];
  expectSpeeds(surrogate(closure, left, right), solveRiemann(closure, left, right));
});

it('the surrogate of a composite closure has its total p and e', () => {
  const closure = paperClosure(0.1);
  const warm = C10.map((side) => ({ ...side, ph: 3 * side.ph }));
  const [left, right] = warm.map(({ rho, u, ph }) => {
    const { p, e } = totals({ rho, ph, closure });
    return { rho, u, p, closure: composite(nasg({ gamma: 1 + p / (rho * e) })) };
  });
  expectSpeeds(surrogate(closure, ...warm), solveRiemann(closure, left, right));
});

it('the surrogate says what it needs of a law that ends before its cold limit, as a table does', () => {
  const gas = nasg({ gamma: 1.4 });
  const energy = (v, ph) => {
    if (ph < 0.01) throw new WaveboundError('domain', 'The table ends.');
    return gas.energy(v, ph);
  };
  expect(() => surrogate(composite({ ...gas, energy }), ...SOD)).toThrow(
    /needs the energy at ph = -pInf/,
  );
});

it('the hydrodynamical problem keeps ph, however the state is given', () => {
  const closure = paperClosure(0.1);
  const byTotals = C10.map(({ rho, u, ph }) => ({ rho, u, p: totals({ rho, ph, closure }).p }));
  expectSpeeds(hydroOnly(closure, ...byTotals), solveRiemann(idealGas, ...C10));
});

it('lists every estimate, or why it does not apply', () => {
  const available = (...problem) =>
    customaryEstimates(...problem).flatMap(({ name, unavailable }) => (unavailable ? [] : name));
  expect(available(idealGas, ...SOD)).toEqual([
    'davis',
    'hydroOnly',
    'twoRarefaction',
    'surrogate',
  ]);
  expect(available(idealGas, state(1, 0, 0), SOD[1])).toEqual(['davis', 'hydroOnly']);
  expect(available(idealGas, SOD[0], { rho: 0 })).toEqual(['hydroOnly']);
  expect(() => available(idealGas, state(1, 0, -1), SOD[1])).toThrow(/left: ph = -1/);
});
