/**
 * Two rectangles in (v, p_h) that hold a whole wave, and A.0 and A.1 on them.
 *
 * Follow a wave's fans and Rayleigh lines, with de = -p dv. By A.2 and the chord condition, a
 * compression by at most D has p_h <= top = ph + D and e_h >= e0 + ph (v0 - v), the tangent of the
 * isentrope. An expansion has p_h >= bottom = ph - D and e_h <= e0 - bottom (v - v0), and so by A.1
 * p_h <= ph. Neither gets to a volume at which its two limits exclude each other: the wall.
 */
import { type Box, boxAt, type Proof } from '@ws/formula';
import { WaveboundError } from '../../errors.js';
import { attempt, hydroClaims, pressureBox, RULES, showBox } from '../../law/assumptions.js';
import { THETA, thermalState } from '../../law/hydro-law.js';
import type { StatedHydro } from '../../law/stated.js';
import { type Range, THERMAL } from '../../law/statement.js';
import type { RiseRange } from '../general.js';
import type { Side } from '../side.js';

export interface Rectangle {
  readonly v: Range;
  readonly ph: Range;
  /** Holds one interval of states with these pressures at each volume. */
  readonly theta: Range;
}

/** The rectangles overlap by this share around the given state, which covers rounding and differences. */
const OVERLAP = 2 ** -9;
/** An energy from the inverse of the formula is taken to be good to this share. */
const ENERGY_ERROR = 1e-9;
const [WALL_TRIALS, WALL_GROWTH] = [80, 1.25];
const THERMAL_TRIALS = 8;
const MOST_BOXES = 400;

export const outOfClass = (reason: string) => new WaveboundError('domain', reason);

/** @param sense +1 for the compression to the pressure `limit`, -1 for the expansion. */
function wallOf({ hydro, domain, v, ph }: Side, limit: number, sense: 1 | -1): number {
  const energy = hydro.energy(v, ph);
  const error = ENERGY_ERROR * (Math.abs(energy) + Math.abs(limit) * v);
  const slope = sense > 0 ? ph : limit;
  let strain = (Math.abs(limit - ph) * v) / hydro.soundSpeedSquared(v, ph);
  for (let trial = 0; trial < WALL_TRIALS; trial++) {
    strain *= WALL_GROWTH;
    const free = v - domain.vMin;
    const wall = sense > 0 ? domain.vMin + free / (1 + (strain * v) / free) : v * (1 + strain);
    if (!(domain.vMin < wall && wall < domain.vMax)) break;
    if (sense * (energy + slope * (v - wall) - hydro.energy(wall, limit)) > error) return wall;
  }
  throw outOfClass(`no density in the domain is known to stop it before ph = ${limit}`);
}

/** An estimate, which `certifyRectangle` verifies. */
function thermalRange(law: StatedHydro, [vLow, vHigh]: Range, pressures: Range): Range {
  const found = Array.from({ length: THERMAL_TRIALS + 1 }, (_, i) => {
    const v = vLow * (vHigh / vLow) ** (i / THERMAL_TRIALS);
    return pressures.map((ph) => thermalState(law).pressure(v, ph)[THETA]!);
  }).flat();
  const [low, high] = [Math.min(...found), Math.max(...found)];
  const [first, last] = law.thermals;
  if (!(first < low && low < high && high < last))
    throw outOfClass(`the law lacks states with ph = ${pressures[0]}…${pressures[1]}`);
  const room = (high - low) / 16;
  return [Math.max(low - room, first / 2 + low / 2), Math.min(high + room, last / 2 + high / 2)];
}

/** The compression's rectangle, and the expansion's. The side has the pInf that is to be certified. */
export function rectanglesOf(law: StatedHydro, side: Side, { low, high }: RiseRange) {
  const { hydro, domain, v, ph, thermal } = side;
  if (!(thermal + low > 0))
    throw outOfClass(
      `it may reach ph = ${ph + low}, where "${RULES.positive}" fails with pInf = ${hydro.pInf}`,
    );
  const stiffness = hydro.soundSpeedSquared(v, ph) / v;
  if (!(stiffness > 0)) throw outOfClass(`"A.0: a_h² > 0" fails at rho = ${side.rho}, ph = ${ph}`);
  const dp = OVERLAP * Math.min(thermal + low, stiffness);
  const dv = OVERLAP * Math.min(v - domain.vMin, domain.vMax - v);
  const [bottom, top] = [ph + low - dp, ph + high * (1 + OVERLAP) + dp];
  const rectangle = (volumes: Range, pressures: Range): Rectangle => ({
    v: volumes,
    ph: pressures,
    theta: thermalRange(law, volumes, pressures),
  });
  return [
    rectangle([wallOf(side, top, 1), v + dv], [ph - dp, top]),
    rectangle([v - dv, wallOf(side, bottom, -1)], [bottom, ph + dp]),
  ] as const;
}

const boxOf = ({ v, ph, theta }: Rectangle, pInf: number): Box => ({
  rho: [(1 - Number.EPSILON) / v[1], (1 + Number.EPSILON) / v[0]],
  [THERMAL]: theta,
  ...pressureBox(pInf, ...ph),
});

function demand(law: StatedHydro, rule: string, proof: Proof): void {
  if (proof.verdict === 'refuted')
    throw outOfClass(`"${rule}" fails at ${showBox(law, boxAt(proof.at))}`);
  if (proof.verdict === 'undecided')
    throw outOfClass(`"${rule}" is undecided at ${showBox(law, proof.box)}`);
}

/** @throws WaveboundError with the first assumption that is not certified, and where. */
export function certifyRectangle(law: StatedHydro, rectangle: Rectangle, pInf: number): void {
  const claims = hydroClaims(law);
  const box = boxOf(rectangle, pInf);
  const [cold, hot] = rectangle.theta.map((theta) => ({ ...box, ...boxAt({ [THERMAL]: theta }) }));
  const spans = `the range of ${law.thermal} spans the wave's pressures`;
  for (const [rule, claim, over] of [
    [RULES.finite, claims.finite, box],
    [RULES.pGrows(law.thermal), claims.pGrows, box],
    [RULES.eGrows, claims.eGrows, box],
    [spans, claims.belowLow, cold!],
    [spans, claims.aboveHigh, hot!],
    [RULES.convex, claims.convex, box],
    [RULES.isobaric, claims.isobaric, box],
  ] as const) {
    demand(law, rule, attempt(claim, over, MOST_BOXES));
  }
}

export const curvatureDecreasesOn = (law: StatedHydro, rectangle: Rectangle, pInf: number) =>
  hydroClaims(law).curvatureDecreases.every(
    (claim) => attempt(claim, boxOf(rectangle, pInf), MOST_BOXES).verdict === 'certified',
  );
