import { createRegistry } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { caseSchema, LIMITS, loadCases } from '../src/index.js';

const registry = createRegistry([nasg, bump]);
const load = (content, options?) =>
  loadCases('c.yaml', { registry, open: () => [Buffer.from(content)] }, options);
const failure = (content) =>
  load(content).then(
    () => expect.unreachable(),
    (error) => error,
  );

const CLOSURE = `closure:
  hydro: { model: nasg, gamma: 1.4 }
  barotropic: { model: bump, c0: 0.1, rho0: 1, epsilon: 1e-3 }
`;
const SIDES = 'left: { rho: 0.95, u: -1, ph: 1000 }\nright: { rho: 1.55, u: -1, ph: 0.9 }\n';
const CASE = CLOSURE + SIDES;
const JSON_CASE = JSON.stringify(parse(CASE), null, '\t');

test.each(
  Object.entries({
    YAML: CASE,
    JSON: JSON_CASE,
    'JSON with a comment, in a code fence': [
      '```json',
      JSON_CASE.replace('\n', '\n // c\n'),
      '```',
    ].join('\n'),
    'JSON in one line': JSON.stringify(parse(CASE)),
    'UTF-16 with CRLF': Buffer.from(`\ufeff${CASE.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'a code page': Buffer.from(`name: Stoß\n${CASE}`, 'latin1'),
    'YAML 1.1': `%YAML 1.1\n---\n${CASE}...\n---\n`,
    'numbers as text': CASE.replace('1000', '1.0D+03')
      .replace('1e-3', '"1e-3"')
      .replace('-1', '−1'),
    'no-break spaces': CASE.replaceAll(' ', '\u00a0'),
    'ignored keys': `$schema: x\nsource: y\nexpected: { a: [1] }\n${CASE}`,
    'a merge': CASE.replace('left:', 'left: &l').replace('1.55, u: -1', '1.55, <<: *l'),
  }),
)('reads %s', async (_, content) => {
  const { isList, cases } = await load(content);
  expect(isList).toBe(false);
  expect(cases[0]).toMatchObject({
    left: { rho: 0.95, u: -1, ph: 1000, closure: { parts: [{ parameters: { epsilon: 0.001 } }] } },
    right: { rho: 1.55, u: -1, ph: 0.9 },
  });
});

describe('errors', () => {
  test.each([
    ['0.95', '.nan', 'input', /c.yaml:4: left: rho = NaN must be a finite number/],
    ['0.95', '0', 'domain', /:4: left: rho = 0, but rho must be > 0/],
    ['1.4', '1.4, b: 1', 'domain', /:5: right: rho = 1.55, but .*1\/b/],
    ['1000', '-300', 'domain', /:4: left: ph = -300 .*sound speed.*-pInf/],
    ['1.4', '1', 'input', /:2: closure.hydro: nasg: gamma = 1 must be > 1/],
    ['gamma', 'gama', 'input', /:2: closure.hydro: unknown key "gama". Did you mean "gamma"/],
    ['nasg', 'nsag', 'input', /:2: .*"nsag". Did you mean "nasg"/],
    ['model: bump', 'modle: bump', 'input', /:3: .*Did you mean "model"/],
    ['right', 'rihgt', 'input', /:5: .*Did you mean "right"/],
    [
      'ph: 0.9',
      'ph: 0.9, p: 1',
      'input',
      /:5: right: give exactly one of ph, p and e, not ph and p/,
    ],
    ['0.95', '0,95', 'input', /:4: .*with a point/],
    ['0.95', '', 'input', /:4: left: rho = null/],
    ['right', 'left', 'input', /:5: the key "left" is given twice, first in line 4/],
    ['0.9 }', '0.9', 'input', /c.yaml:\d: not valid YAML or JSON/],
    ['left', '---\nleft', 'input', /:5: a second document/],
    ['left', 'plugins: [x]\nleft', 'input', /:4: plugins: "x" cannot be loaded here/],
    ['left', '__proto__: 1\nleft', 'input', /:4: .*unknown key "__proto__"/],
    [CASE, '# nothing', 'input', /empty/],
    [CASE, '[1]', 'input', /must be a mapping/],
  ])('%#: %j as %j', async (from, to, kind, message) => {
    expect(await failure(CASE.replace(from, to))).toMatchObject({
      kind,
      message: expect.stringMatching(message),
    });
  });

  test('come all at once, each at its own line', async () => {
    const { message } = await failure(
      JSON_CASE.replace('1.4', '0.5').replace('0.001', '-1').replace('1.55', '"x"'),
    );
    expect(message.match(/^c.yaml:\d+/gm)).toEqual(['c.yaml:5', 'c.yaml:11', 'c.yaml:20']);
  });
});

describe('limits', () => {
  const bomb = Array.from(
    { length: 30 },
    (_, i) => `  a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`,
  ).join('\n');
  test.each([
    ['size', `#${' '.repeat(LIMITS.caseBytes)}`, /over the limit of 4 MiB/],
    ['tokens', '\n'.repeat(LIMITS.caseTokens + 1), /limit of 1000000 tokens/],
    ['flow nesting', '['.repeat(1e6), /nesting is deeper/],
    ['block nesting', '- '.repeat(1e5), /nesting is deeper/],
    ['aliases', `expected:\n  a0: &a0 1\n${bomb}`, /aliases expand/],
    ['a cycle', 'expected: &a [*a]', /needs a complete anchor/],
  ])('%s', async (_, content, message) => {
    expect((await failure(content)).message).toMatch(message);
  });

  test('nesting is allowed up to the limit exactly', async () => {
    const nested = (levels) =>
      `${CASE}expected: ${'['.repeat(levels - 1)}1${']'.repeat(levels - 1)}`;
    expect((await load(nested(LIMITS.nesting))).cases).toHaveLength(1);
    expect((await failure(nested(LIMITS.nesting + 1))).message).toMatch(/nesting/);
  });
});

