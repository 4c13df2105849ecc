import { composite, isWaveboundError, totals } from '@ws/core';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { anyLawCases } from '@ws/reference';
import fc from 'fast-check';
import { anyLaw } from '../../core/test/stated-laws.js';
import { formulas } from '../../formula/test/random.js';
import { COLUMNS, seeded } from './samples.js';

/** The reference problems of a law, then the same with a tenth and with none of their jumps. */
export const rowsOf = (law) =>
  [1, 0.1, 0].flatMap((share) =>
    anyLawCases
      .filter((problem) => problem.law === law)
      .map(({ left, right }) => [
        ...[left.rho, left.u, left.p],
        ...['rho', 'u', 'p'].map((key) => left[key] + share * (right[key] - left[key])),
      ]),
  );

export const REFERENCE_LAWS = Object.entries(anyLaw).map(([name, closure]) => [
  name,
  closure,
  rowsOf(name),
]);

/** An ideal gas that a random formula in rho and e disturbs, in every third case in two parts. */
export function randomLaws(count) {
  const random = seeded(4711);
  return fc
    .sample(formulas, 4 * count)
    .flatMap(({ text }, i) => {
      const where = { x: 'rho', y: 'e', f: text };
      try {
        const hydro = formulaHydro({ pressure: '0.4*rho*e + 0.05*tanh(f)', where });
        const closure = composite(hydro, i % 3 ? [] : formulaBarotropic({ energy: '0.1*rho^1.3' }));
        const rows = Array.from({ length: 60 }, (_, row) => {
          const [rho, ph] = [0.5 + 2 * random(), 0.5 + 2 * random()];
          const jump = () => 10 ** -(row % 4) * (random() - 0.5);
          return [rho, jump(), ph, rho * (1 + jump()), jump(), ph * (1 + jump())];
        });
        const isSound = ([rho, , ph]) => totals({ rho, ph, closure }).soundSpeed > 0;
        return /[xy]/.test(text) && rows.filter(isSound).length > 30 ? [[text, closure, rows]] : [];
      } catch (error) {
        // It has a jump, or a constant without a value.
        if (isWaveboundError(error) && error.kind === 'input') return [];
        throw error;
      }
    })
    .slice(0, count);
}

export function fillRows(batch, rows) {
  for (const [i, name] of COLUMNS.entries()) batch[name].set(rows.map((row) => row[i]));
  return batch;
}
