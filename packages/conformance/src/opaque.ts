import { type Arithmetic, type FormulaState, numberArithmetic, type Operand } from '@ws/core';

/** A number that JavaScript's own operators cannot read, as in a traced formula. */
export interface Opaque {
  readonly value: number;
}

export const hide = (value: number): Opaque => ({ value });
export const reveal = (x: Operand<Opaque>): number => (typeof x === 'number' ? x : x.value);

/** `numberArithmetic` on opaque values. A formula that computes outside it gives a wrong result. */
export const opaqueArithmetic = Object.fromEntries(
  Object.entries(numberArithmetic).map(([name, operation]) => [
    name,
    (...operands: Operand<Opaque>[]) => hide(operation(...operands.map(reveal))),
  ]),
) as unknown as Arithmetic<Opaque>;

export function opaqueState(v: number, ph = 0): FormulaState<Opaque> {
  return { rho: hide(1 / v), v: hide(v), ph: hide(ph) };
}
