import type { WaveboundError } from '@ws/core';
import type { Point } from './point.js';

/** A state within a wave. `jump` is the velocity change f from the outer state: u = u_L - f. */
export interface Station {
  readonly point: Point;
  readonly jump: number;
}

/** A shock or a fan. Speeds are outward, and relative to the outer state. */
export interface Piece {
  readonly isShock: boolean;
  readonly to: Station;
  readonly head: number;
  readonly tail: number;
  /** For a fan, the state on the ray of that speed. */
  readonly inside?: (speed: number) => Station;
}

/**
 * The waves that one outer state can send, by their star pressure. That is given as
 * `origin + level`, so that a level just above a vacuum or a cold state keeps its digits.
 */
export interface WaveCurve {
  readonly start: Point;
  /** The pressure at which its fan reaches rho = 0. -Infinity if it does not, or is not yet known to. */
  readonly vacuumPressure: number;
  /** The velocity change f. ±Infinity beyond an end of the curve, and constant beyond a vacuum. */
  jump(origin: number, level: number): number;
  /** Outermost first. Only for a pressure with a finite jump. */
  pieces(origin: number, level: number): Piece[];
  reachesVacuum(origin: number, level: number): boolean;
  /** Why the curve ends, in compression (1) or expansion (-1). */
  obstacle(sense: Sense): WaveboundError | undefined;
}

/** 1 for compression, -1 for expansion. */
export type Sense = 1 | -1;

/** The outward speed of a characteristic, relative to the outer state. */
export const raySpeed = ({ point, jump }: Station) => jump + Math.sqrt(point.soundSquared);
