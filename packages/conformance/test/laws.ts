/** Valid laws of other kinds than the shipped ones, written as a plugin's author might. */
import { ALL_VOLUMES, findRoot } from '@ws/core';

const hydro = (name, law) => ({
  role: 'hydro',
  name,
  parameters: {},
  pInf: 0,
  domain: ALL_VOLUMES,
  ...law,
});

/** A barotropic law whose slope falls with v, unless it brings its own extrema. */
export const barotropic = (name, parameters, law) => ({
  role: 'barotropic',
  name,
  parameters,
  domain: ALL_VOLUMES,
  maxSlope: (vLow) => law.slope(vLow),
  ...law,
});

/** Constant rho Gamma = G, with closed forms. */
export const gruneisen = (G) =>
  hydro('gruneisen', {
    pressure: (_, e) => G * e,
    energy: (_, ph) => ph / G,
    soundSpeedSquared: (v, ph) => G * ph * v * v,
    curvatureDecreases: true,
    closedForms: {
      shockSpeedSquared: (v, ph, rise) => Math.max(G * (ph + rise / 2), 0) * v * v,
      shockSpeed: (v, ph, jump) => v * ((G * jump) / 4 + Math.sqrt(((G * jump) / 4) ** 2 + G * ph)),
      isentropePressure: (v, ph, vEnd) => ph * Math.exp(G * (v - vEnd)),
      isentropeVolume: (v, ph, phEnd) => v + Math.log(ph / phEnd) / G,
      fanJump: (_, ph, phEnd) =>
        (2 * (phEnd - ph)) / Math.sqrt(G) / (Math.sqrt(ph) + Math.sqrt(phEnd)),
      curvature: (_, ph) => G * G * ph,
      entropy: (v, ph) => Math.log(ph) + G * v,
    },
  });

/** A law that, like a table, has values only for 0.5 < v < 20 and 1e4 <= ph <= 1e7. */
export function boxed(law) {
  const inside = (f) => (v, x) => (v >= 0.5 && v <= 20 ? f(v, x) : Number.NaN);
  return {
    ...law,
    domain: { vMin: 0.5, vMax: 20 },
    brokenRule: (_, ph) => (ph >= 1e4 && ph <= 1e7 ? undefined : 'ph must be within the table'),
    pressure: inside(law.pressure),
    energy: inside(law.energy),
    soundSpeedSquared: inside(law.soundSpeedSquared),
  };
}

export function jwl({ A, B, R1, R2, rho0 }) {
  const derivative = (order) => (v) =>
    A * (R1 * rho0) ** order * Math.exp(-R1 * rho0 * v) +
    B * (R2 * rho0) ** order * Math.exp(-R2 * rho0 * v);
  const [energy, pressure, slope, curvature] = [-1, 0, 1, 2].map(derivative);
  const minSlope = (_, vHigh) => slope(vHigh);
  const minCurvature = (_, vHigh) => curvature(vHigh);
  return barotropic(
    'jwl',
    { rho0 },
    { energy, pressure, slope, curvature, minSlope, minCurvature },
  );
}

/** Its domain ends at the spinodal, and its energy cancels near rho0. */
export function vinet({ K0, K0Prime, rho0 }) {
  const eta = 1.5 * (K0Prime - 1);
  const of = (f) => (v) => {
    const y = Math.cbrt(rho0 * v);
    return f(y, Math.exp(eta * (1 - y)));
  };
  const slope = of((y, exp) => ((K0 * rho0) / y ** 5) * (2 - y + eta * y * (1 - y)) * exp);
  return barotropic(
    'vinet',
    { rho0 },
    {
      domain: { vMin: 0, vMax: findRoot(slope, 1 / rho0, 8 / rho0).low },
      pressure: of((y, exp) => (3 * K0 * (1 - y) * exp) / (y * y)),
      energy: of((y, exp) => ((9 * K0) / (rho0 * eta * eta)) * (1 - (1 - eta * (1 - y)) * exp)),
      slope,
    },
  );
}

export const pole = (b) =>
  barotropic(
    'pole',
    {},
    {
      domain: { vMin: b, vMax: Infinity },
      pressure: (v) => (v - b) ** -2,
      energy: (v) => 1 / (v - b),
      slope: (v) => 2 * (v - b) ** -3,
      curvature: (v) => 6 * (v - b) ** -4,
    },
  );

/** A C¹ pressure: the slope is linear between the knots v = 1, 1.25, 1.5, ... */
export function spline(slopes) {
  const width = 0.25;
  const pieces = [];
  const pressureOf = ({ p, s, c }, x) => p - s * x + (c * x * x) / 2;
  const energyOf = ({ e, p, s, c }, x) => e - p * x + (s * x * x) / 2 - (c * x ** 3) / 6;
  for (const [i, s] of slopes.slice(0, -1).entries()) {
    const last = pieces.at(-1);
    const [p, e] = last ? [pressureOf(last, width), energyOf(last, width)] : [3, 0];
    pieces.push({ v: 1 + i * width, p, e, s, c: (s - slopes[i + 1]) / width });
  }
  const of = (f) => (v) => {
    const piece = pieces[Math.min(Math.floor((v - 1) / width), pieces.length - 1)];
    return f(piece, v - piece.v);
  };
  const slope = of(({ s, c }, x) => s - c * x);
  const knotSlopes = (low, high) => pieces.filter(({ v }) => low < v && v < high).map(({ s }) => s);
  return barotropic(
    'spline',
    {},
    {
      domain: { vMin: 1, vMax: 1 + pieces.length * width },
      pressure: of(pressureOf),
      energy: of(energyOf),
      slope,
      curvature: of(({ c }) => c),
      maxSlope: (low, high) => Math.max(slope(low), slope(high), ...knotSlopes(low, high)),
      minSlope: (low, high) => Math.min(slope(low), slope(high), ...knotSlopes(low, high)),
      minCurvature: (low, high) =>
        Math.min(...pieces.filter(({ v }) => low <= v + width && v <= high).map(({ c }) => c)),
    },
  );
}
