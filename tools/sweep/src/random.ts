export interface Random {
  uniform(low: number, high: number): number;
  logUniform(low: number, high: number): number;
  pick<T>(choices: readonly T[]): T;
}

/** MurmurHash3's finaliser: every bit of the input moves half of the output's. */
function mix(x: number): number {
  const a = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return (b ^ (b >>> 16)) >>> 0;
}

/** A counter-based stream, so that a block's problems do not depend on which others are run. */
export function randomStream(seed: number, name: string, block: number): Random {
  const key = [...name].reduce((hash, letter) => mix(hash + letter.charCodeAt(0)), mix(seed));
  const stream = mix(key + block);
  let count = 0;
  const next = () => mix(mix(stream + Math.imul(++count, 0x9e3779b9)) ^ key) / 2 ** 32;
  return {
    uniform: (low, high) => low + (high - low) * next(),
    logUniform: (low, high) => low * (high / low) ** next(),
    pick: (choices) => choices[Math.floor(next() * choices.length)]!,
  };
}
