import { type Arithmetic, findRoot, type Operand } from '@ws/core';

/** Coefficients, the constant first. */
export type Polynomial = readonly number[];

export function valueAt(polynomial: Polynomial, x: number): number {
  let sum = 0;
  for (let k = polynomial.length - 1; k >= 0; k--) sum = sum * x + polynomial[k]!;
  return sum;
}

export function formulaAt<T>(math: Arithmetic<T>, polynomial: Polynomial, x: Operand<T>): T {
  const lower = polynomial.slice(0, -1);
  const leading = math.constant(polynomial.at(-1)!);
  return lower.reduceRight((sum, coefficient) => math.add(math.mul(sum, x), coefficient), leading);
}

/** The coefficients of q(x - 1). */
export function shiftedByOne(q: Polynomial): Polynomial {
  const shifted = [...q];
  for (let pass = 0; pass < q.length; pass++) {
    for (let k = q.length - 2; k >= pass; k--) shifted[k]! -= shifted[k + 1]!;
  }
  return shifted;
}

/** Every sign change on x > 0, in order. There is at most one between those of the derivative. */
export function positiveZeros(polynomial: Polynomial): number[] {
  if (polynomial.length < 2) return [];
  const cauchyBound = 1 + Math.max(...polynomial.map((c) => Math.abs(c / polynomial.at(-1)!)));
  const turns = positiveZeros(polynomial.slice(1).map((c, k) => (k + 1) * c));
  const ends = [0, ...turns, 2 * cauchyBound];
  const f = (x: number) => valueAt(polynomial, x);
  return ends.slice(1).flatMap((high, i) => {
    const low = ends[i]!;
    return Math.sign(f(low)) * Math.sign(f(high)) < 0 ? [findRoot(f, low, high).low] : [];
  });
}
