/** Interval extrema against dense samples, and formulas against the scalar methods. */
import { checksOf, type Draw, UNDECIDED, type Verdict } from '../check.js';
import { agree, atLeast, firstFailure, type Named, ROUNDING } from '../compare.js';
import { hide, opaqueArithmetic, opaqueState, reveal } from '../opaque.js';
import { contains } from '../volumes.js';
import type { Profile } from './mesh.js';
import { type BarotropicSubject, interval, volume } from './subject.js';

const check = checksOf<BarotropicSubject>();

const TOLERANCE = 1e-11;

type Interval = { vLow: number; vHigh: number };

/** The error of f(v) from its own rounding, from that of v, and from terms of size `scale`. */
function noiseAt({ law }: BarotropicSubject, f: (v: number) => number, v: number, scale: number) {
  const value = f(v);
  const neighbours = [v * (1 - ROUNDING), v * (1 + ROUNDING)].filter((x) =>
    contains(law.domain, x),
  );
  const changes = neighbours.map((x) => Math.abs(f(x) - value));
  return TOLERANCE * Math.abs(value) + Math.max(0, ...changes) + ROUNDING * scale + 1e-300;
}

/** Whether `bound` is above (`sign` 1) or below (-1) the most extreme sample of a quantity. */
function encloses(
  subject: BarotropicSubject,
  { vLow, vHigh }: Interval,
  bound: Named,
  quantity: 'slope' | 'curvature',
  profile: Profile,
  sign: 1 | -1,
): Verdict {
  const v = profile.argMax(vLow, vHigh);
  if (Number.isNaN(v)) return UNDECIDED;
  const f = subject.law[quantity]!;
  const scale = quantity === 'slope' ? subject.pressureScale / v : subject.law.slope(v) / v;
  const slack = noiseAt(subject, f, v, Math.abs(scale));
  if (!Number.isFinite(slack)) return UNDECIDED;
  const sample = [`${quantity}(${v})`, f(v)] as const;
  return sign > 0 ? atLeast(bound, sample, slack) : atLeast(sample, bound, slack);
}

/** An interval of which one end or both may be the domain's own: 0, Infinity or a pole. */
function closedInterval(subject: BarotropicSubject, draw: Draw): Interval {
  const { vLow, vHigh } = interval(subject, draw);
  const { vMin, vMax } = subject.law.domain;
  const choice = draw.coordinates[3];
  if (choice === 1) return { vLow: vMin, vHigh: vMax };
  if (choice > 0.9) return { vLow: vMax, vHigh: vMax };
  if (choice < -0.9) return { vLow: vMin, vHigh: vMin };
  return { vLow: choice < -0.7 ? vMin : vLow, vHigh: choice > 0.7 ? vMax : vHigh };
}

/** By the mean value theorem, the chord of the pressure is one of the slopes of the interval. */
function chordOf({ law, range, pressureScale }: BarotropicSubject, at: Interval) {
  const [low, high] = [Math.max(at.vLow, range[0]), Math.min(at.vHigh, range[1])];
  if (!(low < high)) return undefined;
  const [pLow, pHigh] = [law.pressure(low), law.pressure(high)];
  const chord = (pLow - pHigh) / (high - low);
  const steepness = high * Math.abs(law.slope(high)) + low * Math.abs(law.slope(low));
  const terms = Math.abs(pLow) + Math.abs(pHigh) + pressureScale + steepness;
  const slack = (ROUNDING * terms) / (high - low) + 1e-9 * Math.abs(chord);
  return { named: ['the chord -Δp_b/Δv', chord] as const, slack };
}

/**
 * The least chord -Δslope/Δv over the interval and its cells of the mesh, raised by its rounding.
 * It shows a kink of the pressure, which no sample of the curvature does.
 */
function leastSlopeChord(subject: BarotropicSubject, { vLow, vHigh }: Interval): Named | undefined {
  const { law, range, mesh, pressureScale } = subject;
  const [low, high] = [Math.max(vLow, range[0]), Math.min(vHigh, range[1])];
  if (!(low < high)) return undefined;
  const nodes = [low, ...mesh.filter((v) => low < v && v < high), high].map((v) => {
    const slope = law.slope(v);
    return {
      v,
      slope,
      noise: TOLERANCE * Math.abs(slope) + (ROUNDING * pressureScale) / v + 1e-300,
    };
  });
  let least = { from: low, to: high, chord: Infinity };
  for (const [i, node] of nodes.entries()) {
    const [a, b] = i > 0 ? [nodes[i - 1]!, node] : [node, nodes.at(-1)!];
    // The rounding of v moves each end.
    const [width, doubt] = [b.v - a.v, ROUNDING * b.v];
    const fall = a.slope - b.slope + a.noise + b.noise;
    const chord = fall / (fall < 0 ? width + doubt : Math.max(width - doubt, 0));
    if (chord < least.chord) least = { from: a.v, to: b.v, chord };
  }
  return [`The chord -Δslope/Δv from v = ${least.from} to ${least.to}`, least.chord];
}

