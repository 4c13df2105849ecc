import {
  differentiator,
  evaluator,
  FormulaError,
  LIMITS,
  numberArithmetic,
  pointAlgebra,
} from '@ws/formula';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formulas, read } from './random.js';

const evaluate = (text, x = 3, y = 2) =>
  evaluator(pointAlgebra(numberArithmetic), { x, y })(read(text).expr);

it.each([
  ['-x^2', -9],
  ['(-x)^2', 9],
  ['y^-x', 1 / 8],
  ['y^x^2', 512],
  ['-y^-y*4', -1],
  ['x - y - 1', 0],
  ['12/x/y', 2],
  ['1 + y*x^y', 19],
  ['+x - -y', 5],
  ['1e1 + .5 + 2. + 1.5E-1', 12.65],
  ['min(x, y) + 10*max(x, y)', 32],
  ['if(x < 3, 1, 2) + if(x <= 3, 10, 20) + if(x > 3, 100, 200) + if(x >= 3, 1000, 2000)', 1212],
  ['if(1 > 2, 1/0, x)', 3],
  ['if(x > 0, x, sqrt(-x))', 3],
  ['(-x)^(4 - 1)', -27],
  ['x\n\t* y', 6],
  ['tanh(1000*x) + abs(-y) + log(exp(x))', 6],
])('reads %s', (text, value) => {
  expect(evaluate(text)).toBeCloseTo(value, 11);
});

it.each(['min(1, sqrt(-x))', 'max(sqrt(-x), 1)', 'if(log(-x) < 0, 1, y)', '(-x)^1.5'])(
  'gives %s no value',
  (text) => {
    expect(evaluate(text)).toBeNaN();
  },
);

describe('a mistake is pointed at', () => {
  it.each([
    ['x + * y', 5, /expected a number, a name or "\(", but found "\*"/],
    ['(x + y', 7, /expected an operator or "\)", but the formula ends/],
    ['x + y)', 6, /expected an operator, but found "\)"/],
    ['2 x', 3, /A product needs its \*/],
    ['2e', 2, /A product needs its \*/],
    ['x(1 + y)', 1, /x is no function/],
    ['x**2', 2, /written with \^/],
    ['x < y', 3, /Only if/],
    ['if(x, 1, 2)', 5, /one of < <= > >=/],
    ['if(x == 1, 1, 2)', 6, /one of < <= > >=/],
    ['if(x < 1, 2)', 12, /","/],
    ['y + zeta', 5, /unknown name "zeta". Known: x, y/],
    ['ln(x)', 1, /unknown function "ln"/],
    ['min(x)', 1, /min takes two arguments, not 1/],
    ['exp(x, y)', 1, /exp takes one argument, not 2/],
    ['', 1, /the formula ends/],
  ])('in %j', (text, column, message) => {
    expect(() => read(text)).toThrow(message);
    expect(() => read(text)).toThrow(`f, column ${column}: `);
    expect(() => read(text)).toThrow(`\n  ${text}\n  ${' '.repeat(column - 1)}^`);
  });

  it('in a long formula, with no control character', () => {
    let lines = [];
    try {
      read(`${'x +\n'.repeat(100)}\u001b[2J${' + y'.repeat(100)}`);
    } catch ({ message }) {
      lines = message.split('\n');
    }
    expect(lines).toHaveLength(3);
    expect(lines.join('')).not.toMatch(/\p{C}/u);
    expect(lines[1].slice(lines[2].indexOf('^') + 1)).toMatch(/^\[2J/);
    expect(lines[1].length).toBeLessThan(100);
  });
});

describe('a formula is data', () => {
  it.each([
    'constructor',
    '__proto__',
    'toString(x)',
    'constructor(x)',
    'x.constructor',
    'x["y"]',
    'globalThis',
    'process.exit(1)',
    'x; y',
    'x /* y */',
    '`x`',
    'x = 1',
    'Math.PI',
    'Infinity',
    '0x10',
  ])('so %s is refused', (text) => {
    expect(() => read(text)).toThrow(FormulaError);
  });

  it('so a constant may have any name', () => {
    const { expr } = read(
      '__proto__*constructor',
      JSON.parse('{"__proto__": 2, "constructor": 3}'),
    );
    expect(expr).toMatchObject({ op: 'constant', value: 6 });
  });

  it.each([
    ['length', 'x+'.repeat(1e6), /2000000 characters, but a formula may have at most 4000/],
    ['parentheses', `${'('.repeat(1900)}x${')'.repeat(1900)}`, /nested more than 40 deep/],
    ['signs', `${'-'.repeat(3900)}x`, /nested more than 40 deep/],
    ['exponents', `${'x^'.repeat(1900)}x`, /nested more than 40 deep/],
    ['calls', 'exp('.repeat(900), /nested more than 40 deep/],
    ['operations', `${'x/y/'.repeat(990)}x`, /more than 600 operations/],
  ])('with a limit on its %s', (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('with a limit on the growth of its derivatives', () => {
    const { graph, expr } = read(Array.from({ length: 150 }, (_, i) => `tanh(x + ${i})`).join('*'));
    const derive = differentiator(graph, { x: graph.constant(1) });
    expect(() => [1, 2, 3, 4, 5].reduce(derive, expr)).toThrow(/derivatives .* more than 12000/);
    expect(graph.operations).toBe(LIMITS.derivedOperations + 1);
  });

  it('so any text is read, or refused with its place', () => {
    const pieces = fc.constantFrom(
      ...'xy()+-*/^,<>=. e1_'.split(''),
      'if(',
      'min(',
      'exp(',
      '1e400',
      '0',
      '𝑥',
      '\0',
    );
    const damaged = fc
      .tuple(formulas, fc.nat(200), fc.nat(3), fc.array(pieces, { maxLength: 2 }))
      .map(
        ([{ text }, at, cut, added]) =>
          text.slice(0, at % text.length) + added.join('') + text.slice((at % text.length) + cut),
      );
    const texts = fc.oneof(
      damaged,
      fc.array(pieces).map((words) => words.join('')),
      fc.string({ unit: 'binary' }),
    );
    const counts = { read: 0, refused: 0 };
    fc.assert(
      fc.property(texts, (text) => {
        try {
          expect(evaluate(text)).toBeTypeOf('number');
          counts.read++;
        } catch (error) {
          expect(error).toBeInstanceOf(FormulaError);
          expect(error.place.start).toBeLessThanOrEqual(text.length);
          counts.refused++;
        }
      }),
      { numRuns: 6000 },
    );
    expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(200);
  });
});
