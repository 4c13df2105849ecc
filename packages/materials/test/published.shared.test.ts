import fs from 'node:fs';
import { METHODS, waveSpeedBounds } from '@ws/core';
import { solveRiemann } from '@ws/exact';
import { materials } from '@ws/materials';
import { expect, it } from 'vitest';
import { closureOf, preset } from './support.js';

const read = (file) => fs.readFileSync(`../shared/${file}`, 'utf8');
const { cases } = JSON.parse(read('reference/published-cases.json'));
const published = (name) => cases.find((problem) => problem.name === name);

it("solves Shyue's JWL tube within 1e-6, and bounds it", () => {
  const { closure, left, right, expected } = published('exactpack-jwl-shyue');
  const solution = solveRiemann(closureOf(closure), left, right);
  const values = (s) => [s.pStar, s.uStar, s.lambda1, s.lambda3, s.left.rhoStar, s.right.rhoStar];
  const errors = values(solution).map((value, i) => Math.abs(value / values(expected)[i] - 1));
  console.log(`Shyue's tube: largest relative error ${Math.max(...errors).toExponential(1)}`);
  expect(Math.max(...errors)).toBeLessThan(1e-6);
  for (const method of METHODS) {
    const { lambda1, lambda3 } = waveSpeedBounds(closureOf(closure), left, right, { method });
    expect(lambda1).toBeLessThanOrEqual(solution.lambda1);
    expect(lambda3).toBeGreaterThanOrEqual(solution.lambda3);
  }
});

it.each(METHODS)("%s bounds Lee's JWL tube, which breaks A.0 and A.2", (method) => {
  const { closure, left, right, expected } = published('exactpack-jwl-lee');
  const { lambda1, lambda3 } = waveSpeedBounds(closureOf(closure), left, right, { method });
  for (const ratio of [lambda1 / expected.lambda1, lambda3 / expected.lambda3]) {
    expect(ratio).toBeGreaterThan(1 - 1e-6);
    expect(ratio).toBeLessThan(1.3);
  }
});

it("follows Marsh's Hugoniot of copper within 2% rms in Us", () => {
  const copper = preset('copper-usup');
  const rows = read('tables/hugoniot-Cu-Marsh1980.csv').trim().split('\n').slice(1);
  const errors = rows.map((row) => {
    const [, us, up] = row.split(',').map((cell) => 1000 * Number(cell));
    const at = (u) => ({ rho: 8930, u, ph: 0 });
    return solveRiemann(copper, at(2 * up), at(0)).lambda3 / us - 1;
  });
  const rms = Math.hypot(...errors) / Math.sqrt(errors.length);
  console.log(`Copper: ${(100 * rms).toFixed(2)}% rms in Us over ${errors.length} points`);
  expect(rms).toBeLessThan(0.02);
});

it.each(JSON.parse(read('reference/materials.json')).materials)(
  'the preset $id has the numbers and the source of the reference',
  ({ id, parameters, source }) => {
    const material = materials.find((candidate) => candidate.id === id);
    const { cv, qPrime, V0, omega, Gamma, ...expected } = parameters;
    if (omega ?? Gamma) expected.gamma = expect.closeTo(1 + (omega ?? Gamma), 14);
    const { hydro, parts } = closureOf(material);
    expect({ rho0: material.rho0, ...hydro.parameters, ...parts[0]?.parameters }).toMatchObject(
      expected,
    );
    expect(material.source).toBe(source);
  },
);
