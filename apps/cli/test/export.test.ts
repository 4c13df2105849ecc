import fs from 'node:fs';
import { expect, test } from 'vitest';
import { example, scratch, wavebound } from './support.js';

test('writes a header with the documented function, and its Fortran module', async () => {
  const out = scratch()('bounds.h');
  expect(await wavebound(['export', example('c10.yaml'), '--lang', 'c', '--out', out])).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
  expect(fs.readFileSync(out, 'utf8')).toContain(
    'void wavebound_bounds(double rhoL, double uL, double phL, double rhoR, double uR, double phR, double *lambda1, double *lambda3)',
  );
  const { stdout } = await wavebound([
    'export',
    example('c10.yaml'),
    '--lang',
    'fortran',
    '--prefix',
    'gas',
  ]);
  expect(stdout).toMatch(/^module gas_interface.*bind\(C, name="gas_bounds"\)/s);
});

test('needs no states, and keeps two materials apart', async () => {
  const stdin =
    'left: { closure: { material: copper-usup } }\nright: { closure: { material: air } }';
  const { stdout } = await wavebound(['export', '-'], { stdin });
  expect(stdout).toMatch(/left closure:.*us-up.*right closure:.*nasg/s);
});

test.each([
  [['c10.yaml', '--lang', 'rust'], /Allowed choices are c, fortran/],
  [['c10.yaml', '--prefix', 'a;b'], /prefix = "a;b" must/],
  [['list.yaml'], /export takes one case/],
])('refuses %j and writes nothing', async ([name, ...flags], message) => {
  const out = scratch()('bounds.h');
  const result = await wavebound(['export', example(name), '--out', out, ...flags]);
  expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(fs.existsSync(out)).toBe(false);
});