test('a faulty case in a list leaves the others', async () => {
  const sides = parse(SIDES);
  const cases = [{ name: 'a', ...sides }, { name: 'b', ...sides, left: 3 }, sides];
  const file = await load(JSON.stringify({ ...parse(CLOSURE), cases }));
  expect(file.cases.map((entry) => [entry.name, 'error' in entry])).toEqual([
    ['a', false],
    ['b', true],
    ['case 3', false],
  ]);
});

test('closures can stand alone, also per side', async () => {
  const text = `${CLOSURE}right: { closure: { hydro: { model: nasg, gamma: 3 } } }`;
  const [{ closures, left }] = (await load(text, { states: 'optional' })).cases;
  expect([
    closures.left.hydro.parameters.gamma,
    closures.right.hydro.parameters.gamma,
    left,
  ]).toEqual([1.4, 3, undefined]);
  expect((await failure(text)).message).toMatch(/left is missing/);
});

test('the schema takes good cases and refuses bad ones', () => {
  const validate = new Ajv({ strict: false }).compile(
    JSON.parse(JSON.stringify(caseSchema(registry))),
  );
  for (const good of [parse(CASE), parse(CLOSURE), { cases: [{ name: 'a', ...parse(CASE) }] }])
    expect(validate(good)).toBe(true);
  const states = { left: { rho: 1, u: 0 }, right: { rho: 2, u: 0 } };
  const { hydro, barotropic } = parse(CLOSURE).closure;
  expect(validate({ closure: { barotropic }, ...states })).toBe(true);
  expect(validate({ closure: { hydro }, ...states })).toBe(false);
  const faults = [
    ['1.4', '1'],
    ['gamma', 'gama'],
    ['nasg', 'bump'],
    ['0.95', '0'],
    ['ph: 0.9', 'ph: 1, e: 1'],
    ['left', 'lft'],
    ['u: -1, ', ''],
  ];
  for (const [from, to] of faults) expect(validate(parse(CASE.replace(from, to))), to).toBe(false);
});
