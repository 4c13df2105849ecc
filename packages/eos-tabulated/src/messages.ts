import { showValue, WaveboundError } from '@ws/core';

/** A table's ends are widened by this share, so that rounding does not put their nodes outside. */
export const EDGE_ROUNDING = 1e-12;

export const brief = (value: number) => {
  const rounded = Number(value.toPrecision(6));
  return Math.abs(rounded) >= 1e6 ? rounded.toExponential() : `${rounded}`;
};

export const badTable = (problem: string) => new WaveboundError('input', `tabulated: ${problem}`);

/** A copy of an array of the table, which must be finite and have this length. */
export function finiteArray(name: string, given: ArrayLike<number> | undefined, length?: number) {
  if (typeof given !== 'object' || !(given?.length >= 0)) {
    throw badTable(`the table needs the array ${name}.`);
  }
  if (length !== undefined && given.length !== length) {
    throw badTable(`${name} has ${given.length} values, but ${length} are needed.`);
  }
  for (let i = 0; i < given.length; i++) {
    if (Number.isFinite(given[i])) continue;
    throw badTable(`${name}[${i}] is ${showValue(given[i])}, but must be a finite number.`);
  }
  return Float64Array.from(given);
}
