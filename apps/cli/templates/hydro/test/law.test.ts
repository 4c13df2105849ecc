import { assertConforms } from '@ws/conformance';
import { expect, test } from 'vitest';
import { myLaw } from '../src/index.js';

const law = myLaw({ gamma: 3, pInf: 2 });

test('the law conforms', () => {
  assertConforms(law);
});

test('the pressure has a known value', () => {
  expect(law.pressure(0.5, 4)).toBeCloseTo(10, 12);
});
