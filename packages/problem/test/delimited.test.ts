import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS, openDelimited, openStates } from '../src/index.js';
import { parseNumber } from '../src/text/numbers.js';
import { splitLabel } from '../src/units/labels.js';

const HEADER = 'rhoL,uL,phL,rhoR,uR,phR';
const CLEAN = `${HEADER}\n0.95,-0.5,1000,1.55,0,0.9\n1.234,0,1,0.125,2,0.1\n`;
const ROWS = [
  [0.95, -0.5, 1000, 1.55, 0, 0.9],
  [1.234, 0, 1, 0.125, 2, 0.1],
];
const EUROPEAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const eachLine = (edit) => CLEAN.trim().split('\n').map(edit).join('\n');
const underHeader = (row) => CLEAN.replace('\n', `\n${row}\n`);

async function read(content, { size = 1e9, ...options } = {}) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
  const table = await openStates(chunks, { file: 'in.csv', ...options });
  const rows = [];
  const lines = [];
  for await (const block of table.blocks) {
    rows.push(...block.lines.map((_, i) => block.columns.map((column) => column[i])));
    lines.push(...block.lines);
  }
  return { ...table, rows, lines };
}

describe('files as people save them', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'UTF-8 with a mark': `\ufeff${CLEAN}`,
      'UTF-16LE': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16BE': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
      'UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le'),
      'a code page': Buffer.from(
        `Zustände\n${CLEAN.replace('1000', '\u00a01000')}# Größe é`,
        'latin1',
      ),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'no last line break': CLEAN.trim(),
      'the DOS end mark': `${CLEAN}\x1a`,
      'decimal commas': EUROPEAN,
      'grouped thousands': EUROPEAN.replace('1000', '1.000,0'),
      'thousands by narrow spaces': EUROPEAN.replace('1000', '1\u202f000'),
      'quoted decimal commas': EUROPEAN.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
      'sep=': `sep=;\n${EUROPEAN}`,
      tabs: EUROPEAN.replaceAll(';', '\t'),
      'tabs by eye': CLEAN.replace(/(\d),/g, '$1 \t\t').replaceAll(',', '\t'),
      blanks: eachLine((line) => `  ${line.replaceAll(',', '   ')} `),
      'padded cells': CLEAN.replaceAll(',', ' , '),
      'other names': CLEAN.replace(HEADER, 'ρ_L,U left,PHL,Rho-R,ur,ph_right'),
      'another order': eachLine((line) => line.split(',').reverse().join(',')),
      'extra columns': eachLine((line, i) =>
        i ? `run #${i},${line},"a, ""b""\nc",1.2.2024` : `,${line},note,date`,
      ),
      'a delimiter at the end': eachLine((line) => `${line},`),
      'a title': `"Tubes, 2nd try\nColumns are rhoL uL phL rhoR uR phR here\ngamma,1.4\n\n${CLEAN}`,
      'comments and empty rows': eachLine((line) => `# c\n${line}\n\n,,,,,\n  % d\n"# e, f",,`),
      'remarks after rows': eachLine((line, i) => (i ? `${line} # a, b` : line)),
      'a header in a comment': `# ${HEADER}\n# more\n${CLEAN.slice(HEADER.length).replaceAll(',', ' ')}`,
      'a comment that names the columns': `# ${HEADER.split(',').reverse()}\n${CLEAN}`,
      'a row of no units': underHeader('-,-,-,-,-,-'),
      'a code fence': `\`\`\`csv\n${CLEAN}\`\`\``,
      'a units row': underHeader('kg/m³,m/s,Pa,kg/m³,m/s,Pa'),
      'units between blanks': CLEAN.replaceAll(',', ' ').replace(/rho[LR]/g, '$& [kg m-3]'),
      'a repeated header': `${CLEAN}${HEADER}\n`,
      'Fortran exponents': CLEAN.replace('1000', '1.0D+03').replace('0.95', '0.95+000'),
      'the Unicode minus': CLEAN.replace('-', '−'),
    }),
  )('%s', async (_, content) => {
    for (const size of [1, 7, 1e9]) expect((await read(content, { size })).rows).toEqual(ROWS);
  });

  test('line numbers count every line, however the chunks fall', async () => {
    const text = `title\r\n${HEADER},n\r\n\r\n1,0,1,1,0,1,"a\r\nb"\r\n# c\r\n1,0,1,1,0,1,d`;
    for (const size of [1, 1e9]) expect((await read(text, { size })).lines).toEqual([4, 7]);
  });

  test('each side has its own kind', async () => {
    const table = await read(CLEAN.replace('phL', 'pL').replace('phR', 'eR'));
    expect(table).toMatchObject({ leftKind: 'p', rightKind: 'e', rows: ROWS });
  });

  test('every double reads back exactly, with either mark', async () => {
    const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
    const short = fc.tuple(fc.integer(), fc.nat(12)).map(([n, k]) => Number(`${n}e-${k}`));
    const row = fc.array(fc.oneof(value, short), { minLength: 6, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(row, fc.constantFrom('.', ','), async (values, mark) => {
        const text = `${HEADER}\n0.5,1,1,1,1,1\n${values}`
          .replaceAll(',', ';')
          .replaceAll('.', mark);
        expect((await read(text)).rows[1]).toEqual(values);
      }),
    );
  });
});

