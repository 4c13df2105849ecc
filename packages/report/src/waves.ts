import { formatNumber } from './numbers.js';

const WAVES: Readonly<Record<string, string>> = {
  S: 'a shock',
  R: 'a rarefaction fan',
  'S†': 'an expansive shock',
  'R†': 'a compressive fan',
};

/** A pattern such as "S+R†+S", outermost wave first. */
export const patternInWords = (pattern: string) =>
  pattern
    ? pattern
        .split('+')
        .map((type) => WAVES[type])
        .join(', then ')
    : 'no wave';

/** Half a unit in the seventh digit, and what an exact solution leaves open in a speed. */
const [UNSHOWN, ROUNDING] = [5e-8, 1e-13];

/** u*, as 0 if it is below the digits shown of the initial velocities, or the rounding of the speeds. */
export function formatStarVelocity(
  { uStar, lambda1, lambda3 }: Readonly<Record<'uStar' | 'lambda1' | 'lambda3', number>>,
  velocities: readonly number[],
): string {
  const largest = (values: readonly number[]) => Math.max(...values.map(Math.abs));
  const noise = UNSHOWN * largest(velocities) + ROUNDING * largest([lambda1, lambda3]);
  return formatNumber(Math.abs(uStar) < noise ? 0 : uStar);
}
