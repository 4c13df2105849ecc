/** The Riemann problem between two NASG gases, on which the customary estimates rest. */
import { findPositiveRoot } from '@ws/core';

export interface Gas {
  readonly v: number;
  readonly u: number;
  readonly p: number;
  readonly pInf: number;
  /** v - b. */
  readonly free: number;
  readonly gamma: number;
}

/** Along the isentrope, in either direction. A gamma <= 1 is allowed. */
function fanJump({ p, pInf, free, gamma }: Gas, pStar: number): number {
  const logRatio = Math.log((pStar + pInf) / (p + pInf));
  const power = (gamma - 1) / (2 * gamma);
  const integral = power === 0 ? logRatio : Math.expm1(power * logRatio) / power;
  return Math.sqrt(((p + pInf) * free) / gamma) * integral;
}

/** Of the outermost wave, relative to the gas. */
function waveSpeed({ v, p, pInf, free, gamma }: Gas, pStar: number): number {
  return Math.sqrt(
    (gamma * (p + pInf) + ((gamma + 1) / 2) * Math.max(pStar - p, 0)) * v * (v / free),
  );
}

const waveJump = (gas: Gas, pStar: number) =>
  pStar > gas.p ? ((pStar - gas.p) * gas.v) / waveSpeed(gas, pStar) : fanJump(gas, pStar);

/** The root of f_L + f_R = u_L - u_R, or any pressure that makes both waves fans if it does. */
function root(left: Gas, right: Gas, jump: typeof waveJump): number {
  const floor = -Math.min(left.pInf, right.pInf);
  const excess = (p: number) => jump(left, p) + jump(right, p) - (left.u - right.u);
  const least = Math.max(Math.min(left.p, right.p), floor);
  if (excess(least) >= 0) return least;
  const guess = (left.p + right.p) / 2 - floor;
  const level = findPositiveRoot(
    (x) => excess(floor + x),
    guess > 0 ? guess : Math.max(left.p, right.p) - floor,
    Infinity,
    1e-13,
  );
  return floor + level.high;
}

export const starPressure = (left: Gas, right: Gas) => root(left, right, waveJump);
export const twoFanPressure = (left: Gas, right: Gas) => root(left, right, fanJump);

export const gasSpeeds = (left: Gas, right: Gas, pStar: number): [number, number] => [
  left.u - waveSpeed(left, pStar),
  right.u + waveSpeed(right, pStar),
];
