import { drawFan, type Fan } from './fan.js';
import { type FigureOptions, figure } from './figure.js';
import { type SampledWavePaths, sampleWavePaths } from './path-samples.js';
import { drawProfiles, type Profiles } from './profile.js';
import { type SampledSoundSpeeds, sampleSoundSpeeds } from './sound-samples.js';
import { drawSoundSpeeds } from './sound-speed.js';
import { column, row } from './svg.js';
import { drawWavePaths } from './wave-path.js';
import { type SoundSpeeds, sidesOf } from './wave-states.js';

export interface Overview {
  readonly profiles?: Profiles;
  readonly fan: Fan;
  /** The problem, or what `sampleOverview` has made of it. */
  readonly soundSpeeds: SoundSpeeds | SampledSoundSpeeds | SampledWavePaths;
}

/** From this width on, the profiles have a column of their own. */
const WIDE = 840;

/**
 * The numerics of the overview's last part, as plain data: the parts of a² if a closure has two, and
 * otherwise the waves in the (v, p) plane.
 */
export function sampleOverview(problem: SoundSpeeds): SampledSoundSpeeds | SampledWavePaths {
  const isSplit = sidesOf(problem).some(
    ({ start: { closure } }) => closure.parts.length > 0 && !closure.isBarotropic,
  );
  return isSplit ? sampleSoundSpeeds(problem) : sampleWavePaths(problem);
}

/** The profiles, the fan and the isentropes of one problem in one picture. */
export function overviewFigure(
  { profiles, fan, soundSpeeds }: Overview,
  options: FigureOptions,
): SVGSVGElement {
  const { document } = options;
  const sampled = 'closure' in soundSpeeds ? sampleOverview(soundSpeeds) : soundSpeeds;
  return figure(options, (width) => {
    const isWide = profiles !== undefined && width >= WIDE;
    const rest = isWide ? Math.round(0.58 * width) : width;
    const waves = [
      drawFan(document, fan, rest, 250),
      'paths' in sampled
        ? drawWavePaths(document, sampled, rest, 300)
        : drawSoundSpeeds(document, sampled, rest, 200),
    ];
    const beside = column(document, waves);
    const first = profiles
      ? [
          drawProfiles(
            document,
            profiles,
            isWide ? width - rest : width,
            isWide ? beside.height : undefined,
          ),
        ]
      : [];
    return {
      ...(isWide ? row : column)(document, [...first, beside]),
      description: [...first, ...waves].map(({ description }) => description).join(' '),
    };
  });
}
