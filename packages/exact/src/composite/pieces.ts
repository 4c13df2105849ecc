/** Turns a chain of links into shocks and fans, and checks each shock against its own line. */
import type { Medium } from '../medium.js';
import { notFound, type Point } from '../point.js';
import { type Piece, raySpeed, type Station } from '../wave-curve.js';
import { crossesKink, type Link, withFan } from './fan.js';
import { type Course, rootBetween } from './march.js';
import { RayleighLine } from './rayleigh-line.js';

/** Both relative to the squared shock speed, and beyond rounding. */
const JUMP_TOLERANCE = 1e-10;
const CHORD_TOLERANCE = 1e-7;
/** Relative to the pressures and bulk moduli on the two sides of a shock. */
const MOMENTUM_TOLERANCE = 1e-6;

const pressureScale = ({ v, p, ph, soundSquared }: Point) =>
  Math.abs(p) + Math.abs(ph) + soundSquared / v;

/** The volumes at which the closure comes nearest to the line. */
function crestsAmong(line: RayleighLine, nodes: readonly number[]): number[] {
  const gain = (v: number) => line.gain(line.point(v));
  const gains = nodes.map(gain);
  return nodes
    .slice(1)
    .flatMap((v, i) => (gains[i]! > 0 && gains[i + 1]! < 0 ? rootBetween(gain, nodes[i]!, v) : []));
}

function shockPiece({ medium, mesh }: Course, to: Link, shockSpeed: number): Piece {
  const from = to.previous!;
  const line = new RayleighLine(medium, from.point, shockSpeed * shockSpeed);
  const { v } = to.point;
  const fail = (rule: string) =>
    notFound(`the shock from rho = ${1 / from.point.v} to rho = ${1 / v} breaks ${rule}`);
  // Behind a stiff shock the last digit of v moves the pressure by that of rho a².
  const stiffness = Math.abs((8 * Number.EPSILON * line.gain(to.point)) / line.strain(v));
  if (Math.abs(line.gap(v)) > JUMP_TOLERANCE * line.speedSquared + line.rounding(v) + stiffness) {
    throw fail('the Rankine-Hugoniot conditions');
  }
  // Where the rounding of the energies swamps the gap, the pressures alone still show a false shock.
  const scale = pressureScale(from.point) + pressureScale(to.point);
  if (Math.abs(to.point.p - line.pressure(v)) > MOMENTUM_TOLERANCE * scale) {
    throw fail('the conservation of momentum');
  }
  const nodes = mesh.between(from.point.v, v, (volume) => line.point(volume));
  // The features of a formula move with the heating, so the searches may not have met this line's.
  const crests = to.point.theta === undefined ? [] : crestsAmong(line, [...nodes, v]);
  for (const inside of [...nodes, ...crests]) {
    const gap = line.gap(inside) + CHORD_TOLERANCE * line.speedSquared;
    if (gap < 0 && gap < -line.rounding(inside)) throw fail('the chord condition');
  }
  const speed = from.jump + shockSpeed;
  return { isShock: true, to, head: speed, tail: speed };
}

function insideFan(medium: Medium, links: readonly Link[], speed: number): Station {
  const to = links.find((link) => raySpeed(link) <= speed) ?? links.at(-1)!;
  const from = to.previous!;
  if (to.onRay) return to.onRay(speed);
  // Any other rest of a fan is a uniform slab with the right mass.
  if (to.point.v === Infinity) return speed > from.jump ? from : { point: to.point, jump: speed };
  const at = (v: number) => withFan(medium, from, medium.alongIsentrope(from.point, v));
  return at(rootBetween((v) => raySpeed(at(v)) - speed, from.point.v, to.point.v));
}

function fanPiece(medium: Medium, links: readonly Link[]): Piece {
  const to = links.at(-1)!;
  const head = raySpeed(links[0]!.previous!);
  const inside = (speed: number) => insideFan(medium, links, speed);
  return { isShock: false, to, head, tail: Math.min(raySpeed(to), head), inside };
}

export function piecesOf(course: Course, wave: Link): Piece[] {
  const pieces: Piece[] = [];
  let fan: Link[] = [];
  for (let link = wave; link.previous; link = link.previous) {
    if (link.shockSpeed !== undefined) {
      pieces.push(shockPiece(course, link, link.shockSpeed));
      continue;
    }
    if (crossesKink(link)) continue;
    fan.push(link);
    const { previous } = link;
    if (previous.shockSpeed !== undefined || crossesKink(previous) || !previous.previous) {
      pieces.push(fanPiece(course.medium, fan.reverse()));
      fan = [];
    }
  }
  return pieces.reverse();
}
