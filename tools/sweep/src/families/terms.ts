/** Random terms of formulas, in units where rho, e, T and the sound speed are near 1. */
import type { Random } from '../random.js';

/** Four digits keep a case file readable. */
export const digits = (value: number) => `${Number(value.toPrecision(4))}`;

/** Draws numbers as text. None is negative unless its range is. */
export const numbersOf = (random: Random) => ({
  even: (low: number, high: number) => digits(random.uniform(low, high)),
  log: (low: number, high: number) => digits(random.logUniform(low, high)),
});

/** A function of the volume, with de/dv = -p. */
export interface ColdTerm {
  readonly p: string;
  readonly e: string;
}
export type DrawCold = (random: Random) => ColdTerm;

export const power: DrawCold = (random) => {
  const { even, log } = numbersOf(random);
  const [K, n] = [log(0.01, 0.5), random.pick(['1', '2', even(0.3, 4)])];
  return { p: `${K}*${n}*rho^(${n} + 1)`, e: `${K}*rho^${n}` };
};

/** p rises by `height` around the volume `centre`. Below a width of 0.012, derivatives of e overflow. */
function step(height: string, centre: string, width: string): ColdTerm {
  const x = `(${centre} - v)/${width}`;
  return { p: `${height}*(1 + tanh(${x}/2))/2`, e: `${height}*${width}*log(1 + exp(${x}))` };
}

/** A band of volumes in which isentropes are not convex. */
export const band: DrawCold = (random) => {
  const { log } = numbersOf(random);
  return step(log(0.01, 0.5), log(0.5, 1.6), log(0.012, 0.2));
};

const positivePart = (random: Random, x: string) =>
  random.pick([
    `max(${x}, 0)`,
    `(-min(-(${x}), 0))`,
    `((abs(${x}) + (${x}))/2)`,
    `if(${x} > 0, ${x}, 0)`,
  ]);

/** The stiffness jumps up at one volume, and in two draws of three drops again at a smaller one. */
export const kink: DrawCold = (random) => {
  const { log } = numbersOf(random);
  const [K, first] = [log(0.1, 5), random.uniform(0.6, 1.6)];
  const second = first * random.uniform(0.5, 0.98);
  const [x, y] = [first, second].map((volume) => positivePart(random, `${digits(volume)} - v`));
  return random.pick([true, true, false])
    ? { p: `${K}*(${x} - ${y})`, e: `${K}*(${x}^2 - ${y}^2)/2` }
    : { p: `${K}*${x}`, e: `${K}*${x}^2/2` };
};

/** Negative pressures: without end, as in a stiffened gas; or up to a spinodal. */
export const tension: DrawCold = (random) => {
  const { even, log } = numbersOf(random);
  const [K, n] = [log(0.05, 1), even(1.5, 5)];
  return random.pick([
    { p: `${K}*(rho^(${n} + 1) - 1)`, e: `${K}*(rho^${n}/${n} + v)` },
    { p: `${K}*(rho^(${n} + 1) - rho^2)`, e: `${K}*(rho^${n}/${n} - rho)` },
  ]);
};

/** A pressure that falls with the density: everywhere, or in a band. */
export const falling: DrawCold = (random) => {
  const { log } = numbersOf(random);
  const a = log(0.005, 0.1);
  return random.pick([
    { p: `-${a}*rho^2`, e: `-${a}*rho` },
    step(`-${log(0.005, 0.1)}`, log(0.6, 1.5), log(0.05, 0.2)),
  ]);
};

/** A function of x that is 0 at x = 0, and grows with x everywhere. */
export type DrawRising = (random: Random, x: string) => string;

export const linear: DrawRising = (_, x) => x;

/** Its slope changes by a factor of up to 2.5: in a band, or gradually. */
export const smoothRise: DrawRising = (random, x) => {
  const { even, log } = numbersOf(random);
  const [k, centre, width] = [even(-0.6, 1.5), log(0.5, 4), log(0.05, 1)];
  return random.pick([
    `(${x} + ${k}*${width}*(tanh((${x} - ${centre})/${width}) + tanh(${centre}/${width})))`,
    `(${x} + ${log(0.1, 1.5)}*${centre}*(1 - exp(-${x}/${centre})))`,
  ]);
};

/** Its slope jumps. */
export const kinkedRise: DrawRising = (random, x) => {
  const { even, log } = numbersOf(random);
  return `(${x} + ${even(-0.6, 1.5)}*${positivePart(random, `${x} - ${log(0.5, 4)}`)})`;
};
