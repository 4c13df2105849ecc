import { drawFan, type Fan } from './fan.js';
import { type FigureOptions, figure } from './figure.js';
import { drawProfiles, type Profiles } from './profile.js';
import type { SampledSoundSpeeds, SoundSpeeds } from './sound-samples.js';
import { drawSoundSpeeds } from './sound-speed.js';
import { column, row } from './svg.js';

export interface Overview {
  readonly profiles?: Profiles;
  readonly fan: Fan;
  readonly soundSpeeds: SoundSpeeds | SampledSoundSpeeds;
}

/** From this width on, the profiles have a column of their own. */
const WIDE = 840;

/** The three figures of one problem in one picture. */
export function overviewFigure(
  { profiles, fan, soundSpeeds }: Overview,
  options: FigureOptions,
): SVGSVGElement {
  const { document } = options;
  return figure(options, (width) => {
    const isWide = profiles !== undefined && width >= WIDE;
    const rest = isWide ? Math.round(0.58 * width) : width;
    const waves = [
      drawFan(document, fan, rest, 250),
      drawSoundSpeeds(document, soundSpeeds, rest, 200),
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
