import type { BarotropicLaw, Domain } from './contracts.js';
import { ALL_VOLUMES } from './domain.js';

const zero = () => 0;

/** p_b = 0. Engines compare with this object to skip the barotropic terms. */
export const NO_BAROTROPIC: BarotropicLaw = {
  domain: ALL_VOLUMES,
  pressure: zero,
  energy: zero,
  slope: zero,
  maxSlope: zero,
  minSlope: zero,
  curvature: zero,
  minCurvature: zero,
  formulas: ({ constant }) => ({
    pressure: () => constant(0),
    soundSpeedSquared: () => constant(0),
    maxSlopes: () => [constant(0), constant(0)],
  }),
};

/** True for a law that adds nothing anywhere, such as a bump with c0 = 0. */
function vanishes({ domain, maxSlope, pressure, energy }: BarotropicLaw): boolean {
  const isUnlimited = domain.vMin === 0 && domain.vMax === Infinity;
  return isUnlimited && pressure(1) === 0 && maxSlope(0, Infinity) === 0 && energy(1) === 0;
}

/** Sums of extrema enclose the extrema of the sum. A capability needs both terms to have it. */
function addLaws(a: BarotropicLaw, b: BarotropicLaw, domain: Domain): BarotropicLaw {
  const { minSlope: minSlopeA = zero, curvature: curvatureA, minCurvature: minCurvatureA } = a;
  const { minSlope: minSlopeB = zero, curvature: curvatureB, minCurvature: minCurvatureB } = b;
  const { formulas: formulasA } = a;
  const { formulas: formulasB } = b;
  return {
    domain,
    pressure: (v) => a.pressure(v) + b.pressure(v),
    energy: (v) => a.energy(v) + b.energy(v),
    slope: (v) => a.slope(v) + b.slope(v),
    maxSlope: (low, high) => a.maxSlope(low, high) + b.maxSlope(low, high),
    minSlope: (low, high) => minSlopeA(low, high) + minSlopeB(low, high),
    curvature: curvatureA && curvatureB && ((v) => curvatureA(v) + curvatureB(v)),
    minCurvature:
      minCurvatureA &&
      minCurvatureB &&
      ((low, high) => minCurvatureA(low, high) + minCurvatureB(low, high)),
    formulas:
      formulasA &&
      formulasB &&
      ((math) => {
        const [first, second] = [formulasA(math), formulasB(math)];
        return {
          pressure: (state) => math.add(first.pressure(state), second.pressure(state)),
          soundSpeedSquared: (state) =>
            math.add(first.soundSpeedSquared(state), second.soundSpeedSquared(state)),
          maxSlopes(state, low, high) {
            const one = first.maxSlopes(state, low, high);
            const other = second.maxSlopes(state, low, high);
            return [math.add(one[0], other[0]), math.add(one[1], other[1])];
          },
          minSlope: (...range) =>
            math.add(first.minSlope?.(...range) ?? 0, second.minSlope?.(...range) ?? 0),
        };
      }),
  };
}

/** The sum of any number of laws, on their common domain. */
export function sumLaws(laws: readonly BarotropicLaw[], domain: Domain): BarotropicLaw {
  const terms = laws.filter((law) => !vanishes(law));
  return terms.length === 0 ? NO_BAROTROPIC : terms.reduce((sum, law) => addLaws(sum, law, domain));
}
