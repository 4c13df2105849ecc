import { assertConforms } from '@ws/conformance';
import { expect, test } from 'vitest';
import { myLaw } from '../src/index.js';

const law = myLaw({ K: 3 });

test('the law conforms', () => {
  assertConforms(law);
});

test('the pressure has a known value', () => {
  expect(law.pressure(0.5)).toBeCloseTo(12, 12);
});
