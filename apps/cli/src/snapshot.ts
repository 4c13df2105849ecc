import path from 'node:path';
import type { Case } from '@ws/problem';
import { formatNumber } from './format.js';

export { DEFAULT_DOMAIN, fittingTime } from '@ws/report';

/** The heading of a figure. A case without a name goes by its file's, without the folder. */
export function titleOf({ name, location }: Case, time: number): string {
  const shown = location.startsWith(`${name}:`) ? path.basename(name) : name;
  return `${shown === '-' ? 'Solution' : shown} at t = ${formatNumber(time)}`;
}
