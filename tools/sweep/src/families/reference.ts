/** The laws of the reference problems, with states around theirs. */
import { anyLawCases, anyLaws } from '@ws/reference';
import { lawFamily } from './any-law.js';
import { COSTS, type Family } from './family.js';

export const REFERENCE_FAMILIES: readonly Family[] = Object.entries(anyLaws).map(([law, hydro]) => {
  const states = anyLawCases.flatMap((item) => (item.law === law ? [item.left, item.right] : []));
  return lawFamily(
    `reference:${law}`,
    () => ({
      closure: { hydro, barotropic: [] },
      guess(random) {
        const { rho, p } = random.pick(states);
        return { rho: rho * random.logUniform(0.95, 1.05), p: p * random.logUniform(0.9, 1.5) };
      },
    }),
    COSTS.fixed,
  );
});
