import { createRegistry, defineHydro, totals } from '@ws/core';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { nasg } from '@ws/eos-nasg';
import { LIMITS } from '@ws/formula';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { caseSchema, loadCases, openStates, readProfile } from '../src/index.js';

const registry = createRegistry([nasg, formulaHydro, formulaBarotropic]);
const load = (content, options?, models = registry) =>
  loadCases('c.yaml', { registry: models, open: () => [Buffer.from(content)] }, options);
const only = async (content, options?) => (await load(content, options)).cases[0];
const failure = (content) =>
  load(content).then(
    () => expect.unreachable(),
    (error) => error,
  );

const SIDES = 'left: { rho: 1, u: 0, e: 2 }\nright: { rho: 0.5, u: 0, p: 1 }\n';
const CASE = `closure:
  hydro:
    model: formula
    pressure: (gamma - 1)*e/free
    where:
      half: b/2
      free: v - 2*half
    constants:
      gamma: 1.5
      b: 0.5
    domain:
      rho: [0, 1/b]
  barotropic:
    - model: formula
      energy: rho
${SIDES}`;
const withHydro = (fields) => `closure:\n  hydro: { model: formula, ${fields} }\n${SIDES}`;

const IN_T = `closure: { hydro: { model: formula, pressure: rho*T + T^4, energy: T + 3*T^4*v } }\n`;
const GAS = 'closure: { hydro: { model: nasg, gamma: 1.4 } }\n';
const closureOf = async (text) => (await only(text, { states: 'optional' })).closures.left;

describe('a formula', () => {
  test.each(
    Object.entries({
      YAML: CASE,
      JSON: JSON.stringify(parse(CASE)),
      'numbers as text': CASE.replace('1.5', '"15e-1"').replace('b/2', '2.5D-1'),
      'a folded block': CASE.replace('(gamma - 1)*e/free', '>\n      (gamma - 1)\n      *e/free'),
      'a literal block': CASE.replace('(gamma - 1)*e/free', '|\n      (gamma\n      - 1)*e/free'),
      'a merge before the terms that use it': `expected: &w { half: b/2 }\n${CASE.replace('half: b/2', '<<: *w')}`,
      'names of members of every object': CASE.replaceAll('gamma', '__proto__')
        .replaceAll('half', 'constructor')
        .replaceAll('free', 'toString'),
      'names that are ignored elsewhere': CASE.replaceAll('gamma', 'name').replaceAll(
        'half',
        'source',
      ),
    }),
  )('is read from %s', async (_, content) => {
    const { left } = await only(content);
    // e_h = 2 - 1, so p_h = 0.5/0.5; p_b = rho².
    expect([left.ph, totals(left).p, left.closure.domain.vMin]).toEqual([1, 2, 0.5]);
  });

  test('reads 1.5-100 as a difference', async () => {
    const { left } = await only(withHydro('pressure: -x*rho*e, where: { x: 1.5-100 }'));
    expect(left.ph).toBe(197);
  });

  test.each(['.inf', '".inf"', 'Infinity', 'inf', 'null', '~'])('may end at %s', async (end) => {
    const { left } = await only(withHydro(`pressure: rho*e, domain: { rho: [1e-1, ${end}] }`));
    expect(left.closure.domain).toMatchObject({ vMin: 0, vMax: 10 });
  });

  test('may leave a mapping empty', async () => {
    expect((await only(withHydro('pressure: rho*e, where: , constants: {}'))).left.ph).toBe(2);
  });
});

