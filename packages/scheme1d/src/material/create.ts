import type { Closure } from '@ws/core';
import { materialByFormula } from './by-formula.js';
import { materialByMethods } from './by-methods.js';
import { knowsMoreStates, type Material } from './material.js';

/** A formula is traced, unless every law vouches for the paper's class and brings its own methods. */
export async function createMaterial(closure: Closure): Promise<Material> {
  const vouches = !closure.restsOnFormula && closure.hydro.curvatureDecreases;
  return knowsMoreStates(closure) && !vouches
    ? materialByFormula(closure)
    : materialByMethods(closure);
}
