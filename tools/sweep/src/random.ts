export interface Random {
  uniform(low: number, high: number): number;
  logUniform(low: number, high: number): number;
  pick<T>(choices: readonly T[]): T;
}

/** @param next gives numbers in [0, 1). */
export const randomFrom = (next: () => number): Random => ({
  uniform: (low, high) => low + (high - low) * next(),
  logUniform: (low, high) => low * (high / low) ** next(),
  pick: (choices) => choices[Math.floor(next() * choices.length)]!,
});

/** MurmurHash3's finaliser: every bit of the input moves half of the output's. */
function mix(x: number): number {
  const a = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return (b ^ (b >>> 16)) >>> 0;
}

/** A counter-based stream, so that a problem does not depend on which others are run. */
export function randomStream(seed: number, name: string, index: number): Random {
  const key = [...name].reduce((hash, letter) => mix(hash + letter.charCodeAt(0)), mix(seed));
  const stream = mix(key + index);
  let count = 0;
  return randomFrom(() => mix(mix(stream + Math.imul(++count, 0x9e3779b9)) ^ key) / 2 ** 32);
}
