import { defineBarotropic, defineHydro } from '@ws/core';
import { curveLaw } from './curve/law.js';
import { gridLaw } from './grid/law.js';
import { gridOf, levelLoops, thermalRest } from './grid/nodes.js';

/**
 * p_b through the points of a curve, or along the cold curve of a grid: a monotone cubic in the
 * volume, with its exact integral and its exact extrema. See docs/tables.md.
 */
export const tabulatedBarotropic = defineBarotropic({
  name: 'tabulated',
  contract: 1,
  description: 'Pressure against density from a table, or the cold curve of a full table',
  parameters: {
    table: { type: 'table', shape: 'curve', help: 'p against rho or v' },
    fit: {
      type: 'choice',
      choices: ['none', 'monotone'],
      default: 'none',
      help: 'a monotone least-squares fit, for noisy or repeated points; it reports its residual',
    },
  },
  create: ({ table, fit }) => curveLaw(table, fit),
});

/**
 * p_h and e_h on a grid over (rho, T) or (rho, e). Every method refuses a state at which the
 * interpolant breaks an assumption. See docs/tables.md.
 */
export const tabulatedHydro = defineHydro({
  name: 'tabulated',
  contract: 1,
  description: 'Pressure and energy on a grid over (rho, T) or (rho, e)',
  parameters: {
    table: { type: 'table', shape: 'grid', help: 'p and e over (rho, T), or p over (rho, e)' },
    split: {
      type: 'boolean',
      default: false,
      help: 'make the cold curve a barotropic part of the closure, and the thermal rest p_h',
    },
    pInf: { help: 'admits states down to ph = -pInf', unit: 'pressure', default: 0 },
    repair: {
      type: 'choice',
      choices: ['none', 'loops'],
      default: 'none',
      help: 'level the loops of the isotherms; it reports what it changed',
    },
  },
  create({ table, split, pInf, repair }) {
    const grid = gridOf(table);
    const repairs = repair === 'loops' ? [levelLoops(grid)] : [];
    if (!split) return gridLaw(grid, { pInf, isRest: false, repairs });
    // A repair applies to the isotherms, so the coldest of them then serves as the cold curve.
    const repaired = { rho: grid.rho, T: grid.y, p: grid.p, e: grid.e };
    const barotropicPart = tabulatedBarotropic({ table: repair === 'none' ? table : repaired });
    const rest = thermalRest(grid, barotropicPart);
    return { ...gridLaw(rest, { pInf, isRest: true, repairs }), barotropicPart };
  },
});
