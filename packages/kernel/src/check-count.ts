import { showValue, WaveboundError } from '@ws/core';

export function checkCount(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new WaveboundError(
    'input',
    `${name} = ${showValue(value)} must be a whole number from ${least} to ${most}.`,
  );
}