describe('a mistake', () => {
  test('keeps its marks under the place', async () => {
    expect((await failure(CASE.replace('2*half', '2*hlaf'))).message.split('\n')).toEqual([
      expect.stringMatching(
        /^c.yaml:7: closure.hydro: formula: where.free, column 7: unknown name "hlaf". Did you mean "half"/,
      ),
      '  v - 2*hlaf',
      '        ^^^^',
    ]);
  });

  test.each([
    ['e/free', 'e/(free', /^c.yaml:4: .*pressure, column 20: .*the formula ends/],
    ['e/free', 'e/free + b = 1', /^c.yaml:4: .*pressure, column 24/],
    ['e/free', `e${' + 1'.repeat(1000)}`, /^c.yaml:4: .*pressure has 4013 characters/],
    ['b/2', 'free/2', /^c.yaml:6: .*where.half, column 1: unknown name "free"/],
    ['b/2', '[b]', /^c.yaml:6: .*where.half = a list must be a formula/],
    ['half:', 'rho:', /^c.yaml:6: .*where: "rho" is a variable/],
    ['b: 0.5', 'b: 1/2', /^c.yaml:10: .*constants.b = "1\/2" must be a finite number/],
    ['b: 0.5', 'b: 0,5', /^c.yaml:10: .*constants.b = "0,5" .* with a point/],
    ['b: 0.5', 'γ: .nan', /^c.yaml:10: .*constants.γ = NaN/],
    ['b: 0.5', 'b: 0.5\n      source: Lee', /^c.yaml:11: .*constants.source = "Lee"/],
    ['1/b]', '1/c]', /^c.yaml:12: .*domain.rho\[1\], column 3: unknown name "c"/],
    ['[0, 1/b]', '[0, [1]]', /^c.yaml:12: .*domain.rho\[1\] = a list/],
    ['[0, 1/b]', '2', /^c.yaml:12: .*domain.rho = 2 must be a list of two ends/],
    ['rho: [', 'p: [', /^c.yaml:12: .*domain: "p" is no variable/],
    ['energy: rho', 'energy: rho*e', /^c.yaml:15: closure.barotropic\[0\]: .*energy, column 5/],
    ['      rho: [0, 1/b]', '      - 1', /^c.yaml:11: .*domain = a list must be a mapping/],
  ])('%#: %j is placed at its own line', async (from, to, message) => {
    expect(await failure(CASE.replace(from, to))).toMatchObject({
      kind: 'input',
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ['pressure: e*min(rho, 1)', /"pressure" is cut short at "e\*min\(rho".*needs quotes/],
    ['pressure: e*s, where: { s: min(1, max(0, v)) }', /where: "s" is cut short.*needs quotes/],
    ['pressure: e*s*t, where: { s: min(v, 1), t: max(v, 1) }', /twice.*needs quotes/],
    ['pressure: e, domain: { v: [0, max(1, 2)] }', /domain: "v" is cut short.*needs quotes/],
    ['pressure: g*e, constants: { g: 0,4 }', /constants: "4" has no value.*with a point/],
    ['pressure: g*e, constants: { g:0.4 }', /constants: "g:0.4" has no value.*a space/],
  ])('of YAML in { %s } is the only complaint', async (fields, remedy) => {
    const { message } = await failure(withHydro(fields));
    expect(message).toMatch(/^c.yaml:2: [^\n]*$/);
    expect(message).toMatch(remedy);
  });

  test('with a long text behind many aliases is refused', async () => {
    const terms = Array.from({ length: 20_000 }, (_, i) => `x${i}: *long`).join(', ');
    const text = `source: &long "${'1'.repeat(1e6)}"\n${withHydro(`pressure: e, where: { ${terms} }`)}`;
    expect((await failure(text)).message).toMatch(/^c.yaml:3: .*where has 20000 names/);
  });
});

test('cases that state the same law share its closure, and no others do', async () => {
  let made = 0;
  const { definition } = formulaHydro;
  const counted = defineHydro({
    ...definition,
    create(statement) {
      made++;
      return statement;
    },
  });
  const entry = (g, end) =>
    `  - closure: { hydro: { model: formula, pressure: g*rho*e, constants: { g: ${g} }, domain: { e: [0, ${end}] } } }`;
  const entries = [entry(1, '.inf'), entry(1, '.inf'), entry(2, '.inf')];
  entries.push(entry(1, '-.inf'), entry(1, '-.inf'));
  const text = `cases:\n${entries.join('\n')}`;
  const { cases } = await load(text, { states: 'optional' }, createRegistry([counted]));
  expect(made).toBe(3);
  expect(cases[1].closures.left).toBe(cases[0].closures.left);
  expect(cases[2].closures.left.hydro.pressure(1, 1)).toBe(2);
  expect(cases.slice(3).map(({ error }) => error.message.slice(0, 9))).toEqual([
    'c.yaml:5:',
    'c.yaml:6:',
  ]);
});

describe('T', () => {
  test('fixes a side or a piece', async () => {
    const { left } = await only(`${IN_T}${SIDES.replace('e: 2', 'T: 2')}`);
    expect(left.ph).toBe(18);
    const { pieces } = await only(`${IN_T}pieces: [{ rho: 3, u: 0, T: 1 }]`, { states: 'initial' });
    expect(pieces[0].ph).toBe(4);
  });

  test.each([
    [GAS, 'T: 2', 'input', /:2: left: T = 2, but the law nasg has no temperature/],
    [IN_T, 'T: 2, p: 1', 'input', /:2: left: give exactly one of ph, p, e and T, not p and T/],
    [IN_T, 'T: -2', 'domain', /:2: left: T = -2/],
  ])('is refused: %#', async (closure, thermal, kind, message) => {
    expect(await failure(closure + SIDES.replace('e: 2', thermal))).toMatchObject({
      kind,
      message: expect.stringMatching(message),
    });
  });

  async function kinds(header, ...laws) {
    const closures = await Promise.all(laws.map(closureOf));
    const row = header.replace(/[^,]+/g, '1');
    const table = await openStates([Buffer.from(`${header}\n${row}\n`)], { file: 's', closures });
    return [table.leftKind, table.rightKind];
  }

  test('is a column of states only where nothing else fixes them', async () => {
    expect(await kinds('rhoL,uL,TL (K),rhoR,uR,t_right (K)', IN_T)).toEqual(['T', 'T']);
    expect(await kinds('rhoL,uL,TL,pL,rhoR,uR,TR', IN_T)).toEqual(['p', 'T']);
    expect(await kinds('rhoL,uL,pL,TL (°C),rhoR,uR,eR,TR', GAS)).toEqual(['p', 'e']);
    expect(await kinds('rhoL,uL,pL,rhoR,uR,TR', GAS, IN_T)).toEqual(['p', 'T']);
  });

  test.each([
    ['rhoL,uL,TL,rhoR,uR,TR', GAS, /phR is missing; T serves only a law that is stated in/],
    ['rhoL,uL,TL (°C),rhoR,uR,TR (°C)', IN_T, /TL is in "°C".*absolute temperature/],
    ['rhoL,uL,TL (K),rhoR,uR,TR (eV)', IN_T, /TL is in "K", but TR is in "eV"/],
    ['rhoL,uL,TL,T_L,rhoR,uR,TR', IN_T, /"TL" and "T_L" are ambiguous/],
  ])('is refused in %s', async (header, law, message) => {
    await expect(kinds(header, law)).rejects.toThrow(message);
  });

  test('is the last choice of a profile', async () => {
    const read = async (text, law) =>
      (await readProfile([Buffer.from(text)], await closureOf(law), { file: 'p' })).ph;
    expect(await read('x,rho,u,T (K)\n0,1,0,2\n1,3,0,1\n', IN_T)).toEqual([18, 4]);
    expect(await read('x,rho,u,T,p\n0,1,0,2,5\n1,3,0,1,6\n', IN_T)).toEqual([5, 6]);
    await expect(read('x,rho,u,T\n0,1,0,2\n', GAS)).rejects.toThrow(/p:1: .*T serves only/);
    await expect(read('x,rho,u,T (°F)\n0,1,0,2\n', IN_T)).rejects.toThrow(/absolute/);
  });
});

test('the schema takes good formulas and refuses bad ones', () => {
  const validate = new Ajv({ strict: false }).compile(
    JSON.parse(JSON.stringify(caseSchema(registry))),
  );
  const changed = ([from, to]) => validate(parse(CASE.replace(from, to)));
  const good = [
    ['', ''],
    ['e: 2', 'T: 2'],
    ['1/b]', 'null]'],
    ['gamma:', 'γ_0:'],
    ['b/2', '0.25'],
  ];
  const bad = [
    ['e: 2', 'T: 0'],
    ['e: 2', 'e: 2, T: 2'],
    ['1/b]', '1, 2]'],
    ['rho: [', 'p: ['],
    ['b: 0.5', 'b: 1/2'],
    ['b: 0.5', 'source: Lee'],
    ['half:', '2x:'],
    ['half:', 'rho:'],
    ['b/2', '[b]'],
    ['energy: rho', 'domain: { T: [0, 1] }'],
  ];
  expect(good.filter((change) => !changed(change))).toEqual([]);
  expect(bad.filter(changed)).toEqual([]);
});

test("the schema's sizes are the language's", () => {
  const { pressure, where } = caseSchema(registry).definitions.barotropic.anyOf[0].properties;
  expect([pressure.maxLength, where.maxProperties]).toEqual([LIMITS.length, LIMITS.names]);
});
