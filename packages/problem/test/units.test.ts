import { composite } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { describe, expect, it } from 'vitest';
import { LIMITS, openStates, readProfile, readTable } from '../src/index.js';
import { findUnit } from '../src/tables/units.js';
import { FILES, sesame, TABLE } from './table-files.js';

const BY_NUMBER = { columns: { rho: 1, p: 2 } };

async function read(text, options = {}) {
  const notes = [];
  const note = (message) => notes.push(message);
  const table = await readTable([Buffer.from(text)], {
    file: 't',
    shape: 'curve',
    note,
    ...options,
  });
  return { ...table, first: [table.rho[0], table.p[0]], notes };
}

/** Two rows under a header, with a cell for each of its columns. The first starts with 2 and 3. */
function curve(header, { width = 2, ...options } = {}) {
  const delimiter = /^[^#\n]*?([,;\t])\S/m.exec(header)?.[1] ?? ' ';
  const row = (start) => Array.from({ length: width }, (_, i) => start + i).join(delimiter);
  return read(`${header}\n${row(2)}\n${row(4)}\n`, options);
}

describe('g/cm³ and GPa are used, without a warning', () => {
  const expectUsed = async (header, options = {}) =>
    expect(await curve(header, options)).toMatchObject({ first: [2000, 3e9], notes: [] });

  const LABELS = [
    '%r(g/cc) %p(GPa)',
    '%r [g cm-3] %p [10^9 Pa]',
    '%r {g/cm^3} %p {GPa}',
    '%r<g/cc>,%p<GPa>',
    '%r_g_cc %p_GPa',
    '%r_gcc %p_in_GPa',
    '%r/g/cm3 %p/GPa',
    '%r / g cm⁻³  %p / GPa',
    '%r/(g/cc) %p/(GPa)',
    '%r in g/cc %p in GPa',
    '%r in g/cc,%p in gigapascals',
    '%r, g/cc;%p, GPa',
    '"%r, g/cc","%p, GPa"',
    '%r g/cc %p GPa',
    '%r (10³ kg/m³)\t%p (10⁹ Pa)',
    '%r (in g/cc),%p (in GPa)',
    '%r (1000 kg/m3),%p (1e9 N/m2)',
    '# %r (g/cc) %p (GPa)',
    '%r %p\n(g/cc) (GPa)',
    '%r %p\n(g cm-3) (10^9 Pa)',
    '%r %p\ng cm-3 GPa',
    '%r %p\n# (g/cc) (GPa)',
    '# %r %p\n# g/cc GPa',
    '# %r %p\n#\n# ------ -----\n\n# [g/cc] [GPa]\n# ======',
    '# %r %p\n# {g/cc} {GPa}',
    '# (g/cc) (GPa)\n# %r %p',
    'g/cc,GPa\n%r,%p',
    '%r,%p\n# g/cc,GPa',
    '%r;%p\n1e3 kg/m3;1e9 Pa',
    '%r (g/cc),%p\n,GPa',
    '%r (g/cc) %p\n# (GPa)',
    '%r (g/cc) %p (GPa)\n# Mg/m3 10^9 Pa',
    '# units: g/cc, GPa\n%r %p',
    '# Units are g/cc and GPa.\n%r %p',
    '# Aluminium at 300 K. Units: GPa, g/cc\n%r %p',
    '# density in g/cc\n# pressure in GPa\n%r %p',
    '# %r %p\n# pressure in GPa, density in g/cc',
    '# The density is given in grams per cubic centimetre; pressures are in units of 10^9 Pa\n%r %p',
    '# density_units: g/cc\n# p_unit = GPa\n%r %p',
    '"# units: g/cc, GPa",\n%r,%p',
    '# [1] [2]\n%r(g/cc) %p(GPa)',
    '# %r %p\n# units: %p [GPa], %r [g/cc]',
    '# Cold curve: %r in g/cc and %p in GPa\n%r %p',
    '# Pressure (GPa) against nothing else\n# Density: g/cc\n%r %p',
    '# column 1: density [g/cc]\n# column 2: pressure [GPa]\n%r %p',
    '# col 1 = x (g/cc), col 2 = y (GPa)\n%r %p',
    '# %r (g/cc) %p (GPa)\n# %r %p',
    '# Pressure of aluminium\n%r(g/cc) %p(GPa)',
    '# converted from kbar\n%r(g/cc) %p(GPa)',
  ];
  const named = (header, rho, p) => header.replaceAll('%r', rho).replaceAll('%p', p);

  it.each(LABELS)('%j', async (header) => {
    await expectUsed(named(header, 'rho', 'P'));
    await expectUsed(named(header, 'Density', 'Pressure'), BY_NUMBER);
    await expectUsed(named(header, 'Den', 'Stress'), { columns: { rho: 'Den', p: 'Stress' } });
    // A sentence cannot tie an unknown name to a column's number.
    if (!/Cold curve|units: %p/.test(header))
      await expectUsed(named(header, 'Den', 'Stress'), BY_NUMBER);
  });

  it.each([
    ['(g/cc) (GPa)', BY_NUMBER],
    ['# units: g/cc, GPa', BY_NUMBER],
    ['# 1: density (g/cc)\n# 2: pressure (GPa)', BY_NUMBER],
    ['# column 1: density [g/cc]\n# column 2: pressure [GPa]', { ...BY_NUMBER, width: 3 }],
    ['rho_g_cc_300K P_GPa_300K', BY_NUMBER],
    ['rho (g/cc),P (GPa) corrected', BY_NUMBER],
    ['rho P phase\n(g/cc) (GPa)', { width: 3 }],
    ['rho P T\n# units: GPa, g/cc', { width: 3 }],
    ['rho P K\n# K in kbar, P in GPa, rho in g/cc', { width: 3 }],
    ['rho(g/cc) Stress(GPa) err(GPa) T phase Us(km/s)', { width: 6 }],
  ])('%j', expectUsed);

  it('in a grid, from a short row or from prose', async () => {
    const rows = FILES.delimited.replace(/^.*\n/, '').replaceAll(',gas', '');
    for (const header of [
      'T,rho,p,e\n# K,g/cc,GPa,MJ/kg',
      'T,rho,p,e\n# (g/cc) (GPa) (MJ/kg)',
      '# T rho p e\n# K g/cc GPa kJ/g',
      '# density in g/cc, pressure in GPa, internal energy in MJ/kg, temperature in K\nT,rho,p,e',
    ]) {
      const { rho, p, e } = await read(`${header}\n${rows}`, { shape: 'grid' });
      expect([rho[0], p[0], e[0]], header).toEqual([TABLE.rho[0], TABLE.p[0], TABLE.e[0]]);
    }
  });
});

it.each([
  'Split Hopkinson pressure bar',
  'Hopkinson bar',
  'error bar omitted; K is the bulk modulus',
  'Pa, Ba and K were measured in a diamond cell',
  'by K. Bar and J. Pa (2019), table C',
  'Aluminium isotherm (300 K)',
  'Isotherm at T = 300 K, up to 2 eV',
  'p(rho) from a fit, N/A where missing',
  'from /data/bar/p.dat',
  'Barium (Ba)',
  'pressure [Smith2019]',
  'see https://example.org/g/l/bar.html',
  '(1) (2)',
  'the unit (fcc)',
  'SI units',
  'units: SI',
  'in reduced units',
  'units: kg/m3, Pa',
  'converted from cgs',
  'entropy in kJ/(kg K), molar mass in g/mol, dP/dT in GPa/K, speed in km/s',
  'p = 3 * 10 rho, on a 100 x 100 grid',
])('the comment %j changes nothing', async (comment) => {
  for (const header of [`# ${comment}\nrho P`, `rho P\n# ${comment}`]) {
    expect(await curve(header)).toMatchObject({ first: [2, 3], notes: [] });
  }
  expect((await curve(`# ${comment}`, BY_NUMBER)).first).toEqual([2, 3]);
});

describe('a question names the line, the text and the option that settles it', () => {
  it.each([
    ['# results in GPa\nrho P', 1, '"GPa" may give the unit of p'],
    ['# Mbar shock data\nrho P', 1, '"Mbar" may give the unit of p'],
    ['# thermal pressure in kbar\nrho P', 1, '"kbar" may'],
    ['# fit of rho0 and K0 (g/cc, GPa)\nrho P', 1, '"g/cc" may give the unit of rho'],
    ['# density kg/m3, pressure bar\nrho P', 1, '"bar" may'],
    ['# pressure in thousands of psi\nrho P', 1, '"thousands of psi" may'],
    ['# P in G Pa\nrho P', 1, '"G Pa" may'],
    ['# pressure: 10^9 Pa\nrho P', 1, '"10^9 Pa" may'],
    ['# pressure in GPa x 1e9\nrho P', 1, '"x 1e9" stands here too'],
    ['rho P(MBAR)', 1, 'the unit "MBAR" of p is unknown'],
    ['# cgs units\nrho P', 1, '"cgs" may'],
    ['# units: metal\nrho P', 1, '"metal" may'],
    ['# pressure [furlong]\nrho P', 1, '"furlong" may'],
    ['# density in kg/m3, pressure in furlongs\nrho P', 1, '"furlongs" may'],
    ['# pressure divided by 1e9\nrho P', 1, '"divided by 1e9" may'],
    ['# pressure in Ry/bohr^3\nrho P', 1, 'the unit "Ry/bohr^3" of p is unknown'],
    ['# pressure in units of 29.4 GPa\nrho P', 1, 'the unit "29.4 GPa" of p is unknown'],
    ['# pressure in mpa\nrho P', 1, 'the unit "mpa" of p is unknown'],
    ['rho P\n# (kg/m3) (furlong)', 2, '"furlong" may'],
    ['rho P\n# kg/m3 furlong', 2, '"furlong" may'],
    ['rho,P\n# kg/m3,long tons', 2, '"long tons" may'],
    ['rho P\n# (GPa) (kg/m3)', 2, 'the unit "GPa" of rho is unknown'],
    ['rho P(109Pa)', 1, 'the unit "109Pa" of p is unknown'],
    ['rho,P (x10^9 Pa)', 1, 'the unit "x10^9 Pa" of p is unknown'],
    ['rho P(Pa)\n# (kg/m3) (GPa)', 2, 'P is in "GPa" here, but in "Pa" in line 1'],
    ['# pressure in kbar\nrho P(GPa)', 1, 'P is in "kbar" here, but in "GPa" in line 2'],
    ['rho P\n1 1\n# pressure in GPa', 3, '"GPa" may'],
    ['rho P(GPa)\n1 1\n# rho P(kbar)', 3, 'P is in "kbar" here'],
  ])('%j', async (header, line, text) => {
    const { message } = await curve(header).catch((error) => error);
    expect(message).toMatch(new RegExp(`^t:${line}: .*units: \\{ (rho|p): … \\}`));
    expect(message).toContain(text);
    const { p } = await curve(header, { units: { rho: 'kg/m3', p: 'kPa' } });
    expect(p.at(-1)).toBe(5000);
  });

  it.each([
    ['Den StressGPa', '"GPa" may'],
    ['Den(kg/m3) Stress(furlong)', '"furlong"'],
    ['Den,Stress/furlong', '"furlong" may'],
    ['rho,P x 10^3 (Pa)', 'the unit "P x 10^3 (Pa)" of p is unknown'],
    ['Den,Stress*1e-9', '"Stress*1e-9"'],
  ])('%j, with columns by number', (header, text) =>
    expect(curve(header, BY_NUMBER)).rejects.toThrow(text),
  );

  it.each(['rho K P\n# (kg/m3) (GPa)', '# units: kg/m3, GPa\nrho K P', 'rho P unit'])(
    '%j, where the unit may be that of another column',
    (header) => expect(curve(header, { width: 3 })).rejects.toThrow('may give the unit of'),
  );
});

describe('a column is not chosen by its unit', () => {
  it.each([
    ['rho(kg/m3) K(GPa) P_300', 3, 'p is ambiguous: it may be "K(GPa)" or "P_300"'],
    ['rho(kg/m3) a(GPa) b(furlong)', 3, 'p is ambiguous'],
    ['rho(kg/m3) Stress(GPa) iso', 3, 'p is ambiguous'],
    ['rho(kg/m3) K_T(GPa)', 2, 'there is no column for p'],
    ['rho(kg/m3),Shear modulus (GPa)', 2, 'there is no column for p'],
    ['rho(kg/m3) P_err(GPa)', 2, 'there is no column for p'],
  ])('in %j', async (header, width, text) => {
    const { message } = await curve(header, { width }).catch((error) => error);
    expect(message).toContain(text);
    expect(message).toContain('columns: {');
  });
});

describe('a warning', () => {
  it.each([
    ['rho(kg/m3) P(mbar)', {}, 300, 't:1: p is read in "mbar", with m for milli, but Mbar'],
    ['# pressure in mbar\nrho(kg/m3) P', {}, 300, 'units: { p: Mbar } or units: { p: mbar }'],
    ['rho(mg/m3) P(Pa)', {}, 3, 'but Mg/m3 is as likely'],
    ['rho P(GPa)', { units: { rho: '1', p: 'kPa' } }, 3e3, '"GPa" here, but units: { p: kPa }'],
    ['# K0 = 76 GPa\nrho P', {}, 3, 't:1: "76 GPa" stands here, but p has no unit'],
    ['# Density (g/cc): 2.7\nrho P', {}, 3, '"g/cc" stands here, but rho has no unit'],
    ['# at 300 K and 1 bar\nrho P', {}, 3, '"1 bar" stands here'],
    ['# K0 = 76 [GPa]\nrho P', {}, 3, '"GPa" stands here'],
    ['# 1 GPa\nrho(kg/m3) P', {}, 3, '"1 GPa" stands here'],
    ['# waves in bar specimens\nrho P', {}, 3, '"bar" stands here'],
    ['# isotherm (1 bar)\nrho P', {}, 3, '"1 bar" stands here'],
    ['# pressure in aluminium\nrho P', {}, 3, '"aluminium" stands here'],
    ['rho P K(GPa)', { width: 3 }, 3, '"GPa" stands here'],
    ['# results in kbar\nrho(kg/m3) P(Pa)', {}, 3, '"kbar" stands here, but p is read in "Pa"'],
    ['# bulk modulus (GPa)\nrho(kg/m3) P(Pa)', {}, 3, '"GPa" stands here'],
  ])('comes with %j', async (header, options, p, text) => {
    const { first, notes } = await curve(header, options);
    expect([first[1], notes]).toEqual([p, [expect.stringContaining(text)]]);
  });

  it('ends once the option confirms the unit', async () => {
    const { first, notes } = await curve('rho(kg/m3) P(mbar)', { units: { p: 'mbar' } });
    expect([first, notes]).toEqual([[2, 300], []]);
  });
});

describe('a comment in a format with units of its own', () => {
  const swift = (comment) => FILES.swift.replace('made up', comment);
  const inSesame = (comment) => FILES.sesame.replace('material. made up', comment);

  it.each([
    [swift('u[0, 0]  P[0, 0]  c[0, 0]  s[0, 0]  (MJ/kg, GPa, km/s, J/K/kg)'), 't:1: "GPa"'],
    [swift('rho[0]  rho[1]  ...  rho[num_rho-1]  (g/cm^3)'), 'but the format has it in kg/m3'],
    [swift('cgs units'), 't:1: "cgs"'],
    [swift('temperatures in eV'), '"eV" may give the unit of T'],
    [inSesame('pressures in Mbar /'), 't:2: "Mbar" may give the unit of p'],
    [FILES['sesame-ascii2'].replace('made up', 'units: kg/m3, Pa'), 't:3: "kg/m3"'],
    [`P in dyn/cm2\n${FILES.aneos}`, 't:1: "dyn/cm2"'],
  ])('may not contradict them: %#', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
    const { p } = await read(text, { units: { rho: 'kg/m3', T: 'K', p: 'kPa', e: 'J/kg' } });
    expect([-250, -25e10]).toContain(p[0]);
  });

  it.each([
    [swift('rho[0] ... rho[num_rho-1] (kg/m^3)\n# u P c s (J/kg, Pa, m/s, J/K/kg)'), {}],
    [swift('converted from SESAME (g/cc, GPa, MJ/kg); rho0 = 7.85 g/cc'), {}],
    [inSesame('pressure in GPa, b0 = 1.7 Mbar, valid to 100 eV /'), {}],
    [sesame([1, 2]).replace('made up', 'pressure in Mbar'), { material: 2 }],
  ])('may agree, or speak of something else: %#', async (text, options) => {
    const { p, notes } = await read(text, { shape: 'grid', ...options });
    expect([p[0], notes]).toEqual([TABLE.p[0], []]);
  });
});

