import { compileToJavaScript, defineLoop, executable, numberCalculator, trace } from '@ws/formula';
import { expect, it } from 'vitest';

it('gives the same bits interpreted and compiled, also in a program of several functions', () => {
  const formula = ({ add, mul, sqrt, abs, min, constant }, [x, y]) => {
    let [a, b] = [x, y];
    for (let i = 0; i < 1200; i++)
      [a, b] = [sqrt(abs(add(mul(a, 1 + i / 999), b))), min(mul(a, y), x)];
    return [a, b, x, constant(7)];
  };
  const program = trace(2, formula);
  expect(program.terms.length).toBeGreaterThan(6000);
  for (const run of [executable(program).run, compileToJavaScript(program)]) {
    const registers = Float64Array.of(0.3, 1.7, 0, 0);
    run(registers);
    expect([...registers]).toEqual(formula(numberCalculator, [0.3, 1.7]));
  }
});

const halving = defineLoop(['x', 'count'], 10, ({ add, mul, ifLess }, { x, count }) => ({
  goesOn: ifLess(2, x, 1, 0),
  x: mul(x, 0.5),
  count: add(count, 1),
}));

it.each([
  [8, 1, 3],
  [1e9, 1, 10],
  [8, 0, 0],
])('runs a loop from %d until it is done, or out of passes', (x, goesOn, count) => {
  // Two runs of one loop keep their results apart.
  const program = trace(1, (math, [input]) => {
    const [first, second] = [input, 4].map((start) =>
      halving(math, { goesOn, x: start, count: 0 }),
    );
    return [first.count, second.count];
  });
  const registers = Float64Array.of(x, 0);
  compileToJavaScript(program)(registers);
  expect([...registers]).toEqual([count, 2 * goesOn]);
});
