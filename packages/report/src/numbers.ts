const DIGITS = 7;

/** A number to seven digits. Round a lower bound `down` and an upper bound `up`. */
export function formatNumber(value: number, direction?: 'down' | 'up'): string {
  let rounded = Number(value.toPrecision(DIGITS));
  const sign = direction === 'up' ? 1 : -1;
  if (direction && sign * rounded < sign * value) {
    const lastDigit = 10 ** (Number(value.toExponential().split('e')[1]) - DIGITS + 1);
    rounded = Number((rounded + sign * lastDigit).toPrecision(DIGITS));
  }
  // At the ends of the range of doubles there may be no shorter number on the safe side.
  if (!Number.isFinite(rounded) || (direction && sign * rounded < sign * value))
    return String(value);
  const size = Math.abs(rounded);
  return size >= 1e7 || (size > 0 && size < 1e-4) ? rounded.toExponential() : String(rounded);
}
