import path from 'node:path';
import type { Case } from '@ws/problem';
import { formatNumber } from './format.js';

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

/** The heading of a figure. A case without a name goes by its file's, without the folder. */
export function titleOf({ name, location }: Case, time: number): string {
  const shown = location.startsWith(`${name}:`) ? path.basename(name) : name;
  return `${shown === '-' ? 'Solution' : shown} at t = ${formatNumber(time)}`;
}
