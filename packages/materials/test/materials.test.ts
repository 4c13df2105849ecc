import { checkClosure } from '@ws/conformance';
import { materials } from '@ws/materials';
import { expect, it } from 'vitest';
import { closureOf } from './support.js';

it.each(materials)('$id conforms', (material) => {
  const { checks } = checkClosure(closureOf(material), { runs: 4 });
  expect(checks.filter(({ ok }) => !ok)).toEqual([]);
});

it('has unique ids', () => {
  expect(new Set(materials.map(({ id }) => id)).size).toBe(materials.length);
});
