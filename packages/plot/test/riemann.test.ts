import { composite, resolveState, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { exactSeries, fanFigure, overviewFigure } from '@ws/plot';
import { renderSvg } from '@ws/plot/node';
import { paperTables } from '@ws/reference';
import { expect, it } from 'vitest';
import { nonconvexBands, sampleIsentrope } from '../src/isentrope.js';

const gas = composite(nasg({ gamma: 1.4 }));
const water = composite(nasg({ gamma: 4.4, pInf: 6e8 }));
const bumpy = (c0, epsilon) => composite(nasg({ gamma: 1.4 }), bump({ c0, rho0: 1, epsilon }));
const state = (rho, u, ph) => ({ rho, u, ph });
const c10 = paperTables.composite[9];
const closure = bumpy(0.1, 0.01);
const solution = solveRiemann(closure, c10.left, c10.right);

it("has C10's three shocks and its contact as sharp jumps, where the paper has them", () => {
  const { x, rho } = exactSeries(solution, { time: 2, domain: [-6, 6] });
  const jumps = x.flatMap((at, i) =>
    at === x[i + 1] && Math.abs(rho[i + 1] - rho[i]) > 1e-3 ? [[at / 2, rho[i + 1]]] : [],
  );
  const printed = [
    [-2.46349, 1.03749],
    [-1.24696, 1.52577],
    [0, 2.6382],
    [0.750262, 1.55],
  ];
  expect(jumps).toEqual(printed.map((pair) => pair.map((value) => expect.closeTo(value, 4))));
});

it('leaves the velocity out in a vacuum', () => {
  const { rho, u } = exactSeries(solveRiemann(gas, state(1, -4, 0.4), state(1, 4, 0.4)));
  expect(rho).toContain(0);
  expect(u.map(Number.isNaN)).toEqual(rho.map((value) => value === 0));
});

it.each([
  ['C10', closure],
  ['a bump far narrower than the grid', bumpy(1e-7, 1e-8)],
])('shades where the closed-form curvature is negative: %s', (_, law) => {
  const start = resolveState(law, c10.left);
  const curvature = (rho) =>
    law.curves.curvature(1 / rho, law.curves.isentropePressure(1 / start.rho, start.ph, 1 / rho)) +
    law.barotropic.curvature(1 / rho);
  const bands = nonconvexBands(sampleIsentrope(start, [0.7, 2.06]));
  expect(bands).toHaveLength(1);
  const [low, high] = bands[0];
  const margin = 0.1 * (high - low);
  const signs = [low - margin, low + margin, high - margin, high + margin].map(curvature);
  expect(signs.map(Math.sign)).toEqual([1, -1, -1, 1]);
});

it.each([
  ['C10', closure, c10.left, c10.right, /left S\+R†\+S.*left, nonconvex from 1\.0/],
  ['equal states', gas, state(1, 0, 1), state(1, 0, 1), /left none, right none/],
  ['cold gas at rest', gas, state(1, 0, 0), state(1, 0, 0), /speeds 0 to 0/],
  ['a vacuum that forms', gas, state(1, -4, 0.4), state(1, 4, 0.4), />vacuum</],
  ['a vacuum on the left', gas, { rho: 0 }, state(1, 0, 1), /plane: right, convex/],
  ['water and air', gas, { ...state(1000, 0, 1e9), closure: water }, state(50, 0, 1e5), />1e9</],
])('draws %s at the width of a phone', (_, closure, left, right, expected) => {
  const solution = solveRiemann(closure, left, right);
  const overview = {
    profiles: { series: [exactSeries(solution)] },
    fan: { solution },
    soundSpeeds: { closure, left, right, solution },
  };
  const svg = renderSvg((options) => overviewFigure(overview, { ...options, width: 320 }));
  expect(svg).toMatch(expected);
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
});

it('draws bounds without a solution, and equal ones as one', () => {
  const bounds = ['fast', 'general', 'iterated'].map((method) => ({
    label: method,
    ...waveSpeedBounds(closure, c10.left, c10.right, { method }),
  }));
  const svg = renderSvg((options) =>
    fanFigure({ bounds: [...bounds, { label: 'gone' }] }, options),
  );
  expect(svg).toContain('general, iterated −4.346 to 3.076');
  expect(svg).not.toContain('gone');
});
