import { composite, resolveState } from '@ws/core';
import { birchMurnaghan } from '@ws/eos-cold-curves';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import {
  assumptionFigure,
  fanFigure,
  overviewFigure,
  sampleOverview,
  wavePathFigure,
} from '@ws/plot';
import { renderSvg } from '@ws/plot/node';
import { expect, it } from 'vitest';
import { fundamentalDerivatives, nonconvexBands, sampleIsentrope } from '../src/isentrope.js';

const vanDerWaals = (gamma) =>
  composite(
    formulaHydro({
      pressure: '(gamma - 1)*(e + 3*rho)/(v - 1/3) - 3*rho^2',
      constants: { gamma },
      domain: { rho: [0, 3] },
    }),
  );
/** (p + 3 rho²)(v - 1/3)^gamma is constant. Gives p, and its first two derivatives by v. */
function isentrope(gamma, start, v) {
  const free = v - 1 / 3;
  const P = (start.p + 3 * start.rho ** 2) * ((1 / start.rho - 1 / 3) / free) ** gamma;
  return [
    P - 3 / v ** 2,
    (-gamma * P) / free + 6 / v ** 3,
    (gamma * (gamma + 1) * P) / free ** 2 - 18 / v ** 4,
  ];
}
const dense = vanDerWaals(1.0125);
const tube = {
  closure: dense,
  left: { rho: 1.818, u: 0, p: 3 },
  right: { rho: 0.275, u: 0, p: 0.575 },
};
const solved = { ...tube, solution: solveRiemann(dense, tube.left, tube.right) };

it('has the pressure and the G of a dense gas in closed form, and shades G < 0', () => {
  const samples = sampleIsentrope(resolveState(dense, tube.left), [0.4, 2.4]);
  const G = (rho) => {
    const [, first, second] = isentrope(1.0125, tube.left, 1 / rho);
    return -second / first / (2 * rho);
  };
  for (const { rho, p } of samples)
    expect(p / isentrope(1.0125, tube.left, 1 / rho)[0]).toBeCloseTo(1, 5);
  for (const cell of fundamentalDerivatives(samples))
    expect(Math.abs(cell.G - G(Math.sqrt(cell.low * cell.high)))).toBeLessThan(0.01);
  const [[low, high], ...others] = nonconvexBands(samples);
  expect(others).toEqual([]);
  const signs = [0.98 * low, 1.02 * low, 0.98 * high, 1.02 * high].map((rho) => Math.sign(G(rho)));
  expect(signs).toEqual([1, -1, -1, 1]);
});

it('follows a liquid into tension, and stops at its spinodal', () => {
  const start = { rho: 2.2, u: 0, p: 0.5 };
  const [first] = sampleIsentrope(resolveState(vanDerWaals(1.4), start), [0.5, 2.5]);
  const [p, slope] = isentrope(1.4, start, 1 / first.rho);
  expect(p).toBeLessThan(-1);
  expect(first.p).toBeCloseTo(p, 5);
  expect([slope < 0, isentrope(1.4, start, 1.001 / first.rho)[1] > 0]).toEqual([true, true]);
});

it('goes on where a barotropic part breaks A.2', () => {
  const cold = birchMurnaghan({ rho0: 1, K0: 1, K0Prime: 4 });
  const closure = composite(nasg({ gamma: 2 }), cold);
  const [left, right] = [-1, 1].map((u) => ({ rho: 1, u, ph: 2 }));
  const solution = solveRiemann(closure, left, right);
  expect(1 / solution.left.rhoStar).toBeGreaterThan(closure.domain.vMax);
  const [{ samples }] = sampleOverview({ closure, left, right, solution }).sides;
  expect(samples[0].rho).toBeLessThan(solution.left.rhoStar);
  for (const { rho, hydro, barotropic } of samples) {
    const slope = (cold.pressure(1 / (rho + 1e-6)) - cold.pressure(1 / (rho - 1e-6))) / 2e-6;
    expect([hydro, barotropic]).toEqual([expect.closeTo(4 * rho, 6), expect.closeTo(slope, 6)]);
  }
});

