/** The volumes on which a stated p_b is proved to meet A.2. */
import type { Range } from '../statement.js';
import type { Curve } from './derivatives.js';
import { encloseAt, encloseValues, enclosuresOn } from './enclose.js';
import { I } from './intervals.js';
import { signsAlong, widthOf, zeroBetween } from './signs.js';

export interface BranchEnd {
  readonly v: number;
  /** `stated` is an end of the stated domain. `unproved` may be a pole, a jump or cancellation. */
  readonly kind: 'stated' | 'spinodal' | 'unproved';
  /** The computed place of a spinodal, which is within rounding beyond `v`. */
  readonly zero?: number;
}

export interface Branch {
  /** A volume on it. */
  readonly seed: number;
  readonly dense: BranchEnd;
  readonly thin: BranchEnd;
}

/** A gap up to this relative width is a point: a zero, a kink or a switch. */
export const NARROW = 1e-9;

/** Octaves from a centre: each of the first 48, and then ever fewer. */
const OCTAVES = Array.from({ length: 64 }, (_, k) => (k <= 48 ? k : 48 + 4 * (k - 48) ** 2));

/** The volume that is 2^octaves from a centre, in a measure that puts the ends infinitely far. */
function volumeAt([vMin, vMax]: Range, centre: number, octaves: number): number {
  const x = ((centre - vMin) / (1 - centre / vMax)) * 2 ** octaves;
  return (vMin + x) / (1 + x / vMax);
}

/** v = 1 if the domain holds it; else its middle, or the volume a factor of two from its only end. */
export function centreOf([vMin, vMax]: Range): number {
  if (vMin < 1 && 1 < vMax) return 1;
  return vMax < Infinity ? vMin / 2 + vMax / 2 : 2 * vMin;
}

/** A volume at which p_b rises: the nearest to the reference, or else the last of the densest run of octaves. */
function seedOf({ stated: { volumes }, strict }: Curve, reference: number | undefined) {
  const [vMin, vMax] = volumes;
  const isInside = (v: number) => vMin < v && v < vMax;
  const centre = reference !== undefined && isInside(reference) ? reference : centreOf(volumes);
  const at = (octaves: number) => (octaves ? volumeAt(volumes, centre, octaves) : centre);
  function rises(octaves: number): boolean {
    if (!isInside(at(octaves))) return false;
    const enclose = enclosuresOn(at(octaves), at(octaves));
    const { low, high } = enclose(strict(1));
    return low > 0 && high < 2 * low && I.abs(enclose(strict(0))).high < Infinity;
  }
  const outward = OCTAVES.flatMap((k) => (k ? [-k, k] : [0]));
  if (reference === undefined) {
    const inward = OCTAVES.filter((k) => k <= 48).map((k) => k - 48);
    const densest = inward.find(rises);
    // The last of that run is the least extreme.
    const beyond = densest === undefined ? undefined : inward.find((k) => k > densest && !rises(k));
    if (densest !== undefined) return at(beyond === undefined ? 0 : beyond - 1);
  }
  const nearest = outward.find(rises);
  if (nearest !== undefined) return at(nearest);
  // A constant p_b meets A.2 too.
  return encloseAt(strict(1), centre).low >= 0 ? centre : undefined;
}

/** Whether p_b has no pole in a narrow gap, and no jump that rounding would not hide. */
function isContinuous({ taken }: Curve, from: number, to: number): boolean {
  const slope = I.abs(encloseValues(taken(1)!, from, to)).high;
  const change = I.abs(I.sub(encloseAt(taken(0), from), encloseAt(taken(0), to))).low;
  return slope < Infinity && change <= 2 * slope * Math.abs(to - from);
}

function endOf(curve: Curve, seed: number, end: number): BranchEnd {
  let proved = seed;
  for (const { from, to, sign } of signsAlong(curve, 1, seed, end)) {
    if (sign === -1)
      return { v: proved, kind: 'spinodal', zero: zeroBetween(curve.taken(1)!, proved, from) };
    if (sign === 'unknown' && widthOf({ from: proved, to }) > NARROW) break;
    if (sign !== 'unknown' && from !== proved && !isContinuous(curve, proved, from)) break;
    // A gap at the stated end, such as that of a pole, has nothing behind it to decide.
    if (sign !== 'unknown' || to === end) proved = to;
  }
  return { v: proved, kind: proved === end ? 'stated' : 'unproved' };
}

/** Undefined if p_b is not proved to rise anywhere. */
export function branchOf(curve: Curve, reference?: number): Branch | undefined {
  const seed = seedOf(curve, reference);
  if (seed === undefined) return undefined;
  const [vMin, vMax] = curve.stated.volumes;
  const [dense, thin] = [endOf(curve, seed, vMin), endOf(curve, seed, vMax)];
  return dense.v < thin.v ? { seed, dense, thin } : undefined;
}
