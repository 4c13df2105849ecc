export const DEFAULT_DOMAIN = [-1, 1] as const;

/** The share of the way to an end of the domain that the first wave has gone. */
const TRAVELLED = 0.8;

/** A round time at which the waves fill most of the domain; 1 if none moves toward an end. */
export function fittingTime(
  { lambda1, lambda3 }: { readonly lambda1: number; readonly lambda3: number },
  [low, high]: readonly [number, number],
): number {
  const arrivals = [low / lambda1, high / lambda3].filter((time) => time > 0 && time < Infinity);
  return arrivals.length > 0 ? Number((TRAVELLED * Math.min(...arrivals)).toPrecision(2)) : 1;
}

/** The rows of a comparison to draw. Of the estimates only the commonest, to keep it legible. */
export const rowsToDraw = <Row extends { name: string; guaranteed: boolean }>(
  rows: readonly Row[],
) =>
  rows
    .filter(({ guaranteed, name }) => guaranteed || name === 'davis')
    .map((row) => (row.guaranteed ? row : { ...row, label: 'Davis (not guaranteed)' }));
