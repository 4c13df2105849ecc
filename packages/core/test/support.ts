import { composite, maxRegularScale } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { paperTables } from '@ws/reference';

export const state = (rho, u, ph) => ({ rho, u, ph });
export const idealGas = composite(nasg({ gamma: 1.4 }));

/** The law with only its required part and its declared facts. */
export const stripped = ({ closedForms, formulas, ...required }) => required;

export const paperClosure = (c0, strip = (law) => law) =>
  composite(strip(nasg(paperTables.hydro)), strip(bump({ c0, ...paperTables.bump })));

export const c0Max = ({ left, right }) => Math.sqrt(maxRegularScale(paperClosure(1), left, right));

export function referenceClosure({ hydro, barotropic }, strip = (law) => law) {
  const parameters = ({ model, ...rest }) => rest;
  return composite(strip(nasg(parameters(hydro))), strip(bump(parameters(barotropic))));
}
