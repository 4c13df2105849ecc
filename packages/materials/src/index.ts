import { FLUIDS } from './fluids.js';
import { IMPACTS } from './impacts.js';
import type { Material } from './material.js';
import { SOLIDS } from './solids.js';

export type { Material, ModelChoice } from './material.js';

/** Every preset, in SI units. */
export const materials: readonly Material[] = [...FLUIDS, ...IMPACTS, ...SOLIDS];
