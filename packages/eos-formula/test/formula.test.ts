import { composite, resolveState, totals, waveSpeedBounds } from '@ws/core';
import { expect, test } from 'vitest';
import { formulaBarotropic, formulaHydro } from '../src/index.js';

const constants = { R: 2, cv: 5 };
const IDEAL_GAS = {
  'p(rho, e)': { pressure: 'R/cv*rho*e', constants },
  'p and e in T': { pressure: 'rho*R*T', energy: 'cv*T', constants },
  'a Helmholtz energy': { helmholtz: '-T*s', where: { s: 'cv*log(T) + R*log(v)' }, constants },
};

test.each(Object.entries(IDEAL_GAS))('an ideal gas is stated by %s', (_, statement) => {
  const closure = composite(formulaHydro(statement));
  const { e, soundSpeed } = totals(resolveState(closure, { rho: 2, u: 0, p: 3 }));
  expect(e).toBeCloseTo(3.75, 10);
  expect(soundSpeed).toBeCloseTo(Math.sqrt(2.1), 10);

  // Sod's tube: the head of the fan, and the shock.
  const [left, right] = [
    { rho: 1, u: 0, p: 1 },
    { rho: 0.125, u: 0, p: 0.1 },
  ];
  const { lambda1, lambda3 } = waveSpeedBounds(closure, left, right);
  expect(lambda1).toBeLessThanOrEqual(-Math.sqrt(1.4));
  expect(lambda3).toBeGreaterThan(1.75215);
  expect(lambda3).toBeLessThan(4 * 1.75215);
});

test.each([{ pressure: 'K*rho^3' }, { energy: 'K/(2*v^2)' }])(
  'a barotropic part is stated by %j',
  (statement) => {
    const part = formulaBarotropic({ ...statement, constants: { K: 3 } });
    expect(part.pressure(0.5)).toBeCloseTo(24, 12);
    expect(part.slope(0.5)).toBeCloseTo(144, 12);
  },
);

test('the domain may end at a formula in the constants', () => {
  const law = formulaHydro({
    pressure: 'e/(v - b)',
    constants: { b: 0.25 },
    domain: { rho: [null, '1/b'] },
  });
  expect(() => resolveState(composite(law), { rho: 5, u: 0, p: 1 })).toThrow(/rho must be < 4/);
});

test.each([
  [formulaHydro, {}, /gives nothing/],
  [formulaHydro, { pressure: 'rho*T', helmholtz: 'T' }, /gives pressure and helmholtz/],
  [formulaHydro, { pressure: 'rho*T' }, /unknown name "T"/],
  [formulaHydro, { pressure: 'rho^2' }, /must grow with e/],
  [formulaHydro, { pressure: ['e'] }, /pressure = a list must be a formula/],
  [formulaHydro, { pressure: 'e', constants: 3 }, /constants = 3 must be a mapping/],
  [formulaBarotropic, { pressure: 'rho*e' }, /depends on rho and v alone/],
  [formulaBarotropic, { helmholtz: 'rho' }, /unknown parameter "helmholtz"/],
])('a faulty statement is refused: %#', (model, statement, message) => {
  expect(() => model(statement)).toThrow(message);
});
