/** The boxes over which a formula is examined. */
import {
  internal,
  type StatedBarotropic,
  type StatedHydro,
  showValue,
  WaveboundError,
} from '@ws/core';
import type { Box } from '@ws/formula';
import type { StateBox } from '../report.js';

export type Law = StatedHydro | StatedBarotropic;
type Range = Box[string];

export interface Scopes {
  /** The law's domain, or the part of it in the caller's box. */
  readonly whole: Box;
  readonly isStated: boolean;
  /** A small box around each given state. */
  readonly near: readonly Box[];
  /** One box that holds those. */
  readonly around: Box | undefined;
}

/** Around a state, rho and T vary by this share, and e so that p varies by this share of rho a². */
const NEAR = 0.1;

function clipped(box: Box, limits: Box): Box {
  const common = ([low, high]: Range, [least, most]: Range = [low, high]): Range => [
    Math.max(low, least),
    Math.min(high, most),
  ];
  return Object.fromEntries(Object.entries(box).map(([x, range]) => [x, common(range, limits[x])]));
}

const isEmpty = (box: Box) => Object.values(box).some(([low, high]) => !(low < high));

function nearState(law: Law, { rho, ph }: { rho: number; ph?: number }): Box {
  const about = (x: number, room: number): Range => [x - room, x + room];
  if (!('thermal' in law)) return { rho: about(rho, NEAR * rho) };
  const { pressure } = internal.thermalState(law);
  const state = pressure(1 / rho, ph!);
  const [theta, soundSquared] = [state[internal.THETA]!, state[internal.SOUND_SQUARED]!];
  const rise = NEAR * (rho * Math.abs(soundSquared) || Math.abs(ph!) || 1);
  const warmer = pressure(1 / rho, ph! + rise)[internal.THETA]!;
  const room = law.thermal === 'T' ? NEAR * theta : Math.abs(warmer - theta);
  return { rho: about(rho, NEAR * rho), theta: about(theta, room || NEAR * Math.abs(theta)) };
}

/** In the names of the graph. A barotropic part takes the densities alone. */
function statedBox(law: Law, { rho, ...others }: StateBox): Box {
  const box = rho ? { rho } : ({} as Box);
  if (!('thermal' in law)) return box;
  const stray = Object.keys(others).find((name) => name !== law.thermal);
  if (stray) {
    throw new WaveboundError(
      'input',
      `conformance: the box gives ${showValue(stray)}, but the law ${law.name} is stated in rho and ${law.thermal}.`,
    );
  }
  const theta = others[law.thermal];
  return theta ? { ...box, theta } : box;
}

export function scopesOf(
  law: Law,
  states: readonly { rho: number; ph?: number }[],
  box: StateBox | undefined,
): Scopes {
  const domain = internal.domainBox(law);
  const whole = clipped(domain, box ? statedBox(law, box) : {});
  if (isEmpty(whole)) {
    throw new WaveboundError(
      'input',
      `conformance: the box holds no state of ${law.name}, whose domain is ${internal.showBox(law, domain)}.`,
    );
  }
  const near = states
    .map((state) => clipped(nearState(law, state), domain))
    .filter((b) => !isEmpty(b));
  const hull = (name: string): Range => [
    Math.min(...near.map((part) => part[name]![0])),
    Math.max(...near.map((part) => part[name]![1])),
  ];
  const around = near[0] && Object.fromEntries(Object.keys(domain).map((x) => [x, hull(x)]));
  return { whole, isStated: box !== undefined, near, around };
}
