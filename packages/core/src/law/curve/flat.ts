import type { Statement } from '../statement.js';

const VARIABLE = /(?<![\p{L}\d_])(?:rho|v)(?![\p{L}\d_])/gu;

/**
 * The statement of a law whose p_b stays at `pressure` beyond the volume `vMax`. It is written with
 * min and max, since the bounds must take an `if` for a possible jump.
 */
export function heldFlat(statement: Statement, vMax: number, pressure: number): Statement {
  const held = (text: string | number) =>
    `${text}`.replace(VARIABLE, (name) =>
      name === 'v' ? `min(v, ${vMax})` : `max(rho, ${1 / vMax})`,
    );
  const terms = Object.entries(statement.where ?? {}).map(([name, text]) => [name, held(text)]);
  return {
    ...statement,
    where: Object.fromEntries(terms),
    pressure: statement.pressure && held(statement.pressure),
    energy: statement.energy && `${held(statement.energy)} - ${pressure}*max(v - ${vMax}, 0)`,
  };
}