it.each([
  ['rho', 'g/c.c.', 1e3],
  ['rho', 'KG/M3', 1],
  ['rho', 'kg.m^{-3}', 1],
  ['rho', 'kg_m-3', 1],
  ['rho', 't/m3', 1e3],
  ['rho', 'mol/l', undefined],
  ['v', 'cm3 g-1', 1e-3],
  ['p', 'N/mm2', 1e6],
  ['p', 'kgf/cm2', 98066.5],
  ['p', 'kg/cm2', undefined],
  ['p', '10**-3 GPa', 1e6],
  ['p', '10e9 Pa', undefined],
  ['p', '1e999 Pa', undefined],
  ['p', 'megabars', 1e11],
  ['e', 'Mbar-cc/g', 1e8],
  ['e', 'km^2/s^2', 1e6],
  ['e', 'mJ/g', 1],
  ['e', 'mj/kg', 1e6],
] as const)('%s in %s has the factor %s', (quantity, text, factor) =>
  expect(findUnit(quantity, text)?.factor).toBe(factor),
);

it.each(['GPa ', 'kg/', 'in (', '1', 'm-1 ', '[', 'scaled ', 'P in ', ' '])(
  'a comment that repeats %j thousands of times is read to its end',
  async (piece) => {
    const comment = piece.repeat(LIMITS.lineLength / 4 / piece.length);
    await expect(curve(`# x ${comment} x. Pressure in kbar\nrho(kg/m3) P(GPa)`)).rejects.toThrow(
      '"kbar"',
    );
  },
);

