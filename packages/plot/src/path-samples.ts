import type { Wave } from '@ws/exact';
import type { Range } from './axis.js';
import { isFan } from './exact-series.js';
import { sampleIsentrope } from './isentrope.js';
import type { SampledSide } from './sound-samples.js';
import { densityRange, REACH, type SoundSpeeds, sidesOf, type WaveSide } from './wave-states.js';

/** One wave in the (v, p) plane: a piece of an isentrope, or a Rayleigh line. */
interface Leg {
  readonly isFan: boolean;
  readonly points: readonly (readonly [v: number, p: number])[];
}

export interface SampledPath extends SampledSide {
  readonly legs: readonly Leg[];
}

/** Plain data for `wavePathFigure`. What it holds may change with any release. */
export interface SampledWavePaths {
  readonly paths: readonly SampledPath[];
}

const CELLS_PER_LEG = 24;
/** The isentrope goes on beyond the states by this power of their ratio, and at least this factor. */
const [MARGIN, LEAST_REACH] = [0.25, 1.0005];

/** Close around the wave, so that a weak one fills its panel too. */
function reachOf({ states }: WaveSide): number {
  if (states.length === 1) return REACH;
  const densities = states.map(({ rho }) => rho);
  const ratio = Math.max(...densities) / Math.min(...densities);
  return Math.min(Math.max(ratio ** MARGIN, LEAST_REACH), REACH);
}

function legOf({ start: { closure } }: WaveSide, wave: Wave, [thinnest]: Range): Leg {
  const { from, to } = wave;
  if (isFan(wave)) {
    const end = Math.max(to.rho, thinnest);
    const range = [Math.min(from.rho, end), Math.max(from.rho, end)] as const;
    const samples = sampleIsentrope({ ...from, closure }, range, CELLS_PER_LEG);
    return { isFan: true, points: samples.map(({ rho, p }) => [1 / rho, p]) };
  }
  // On a logarithmic axis a straight line needs its points too.
  const points = Array.from({ length: CELLS_PER_LEG + 1 }, (_, i) => {
    const v = (from.rho / to.rho) ** (i / CELLS_PER_LEG) / from.rho;
    const share = (v - 1 / from.rho) / (1 / to.rho - 1 / from.rho) || i / CELLS_PER_LEG;
    return [v, from.p + share * (to.p - from.p)] as const;
  });
  return { isFan: false, points };
}

/** The numerics of `wavePathFigure` alone. */
export function sampleWavePaths(problem: SoundSpeeds): SampledWavePaths {
  const paths = sidesOf(problem).map((one) => {
    const range = densityRange(one, reachOf(one));
    const { side, states, start, waves } = one;
    const legs = waves.map((wave) => legOf(one, wave, range));
    return { side, states, range, legs, samples: sampleIsentrope(start, range) };
  });
  return { paths };
}