describe('the decimal mark', () => {
  const semicolons = (...rows) =>
    [HEADER.replaceAll(',', ';'), ...rows.map((x) => `${x};0;1;1;0;1`)].join('\n');
  test.each(['1,234', '1.234'])('%s alone is ambiguous, until it is stated', async (cell) => {
    await expect(read(semicolons(cell))).rejects.toThrow(`in.csv:2: rhoL = "${cell}" is ambiguous`);
    const values = await Promise.all(
      ['point', 'comma'].map(
        async (decimal) => (await read(semicolons(cell), { decimal })).rows[0][0],
      ),
    );
    expect(values).toEqual(cell === '1.234' ? [1.234, 1234] : [1234, 1.234]);
  });
  test('a later row can prove it', async () => {
    expect((await read(semicolons('1,234', '0,5'), { size: 1 })).rows[0][0]).toBe(1.234);
  });
  test('a point is assumed between commas', async () => {
    expect((await read(`${HEADER}\n1.234,0,1,1,0,1`)).rows[0][0]).toBe(1.234);
  });
  test('mixed marks are refused', async () => {
    await expect(read(semicolons('0,5', '0.5'))).rejects.toThrow(
      /:3: .*"0,5" in line 2 has a decimal comma/,
    );
    await expect(read(semicolons('0,5', '1.000'))).rejects.toThrow(/:3: .*ambiguous/);
  });
});

describe('refusals', () => {
  test.each(['NaN', 'Infinity', '-inf', '0x10', '0b1', '1e999', '1.5.2', '1 2', '5%', '#N/A', '-'])(
    'the cell %s',
    async (cell) => {
      await expect(read(`${CLEAN}${cell},0,1,1,0,1`)).rejects.toThrow(
        `in.csv:4: rhoL = "${cell}" must be a finite number`,
      );
    },
  );

  test.each([
    ['', /the file is empty/],
    ['1,0,1,1,0,1\n', /found no header. Expected the columns rhoL/],
    [CLEAN.replace('uR', 'vR'), /:1: the column uR is missing \(not recognised: "vR"\)/],
    [eachLine((line, i) => `${line},${i || 'UL'}`), /:1: the columns "uL" and "UL" are ambiguous/],
    [eachLine((line, i) => `${line},${i || 'pL'}`), /:1: the columns "phL" and "pL" are ambiguous/],
    [`${CLEAN}1,0,1,1,0`, /:4: the row has 5 cells, but the header \(line 1\) has 6/],
    [`${CLEAN}1,5,0,1,1,0,1`, /:4: the row has 7 cells.*semicolons/],
    [`${CLEAN}1, ,1,1,0,1`, /:4: uL is empty/],
    [`${CLEAN}1,"0,1,1,0,1\n1,0,1,1,0,1`, /:4: a quote/],
    [underHeader('N/A,N/A,N/A,N/A,N/A,N/A'), /:2: rhoL = "N\/A"/],
    [underHeader('second series'), /:2: this is no row/],
    [underHeader('kg/m3,m/s,bar,kg/m3,m/s,Pa'), /phL is in "bar", but phR is in "Pa"/],
    [`1,0,1,1,0,1\n${CLEAN}`, /:1: a row of data is above the header/],
    ['PK\x03\x04', /workbook/],
    ['x\n'.repeat(LIMITS.linesAboveData + 1) + CLEAN, /found no header/],
  ])('file %#', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test('an endless line is refused, and its source closed', async () => {
    let isClosed = false;
    function* endless() {
      try {
        for (;;) yield Buffer.alloc(4096, '1');
      } finally {
        isClosed = true;
      }
    }
    await expect(openStates(endless(), { file: 'in.csv' })).rejects.toThrow(
      /:1: the line is longer/,
    );
    expect(isClosed).toBe(true);
  });
});

test('another caller recognises its own header', async () => {
  const header = {
    expected: 'P',
    match: (cells) => (splitLabel(cells[1] ?? '').name === 'P' ? [1, 0] : undefined),
  };
  const table = await openDelimited([Buffer.from('# copper\n# rho (g/cc) P (GPa)\n8.9 0.5\n')], {
    file: 't',
    header,
  });
  expect(table.columns).toEqual([
    { name: 'P', unit: 'GPa' },
    { name: 'rho', unit: 'g/cc' },
  ]);
  expect(table.preamble[0]).toBe('# copper');
  expect(parseNumber('1.0-100')).toBe(1e-100);
});
