import { showValue, suggest, WaveboundError } from '@ws/core';
import type { CheckOptions, StateBox } from './report.js';

const KEYS = ['states', 'seed', 'runs', 'box'];
const AXES = ['rho', 'e', 'T'];
const MAX_RUNS = 1e6;
const MAX_STATES = 16;

const fail = (problem: string) => new WaveboundError('input', `conformance: ${problem}`);

function checkBox(box: StateBox): void {
  if (typeof box !== 'object' || box === null || Array.isArray(box)) {
    throw fail(`box = ${showValue(box)} must be ranges such as { rho: [0.1, 2], e: [0, 10] }.`);
  }
  for (const [name, range] of Object.entries(box)) {
    if (!AXES.includes(name))
      throw fail(`the box has no variable ${showValue(name)}. ${suggest(name, AXES)}`);
    const isPair =
      Array.isArray(range) && range.length === 2 && range.every((end) => typeof end === 'number');
    if (!(isPair && range[0] < range[1])) {
      const shown = isPair ? `[${range.join(', ')}]` : showValue(range);
      throw fail(`box.${name} = ${shown} must be two numbers in rising order.`);
    }
  }
}

/** Fills in defaults. Of many states, an even selection by density serves as centres. */
export function readOptions(
  options: CheckOptions,
): CheckOptions & Required<Omit<CheckOptions, 'box'>> {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw fail(`the options must be { states, seed, runs, box }, not ${showValue(options)}.`);
  }
  const stray = Object.keys(options).find((key) => !KEYS.includes(key));
  if (stray) throw fail(`the option ${showValue(stray)} is unknown. ${suggest(stray, KEYS)}`);

  const { states = [], seed = 1, runs = 200, box } = options;
  if (box !== undefined) checkBox(box);
  if (!Array.isArray(states)) throw fail(`states = ${showValue(states)} must be a list.`);
  if (!Number.isSafeInteger(seed)) throw fail(`seed = ${showValue(seed)} must be an integer.`);
  if (!(Number.isInteger(runs) && runs >= 1 && runs <= MAX_RUNS)) {
    throw fail(`runs = ${showValue(runs)} must be an integer from 1 to ${MAX_RUNS}.`);
  }
  if (states.length <= MAX_STATES) return { states, seed, runs, box };
  const sorted = states.toSorted((a, b) => a?.rho - b?.rho);
  const stride = (states.length - 1) / (MAX_STATES - 1);
  const chosen = Array.from({ length: MAX_STATES }, (_, i) => sorted[Math.round(i * stride)]);
  return { states: chosen, seed, runs, box };
}
