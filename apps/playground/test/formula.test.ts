import { census } from '@ws/reference';
import { shipped } from '@ws/shipped';
import { expect, test } from 'vitest';
import { FORMULA_CASES } from '../src/formula-cases.js';
import { fromFragment, toFragment } from '../src/link.js';
import { placesIn } from '../src/places.js';
import { examplePart } from '../src/presets.js';
import { FORMS, inForm } from '../src/statement.js';
import { siUnit } from '../src/units.js';
import { tasks } from '../src/worker/tasks.js';

const SOD = { name: '', left: { rho: 1, u: 0, p: 1 }, right: { rho: 0.125, u: 0, p: 0.1 } };
const withParts = (hydro, ...barotropic) => ({ ...SOD, closure: { hydro, barotropic } });
const solve = (draft, mayMoveStates) => tasks.solve({ draft, tables: new Map(), mayMoveStates });
const refusal = (draft) => solve(draft).catch(({ message }) => message);

test.each([
  ['Dense gas: an expansive shock', ['S†', 'R†'], 'argrow-dg2'],
  ['Dense gas: composite waves', ['R+S†', 'S+R†'], 'argrow-dg1'],
  ['Transcritical nitrogen', ['R', 'S'], 'pr-nitrogen'],
  ['Gas with radiation', ['R', 'S']],
  ['A kink: split shocks', ['S+S', 'S+S']],
])('"%s" comes back from its link, and has the waves %s', async (name, patterns, published) => {
  const { draft } = FORMULA_CASES.find((one) => one.draft.name === name);
  const link = toFragment(draft);
  expect(toFragment(await tasks.open(fromFragment(link)))).toBe(link);
  const { solution, rows } = await solve(draft);
  expect([solution.left.pattern, solution.right.pattern]).toEqual(patterns);
  expect(rows[0].fallsShort).toBe(false);
  const { expected } = census.find((one) => one.name === published) ?? {};
  if (published)
    expect(Math.abs(solution.pStar / expected.pStar - 1)).toBeLessThan(expected.tolerance);
});

test.each(Object.keys(FORMS))('the form %s starts as an ideal gas', async (form) => {
  const { solution, thermal } = await solve(withParts(inForm(form)));
  expect(solution.pStar).toBeCloseTo(0.30313, 5);
  expect(thermal.right.T).toEqual(form === 'pressure' ? undefined : expect.closeTo(0.8, 12));
});

test('another form keeps the constants, and the terms and limits that still apply', () => {
  const from = {
    where: { R: '2e-1', hot: 'e + 1', hotter: '2*hot', free: 'v - b' },
    constants: { gamma: 2, b: 0.1 },
    domain: { rho: [0, '1/b'], e: [0, null] },
  };
  expect(inForm('helmholtz', from)).toEqual({
    ...{ model: 'formula', ...FORMS.helmholtz.formulas },
    where: { R: '2e-1', free: 'v - b' },
    constants: from.constants,
    domain: { rho: [0, '1/b'] },
  });
});

const LONG = `${'rho*e +\n\t'.repeat(12)}oops${' + rho*e'.repeat(12)}`;
test.each([
  ['pressure', 'rho*e*gg', 'gg', 'closure.hydro'],
  ['pressure', LONG, 'oops', 'closure.hydro'],
  ['pressure', '', '', 'closure.hydro'],
  ['pressure', 'e*log(rho - 0.7) + 9*e', 'log', undefined],
  ['where.x', '1 + y', 'y', 'closure.hydro'],
  ['domain.rho[1]', '1/c', 'c', 'closure.hydro'],
])('a message points into %s: %#', async (field, text, marked, part) => {
  const statement = {
    pressure: { pressure: text },
    'where.x': { where: { x: text } },
    'domain.rho[1]': { domain: { rho: [0, text] } },
  }[field];
  const [place, ...more] = placesIn(
    await refusal(withParts({ ...inForm('pressure'), ...statement })),
  );
  expect([place.part, place.field, text.slice(place.start, place.end), more]).toEqual([
    part,
    field,
    marked,
    [],
  ]);
  expect([place.quotes(text), place.quotes(`1 + ${text}`)]).toEqual([true, text === '']);
});

const models = shipped.definitions.filter(({ name }) => name !== 'tabulated');
const FAR = { left: { rho: 9e4, u: 0, e: -1e12 }, right: { rho: 9e4, u: 0, T: 1 } };
test.each(models)('the $role model $name finds states for itself', async (definition) => {
  const part = examplePart(definition);
  const draft =
    definition.role === 'hydro' ? withParts(part) : withParts({ model: 'nasg', gamma: 1.4 }, part);
  const { moved, exact, rows, solution } = await solve({ ...draft, ...FAR }, true);
  expect(moved.left.rho).toBeLessThan(9e4);
  expect([exact.unavailable, rows[0].unavailable]).toEqual([undefined, undefined]);
  expect(solution.right.pattern).not.toBe('');
});

test.each(models.filter(({ role }) => role === 'barotropic'))(
  'so does $name as a barotropic fluid',
  async (definition) => {
    const draft = { ...withParts(undefined, examplePart(definition)), ...FAR };
    const { moved, exact, rows, soundSpeeds } = await solve(draft, true);
    expect(Object.keys(moved.left)).toEqual(['rho', 'u']);
    expect([exact.unavailable, rows[0].unavailable]).toEqual([undefined, undefined]);
    expect(soundSpeeds.paths.map(({ legs }) => legs.length > 0)).toEqual([true, true]);
  },
);

test('the link of a barotropic fluid opens without the pressure that its density fixes', async () => {
  const closure = { barotropic: [{ model: 'formula', pressure: 'rho' }] };
  const right = { rho: 0.125, u: 0 };
  const draft = await tasks.open(JSON.stringify({ closure, left: SOD.left, right }));
  expect(draft).toStrictEqual({ name: '', closure, left: { rho: 1, u: 0 }, right });
});

test('states that suit a model stay, and so does a mistake in it', async () => {
  expect((await solve(withParts(inForm('energy')), true)).moved).toBeUndefined();
  await expect(solve(withParts({ model: 'nasg', gamma: 1 }), true)).rejects.toThrow(/gamma = 1/);
});

test('with two materials, only the side that needs it gets another state', async () => {
  const closure = { hydro: { model: 'nasg', gamma: 1.4, b: 0.5 }, barotropic: [] };
  const draft = { ...withParts(inForm('pressure')), right: { rho: 3, u: 0, p: 1, closure } };
  const { moved } = await solve(draft, true);
  expect(moved).toMatchObject({ left: draft.left, right: { rho: 0.5, closure } });
});

test('a dimension in SI units', () => {
  const dimensions = ['density', 'energy/mass', 'density²', '1', 'constructor'];
  expect(dimensions.map(siUnit)).toEqual(['kg/m³', 'J/kg', '(kg/m³)²', '', '']);
});
