/** A closure whose hydrodynamical law is a formula, on its whole stated domain. */
import { type Closure, composite, type Domain, type StatedHydro } from '@ws/core';
import { Graph, substitution } from '@ws/formula';
import { BarotropicMesh } from '../composite/barotropic-mesh.js';
import type { FanRest, Medium, Mesh } from '../medium.js';
import { asEdge, barotropicBend, leavesDomain, type Point, passesEnd } from '../point.js';
import type { Sense } from '../wave-curve.js';
import { derivativesOf, mapFormulas, withinLimits, withScaledQuotients } from './graphs.js';
import { acrossKink, StatedMesh } from './mesh.js';
import { type Values, valuesOf } from './programs.js';
import { Regions } from './regions.js';
import { findTemperature, followIsentrope } from './searches.js';

/** The outputs of `state`. */
const [PRESSURE, ENERGY, P_THERMAL, E_THERMAL, SOUND_SQUARED, BEND] = [0, 1, 2, 3, 4, 5];
/** A fan is spent when rho a² is this share of |p|: the terms of a formula then cancel in it. */
const SPENT = 1e-7;
/** The same for the terms of p times Gamma², with which the error of an isentrope enters its curvature. */
const HEAT_NOISE = 1e-11;
/** A fan is not traced further once it is this far out, and a polytrope to this share. */
const SETTLED = { expansion: 1e10, share: 1e-9 };
/** A fan that nears a vacuum has a G below this. Toward a spinodal, G grows without limit. */
const LARGEST_VACUUM_G = 100;
/** At G = 1 a polytrope is isothermal, and its fan has no finite velocity change. */
const LEAST_VACUUM_G = 1 + 1e-6;
/** Beyond this expansion, a formula that loses its value has overflowed, and the fan goes on. */
const OVERFLOW_EXPANSION = 1e8;
/** The units are unknown, so the search for the temperature of a given state starts at each of these. */
const TEMPERATURES = [1, 300, 3e4, 0.01, 3e6];

/** A part of contract 1 is known only on its own domain. */
function wholeDomain({ hydro, parts }: Closure): Domain {
  let whole: Domain = { vMin: 0, vMax: Infinity };
  for (const { name, domain, stated } of [hydro, ...parts]) {
    const [vMin, vMax] = stated?.().volumes ?? [domain.vMin, domain.vMax];
    const rule = (own?: string) => `${name}: ${(!stated && own) || 'the end of its domain'}`;
    if (vMin > whole.vMin)
      whole = { ...whole, vMin, compressionRule: rule(domain.compressionRule) };
    if (vMax < whole.vMax) whole = { ...whole, vMax, expansionRule: rule(domain.expansionRule) };
  }
  return whole;
}

class StatedMedium implements Medium {
  readonly domain: Domain;
  readonly vacuumPressure = undefined;
  private readonly law: StatedHydro;
  /** The closure with only those parts that have no formula, if there are any. */
  private readonly opaque: Closure | undefined;
  private readonly hasClosedIsentrope: boolean;
  private readonly regions: Regions;
  private readonly state: Values;
  private readonly caloric: Values;
  private readonly heating: Values;

  constructor(readonly closure: Closure) {
    const { hydro, parts } = closure;
    this.law = hydro.stated!();
    this.domain = wholeDomain(closure);
    this.hasClosedIsentrope = Boolean(
      hydro.curvatureDecreases && hydro.closedForms?.isentropePressure,
    );
    const others = parts.filter((part) => !part.stated);
    this.opaque = others.length > 0 ? composite(hydro, others) : undefined;

    const graph = new Graph();
    const partPressures = parts.flatMap((part) => part.stated?.().pressure ?? []);
    const given = { hydroPressure: this.law.pressure, energy: this.law.energy, partPressures };
    const { formulas, scales } = withScaledQuotients(graph, given);
    const { hydroPressure, energy } = formulas;
    const { byThermal, heating, soundSquared, bend } = derivativesOf(graph, formulas);
    const [pThermal, eThermal] = [byThermal(hydroPressure), byThermal(energy)];
    this.state = valuesOf([hydroPressure, energy, pThermal, eThermal, soundSquared, bend], scales);
    this.caloric = valuesOf([energy, eThermal, pThermal], scales);
    this.heating = valuesOf([heating], scales);
    this.regions = new Regions(graph, mapFormulas(given, substitution(graph, {})));
  }

