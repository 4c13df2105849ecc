import { afterEach, expect, test, vi } from 'vitest';
import { createStencil } from '../src/index.js';

const shape = { columns: 2, rows: 5, reach: 1 };

afterEach(() => vi.unstubAllGlobals());

test.each(['simd', 'scalar'])('a stencil reads the neighbouring rows: %s', async (backend) => {
  if (backend === 'scalar') vi.stubGlobal('WebAssembly', undefined);
  const { inputs, outputs, run } = await createStencil(shape, ({ sub, div }, at) => [
    div(sub(at(0, 1), at(0, -1)), at(1, 0)),
  ]);
  inputs[0].set([0, 1, 4, 9, 16, 25, 36]);
  inputs[1].set([0, 1, 1, 2, 2, 4, 0]);
  run(5);
  expect([...outputs[0]]).toEqual([4, 8, 6, 8, 5]);
  expect(() => run(6)).toThrow('count = 6');
});

test('an output may be an input, and a read beyond the reach is refused', async () => {
  const { inputs, outputs, run } = await createStencil(shape, (_, at) => [at(1, 1)]);
  inputs[1][2] = 7;
  run(1);
  expect(outputs[0][0]).toBe(7);
  await expect(createStencil(shape, (_, at) => [at(0, 2)])).rejects.toThrow('at(0, 2)');
});
