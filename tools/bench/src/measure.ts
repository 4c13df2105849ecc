import { measureUnit } from './unit.js';

const ROUNDS = 5;
const ROUND_MILLISECONDS = 120;

export interface Cost {
  readonly nanoseconds: number;
  /** The same, in units of B. */
  readonly units: number;
}

/**
 * The cost per item of `pass`, which handles `items` of them. Rounds of it alternate with rounds
 * of the unit, and the fastest pass of each counts, since other load only ever adds time.
 */
export function measure(items: number, pass: () => unknown, now = () => performance.now()): Cost {
  let best = Infinity;
  let unit = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    unit = Math.min(unit, measureUnit());
    const end = now() + ROUND_MILLISECONDS;
    for (let start = now(); start < end; start = now()) {
      pass();
      best = Math.min(best, now() - start);
    }
  }
  const nanoseconds = (1e6 * best) / items;
  return { nanoseconds, units: nanoseconds / unit };
}

/** A clock for `measure`, for passes so long that other processes interrupt every one. */
export function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export const threeDigits = (value: number) => `${Number(value.toPrecision(3))}`;

/** Prints a figure, and whether it is within its limit. */
export function report(label: string, value: number, unit: string, limit?: number, detail = '') {
  const verdict =
    limit === undefined ? '' : `${value <= limit ? 'within' : 'ABOVE'} ${limit} ${unit}`;
  const figure = `${threeDigits(value)} ${unit}`;
  console.log(
    `  ${label.padEnd(58)}${figure.padStart(12)}${detail.padStart(14)}  ${verdict}`.trimEnd(),
  );
}

export function reportCost(label: string, { units, nanoseconds }: Cost, limit?: number): void {
  report(label, units, 'B', limit, `${threeDigits(nanoseconds)} ns`);
}
