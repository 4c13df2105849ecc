/** The end of a fan that is not traced, from its last state to the vacuum. */
import type { FanRest, Medium } from '../medium.js';
import { vacuumPoint } from '../point.js';
import { raySpeed, type Station } from '../wave-curve.js';
import type { Link } from './fan.js';
import type { Branch } from './growing-shock.js';

/** In a polytrope, the velocity and the speed of the ray are linear in the sound speed. */
export function* traceRest({ closure }: Medium, last: Link, rest: FanRest): Branch {
  const vacuum: Link = {
    point: vacuumPoint(closure, rest.p),
    jump: last.jump + rest.jump,
    previous: last,
  };
  const { exponent: n } = rest;
  if (n === undefined) return vacuum;

  const { point } = last;
  /** @param share of the last sound speed. */
  function at(share: number): Station {
    const v = point.v * share ** (-2 / (n! - 1));
    const p = rest.p + (point.p - rest.p) * share * share * (point.v / v);
    const ph = p - closure.barotropic.pressure(v);
    if (!(v < 1e300 && Number.isFinite(closure.hydro.energy(v, ph)))) return vacuum;
    const [soundSquared, bend] = [point.soundSquared * share ** 2, point.bend * share ** 2];
    return { point: { v, ph, p, soundSquared, bend }, jump: vacuum.jump - share * rest.jump };
  }
  const onRay = (speed: number) =>
    at(Math.max(speed - vacuum.jump, 0) / (raySpeed(last) - vacuum.jump));
  function waveTo(p: number): Link {
    const share = ((p - rest.p) / (point.p - rest.p)) ** ((n! - 1) / (2 * n!));
    return { ...at(share), previous: last, onRay };
  }
  yield { p: rest.p, waveTo };
  return { ...vacuum, onRay };
}
