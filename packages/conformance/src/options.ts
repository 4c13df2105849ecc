import { showValue, suggest, WaveboundError } from '@ws/core';
import type { CheckOptions } from './report.js';

const KEYS = ['states', 'seed', 'runs'];
const MAX_RUNS = 1e6;
const MAX_STATES = 16;

/** Fills in defaults. Of many states, an even selection by density serves as centres. */
export function readOptions(options: CheckOptions): Required<CheckOptions> {
  const fail = (problem: string) => new WaveboundError('input', `conformance: ${problem}`);
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw fail(`the options must be { states, seed, runs }, not ${showValue(options)}.`);
  }
  const stray = Object.keys(options).find((key) => !KEYS.includes(key));
  if (stray) throw fail(`the option ${showValue(stray)} is unknown. ${suggest(stray, KEYS)}`);

  const { states = [], seed = 1, runs = 200 } = options;
  if (!Array.isArray(states)) throw fail(`states = ${showValue(states)} must be a list.`);
  if (!Number.isSafeInteger(seed)) throw fail(`seed = ${showValue(seed)} must be an integer.`);
  if (!(Number.isInteger(runs) && runs >= 1 && runs <= MAX_RUNS)) {
    throw fail(`runs = ${showValue(runs)} must be an integer from 1 to ${MAX_RUNS}.`);
  }
  if (states.length <= MAX_STATES) return { states, seed, runs };
  const sorted = states.toSorted((a, b) => a?.rho - b?.rho);
  const stride = (states.length - 1) / (MAX_STATES - 1);
  const chosen = Array.from({ length: MAX_STATES }, (_, i) => sorted[Math.round(i * stride)]);
  return { states: chosen, seed, runs };
}
