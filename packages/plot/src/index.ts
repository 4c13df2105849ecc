export { assumptionFigure, type MappedClosure } from './assumptions.js';
export type { Range } from './axis.js';
export { exactSeries, type Snapshot } from './exact-series.js';
export { type Fan, fanFigure, type SpeedLines } from './fan.js';
export type { FigureOptions } from './figure.js';
export { type Overview, overviewFigure } from './overview.js';
export { type Field, type ProfileSeries, type Profiles, profileFigure } from './profile.js';
export { type SampledSoundSpeeds, type SoundSpeeds, sampleSoundSpeeds } from './sound-samples.js';
export { soundSpeedFigure } from './sound-speed.js';
