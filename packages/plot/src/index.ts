export { assumptionFigure, type MappedClosure } from './assumptions.js';
export type { Range } from './axis.js';
export type { FigureOptions } from './figure.js';
export { type Field, type ProfileSeries, type Profiles, profileFigure } from './profile.js';