  point(v: number, ph: number, near?: Point): Point {
    const e = this.closure.hydro.energy(v, ph);
    return this.pointAt(v, this.thermal(v, e, near), this.closure.isBarotropic ? 0 : ph);
  }

  pointAtEnergy(v: number, e: number, near: Point): Point {
    // On a kink, a front has the derivatives of its own side.
    return v === near.v ? near : this.pointAt(v, this.thermal(v, e, near));
  }

  leaving(start: Point, sense: Sense): Point {
    if (!this.regions.hasKinks) return start;
    try {
      const across = this.alongIsentrope(start, acrossKink(start.v, sense));
      if (this.regions.at(across) === this.regions.at(start)) return start;
      return { ...start, soundSquared: across.soundSquared, bend: across.bend };
    } catch (error) {
      // The first step meets this edge again.
      asEdge(error);
      return start;
    }
  }

  hydroPressure(v: number, e: number, near: Point): number {
    return this.valuesAt(v, this.thermal(v, e, near))[PRESSURE]!;
  }

  hydroEnergy({ v, theta }: Point): number {
    return this.state(v, theta!)[ENERGY]!;
  }

  gruneisen({ v, theta }: Point): number {
    const values = this.state(v, theta!);
    return (v * values[P_THERMAL]!) / values[E_THERMAL]!;
  }

  cancelledPressure({ v, theta }: Point): number {
    const values = this.state(v, theta!);
    return Math.abs(values[PRESSURE]!) + Math.abs(theta! * values[P_THERMAL]!);
  }

  alongIsentrope(from: Point, v: number): Point {
    if (v === from.v) return from;
    const { hydro, curves } = this.closure;
    // The parts do not move an isentrope of p_h. A closed form also serves where its equation is stiff.
    if (this.hasClosedIsentrope && from.ph >= -hydro.pInf && v > hydro.domain.vMin)
      return this.point(v, curves.isentropePressure(from.v, from.ph, v), from);
    const theta = from.theta!;
    const terms = from.soundSquared + Math.abs(from.ph) * from.v;
    const scale = terms / this.caloric(from.v, theta)[1]!;
    return this.pointAt(v, followIsentrope(this.heating, { v: from.v, theta }, v, scale));
  }

  isentropePressure(from: Point, v: number): number {
    return this.alongIsentrope(from, v).p;
  }

  isentropeSoundSquared(from: Point, v: number): number {
    return this.alongIsentrope(from, v).soundSquared;
  }

  /** The rest is that of the polytrope with the last state's G, whose exponent is 2 G - 1. */
  restOfFan(start: Point, last: Point, mesh: Mesh): FanRest | undefined {
    if (this.domain.vMax < Infinity) return undefined;
    const { v, p, soundSquared, bend } = last;
    if (soundSquared === 0 && bend === 0) return this.staysFlat(last) ? { p, jump: 0 } : undefined;
    const G = bend / (2 * soundSquared);
    const rest = soundSquared / v / (2 * G - 1);
    const isSettled = v > SETTLED.expansion * start.v && Math.abs(rest / p - 1) < SETTLED.share;
    const noise = HEAT_NOISE * this.cancelledPressure(last) * this.gruneisen(last) ** 2;
    const cancels = soundSquared / v < SPENT * Math.abs(p) + noise;
    const isSpent = (isSettled || cancels) && G > LEAST_VACUUM_G && G < LARGEST_VACUUM_G;
    const overflows = () =>
      v > OVERFLOW_EXPANSION * start.v && !Number.isFinite(this.state(4 * v, last.theta!)[BEND]);
    if (!(isSpent || (G > 0.5 && (mesh.endsAt(last) || overflows())))) return undefined;
    const limit = p - rest;
    const vacuum = Math.abs(limit) < Math.abs(p) / 2 ? 0 : limit;
    return G > LEAST_VACUUM_G
      ? { p: vacuum, jump: -Math.sqrt(soundSquared) / (G - 1), exponent: 2 * G - 1 }
      : { p: vacuum, jump: 0 };
  }

