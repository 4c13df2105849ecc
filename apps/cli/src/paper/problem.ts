import { composite, maxRegularScale, type State } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { paperTables } from '@ws/reference';

export interface Pair {
  readonly left: State;
  readonly right: State;
}

export const paperClosure = (c0: number) =>
  composite(nasg(paperTables.hydro), bump({ c0, ...paperTables.bump }));

/** The largest c0 for which `iterated` applies. The tables use it unrounded. */
export const cutoff = ({ left, right }: Pair) =>
  Math.sqrt(maxRegularScale(paperClosure(1), left, right));
