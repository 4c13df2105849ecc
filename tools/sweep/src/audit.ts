/** Checks a solution against the equations alone, through its public fields. */
import { type Closure, totals } from '@ws/core';
import type { FlowState, RiemannSolution, Wave } from '@ws/exact';
import type { Problem } from './problem.js';

const JUMP_TOLERANCE = 1e-10;
const CONSERVATION_TOLERANCE = 1e-7;
const CHORD_SAMPLES = 200;
/** A share of a fan's width. */
const JUST_INSIDE = 1e-6;

type Triple = readonly [number, number, number];

/** In a vacuum rho e has the limit -p, which is not 0 for a stiffened gas. */
const conserved = ({ rho, u, p, e }: FlowState): Triple => [
  rho,
  rho * u,
  rho > 0 ? rho * (e + (u * u) / 2) : -p,
];

/** F - speed U, the flux through a ray, and the size of its terms. */
function fluxThrough(state: FlowState, speed: number, pressure: number) {
  const { rho, u, p, e } = state;
  const [mass, momentum, energy] = conserved(state).map((x) => x * (u - speed));
  const size = Math.abs(u) + Math.abs(speed);
  const force = rho * size * size + Math.abs(p) + pressure;
  return {
    flux: [mass!, momentum! + p, energy! + p * u],
    size: [rho * size, force, size * (force + rho * Math.abs(e))],
  };
}

/** The largest residual of F(to) - F(from) = [speed U] - integral, relative to its terms. */
function imbalance(closure: Closure, wave: Wave, integral: readonly number[]): number {
  const head = fluxThrough(wave.from, wave.headSpeed, Math.abs(closure.hydro.pInf));
  const tail = fluxThrough(wave.to, wave.tailSpeed, 0);
  const residual = (i: number) =>
    Math.abs(tail.flux[i]! - head.flux[i]! + integral[i]!) / (head.size[i]! + tail.size[i]! || 1);
  // A barotropic fluid does not keep the heat of a shock.
  const losesHeat = closure.isBarotropic && wave.type[0] === 'S';
  return Math.max(residual(0), residual(1), losesHeat ? 0 : residual(2));
}

/** ∫ U d(x/t) over a fan, by adaptive Simpson's rule on samples. */
function sampledIntegral(solution: RiemannSolution, { from, to, headSpeed, tailSpeed }: Wave) {
  const at = (ray: number) => conserved(solution.sample(ray));
  const { size } = fluxThrough(from.rho > to.rho ? from : to, Math.abs(headSpeed), 0);
  function part(
    a: number,
    b: number,
    [left, middle, right]: readonly Triple[],
    depth: number,
  ): number[] {
    const [first, third] = [at((3 * a + b) / 4), at((a + 3 * b) / 4)];
    const sum = (w0: number, w1: number, w2: number) =>
      size.map(
        (_, i) =>
          (b - a) *
          (w0 * (left![i]! + right![i]!) + w1 * (first[i]! + third[i]!) + w2 * middle![i]!),
      );
    const isFine = sum(1 / 12, -1 / 3, 1 / 2).every(
      (error, i) => Math.abs(error) <= 1e-10 * size[i]!,
    );
    if (depth > 40 || (depth > 2 && isFine)) return sum(7 / 90, 32 / 90, 12 / 90);
    const upper = part((a + b) / 2, b, [middle!, third, right!], depth + 1);
    return part(a, (a + b) / 2, [left!, first, middle!], depth + 1).map((x, i) => x + upper[i]!);
  }
  return part(
    headSpeed,
    tailSpeed,
    [conserved(from), at((headSpeed + tailSpeed) / 2), conserved(to)],
    0,
  );
}

function* shockFaults(closure: Closure, wave: Wave): Generator<string> {
  const { hydro, barotropic } = closure;
  const { from, to } = wave;
  const residual = imbalance(closure, wave, [0, 0, 0]);
  if (!(residual < JUMP_TOLERANCE)) yield `a Rankine-Hugoniot residual of ${residual}`;

  const [v0, v1] = [1 / from.rho, 1 / to.rho];
  const sizes = [from, to].map(
    ({ p, rho, e, soundSpeed }) => Math.abs(p) + rho * (Math.abs(e) + soundSpeed ** 2),
  );
  const slack = JUMP_TOLERANCE * (Math.max(...sizes) + Math.abs(hydro.pInf));
  const isentropic = hydro.closedForms?.isentropePressure?.(v0, from.ph, v1) ?? -Infinity;
  if (!(to.ph >= isentropic - slack)) yield 'a fall of the entropy';
  // On the chord T ds = (own - p) dv. So for any law, the entropy grows if the chord is not cut.
  for (let i = 1; i < CHORD_SAMPLES; i++) {
    const v = v0 + ((v1 - v0) * i) / CHORD_SAMPLES;
    const p = from.p + ((to.p - from.p) * i) / CHORD_SAMPLES;
    const e = from.e + ((from.p + p) / 2) * (v0 - v);
    const own = hydro.pressure(v, e - barotropic.energy(v)) + barotropic.pressure(v);
    if (!(Math.sign(v0 - v1) * (p - own) >= -slack))
      return yield `a chord that is cut at rho = ${1 / v}`;
  }
}

