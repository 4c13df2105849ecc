import {
  ballAlgebra,
  collect,
  collectQuotient,
  differentiator,
  evaluator,
  executable,
  intervalAlgebra,
  numberArithmetic,
  pointAlgebra,
  trace,
} from '@ws/formula';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exactAt, formulas, points, precise, read, uniform } from './random.js';

const I = intervalAlgebra(numberArithmetic);
const balls = ballAlgebra(numberArithmetic);
const evaluate = (expr, point) => evaluator(pointAlgebra(numberArithmetic), point)(expr);
const enclose = (expr, x, y = [1, 1]) =>
  evaluator(I, { x: I.between(...x), y: I.between(...y) })(expr);
const holds = ({ low, high }, exact) => exact.gte(precise(low)) && exact.lte(precise(high));

/** Traced, no sign is known in advance, so other branches of the arithmetic run. */
function encloseTraced(expr, x, y) {
  const code = executable(
    trace(4, (math, [xLow, xHigh, yLow, yHigh]) => {
      const algebra = intervalAlgebra(math);
      const box = { x: algebra.between(xLow, xHigh), y: algebra.between(yLow, yHigh, 1) };
      const { low, high } = evaluator(algebra, box)(expr);
      return [low, high];
    }),
  );
  code.registers.set([...x, ...y]);
  code.run(code.registers);
  return { low: code.registers[0], high: code.registers[1] };
}

/** Runs a property that gives true for the samples that it could judge, and returns their number. */
function judged(numRuns, arbitraries, property) {
  let count = 0;
  fc.assert(
    fc.property(...arbitraries, (...values) => {
      if (property(...values)) count++;
    }),
    { numRuns },
  );
  return count;
}

describe('on random formulas', () => {
  const widths = fc.constantFrom(0, 0, 1e-9, 1e-3, 0.3, 5, Infinity);

  it('every interval holds the exact values, also where it is a single point', () => {
    const count = judged(
      1200,
      [formulas, points, widths, widths],
      (formula, point, below, above) => {
        const exact = exactAt(formula, point);
        if (!exact.isFinite()) return false;
        const { expr } = read(formula.text);
        const box = [
          [point.x - below, point.x + above],
          [Math.max(point.y - above, 0), point.y + below],
        ];
        for (const found of [enclose(expr, ...box), encloseTraced(expr, ...box)]) {
          expect(holds(found, exact), `${formula.text}: ${found.low} ${exact} ${found.high}`).toBe(
            true,
          );
        }
        return true;
      },
    );
    expect(count).toBeGreaterThan(700);
  });

  it('a ball holds the exact values, and its share of the radius the rounding error', () => {
    const radii = fc.constantFrom(0, 1e-9, 1e-3, 0.03, 0.3);
    const shares = fc.constantFrom(0, 0, -1, 1, 0.25);
    const count = judged(
      1200,
      [formulas, points, radii, shares, shares],
      (formula, point, radius, s, t) => {
        const { expr } = read(formula.text);
        const [x, y] = [balls.around(point.x, radius), balls.around(point.y, radius, true)];
        const ball = evaluator(balls, { x, y })(expr);
        if (!(ball.radius < Infinity)) return false;
        const moved = (variable, share) =>
          precise(variable.mid).add(precise(variable.radius * share * 0.99));
        const exact = formula.at({ x: moved(x, s), y: moved(y, t) });
        const share = formula.text.includes('if')
          ? 1
          : 0.99 * Math.max(Math.abs(s), Math.abs(t)) + ball.share;
        const error = exact.sub(precise(ball.mid)).abs().toNumber();
        expect(error, formula.text).toBeLessThanOrEqual(
          share * Math.min(ball.radius, ball.outer - ball.size),
        );
        return true;
      },
    );
    expect(count).toBeGreaterThan(600);
  });

  it('first and second derivatives are those of differences in 60 digits', () => {
    const step = precise('1e-16');
    const count = judged(500, [formulas, points, uniform(-2, 2)], (formula, point, rate) => {
      const along = (k) =>
        formula.at({
          x: precise(point.x).add(step.mul(k)),
          y: precise(point.y).add(step.mul(k).mul(precise(rate))),
        });
      const [before, here, after] = [-1, 0, 1].map(along);
      const { graph, expr } = read(formula.text);
      const derive = differentiator(graph, { x: graph.constant(1), y: graph.constant(rate) });
      const differences = [
        [derive(expr), after.sub(before).div(step.mul(2))],
        [derive(derive(expr)), after.add(before).sub(here.mul(2)).div(step.pow(2))],
      ];
      return differences.every(([derivative, difference]) => {
        const { low, high } = enclose(derivative, [point.x, point.x], [point.y, point.y]);
        const slack = here.abs().add(1).mul(1e-20);
        if (!difference.isFinite() || !(high - low < 1e-6 * (1 + Math.abs(high)))) return false;
        expect(
          holds({ low: precise(low).sub(slack), high: precise(high).add(slack) }, difference),
          formula.text,
        ).toBe(true);
        const value = evaluate(derivative, point);
        // 0·Infinity beside a constant that has no derivative, as in sqrt(x - x), has no value.
        if (!Number.isNaN(value))
          expect(holds({ low, high }, precise(value)), formula.text).toBe(true);
        return !Number.isNaN(value);
      });
    });
    expect(count).toBeGreaterThan(280);
  });
});

