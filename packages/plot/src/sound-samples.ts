import type { Range } from './axis.js';
import { type SoundSample, sampleIsentrope } from './isentrope.js';
import { densityRange, type NamedState, REACH, type SoundSpeeds, sidesOf } from './wave-states.js';

export interface SampledSide {
  readonly side: 'left' | 'right';
  readonly states: readonly NamedState[];
  /** Of the density. */
  readonly range: Range;
  /** The isentrope through the initial state. */
  readonly samples: readonly SoundSample[];
}

/** Plain data for `soundSpeedFigure`. What it holds may change with any release. */
export interface SampledSoundSpeeds {
  readonly sides: readonly SampledSide[];
}

/** The numerics of `soundSpeedFigure` alone, for a worker to do while a page draws. */
export function sampleSoundSpeeds(problem: SoundSpeeds): SampledSoundSpeeds {
  const sides = sidesOf(problem).map((one) => {
    const range = densityRange(one, REACH);
    const { side, states, start } = one;
    return { side, states, range, samples: sampleIsentrope(start, range) };
  });
  return { sides };
}
