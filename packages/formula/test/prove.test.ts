import { type Box, finite, Graph, positive, prove, readFormula } from '@ws/formula';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const POSITIVE = [0, Infinity] as const;
const ALL = [-Infinity, Infinity] as const;

function read(...texts: string[]) {
  const graph = new Graph();
  const names = new Map(['x', 'y'].map((name) => [name, graph.variable(name)]));
  return { graph, exprs: texts.map((text) => readFormula('f', text, { graph, names })) };
}

function provePositive(f: string, box: Box, { where = [], orZero = false, boxes = 4000 } = {}) {
  const { graph, exprs } = read(f, ...where);
  return prove(positive(graph, exprs[0], { where: exprs.slice(1), orZero }), box, boxes);
}

const proveFinite = (f: string, box: Box) => prove(finite(read(f).exprs), box, 4000);

test.each([
  ['x*y + exp(-x)/y', { x: POSITIVE, y: POSITIVE }, {}],
  ['x^2 - 2*x + 1.000001', { x: [-10, 10] }, {}],
  ['x*(y - 3)', { x: POSITIVE, y: ALL }, { where: ['(y - 3)/x'], orZero: true }],
  ['1.01 - x*y', { x: [0.1, 10], y: [0.1, 10] }, { where: ['1 - x*y'] }],
])('%s is certified', (f, box, options) => {
  expect(provePositive(f, box, options).verdict).toBe('certified');
});

test.each([
  ['a zero', 'x^2', { x: [-1, 1] }],
  ['a zero that is no double', '(x^2 - 2)^2', { x: [1, 2] }],
  ['a difference of positive terms', 'x - y', { x: POSITIVE, y: POSITIVE }],
  ['a factor that vanishes', 'x*abs(y - 1)', { x: POSITIVE, y: POSITIVE }],
  ['a branch that vanishes', 'if(x < 1, x, 0*x)', { x: POSITIVE }],
  ['a step down, whose slopes are all 1', 'x + if(x < 1.5, 0, -1.6)', { x: [1, 2] }],
  ['a pole, around which the slope is positive', '3 - 1/(x - 1.3)', { x: [1, 2] }],
])('%s is not certified to be positive', (_, f, box) => {
  expect(provePositive(f, box).verdict).not.toBe('certified');
});

test('a dip 1e-6 wide is refuted in an open domain, although samples miss it', () => {
  fc.assert(
    fc.property(fc.integer({ min: -8, max: 8 }), fc.integer({ min: 1001, max: 9999 }), (n, m) => {
      const centre = (m + 0.4321) * 10 ** n;
      const dip = (x) => 1 - 2 * Math.exp(-(((x / centre - 1) / 1e-6) ** 2));
      for (let i = 0; i < 1000; i++) expect(dip((1000 + 9 * i) * 10 ** n)).toBeGreaterThan(0);
      const proof = provePositive(`y*(1 - 2*exp(-((x/${centre} - 1)/1e-6)^2))`, {
        x: POSITIVE,
        y: POSITIVE,
      });
      expect(proof.verdict).toBe('refuted');
      expect(dip(proof.at.x)).toBeLessThan(0);
    }),
    { numRuns: 15 },
  );
});

test('the verdict on a parabola follows its least value', () => {
  const number = fc.integer({ min: -300, max: 300 }).map((n) => n / 100);
  fc.assert(
    fc.property(number, number, fc.constantFrom(-1e-7, 1e-7), (a, b, least) => {
      const f = `x^2 - 2*(${a})*x + y^2 - 2*(${b})*y + (${a * a + b * b + least})`;
      const { verdict } = provePositive(f, { x: [-4, 5], y: [-4, 5] });
      expect(verdict).toBe(least > 0 ? 'certified' : 'refuted');
    }),
    { numRuns: 20 },
  );
});

test('a counterexample meets the guards, and has a value', () => {
  expect(provePositive('x - 2', { x: [0, 10] }, { where: ['x - 1.9'] }).at.x).toBeGreaterThan(1.9);
  expect(provePositive('sqrt(x) + x + 0.5', { x: [-9, 1] }).verdict).not.toBe('refuted');
});

test('work that runs out leaves the claim undecided, and says where', () => {
  const proof = provePositive('x^2 - 2*x + 1.000001', { x: [-10, 10] }, { boxes: 6 });
  expect(proof).toMatchObject({ verdict: 'undecided', box: { x: expect.any(Array) } });
});

test.each([
  ['y/(x - 0.3)', 0.3],
  ['y/(1 - 1.7*x)^2', 1 / 1.7],
  ['1/(x^2 - 2) + y', Math.SQRT2],
])('the pole of %s is located', (f, pole) => {
  const proof = proveFinite(f, { x: POSITIVE, y: ALL });
  expect(proof).toMatchObject({ verdict: 'refuted', hazard: { kind: 'pole' } });
  expect(proof.at.x).toBeCloseTo(pole, 6);
});

test.each([
  ['log(x)/x + exp(1/x)', 'certified'],
  ['if(x < 1, 1/(x - 2), x)', 'certified'],
  ['sqrt(2 - x)', 'refuted'],
  ['1/if(x < 1.3, -1, 1)', 'undecided'],
  ['if(x^2 < 2, 1, 1/(x^2 - 2))', 'undecided'],
])('that %s is finite is %s', (f, verdict) => {
  expect(proveFinite(f, { x: POSITIVE }).verdict).toBe(verdict);
});
