import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { exportC, exportFortran } from '@ws/kernel';
import { expect, it } from 'vitest';

const gas = nasg({ gamma: 1.4 });

it('keeps the names in a closure inert', () => {
  const text = '*/ int x; /* ??/\\\n#error';
  const named = { ...gas, name: text, parameters: { [text]: text } };
  const [header, plain] = [named, gas].map((hydro) => exportC(composite(hydro)));
  const code = (source) => source.slice(source.indexOf('*/'));
  expect(code(header)).toBe(code(plain));
  expect(header.split('\n').find((line) => line.includes('int_x'))).toMatch(/^ \* [\w :=]+$/);
});

it.each(['', '1a', '_a', 'a_', 'a__b', 'a b', 'é', 'a\n', 'a'.repeat(33), 7])(
  'refuses the prefix %j',
  (prefix) => {
    expect(() => exportC(composite(gas), { prefix })).toThrow(/prefix = .* must start/);
    expect(() => exportFortran({ prefix })).toThrow(/prefix/);
  },
);

it('names a law that has no formulas', () => {
  const scalar = { ...bump({ c0: 1, rho0: 1, epsilon: 1 }), formulas: undefined };
  expect(() => exportC(composite(gas), { rightClosure: composite(gas, scalar) })).toThrow(
    /^"bump" cannot be exported/,
  );
  expect(() => exportC(gas)).toThrow(/composite/);
});
