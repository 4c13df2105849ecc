/** Expressions in rho, v and theta as code: their values at a state, and enclosures over a cell. */
import {
  type Expr,
  evaluator,
  executable,
  intervalAlgebra,
  pointAlgebra,
  trace,
} from '@ws/formula';

/** The next call overwrites the values. */
export type Values = (v: number, theta: number) => Float64Array;

/** @param held further variables, and the expressions that give their values. */
export function valuesOf(
  exprs: readonly Expr[],
  held: Readonly<Record<string, Expr>> = {},
): Values {
  const code = executable(
    trace(2, (math, [v, theta]) => {
      const state = { v: v!, v0: v!, rho: math.div(1, v!), ratio: math.constant(1), theta: theta! };
      const plain = evaluator(pointAlgebra(math), state);
      const others = Object.entries(held).map(([name, expr]) => [name, plain(expr)]);
      return exprs.map(evaluator(pointAlgebra(math), { ...state, ...Object.fromEntries(others) }));
    }),
  );
  const { registers } = code;
  return (v, theta) => {
    registers[0] = v;
    registers[1] = theta;
    code.run(registers);
    return registers;
  };
}

type Range = readonly [low: number, high: number];

/** A box of states, and a path across it from the volume v0: its strain, and the rates of theta per that strain. */
export interface Cell {
  readonly v: Range;
  readonly theta: Range;
  readonly v0: number;
  readonly strain: number;
  readonly thermalRate: Range;
}

/** Gives the two ends for each expression in turn. The rates are variables, by their names. */
export function enclosuresOf(exprs: readonly Expr[]): (cell: Cell) => Float64Array {
  const code = executable(
    trace(8, (math, inputs) => {
      const I = intervalAlgebra(math);
      const range = (i: number, sign?: 1) => I.between(inputs[i]!, inputs[i + 1]!, sign);
      const [v, v0] = [range(0, 1), I.point(inputs[7]!, 1)];
      const rho = I.div(I.point(1), v);
      const enclose = evaluator(I, {
        v,
        v0,
        rho,
        ratio: I.mul(v0, rho),
        theta: range(2),
        thermalRate: range(4),
        strain: I.point(inputs[6]!),
      });
      return exprs.map(enclose).flatMap(({ low, high }) => [low, high]);
    }),
  );
  const { registers } = code;
  return ({ v, theta, thermalRate, strain, v0 }) => {
    registers[0] = v[0];
    registers[1] = v[1];
    registers[2] = theta[0];
    registers[3] = theta[1];
    registers[4] = thermalRate[0];
    registers[5] = thermalRate[1];
    registers[6] = strain;
    registers[7] = v0;
    code.run(registers);
    return registers;
  };
}
