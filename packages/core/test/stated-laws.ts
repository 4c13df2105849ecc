import { composite } from '@ws/core';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { executable, trace } from '@ws/formula';
import { anyLaws } from '@ws/reference';
import { shipped } from '@ws/shipped';
import { wholeLaw } from '../src/bounds/any-law/whole-law.js';

/** A closure as a case file writes it. */
export function closureOf({ hydro, barotropic = [] }) {
  const create = (role, { model, ...parameters }) => shipped.create(role, model, parameters);
  return composite(
    create('hydro', hydro),
    [barotropic].flat().map((part) => create('barotropic', part)),
  );
}

export const stated = (hydro, ...parts) =>
  composite(
    formulaHydro(hydro),
    parts.map((part) => (part.role ? part : formulaBarotropic(part))),
  );

export const anyLaw = Object.fromEntries(
  Object.entries(anyLaws).map(([name, hydro]) => [name, closureOf({ hydro })]),
);

/** An ideal gas whose pressure steps up by 5% within a thousandth of its volume. */
export const BAND = {
  pressure: '0.4*rho*e*(1 + h*s^2*(3 - 2*s))',
  where: { s: 'min(1, max(0, (va + w - v)/w))' },
  constants: { w: 0.001, h: 0.05, va: 0.7 },
};

/** By how much each bound exceeds the exact speed through the fluid. */
export const overshoots = (bounds, left, right, exact) => [
  (bounds.lambda1 - left.u) / (exact.lambda1 - left.u) - 1,
  (bounds.lambda3 - right.u) / (exact.lambda3 - right.u) - 1,
];

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** A stage as a function of rho, ph and the limits. */
export function headOf(closure, head) {
  const code = executable(
    trace(6, (math, [rho, ph, collision, separation, rise, drop]) => [
      head(
        math,
        wholeLaw(closure),
        { rho, v: math.div(1, rho), ph },
        { collision, separation, rise, drop },
      ),
    ]),
  );
  return (...inputs) => {
    code.registers.fill(0).set(inputs);
    code.run(code.registers);
    return code.registers[0];
  };
}
