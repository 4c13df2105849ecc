import { isWaveboundError } from '@ws/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTable } from '../src/index.js';
import { findUnit } from '../src/tables/units.js';
import { scanWords } from '../src/tables/words.js';
import { FILES, sesame, TABLE } from './table-files.js';

async function read(text, options = {}) {
  const { cold, ...table } = await readTable([Buffer.from(text)], {
    file: 't',
    shape: 'grid',
    ...options,
  });
  const plain = (arrays) =>
    Object.fromEntries(
      Object.entries(arrays).map(([key, values]) => [
        key,
        Array.from(values, (x) => Number(x.toPrecision(12))),
      ]),
    );
  return { ...plain(table), ...(cold && { cold: plain(cold) }) };
}
const EXPECTED = JSON.parse(JSON.stringify(TABLE), (_, x) =>
  typeof x === 'number' ? Number(x.toPrecision(12)) : x,
);

describe.each(Object.entries(FILES))('%s', (format, text) => {
  it('is detected and converted to SI, in any encoding and any pieces', async () => {
    expect(await read(text)).toMatchObject(EXPECTED);
    expect(await read(text, { format })).toMatchObject(EXPECTED);
    const bytes = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const pieces = Array.from(bytes, (byte) => Uint8Array.of(byte));
    expect((await readTable(pieces, { file: 't', shape: 'grid' })).p[5]).toBeCloseTo(TABLE.p[5], 3);
  });

  it('gives a table or a message, whatever is done to it', async () => {
    const insert = fc.constantFrom(
      '',
      '\n',
      ' ',
      '-',
      '.',
      'E',
      '9',
      '1e999',
      '999999999',
      'NaN',
      '"',
      ',',
      '#',
      '\0',
      ' r ',
    );
    const edit = fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(3), fc.nat(text.length)), insert);
    const property = fc.asyncProperty(
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      async (edits) => {
        const damaged = edits.reduce(
          (all, [at, cut, added]) => all.slice(0, at) + added + all.slice(at + cut),
          text,
        );
        const result = await read(damaged).catch((error) => error);
        if (result instanceof Error) {
          expect(isWaveboundError(result), result.stack).toBe(true);
          expect(result.message).toMatch(/^t:/);
        } else expect(result.p).toHaveLength(result.rho.length * (result.T ?? result.e).length);
      },
    );
    await fc.assert(property, { numRuns: Number(process.env.WS_FUZZ_RUNS ?? 100) });
  });
});

describe('SESAME', () => {
  it.each([15, 22, 27])('has fields of %i characters, and its cold curve', async (width) => {
    const table = await read(sesame([2140], width));
    expect(table).toMatchObject({
      ...EXPECTED,
      cold: { p: [1e9, 2e9, 3e9, 4e9], e: [5e6, 6e6, 7e6, 8e6] },
    });
  });

  it('libraries give the chosen material, and are not read beyond it', async () => {
    const library = sesame([11, 12, 13]);
    expect(await read(library, { material: 13 })).toMatchObject(EXPECTED);
    await expect(read(library)).rejects.toThrow('several materials. Choose one of 11, 12, 13');
    await expect(read(library, { material: 5 })).rejects.toThrow('no material 5');
    let pieces = 0;
    function* long() {
      yield Buffer.from(library);
      for (; pieces < 1e4; pieces++) yield Buffer.from(sesame([14]));
    }
    expect((await readTable(long(), { file: 't', shape: 'grid', material: 12 })).rho[0]).toBe(1000);
    expect(pieces).toBeLessThan(20);
  });

  it("has Fortran's numbers", () => {
    const found = [];
    scanWords(' 1.2-100-3.5D+02 1.0E+002.5E-101-1.5+100', 't', 1, (value) => found.push(value));
    expect(found).toEqual([1.2e-100, -350, 1, 2.5e-101, -1.5e100]);
  });
});