const lacksFormulas = ({ law }: BarotropicSubject) => (law.formulas ? undefined : 'formulas');
const formulasOf = ({ law }: BarotropicSubject) => law.formulas!(opaqueArithmetic);

export const extremumChecks = [
  check({
    rule: 'maxSlope: at least every slope of the interval',
    sample: closedInterval,
    verify(subject, at) {
      const bound = ['maxSlope', subject.law.maxSlope(at.vLow, at.vHigh)] as const;
      const chord = chordOf(subject, at);
      return firstFailure(
        encloses(subject, at, bound, 'slope', subject.steepest, 1),
        chord && atLeast(bound, chord.named, chord.slack),
      );
    },
  }),
  check({
    rule: 'minSlope: at most every slope of the interval',
    lacks: ({ law }) => (law.minSlope ? undefined : 'minSlope'),
    sample: closedInterval,
    verify(subject, at) {
      const bound = ['minSlope', subject.law.minSlope!(at.vLow, at.vHigh)] as const;
      const chord = chordOf(subject, at);
      const verdict = encloses(subject, at, bound, 'slope', subject.flattest, -1);
      return verdict ?? (chord && atLeast(chord.named, bound, chord.slack));
    },
  }),
  check({
    rule: 'minCurvature: at most every curvature of the interval',
    lacks: ({ law }) => (law.minCurvature ? undefined : 'minCurvature'),
    sample: closedInterval,
    verify(subject, at) {
      const { law, leastConvex } = subject;
      const bound = ['minCurvature', law.minCurvature!(at.vLow, at.vHigh)] as const;
      const chord = leastSlopeChord(subject, at);
      if (!chord) return UNDECIDED;
      return firstFailure(
        law.curvature && encloses(subject, at, bound, 'curvature', leastConvex, -1),
        atLeast(chord, bound, TOLERANCE * Math.abs(chord[1])),
      );
    },
  }),
  check({
    rule: 'formula: pressure',
    lacks: lacksFormulas,
    sample: volume,
    verify: (subject, { v }) =>
      agree(
        ['The formula', reveal(formulasOf(subject).pressure(opaqueState(v)))],
        ['the scalar value', subject.law.pressure(v)],
        noiseAt(subject, subject.law.pressure, v, subject.pressureScale),
      ),
  }),
  check({
    rule: 'formula: soundSpeedSquared',
    lacks: lacksFormulas,
    sample: volume,
    verify: (subject, { v }) =>
      agree(
        ['The formula', reveal(formulasOf(subject).soundSpeedSquared(opaqueState(v)))],
        ['v² slope(v)', subject.law.slope(v) * v * v],
        noiseAt(subject, subject.law.slope, v, subject.pressureScale / v) * v * v,
      ),
  }),
  check({
    rule: 'formula: maxSlopes',
    lacks: lacksFormulas,
    sample(subject, draw) {
      const { v } = volume(subject, draw);
      const { vLow, vHigh } = closedInterval(subject, draw);
      return { v, low: Math.min(vLow / v, 1), high: Math.min(Math.max(vHigh / v, 1), 1e30) };
    },
    // Below the samples it breaks the guarantee; above maxSlope it puts `fast` above `general`.
    verify(subject, { v, low, high }) {
      const { law, steepest, pressureScale } = subject;
      const { vMin, vMax } = law.domain;
      const half = (name: string, scaled: number, vLow: number, vHigh: number) => {
        const bound = [`The ${name} formula over v²`, scaled / v / v] as const;
        const [from, to] = [vLow * (1 - ROUNDING), vHigh * (1 + ROUNDING)];
        const scalar = law.maxSlope(Math.max(from, vMin), Math.min(to, vMax));
        const slack = 1e-9 * scalar + (ROUNDING * pressureScale) / v + 1e-300;
        return firstFailure(
          encloses(subject, { vLow, vHigh }, bound, 'slope', steepest, 1),
          atLeast(['maxSlope', scalar], bound, slack),
        );
      };
      const [compression, expansion] = formulasOf(subject).maxSlopes(
        opaqueState(v),
        hide(low),
        hide(high),
      );
      return firstFailure(
        half('compression', reveal(compression), low * v, v),
        half('expansion', reveal(expansion), v, high * v),
      );
    },
  }),
  check({
    rule: 'formula: minSlope',
    lacks: (subject) =>
      subject.law.formulas && formulasOf(subject).minSlope ? undefined : 'formula for minSlope',
    sample(subject, draw) {
      const { v } = volume(subject, draw);
      const { vLow, vHigh } = interval(subject, draw);
      const within = (ratio: number, least: number) => Math.min(Math.max(ratio, least), 2 * least);
      return { v, low: within(vLow / v, 0.5), high: within(vHigh / v, 1) };
    },
    verify(subject, { v, low, high }) {
      const scaled = reveal(formulasOf(subject).minSlope!(opaqueState(v), hide(low), hide(high)));
      const at = { vLow: low * v, vHigh: high * v };
      return encloses(
        subject,
        at,
        ['The formula over v²', scaled / v / v],
        'slope',
        subject.flattest,
        -1,
      );
    },
  }),
];
