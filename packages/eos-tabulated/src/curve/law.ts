import type { BarotropicLaw, Survey, TableData } from '@ws/core';
import { badTable, brief, EDGE_ROUNDING } from '../messages.js';
import {
  FEWEST_POINTS,
  FIT_REMEDY,
  monotoneFit,
  type Points,
  runsOf,
  sortedPoints,
  withoutRepeats,
} from './points.js';
import { splineLaw } from './spline.js';

const LOOP_RULE = 'A.2: dp_b/drho >= 0';

/** The longest run of points that meets A.2; of equal ones, the densest. */
function validRun(points: Points): [first: number, last: number] {
  const count = points.rho.length;
  if (count < FEWEST_POINTS) {
    throw badTable(
      `the curve has ${count} positive densities, but needs at least ${FEWEST_POINTS}.`,
    );
  }
  const span = ([first, last]: [number, number]) => last - first + 1;
  const longest = runsOf(points, false).reduce((a, b) => (span(b) >= span(a) ? b : a), [0, 0]);
  if (span(longest) >= FEWEST_POINTS) return longest;
  throw badTable(
    `the pressure must grow with the density (A.2), but does so over no ${FEWEST_POINTS} ` +
      `points in a row. ${FIT_REMEDY}`,
  );
}

function describeFit(given: Points, fitted: Points, { pressure }: BarotropicLaw): string {
  const residuals = given.p.map((p, i) => Math.abs(p - pressure(1 / given.rho[i]!)));
  const worst = residuals.reduce((best, size, i) => (size > residuals[best]! ? i : best), 0);
  const rms = Math.sqrt(residuals.reduce((sum, size) => sum + size * size, 0) / residuals.length);
  return (
    `The monotone fit replaced ${given.rho.length} points by ${fitted.rho.length}. Its residual in ` +
    `p is ${brief(rms)} (rms), and at most ${brief(residuals[worst]!)}, at rho = ${brief(given.rho[worst]!)}.`
  );
}

export function curveLaw(table: TableData, fit: 'none' | 'monotone'): BarotropicLaw {
  const given = sortedPoints(table);
  const all = fit === 'monotone' ? monotoneFit(given) : withoutRepeats(given);
  const [first, last] = validRun(all);
  const rho = all.rho.subarray(first, last + 1);
  const p = all.p.subarray(first, last + 1);

  const ruleAt = (isEnd: boolean) =>
    isEnd ? 'the end of the table' : `${LOOP_RULE} fails beyond; fit: monotone would mend it`;
  const domain = {
    vMin: (1 - EDGE_ROUNDING) / rho.at(-1)!,
    vMax: (1 + EDGE_ROUNDING) / rho[0]!,
    compressionRule: ruleAt(last === all.rho.length - 1),
    expansionRule: ruleAt(first === 0),
    confinesWaves: true,
  };
  // e_b is the table's own energy, or else 0, where the pressure is nearest to 0.
  const index = p.reduce((best, value, i) => (Math.abs(value) < Math.abs(p[best]!) ? i : best), 0);
  const law = splineLaw({ rho, p }, domain, { index, energy: all.e?.[first + index] ?? 0 });
  if (!Number.isFinite(law.maxSlope(domain.vMin, domain.vMax) + law.energy(domain.vMin))) {
    throw badTable('the slopes of the curve leave the range of double precision. Use other units.');
  }

  const survey: Survey = {
    rho: [all.rho[0]!, all.rho.at(-1)!],
    validShare: (last - first) / (all.rho.length - 1),
    repairs: fit === 'monotone' ? [describeFit(given, all, law)] : [],
    regions: () =>
      runsOf(all, true).map(([from, to]) => ({
        rule: `${LOOP_RULE} (a loop)`,
        rho: [all.rho[from]!, all.rho[to]!],
      })),
  };
  return { ...law, survey };
}