it.each([
  ['hydro', composite(formulaHydro({ pressure: '0.4*rho*e + min(rho, 1)' }))],
  ['barotropic', composite(nasg({ gamma: 1.4 }), formulaBarotropic({ pressure: 'min(rho, 1)' }))],
])('narrows a concave kink of a %s formula to its density', (_, closure) => {
  const samples = sampleIsentrope(resolveState(closure, { rho: 0.8, u: 0, p: 2 }), [0.5, 1.7]);
  expect(samples.at(-1).rho).toBeCloseTo(1.7, 12);
  expect(nonconvexBands(samples)).toEqual([[expect.closeTo(1, 3), expect.closeTo(1, 3)]]);
});

it('joins the states of each wave: fans along isentropes, shocks along chords', () => {
  const { paths } = sampleOverview(solved);
  expect(paths.map(({ legs }) => legs.map(({ isFan }) => isFan))).toEqual([
    [true, false],
    [false, true],
  ]);
  for (const { side, legs } of paths) {
    for (const [i, { from, to }] of solved.solution[side].waves.entries()) {
      const { isFan, points } = legs[i];
      const volumes = points.map(([v]) => v);
      expect(Math.min(...volumes)).toBeCloseTo(1 / Math.max(from.rho, to.rho), 9);
      expect(Math.max(...volumes)).toBeCloseTo(1 / Math.min(from.rho, to.rho), 9);
      const chord = (v) =>
        from.p + ((to.p - from.p) * (v - 1 / from.rho)) / (1 / to.rho - 1 / from.rho);
      for (const [v, p] of points)
        expect(p).toBeCloseTo(isFan ? isentrope(1.0125, from, v)[0] : chord(v), 4);
    }
  }
});

it('draws the (v, p) plane, and no parts of a², for a law with no barotropic part', () => {
  const overview = { fan: solved, soundSpeeds: solved };
  for (const draw of [(to) => overviewFigure(overview, to), (to) => wavePathFigure(solved, to)]) {
    const svg = renderSvg(draw);
    expect(svg).toMatch(/left, G &lt; 0 from v = 1\.1\d* to 1\.6.*Rayleigh line/s);
    expect(svg).not.toMatch(/a²|p_h|NaN|Infinity|undefined/);
  }
});

it('names each bound on its line', () => {
  const bounds = ['fast', 'sharp'].map((label, i) => ({
    label,
    lambda1: -2.9 + i / 10,
    lambda3: 2,
  }));
  const svg = renderSvg((options) => fanFigure({ ...solved, bounds }, options));
  expect([/>fast</g, />sharp</g].map((name) => svg.match(name).length)).toEqual([2, 2]);
});

it('keeps the spike of G at a kink near its panel', () => {
  const closure = composite(formulaBarotropic({ pressure: '6*min(rho, 1.2) + rho' }));
  const [left, right] = [0.8, -0.8].map((u) => ({ rho: 1, u }));
  const problem = { closure, left, right, solution: solveRiemann(closure, left, right) };
  const svg = renderSvg((options) => overviewFigure({ fan: {}, soundSpeeds: problem }, options));
  expect(svg).toContain('left, G &lt; 0 from v = 0.833');
  const heights = [...svg.matchAll(/L[\d.]+,(-?[\d.]+)/g)].map(([, y]) => Math.abs(y));
  expect(Math.max(...heights)).toSatisfy((most) => most > 300 && most < 3000);
});

it('maps a barotropic fluid over its density alone, under a title', () => {
  const closure = composite(formulaBarotropic({ pressure: 'rho' }));
  const map = { closure, rho: [0.1, 10], ph: [0, 0], regions: [], points: [{ rho: 1, ok: true }] };
  const svg = renderSvg((options) => assumptionFigure([map], options));
  expect(svg).toMatch(/>Where the assumptions hold: formula<.*sound speed a_b/s);
  expect(svg).not.toMatch(/p_h|NaN/);
});
