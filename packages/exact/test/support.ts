import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { paperTables } from '@ws/reference';

export const state = (rho, u, ph) => ({ rho, u, ph });
export const idealGas = composite(nasg({ gamma: 1.4 }));

/** The law with only its required part. */
export const stripped = ({
  closedForms,
  formulas,
  minSlope,
  curvature,
  minCurvature,
  ...required
}) => required;

export const paperClosure = (c0) =>
  composite(nasg(paperTables.hydro), bump({ c0, ...paperTables.bump }));

export function closureFrom({ hydro, barotropic }, change = (law) => law) {
  const parameters = ({ model, ...rest }) => rest;
  return composite(
    change(nasg(parameters(hydro))),
    barotropic && change(bump(parameters(barotropic))),
  );
}
