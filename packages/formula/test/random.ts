/** Random formulas in x and y, each as text and as an independent evaluation in 60 digits. */
import { Graph, readFormula } from '@ws/formula';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';

export const Precise = Decimal.clone({ precision: 60 });
/** A double with all its digits. */
export const precise = (x) => new Precise(typeof x === 'number' ? x.toPrecision(80) : x);

/** Beyond this, decimal.js takes seconds, and doubles have long overflowed. */
const exp = (a) => (a.abs().gt(5000) ? precise(Number.NaN) : a.exp());
const raised = (a, b) => (a.lt(0) ? precise(Number.NaN) : exp(b.mul(a.ln())));

const UNARY = {
  exp,
  log: (a) => a.ln(),
  sqrt: (a) => a.sqrt(),
  abs: (a) => a.abs(),
  tanh: (a) =>
    a.abs().gt(100)
      ? precise(a.s)
      : a.abs().lt(1e-25)
        ? a
        : exp(a.mul(2))
            .sub(1)
            .div(exp(a.mul(2)).add(1)),
  '-': (a) => a.neg(),
};
const INFIX = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' };

const literal = (value) => ({ text: `(${value})`, at: () => precise(value) });
const leaf = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.constantFrom('x', 'y').map((text) => ({ text, at: (point) => point[text] })),
  },
  fc.constantFrom(1, 2, 3, 0.1, 0.3, -0.7, 1.4, 1e-3, 25).map(literal),
);

/** A node that needs all its arguments. */
const strict = (text, args, rule) => ({
  text,
  at(point) {
    const values = args.map((arg) => arg.at(point));
    return values.every((value) => value.isFinite()) ? rule(...values) : precise(Number.NaN);
  },
});

function formulasOf(depth) {
  if (depth === 0) return leaf;
  const inner = formulasOf(depth - 1);
  const infix = fc
    .tuple(fc.constantFrom(...Object.keys(INFIX)), inner, inner)
    .map(([op, a, b]) => strict(`(${a.text} ${op} ${b.text})`, [a, b], (u, v) => u[INFIX[op]](v)));
  const unary = fc
    .tuple(fc.constantFrom(...Object.keys(UNARY)), inner)
    .map(([name, a]) => strict(`(${name}(${a.text}))`, [a], UNARY[name]));
  const power = fc
    .tuple(inner, fc.constantFrom(2, 3, 4, -1, -2, -3, 0.5, 1.5, -0.5, 1.3, 2.6, -1.3, 0.3, 2.3))
    .map(([a, n]) =>
      strict(`(${a.text}^${n})`, [a], (u) =>
        Number.isInteger(n) ? u.pow(n) : raised(u, precise(n)),
      ),
    );
  const general = fc
    .tuple(inner)
    .map(([a]) => strict(`(${a.text}^y)`, [a, { at: ({ y }) => y }], raised));
  const extreme = fc
    .tuple(fc.constantFrom('min', 'max'), inner, inner)
    .map(([name, a, b]) =>
      strict(`${name}(${a.text}, ${b.text})`, [a, b], (u, v) => Precise[name](u, v)),
    );
  const choice = fc
    .tuple(
      fc.constantFrom(['<', 'lt'], ['<=', 'lte'], ['>', 'gt'], ['>=', 'gte']),
      inner,
      inner,
      inner,
    )
    .map(([[word, test], a, then, otherwise]) => ({
      text: `if(${a.text} ${word} x, ${then.text}, ${otherwise.text})`,
      at: (point) =>
        strict('', [a], (u) => (u[test](point.x) ? then : otherwise).at(point)).at(point),
    }));
  const weighted = [
    [8, infix],
    [4, unary],
    [3, power],
    [1, general],
    [1, extreme],
    [1, choice],
    [1, leaf],
  ];
  return fc.oneof(...weighted.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** Evenly spread, where fast-check's own doubles crowd around 0. */
export const uniform = (low, high) =>
  fc
    .noBias(fc.integer({ min: 0, max: 2 ** 30 }))
    .map((i) => low + ((high - low) * (i + 0.37)) / (2 ** 30 + 1));

export const formulas = fc.noBias(formulasOf(3));
export const points = fc.record({ x: uniform(-1, 3), y: uniform(0.1, 3) });

export function read(text, constants = {}) {
  const graph = new Graph();
  const names = new Map([
    ...['x', 'y'].map((name) => [name, graph.variable(name)]),
    ...Object.entries(constants).map(([name, value]) => [name, graph.constant(value)]),
  ]);
  return { graph, expr: readFormula('f', text, { graph, names }) };
}

export const exactAt = (formula, { x, y }) => formula.at({ x: precise(x), y: precise(y) });
