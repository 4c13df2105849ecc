export { formatNumber } from './numbers.js';
export { type ProfileRow, profileCsv } from './profile.js';
export { DEFAULT_DOMAIN, fittingTime, rowsToDraw } from './snapshot.js';
export { formatStarVelocity, patternInWords } from './waves.js';
