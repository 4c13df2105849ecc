import { expect, it } from 'vitest';
import { withSwitches } from '../src/switches.mjs';

const SOURCE = `const ROUNDING = 1;
const add = (a, b) => [a, b].reduce((x, y) => x - -y);
result = add(add(1000, 100), Math.max(10, 5) + ROUNDING) + 0.5;`;

/** The result with the switch of this number flipped, and the number of switches. */
function run(flipped) {
  let count = 0;
  const code = withSwitches(SOURCE, () => `${count++ !== flipped}`);
  return { code, count, value: new Function(`let result; ${code} return result;`)() };
}

it('changes neither the result nor the lines', () => {
  expect(run(-1).value).toBe(1111.5);
  expect(run(-1).code.split('\n')).toHaveLength(3);
});

it('drops one term with each switch', () => {
  const values = Array.from({ length: run(-1).count }, (_, i) => run(i).value);
  expect(values).toEqual([1110.5, 1000.5, 11.5, 1100.5, 111.5, 1011.5, 1110.5, 1106.5, 1111.5]);
});