  /** Whether a state without a sound speed is not merely on a plateau, beyond which p falls again. */
  private staysFlat(point: Point): boolean {
    try {
      return this.alongIsentrope(point, SETTLED.expansion * point.v).p >= point.p;
    } catch (error) {
      asEdge(error);
      return true;
    }
  }

  mesh(sense: Sense, { v }: Point): Mesh {
    const opaque = this.opaque && new BarotropicMesh(this.opaque, sense, v);
    return new StatedMesh(this.regions, this.domain, sense, v, opaque);
  }

  /** The e or T that has the energy e; NaN if there is none. */
  private thermal(v: number, e: number, near?: Point): number {
    const { thermal, thermals } = this.law;
    if (thermal === 'e') return e;
    const found = near ? findTemperature(this.caloric, thermals, v, e, near.theta!) : Number.NaN;
    if (!Number.isNaN(found)) return found;
    const [low, high] = thermals;
    for (const guess of [...TEMPERATURES, high < Infinity ? (low + high) / 2 : 2 * low]) {
      if (!(low < guess && guess < high)) continue;
      const T = findTemperature(this.caloric, thermals, v, e, guess);
      if (!Number.isNaN(T)) return T;
    }
    return Number.NaN;
  }

  private valuesAt(v: number, theta: number): Float64Array {
    const { domain } = this;
    if (!(v > domain.vMin && v < domain.vMax)) throw passesEnd(domain, !(v > domain.vMin));
    const { name, thermal, thermals } = this.law;
    if (!(theta > thermals[0] && theta < thermals[1]))
      throw leavesDomain(`at rho = ${1 / v}: ${name} has no such ${thermal} in its domain`);
    const values = this.state(v, theta);
    if (!Number.isFinite(values[PRESSURE]! + values[ENERGY]!))
      throw this.breaks(v, theta, 'its pressure and energy must be finite');
    if (!(values[P_THERMAL]! > 0 && values[E_THERMAL]! > 0) && !this.closure.isBarotropic)
      throw this.breaks(v, theta, 'p must grow with e');
    return values;
  }

  /** @param given the ph from which theta was found, which keeps its digits. */
  private pointAt(v: number, theta: number, given?: number): Point {
    const values = this.valuesAt(v, theta);
    const ph = given ?? values[PRESSURE]!;
    let soundSquared = values[SOUND_SQUARED]!;
    let bend = values[BEND]!;
    if (this.opaque) {
      const slope = this.opaque.barotropic.slope(v);
      soundSquared += slope * v * v;
      bend += barotropicBend(this.opaque.barotropic, v, slope);
    }
    const p = ph + this.closure.barotropic.pressure(v);
    if (!Number.isFinite(p + soundSquared + bend))
      throw this.breaks(v, theta, 'its pressure and sound speed must be finite');
    if (soundSquared < 0)
      throw this.breaks(v, theta, 'beyond this spinodal, the squared sound speed is negative');
    return { v, ph, p, soundSquared, bend, theta };
  }

  private breaks(v: number, theta: number, rule: string) {
    const thermal = this.closure.isBarotropic ? '' : `, ${this.law.thermal} = ${theta}`;
    return leavesDomain(`at rho = ${1 / v}${thermal}: ${rule}`);
  }
}

const media = new WeakMap<Closure, Medium>();

/** Its code is generated once for each closure. */
export function statedMedium(closure: Closure): Medium {
  if (!media.has(closure))
    media.set(
      closure,
      withinLimits(() => new StatedMedium(closure)),
    );
  return media.get(closure)!;
}
