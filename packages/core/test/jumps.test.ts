import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { expect, test } from 'vitest';

const tillotson = (blend: string) => ({
  pressure: `if(x >= 1, dense, if(e < Eiv, dense, if(e > Ecv, vapour, ${blend})))`,
  where: {
    x: 'rho/998',
    w: 'b/(1 + e/(7e6*x^2))',
    dense: '(a + w)*rho*e + A*(x - 1) + B*(x - 1)^2',
    vapour: 'a*rho*e + (w*rho*e + A*(x - 1)*exp(-10*(1/x - 1)))*exp(-5*(1/x - 1)^2)',
  },
  constants: { a: 0.7, b: 0.15, A: 2.18e9, B: 1.325e10, Eiv: 4.19e5, Ecv: 2.5e6 },
});

test.each([
  ['Tillotson', tillotson('((e - Eiv)*vapour + (Ecv - e)*dense)/(Ecv - Eiv)')],
  [
    'Us-Up with a linear branch in tension',
    {
      pressure: 'if(rho > 8930, K*eta/(1 - 1.489*eta)^2*(1 - eta), K*eta) + 17800*e',
      where: { eta: '1 - 8930*v', K: '8930*3940^2' },
      domain: { rho: [0, 27000] },
    },
  ],
  ['a switch in T', { pressure: 'rho*T', energy: 'if(T < 300.1, 1.5*T, 2.5*T - 300.1)' }],
  ['an oblique switch', { pressure: 'if(rho*e < 3, 0.4*rho*e, 0.5*rho*e - 0.3)' }],
  ['a root at the switch', { pressure: 'rho*e + if(rho > 0.7, sqrt(rho - 0.7), 0)' }],
  ['jumps that cancel', { pressure: 'rho*e + if(rho < 2, 1, 0) + if(v > 0.5, 0, 1)' }],
  ['a jump outside the domain', { pressure: 'if(rho < 5, 1, 2)*rho*e', domain: { rho: [0, 5] } }],
  ['a jump in an untaken branch', { pressure: 'rho*e*if(rho < 1, if(rho < 2, 1, 7), rho)' }],
])('%s is continuous', (_, law) => {
  expect(formulaHydro(law).name).toBe('formula');
});

test.each([
  [{ pressure: 'rho*e*if(rho < 2, 0.4, 0.5)' }, /column 7: the pressure .* at rho = 2, e = /],
  [{ pressure: 'rho*e + if(v < 1e-9, 1, 0)' }, /rho = 1000000000,/],
  [{ pressure: 'rho*e*if(rho < 2, 1, 1 + 1e-9)' }, /jumps from/],
  [{ pressure: 'rho*e + if(e < 0, 0, 1)' }, /jumps from \S+ to 1 .* e = 0\./],
  [{ pressure: 'rho*e + if(rho*e < 3e5, 0, 1)' }, /jumps from/],
  [{ pressure: 'rho*e + if(rho > 0.7, 1 + sqrt(rho - 0.7), 0)' }, /rho = 0.7,/],
  [{ pressure: 'rho*e + if(rho < 2, 0, rho - 2) + if(rho < 2, 0, 1)' }, /column 35:/],
  [
    { pressure: 'rho*e + if(rho < 2, 0, min(0, (e - 5)*(e - 6))*if(e < 5, 0, if(e < 6, 1, 0)))' },
    /rho = 2,/,
  ],
  [
    { pressure: 'rho*T', energy: 'T + if(T < 273, 0, 334)' },
    /energy .* from 273 to 607 .* T = 273/,
  ],
  [{ helmholtz: 'T*log(rho) - T*log(T) + abs(rho - 3)' }, /helmholtz, column 25: the pressure/],
  [tillotson('(vapour + dense)/2'), /pressure must be continuous/],
])('a jump is refused: %j', (law, message) => {
  expect(() => formulaHydro(law)).toThrow(
    expect.objectContaining({ kind: 'input', message: expect.stringMatching(message) }),
  );
});

test('a kink of a barotropic energy is a jump of its pressure', () => {
  expect(() => formulaBarotropic({ energy: 'rho + max(rho - 2, 0)' })).toThrow(
    /energy, column 7: the pressure must be continuous, but jumps from 4 to 8 .* at rho = 2\./,
  );
  expect(formulaBarotropic({ energy: 'rho + max(rho - 2, 0)^2' }).pressure(1)).toBe(1);
});

test.each(['if(rho < 2, rho, 3*rho)', 'if(rho < 2, rho, rho - 1e-9)'])(
  'the barotropic pressure %s is refused',
  (pressure) => {
    expect(() => formulaBarotropic({ pressure })).toThrow(/must be continuous.* at rho = 2\./);
  },
);