describe('states and profiles', () => {
  const NAMES = 'rhoL,uL,phL,rhoR,uR,phR';
  async function states(header) {
    const notes = [];
    const note = (message) => notes.push(message);
    const { columns } = await openStates([Buffer.from(`${header}\n1,0,1,1,0,1\n`)], {
      file: 's',
      note,
    });
    return { units: columns.map(({ unit }) => unit).join(' '), notes };
  }
  async function profile(header) {
    const notes = [];
    const options = { file: 'p', note: (message) => notes.push(message) };
    const bytes = Buffer.from(`${header}\n0,1,0,1\n1,1,0,1\n`);
    await readProfile([bytes], composite(nasg({ gamma: 1.4 })), options);
    return notes;
  }

  it.each([
    `${NAMES}\n# g/cc,km/s,GPa,g/cc,km/s,GPa`,
    `# units: g/cc, km/s, GPa\n${NAMES}`,
    `# density in g/cc, velocities in km/s, pressure in GPa\n${NAMES}`,
    'rho_L_g/cc,uL/km/s,phL_GPa,rhoR {g/cc},u_R in km/s,phR [GPa]',
  ])('report their units: %j', async (header) =>
    expect(await states(header)).toEqual({
      units: 'g/cc km/s GPa g/cc km/s GPa',
      notes: [expect.stringContaining('s: the units (g/cc, km/s, GPa) are not converted')],
    }),
  );

  it.each([
    [`${NAMES}\n# kg/m3,m/s,bar,kg/m3,m/s,Pa`, 's:2: phL is in "bar", but phR is in "Pa"'],
    [`# phL in kbar, phR in GPa\n${NAMES}`, 's:1: phL is in "kbar", but phR is in "GPa"'],
    [`# left pressure in kbar, right pressure in GPa\n${NAMES}`, 'but phR is in "GPa"'],
    [`# units: kg/m3, m/s, GPa\n${NAMES}`, 's:1: phL is in "GPa", but rhoL is in "kg/m3" and uL'],
    [`${NAMES.replace('phR', 'eR')}\n# ,m/s,,,m/s,kJ/kg`, 'eR is in "kJ/kg", but uL is in "m/s"'],
    [`# pressure in Pa\n${NAMES.replace('phL', 'phL (bar)')}`, 'in "Pa" here, but in "bar"'],
  ])('are refused if their units disagree: %j', (header, message) =>
    expect(states(header)).rejects.toThrow(message),
  );

  it('may spell one unit in two ways, and have none', async () => {
    expect((await states(`${NAMES}\ng/cc,,,g/cm³,,`)).units).toBe('g/cc   g/cm^3  ');
    expect((await states(`# Hopkinson bar at 300 K\n${NAMES}`)).notes).toEqual([]);
  });

  it('of a simulation are held to the same', async () => {
    expect(await profile('x,rho,u,p')).toEqual([]);
    expect(await profile('# pressure in GPa\nx (mm),rho,u,p')).toEqual([
      expect.stringContaining('p: the units (mm, GPa) are not converted'),
    ]);
    await expect(profile('x,rho,u,p\n# m,kg/m3,m/s,bar')).rejects.toThrow(
      'p:2: p is in "bar", but',
    );
  });
});
