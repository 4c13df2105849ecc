/** What the construction of a wave curve asks of a closure. */
import type { Closure, Domain, WaveboundError } from '@ws/core';
import type { Point } from './point.js';
import type { Sense } from './wave-curve.js';

/** The states of an isentrope or of a Rayleigh line, by volume. */
export type Path = (v: number) => Point;

/** Steps in one direction, so short that no feature of the closure falls between two nodes. */
export interface Mesh {
  /** The next point, with at most one inflection before it; or the edge that `from` has reached. */
  next(from: Point, at: Path): Point | WaveboundError;
  /** The nodes strictly between two volumes. */
  between(from: number, to: number, at: Path): number[];
  /** Whether the domain, or the range of densities that is traced, ends here. */
  endsAt(point: Point): boolean;
}

/** The part of a fan that is not resolved: the pressure of its vacuum, and its velocity change. */
export interface FanRest {
  readonly p: number;
  readonly jump: number;
  /** If it is a polytrope, the exponent n of p - p_vacuum ~ rho^n, which is above 1. */
  readonly exponent?: number;
}

/**
 * Each method throws a `domain` error where the closure has no such state. An isentrope is asked
 * only within one mesh cell of `from`. A search for a temperature starts at that of `near`.
 */
export interface Medium {
  readonly closure: Closure;
  readonly domain: Domain;
  /** -Infinity if there is no vacuum. Undefined if that depends on the isentrope. */
  readonly vacuumPressure: number | undefined;

  point(v: number, ph: number, near?: Point): Point;
  /** From the hydrodynamical energy. */
  pointAtEnergy(v: number, e: number, near: Point): Point;
  /** On a kink, the state with the derivatives of the side to which a wave leaves it. */
  leaving(start: Point, sense: Sense): Point;
  hydroPressure(v: number, e: number, near: Point): number;
  hydroEnergy(point: Point): number;
  /** v ∂p/∂e to a few digits, at a point with the energy e. `scale` is a typical squared speed. */
  gruneisen(point: Point, e: number, scale: number): number;
  /** The size of the terms that cancel in ph and in rho a², and so set their rounding. */
  cancelledPressure(point: Point): number;

  alongIsentrope(from: Point, v: number): Point;
  /** The total pressure. */
  isentropePressure(from: Point, v: number): number;
  isentropeSoundSquared(from: Point, v: number): number;
  /** Defined if the expansion from `start` is not resolved beyond `last`, and ends in a vacuum. */
  restOfFan(start: Point, last: Point, mesh: Mesh): FanRest | undefined;

  mesh(sense: Sense, start: Point): Mesh;
}
