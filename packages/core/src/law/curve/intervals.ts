/** Intervals of plain numbers that claim nothing where a formula may have a pole or no value. */
import { type Algebra, type Interval, intervalAlgebra, numberArithmetic } from '@ws/formula';

export type Bounds = Interval<number>;

export const I = intervalAlgebra(numberArithmetic);

/** The whole line. Unlike other intervals that wide, it stays so through every operation. */
export const UNDEFINED: Bounds = I.between(-Infinity, Infinity);

const UNIT = I.between(-1, 1);

const hasZero = ({ low, high }: Bounds) => low <= 0 && high >= 0;

const unary = (operation: (a: Bounds) => Bounds) => (a: Bounds) =>
  a === UNDEFINED ? a : operation(a);
const binary = (operation: (a: Bounds, b: Bounds) => Bounds) => (a: Bounds, b: Bounds) =>
  a === UNDEFINED || b === UNDEFINED ? UNDEFINED : operation(a, b);

/** A branch that is not taken may be undefined. */
const choice = (kind: 'ifLess' | 'jump') => (a: Bounds, b: Bounds, then: Bounds, other: Bounds) => {
  if (a.high < b.low) return then;
  if (b.high < a.low) return other;
  return [a, b, then, other].includes(UNDEFINED) ? UNDEFINED : I[kind](a, b, then, other);
};

export const definedIntervals: Algebra<Bounds> = {
  constant: I.constant,
  add: binary(I.add),
  sub: binary(I.sub),
  mul: binary(I.mul),
  div: binary((a, b) => (hasZero(b) ? UNDEFINED : I.div(a, b))),
  integerPower(base, n) {
    if (base === UNDEFINED || (n < 0 && hasZero(base))) return UNDEFINED;
    const power = I.integerPower(base, n);
    // Rounding outward would make 1 - tanh², the slope of a step, negative far from it.
    return n > 0 && I.abs(base).high <= 1 ? I.common(power, UNIT) : power;
  },
  power: (base, exponent, shift) =>
    base.low < 0 || (base.low === 0 && exponent.value + shift < 0)
      ? UNDEFINED
      : I.power(base, exponent, shift),
  exp: unary(I.exp),
  log: (a) => (a.low > 0 ? I.log(a) : UNDEFINED),
  tanh: unary(I.tanh),
  abs: unary(I.abs),
  min: binary(I.min),
  max: binary(I.max),
  ifLess: choice('ifLess'),
  jump: choice('jump'),
};
