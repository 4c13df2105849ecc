import { type HydroLaw, type Survey, WaveboundError } from '@ws/core';
import { EDGE_ROUNDING } from '../messages.js';
import { markTiles } from './assumptions.js';
import { Hugoniot } from './hugoniot.js';
import { IsentropeWalk } from './isentrope.js';
import { energyOffset, type Grid } from './nodes.js';
import { Point } from './point.js';
import { Region } from './region.js';
import { E, type Field, Q, Surface } from './surface.js';
import { brokenRegions } from './survey.js';

/** Below this strain a walk cannot resolve the drop, and two terms of a series serve. */
const WEAK_FAN = 1e-6;

/** A state that was looked up, and the last shock from it. */
class Lookup {
  v = Number.NaN;
  ph = Number.NaN;
  readonly point = new Point();
  rule: string | undefined = undefined;
  rise = Number.NaN;
  speedSquared = Number.NaN;
  least = Number.NaN;
}

export interface GridOptions {
  readonly pInf: number;
  /** Whether the grid is what is left of a table without its cold curve. */
  readonly isRest: boolean;
  readonly repairs: readonly string[];
}

export function gridLaw(grid: Grid, { pInf, isRest, repairs }: GridOptions): HydroLaw {
  const { rho, y, yName } = grid;
  const yOffset = energyOffset(grid);
  // The rest of a split has lost the offset with its cold curve.
  const eOffset = isRest ? 0 : yOffset;
  const less = (values: Float64Array, offset: number) =>
    offset === 0 ? values : values.map((value) => value - offset);
  const surface = new Surface({ ...grid, y: less(y, yOffset), e: less(grid.e, eOffset) });
  const tiles = markTiles(surface, pInf, yName === 'T' && !isRest ? grid : undefined);
  const region = new Region(surface, tiles, yName, yOffset, pInf);
  const hugoniot = new Hugoniot(region);
  const walk = new IsentropeWalk(region);

  /** Sets the point to where a field has this value, and gives the rule that is broken there. */
  function locate(point: Point, v: number, field: Field, value: number): string | undefined {
    const x = -Math.log(v);
    const found = surface.solve(field, x, value);
    const end = region.passedEnd(x, found);
    if (end) return end;
    surface.evaluate(point, x, found);
    return region.ruleAt(point);
  }

  // A bound asks about its two states in turn, many times.
  let [recent, older] = [new Lookup(), new Lookup()];
  function lookUp(v: number, ph: number): Lookup {
    if (recent.v === v && recent.ph === ph) return recent;
    const state = older;
    older = recent;
    recent = state;
    if (state.v === v && state.ph === ph) return state;
    state.v = v;
    state.ph = ph;
    state.rise = Number.NaN;
    state.rule = locate(state.point, v, Q, ph * v);
    return state;
  }

  const refusal = (v: number, given: string, rule: string) =>
    new WaveboundError('domain', `rho = ${1 / v}, ${given} is outside the valid region: ${rule}.`);

  function valid(v: number, ph: number): Lookup {
    const state = lookUp(v, ph);
    if (state.rule) throw refusal(v, `ph = ${ph}`, state.rule);
    return state;
  }

  /** Finds the shock of a scaled rise or of a velocity jump, and keeps it with its state. */
  function shock(v: number, ph: number, rise: number, jump: number): Lookup {
    const state = valid(v, ph);
    // `fast` asks for the shock that it has just found. The margin covers the last bits.
    if (jump === 0 && Math.abs(rise - state.rise) < 1e-15 * state.rise) return state;
    state.speedSquared = hugoniot.speedSquared(state.point, rise, jump);
    state.least = hugoniot.least;
    state.rise = rise + Math.sqrt(state.speedSquared) * jump;
    return state;
  }

  /** The end of the last estimate, where the next one usually starts. */
  const followed = new Lookup();
  const scratch = new Point();
  function convexity(v: number, ph: number): number {
    scratch.copy(valid(v, ph).point);
    return surface.complete(scratch).convexity;
  }

  const survey: Survey = {
    rho: [rho[0]!, rho.at(-1)!],
    y: { name: yName, range: [y[0]!, y.at(-1)!] },
    validShare: tiles.codes.reduce((sum, code) => sum + (code ? 0 : 1), 0) / tiles.codes.length,
    repairs,
    regions: () => brokenRegions(surface, tiles, yOffset),
  };
  const rule = isRest ? 'the end of the table or of its cold curve' : 'the end of the table';

  return {
    pInf,
    domain: {
      vMin: (1 - EDGE_ROUNDING) / rho.at(-1)!,
      vMax: (1 + EDGE_ROUNDING) / rho[0]!,
      compressionRule: rule,
      expansionRule: rule,
      confinesWaves: true,
    },
    survey,
    pressure(v, e) {
      const broken = locate(scratch, v, E, e - eOffset);
      if (broken) throw refusal(v, `e_h = ${e}`, broken);
      return scratch.q.f / v;
    },
    energy: (v, ph) => valid(v, ph).point.e.f + eOffset,
    soundSpeedSquared: (v, ph) => valid(v, ph).point.soundSpeedSquared,
    brokenRule: (v, ph) => lookUp(v, ph).rule,
    followIsentrope(v, ph, vEnd, heat) {
      const start = v === followed.v && ph === followed.ph ? followed : valid(v, ph);
      followed.ph = walk.estimate(start.point, vEnd, heat);
      followed.v = vEnd;
      followed.point.copy(walk.here);
      return followed.ph;
    },
    leastShockSpeedSquared: (v, ph, rise) => shock(v, ph, rise * v, 0).least,
    closedForms: {
      isentropePressure: (v, ph, vEnd) =>
        vEnd === v ? ph : walk.toVolume(valid(v, ph).point, vEnd).here.q.f / vEnd,
      isentropeVolume(v, ph, phEnd) {
        if (phEnd === ph) return v;
        return phEnd > -pInf
          ? Math.exp(-walk.toPressure(valid(v, ph).point, phEnd).here.x)
          : Infinity;
      },
      fanJump(v, ph, phEnd) {
        const sound = valid(v, ph).point.soundSpeedSquared;
        const strain = ((phEnd - ph) * v) / sound;
        if (Math.abs(strain) > WEAK_FAN) return walk.toPressure(valid(v, ph).point, phEnd).velocity;
        return Math.sqrt(sound) * strain * (1 - (convexity(v, ph) / sound) * (strain / 4));
      },
      curvature: (v, ph) => convexity(v, ph) / v / v / v,
      shockSpeed: (v, ph, jump) => Math.sqrt(shock(v, ph, 0, jump).speedSquared),
      shockSpeedSquared: (v, ph, rise) => shock(v, ph, rise * v, 0).speedSquared,
    },
  };
}