describe('an enclosure', () => {
  it.each([
    ['x*x*1e300*1e100', 1e-200, '1'],
    ['exp(-x)*1e300*1e300', 1000, precise(-1000).exp().mul('1e600')],
    ['(x*y*x)/1e300/1e100', 1e200, '1'],
    ['x^3/1e300/1e300', -1e200, '-1'],
    ['1/(1/x)', 1.7e308, precise(1.7e308)],
  ])('of %s outlasts underflow and overflow', (text, x, exact) => {
    const found = enclose(read(text).expr, [x, x]);
    expect(found.low).toBeLessThanOrEqual(Number(exact) * (1 - Math.sign(Number(exact)) * 1e-17));
    expect(found.high).toBeGreaterThanOrEqual(Number(exact));
  });

  it.each([
    ['x*y*1e300', 1e-200, 1e-200, 1e-100],
    ['(1e-200*x)*y', 1e-200, 1e300, 1e-100],
    ['exp(x)*y', -800, 1e300, 3.6e-48],
  ])('by balls of %s outlasts underflow', (text, x, y, exact) => {
    const ball = evaluator(balls, { x: balls.around(x, 0), y: balls.around(y, 0) })(
      read(text).expr,
    );
    expect(ball.mid).toBe(0);
    expect(ball.share * ball.radius).toBeGreaterThan(exact);
  });

  it('holds what folding a constant has lost', () => {
    const { expr } = read('x*((1 + a) - 1)', { a: 1e-17 });
    expect(evaluate(expr, { x: 1 })).toBe(0);
    expect(enclose(expr, [1, 1]).high).toBeGreaterThan(1e-17);
    const ball = evaluator(balls, { x: balls.around(1, 0) })(expr);
    expect(ball.share * ball.radius).toBeGreaterThan(1e-17);
  });

  it('keeps signs over unbounded ranges', () => {
    expect(enclose(read('x*y/(1 + x)^2 + sqrt(y)').expr, [0, Infinity], [0, Infinity]).low).toBe(0);
  });

  it('is unbounded across a pole, and of a derivative across an if', () => {
    expect(enclose(read('1/(x - 1)').expr, [0, 2])).toMatchObject({
      low: -Infinity,
      high: Infinity,
    });
    const { graph, expr } = read('if(x < 1, 2*x, 3*x)');
    const slope = (options) => differentiator(graph, { x: graph.constant(1) }, options)(expr);
    expect(enclose(slope(), [0, 2])).toMatchObject({ low: -Infinity, high: Infinity });
    expect(enclose(slope(), [0, 0.5])).toMatchObject({ low: 2, high: 2 });
    expect(enclose(slope({ ignoresJumps: true }), [0, 2])).toMatchObject({ low: 2, high: 3 });
  });

  it('by balls claims nothing near a pole, and stays finite far out on a narrow feature', () => {
    const radiusOf = (text, x, radius) =>
      evaluator(balls, { x: balls.around(x, radius) })(read(text).expr).radius;
    for (const text of ['1/x', 'log(x)', 'sqrt(x)', 'exp(4*x)'])
      expect(radiusOf(text, 1, 0.6)).toBe(Infinity);
    expect(radiusOf('exp(-x^2)', 30, 1)).toBeLessThan(1e-6);
    expect(radiusOf('tanh(x)', 500, 5)).toBeLessThan(1e-9);
  });

  it.each([
    'x^1.3*x^-1.3*y',
    'x^1.3 + x^2.6',
    'x^2.6 + x^-1.3',
    'x^1.25 - x^2.25',
    'x^1.25 - x^-0.75 + x^-2.5',
  ])('by balls makes the related powers of %s from one', (text) => {
    const { expr } = read(text);
    const program = trace(1, (math, [x]) => {
      const algebra = ballAlgebra(math);
      return [evaluator(algebra, { x: algebra.around(x, 0), y: algebra.around(x, 0) })(expr).mid];
    });
    expect(program.terms.filter(({ op }) => op === 'exp')).toHaveLength(1);
    const { mid } = evaluator(balls, { x: balls.around(1.7, 0), y: balls.around(1.7, 0) })(expr);
    expect(mid).toBeCloseTo(evaluate(expr, { x: 1.7, y: 1.7 }), 13);
  });
});

