import { showValue, WaveboundError } from '@ws/core';
import type { RiemannSolution, Wave } from '@ws/exact';
import { checkRange, type Range, rangeOf } from './axis.js';
import type { ProfileSeries } from './profile.js';

const POINTS_PER_FAN = 64;
/** A piece is sampled this share of its width inside its ends, to stay off the jumps there. */
const INSET = 1e-9;

/** A solution as plain data, which can cross from a worker. */
export type WaveFan = Omit<RiemannSolution, 'sample'>;

export const isFan = ({ type }: Wave) => type.startsWith('R');
export const wavesOf = ({ left, right }: WaveFan) => [...left.waves, ...right.waves];

/** Every x/t at which the solution may jump or bend. */
export const edgesOf = (solution: WaveFan) =>
  wavesOf(solution)
    .flatMap((wave) => [wave.headSpeed, wave.tailSpeed])
    .concat(solution.lambda1, solution.lambda3, solution.vacuum ? [] : solution.uStar)
    .filter(Number.isFinite);

export function checkTime(time: number): void {
  if (Number.isFinite(time) && time > 0) return;
  throw new WaveboundError('input', `time = ${showValue(time)} must be a finite number > 0.`);
}

export interface Snapshot {
  /** 1 by default, so that x is x/t. */
  readonly time?: number;
  /** The range of x; by default a little more than the waves cover. */
  readonly domain?: Range;
}

/** An exact solution as a series whose jumps are sharp. In a vacuum, u and e are gaps. */
export function exactSeries(
  solution: RiemannSolution,
  { time = 1, domain }: Snapshot = {},
): ProfileSeries {
  checkTime(time);
  checkRange('domain', domain);
  const edges = edgesOf(solution).map((speed) => speed * time);
  const [low, high] = domain ?? rangeOf(edges, 0.15);
  const cuts = [...new Set([low, high, ...edges.filter((x) => x > low && x < high)])];
  cuts.sort((a, b) => a - b);
  const fans = wavesOf(solution).filter(isFan);

  const points = cuts.slice(1).flatMap((end, piece) => {
    const start = cuts[piece]!;
    const speedAt = (share: number) => (start + share * (end - start)) / time;
    const middle = speedAt(0.5);
    const inFan = fans.some((fan) => middle > fan.headSpeed !== middle > fan.tailSpeed);
    const steps = inFan ? POINTS_PER_FAN : 1;
    return Array.from({ length: steps + 1 }, (_, step) => {
      const share = step / steps;
      const speed = inFan ? speedAt(INSET + (1 - 2 * INSET) * share) : middle;
      const x = step === steps ? end : start + share * (end - start);
      return { ...solution.sample(speed), x };
    });
  });
  const all = (key: 'x' | 'rho' | 'p' | 'ph') => points.map((point) => point[key]);
  const inMatter = (key: 'u' | 'e') =>
    points.map((point) => (point.rho > 0 ? point[key] : Number.NaN));
  return {
    label: 'exact',
    ...{ x: all('x'), rho: all('rho'), p: all('p'), ph: all('ph') },
    ...{ u: inMatter('u'), e: inMatter('e') },
  };
}