function* fanFaults(closure: Closure, solution: RiemannSolution, wave: Wave, outward: number) {
  const { from, to, headSpeed, tailSpeed } = wave;
  const slack = 1e-6 * (from.soundSpeed + Math.abs(headSpeed) + Math.abs(tailSpeed));
  const isOnRay = (u: number, soundSpeed: number, ray: number) =>
    Math.abs(u + outward * soundSpeed - ray) <= slack;
  for (const [edge, speed, other] of [
    [from, headSpeed, tailSpeed],
    [to, tailSpeed, headSpeed],
  ] as const) {
    if (isOnRay(edge.u, edge.soundSpeed, speed)) continue;
    // A state on a kink may have the sound speed of its other side.
    const ray = speed + (other - speed) * JUST_INSIDE;
    const inner = solution.sample(ray);
    if (!isOnRay(inner.u, totals({ ...inner, closure }).soundSpeed, ray))
      yield 'an edge off its characteristic';
  }
  const residual = imbalance(closure, wave, sampledIntegral(solution, wave));
  // Where ph rounds to -pInf the density is lost, and with it a mass flux of rho a <= sqrt(P/P_head).
  const { pInf } = closure.hydro;
  const unresolved =
    to.ph + pInf < 1e-12 * pInf && from.ph > -pInf
      ? Math.sqrt((Number.EPSILON * pInf) / (from.ph + pInf))
      : 0;
  if (!(residual < CONSERVATION_TOLERANCE + unresolved))
    yield `a conservation error of ${residual}`;
}

/** Every way in which the solution fails to be an admissible weak solution of the problem. */
export function audit([common, ...states]: Problem, solution: RiemannSolution): string[] {
  const faults = JSON.stringify(solution).includes('null') ? ['a value is not finite'] : [];
  for (const [index, label] of (['left', 'right'] as const).entries()) {
    const { rho, u, ph = Number.NaN, closure = common } = states[index]!;
    const outward = 2 * index - 1;
    const outer = totals({ rho, ph, closure });
    let state: FlowState & { soundSpeed: number } = { rho, u, ph, ...outer };
    let speed = outward * Infinity;
    const near = (a: number, b: number, scale: number) => Math.abs(a - b) <= JUMP_TOLERANCE * scale;
    const pressures = () =>
      Math.abs(state.p) +
      Math.abs(closure.hydro.pInf) +
      Math.max(rho * outer.soundSpeed ** 2, state.rho * state.soundSpeed ** 2);
    for (const wave of solution[label].waves) {
      const { type, from, to, headSpeed, tailSpeed } = wave;
      const found = [
        ...(type[0] === 'S'
          ? shockFaults(closure, wave)
          : fanFaults(closure, solution, wave, outward)),
      ];
      if (from.rho !== state.rho || from.u !== state.u || from.ph !== state.ph)
        found.push('a gap before it');
      if (outward * (speed - headSpeed) < 0 || outward * (headSpeed - tailSpeed) < 0)
        found.push('speeds out of order');
      [state, speed] = [to, tailSpeed];
      const own = to.rho > 0 ? totals({ ...to, closure }) : to;
      if (
        !near(own.p, to.p, pressures()) ||
        !near(own.e, to.e, Math.abs(to.e) + pressures() / to.rho)
      ) {
        found.push('a state off the closure');
      }
      faults.push(...found.map((fault) => `the ${label} ${type} has ${fault}`));
    }
    const velocities = Math.abs(u) + outer.soundSpeed;
    if (!near(state.p, solution.pStar, pressures())) faults.push(`the ${label} wave misses pStar`);
    if (!solution.vacuum && !near(state.u, solution.uStar, velocities))
      faults.push(`the ${label} wave misses uStar`);
    if (outward * (speed - solution.uStar) < -JUMP_TOLERANCE * velocities)
      faults.push(`the ${label} wave passes the contact`);
  }
  return faults;
}