it('gives a root of max(0, x) the derivative 0 where x is negative', () => {
  const { graph, expr } = read('sqrt(max(0, x)) + max(x, 0)^1.5');
  const slope = differentiator(graph, { x: graph.constant(1) })(expr);
  expect([-1, 4].map((x) => evaluate(slope, { x }))).toEqual([0, 3.25]);
});

describe('collecting terms', () => {
  it('keeps the value of a random formula and of its derivative', () => {
    const count = judged(500, [formulas, points], (formula, point) => {
      const { graph, expr } = read(formula.text);
      const x = graph.variable('x');
      const whole = graph.sub(
        expr,
        graph.mul(x, differentiator(graph, { x: graph.constant(1) })(expr)),
      );
      const [before, after] = [whole, collect(graph, whole, x)].map((each) =>
        enclose(each, [point.x, point.x], [point.y, point.y]),
      );
      if (!exactAt(formula, point).isFinite() || !(before.high - before.low < 1e-9)) return false;
      expect(Math.max(before.low, after.low), formula.text).toBeLessThanOrEqual(
        Math.min(before.high, after.high),
      );
      return after.high - after.low < 1e-6;
    });
    expect(count).toBeGreaterThan(280);
  });

  it('cancels the logarithms of a Helmholtz energy', () => {
    const { graph, expr } = read('-x*(log(y*x^1.5) + 1)');
    const x = graph.variable('x');
    const energy = graph.sub(
      expr,
      graph.mul(x, differentiator(graph, { x: graph.constant(1) })(expr)),
    );
    expect(collect(graph, energy, x)).toMatchObject({ op: 'mul', args: [{ value: 1.5 }, x] });
  });
});

it.each([
  ['(3*y)*(x^3/(1 + x^3) + x)', 'x^3/(1 + x^3) + x', [6, 6]],
  ['y + 0.4*x^3', '1.5 + 1.2*x^3/y', [2 / 3, 4 / 3]],
])('encloses (%s)/(%s) tightly, however wide x is', (above, below, [low, high]) => {
  const { graph, expr } = read(`(${above})/(${below})`);
  const quotient = collectQuotient(graph, ...expr.args, graph.variable('x'));
  expect(evaluate(quotient, { x: 0.7, y: 2 })).toBeCloseTo(evaluate(expr, { x: 0.7, y: 2 }), 14);
  const found = enclose(quotient, [0.001, 100], [2, 2]);
  expect(found.low).toBeCloseTo(low, 4);
  expect(found.high).toBeCloseTo(high, 4);
});
