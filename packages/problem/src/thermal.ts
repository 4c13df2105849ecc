/** The variable that fixes a state beside its density. */
import type { Closure } from '@ws/core';
import type { THERMAL_KEYS } from './case/keys.js';

export type ThermalKind = (typeof THERMAL_KEYS)[number];

export const hasTemperature = (closure: Closure | undefined) =>
  closure?.hydro.stated?.().thermal === 'T';

/** What to add when a table lacks its pressure, and has a column T that cannot stand in. */
export const NO_TEMPERATURE = 'T serves only a law that is stated in the temperature';
