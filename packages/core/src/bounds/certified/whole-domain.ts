/** A.0 and A.1 on all of a formula's domain, with pInf = 0. Such a law is as good as one that vouches. */
import { Graph, isExactly, substitution } from '@ws/formula';
import { attempt, domainBox, hydroClaims, pressureBox } from '../../law/assumptions.js';
import { lazily, onceFor } from '../../law/compiled.js';
import type { StatedHydro } from '../../law/stated.js';
import { THERMAL } from '../../law/statement.js';

/** Open ends yield to signs in a few boxes, or not at all. */
const MOST_BOXES = 64;

/** Whether no wave passes from p > 0 to a state with p < 0, or to an end of the thermal range. */
function endsAtZero(law: StatedHydro, holds: (claim: Parameters<typeof attempt>[0]) => boolean) {
  const [low, high] = law.thermals;
  if (high < Infinity) return false;
  if (low === -Infinity) return holds(hydroClaims(law).endsAtZero);
  const graph = new Graph();
  return isExactly(substitution(graph, { [THERMAL]: graph.constant(low) })(law.pressure), 0);
}

/** Undefined unless certified. */
export const wholeDomainCertificate = onceFor((law: StatedHydro) => {
  const claims = hydroClaims(law);
  const box = { ...domainBox(law), ...pressureBox(0) };
  const holds = (claim: Parameters<typeof attempt>[0]) =>
    attempt(claim, box, MOST_BOXES).verdict === 'certified';
  const { finite, pGrows, eGrows, isobaric, convex } = claims;
  if (!(endsAtZero(law, holds) && [finite, pGrows, eGrows, isobaric, convex].every(holds)))
    return undefined;
  return { curvatureDecreases: lazily(() => claims.curvatureDecreases.every(holds)) };
});