describe('delimited text', () => {
  const curve = (text, options = {}) => read(text, { shape: 'curve', ...options });
  const points = { rho: [2000, 4000], p: [1e9, 3e9] };

  it.each([
    ['Density (g/cm³);Pressure (GPa)\n2,0;1\n4,0;3', {}],
    ['v [cm^3/g]\tp [kbar]\n0.5\t10\n0.25\t30', {}],
    ['rho / g cm-3,p / Mbar\n2,0.01\n4,0.03', {}],
    ['rho_g_cc,p （GPa）\n-,-\n2,1\n4,3', {}],
    ['p rho\n1e9 2000\n3e9 4000', {}],
    ['rho,p\n2,1\n4,3', { units: { rho: 'g/cc', p: 'GPa' } }],
    [
      '# Density (g/cm^3) Hot (and err, GPa) Cold (and err, GPa)\n2 7 .1 1 .1\n4 9 .1 3 .1',
      { columns: { p: 'cold' } },
    ],
    ['x,y,z\n2000,0,1e9\n4000,0,3e9', { columns: { rho: 'x', p: 'z' } }],
    ['x,y,z\n2000,0,1e9\n4000,0,3e9', { columns: { rho: 1, p: 3 } }],
    ['2000 0 1e9\n4000 0 3e9', { columns: { rho: 1, p: 3 } }],
  ])('%j', async (text, options) => expect(await curve(text, options)).toEqual(points));

  it.each(['NaN,0', ',0', '#DIV/0!,0', '1000,(2.5)', '1000,2.5-', 'about 1000,0', '１,２'])(
    'without a header does not lose the first row %s',
    async (row) => {
      const options = { columns: { rho: 1, p: 2 } };
      const rows = '2000,1e9\n4000,3e9';
      await expect(curve(`x,y\n${row}\n${rows}`, options)).rejects.toThrow(
        `t:2: "${row}" looks like a row`,
      );
      expect(await curve(`points,2\n${rows}`, options)).toEqual(points);
    },
  );

  it('may have its rows in any order, and energy as its axis', async () => {
    const [header, ...rows] = FILES.delimited.trim().split('\n');
    expect(await read([header, ...rows.toReversed(), rows[3]].join('\n'))).toEqual(EXPECTED);
    expect(await read('v,e,p\n1,5,1\n0.5,5,2\n1,6,3\n0.5,6,4')).toEqual({
      rho: [1, 2],
      e: [5, 6],
      p: [1, 2, 3, 4],
    });
  });

  it('tells units by their case only where it must', () => {
    const factors = ['gpa', 'MPa', 'mPa', 'mpa', 'Mbar', 'mbar'].map(
      (text) => findUnit('p', text)?.factor,
    );
    expect(factors).toEqual([1e9, 1e6, 1e-3, undefined, 1e11, 100]);
    expect(findUnit('T', '°C')).toEqual({ factor: 1, offset: 273.15 });
  });
});

const firstLines = (text, count) => text.split('\n').slice(0, count).join('\n');

it.each([
  [firstLines(FILES.sesame, 9), {}, 't:9: table 301 claims 42 words in line 5, but ends after 20'],
  [firstLines(FILES.sesame, 14).slice(0, -55), {}, 't:14: the line lacks its five-digit mask'],
  [firstLines(FILES.aneos, 9), {}, 't:9: table 301 claims 42 words in line 6, but ends after 15'],
  [
    firstLines(FILES.swift, 9),
    {},
    't:9: the file ends after 4 rows, but line 3 claims 4 × 4 nodes',
  ],
  [
    FILES.sesame.replace('301    42', '301    43'),
    {},
    't:6: table 301 claims 43 words in line 5, but its 4 × 4 nodes take 42',
  ],
  [FILES.swift.replace('4 4', '3 4'), {}, 't:4: the densities go on after 3 values'],
  [FILES.swift.replace('4 4', '5 4'), {}, 't:5: the densities stop ascending after 4 values'],
  [
    FILES.swift.replace('4 4', '100000 10000'),
    {},
    't:3: the header claims 100000 × 10000 nodes, which is above the limit',
  ],
  [
    FILES.aneos.replace('     42\n', '2000000000\n'),
    {},
    't:6: table 301 claims 2000000000 words in line 6, which is above the limit',
  ],
  [
    FILES.sesame.replace(' 3.00000000E+02', '            NaN'),
    {},
    't:7: "NaN" is not a finite number',
  ],
  [FILES.swift.replace('-250000000', 'nan'), {}, 't:6: "nan" is not a finite number'],
  [FILES.delimited.replace('-0.25', 'NaN'), {}, 't:2: P [GPa] = "NaN" must be a finite number'],
  [FILES.delimited.replace(/^300,2,.*\n/m, ''), {}, 't:7: the node rho = 2, T = 300 is missing'],
  [
    `${FILES.delimited}300,2,7,gas,7\n`,
    {},
    't:18: the node rho = 2, T = 300 has other values in line 8',
  ],
  [FILES.delimited.replace('GPa', 'furlong'), {}, 't:1: the unit "furlong" of p is unknown'],
  [FILES.delimited.replace(' [GPa]', ''), {}, 'but p has none. Add units: { p: … }'],
  [
    'rho (kg/m3),a (GPa),b (GPa)\n1,2,3',
    { shape: 'curve' },
    'p is ambiguous: it may be "a (GPa)" or "b (GPa)". The columns are 1 "rho (kg/m3)", 2',
  ],
  [FILES.delimited, { columns: { p: 'Q' } }, 'there is no column "Q" for p'],
  [FILES.delimited, { columns: { p: 0 } }, 'a number counted from 1'],
  [FILES.delimited, { format: 'seseme' }, 'Did you mean "sesame"?'],
  [FILES.swift, { material: 3 }, 'material does not apply to the format swift'],
  ['1 2\n3 4\n', { shape: 'curve' }, 'as in columns: { rho: 1, p: 2 }'],
])('a fault has its place and its cause: %#', async (text, options, message) => {
  await expect(read(text, options)).rejects.toThrow(message);
});
