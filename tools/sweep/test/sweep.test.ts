import { METHODS, WaveboundError } from '@ws/core';
import { davis, solveRiemann } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { leavesDomain } from '../src/edge.js';
import { examine } from '../src/examine.js';
import { ALL_FAMILIES, caseNamed, closureNumber, FAMILIES } from '../src/families/index.js';
import { TABLES } from '../src/families/pairs.js';
import { GUARANTEED } from '../src/judge.js';
import { parseOptions } from '../src/options.js';
import { problemOf } from '../src/problem.js';
import { randomStream } from '../src/random.js';
import { report } from '../src/report.js';
import { sweep, sweepTasks } from '../src/sweep.js';
import { addTally, emptyTally } from '../src/tally.js';

const seed = Number(process.env.WS_SEED ?? 1);
const options = { seed: 1, families: ['mild'], auditEvery: 1000, certifyEvery: 1 };
const sweepMild = (end, methods, first = 0) =>
  sweep(options, { family: 'mild', first, end }, methods);

/** Families with a closure that ends, or lets a shock collapse. All others lose no problem. */
const LIMITED = /^(presets|tables|gruneisen\+|nasg\+(jwl|birch|vinet|cochran|us-up)|\w+:)/;
/** A formula's first problems pay for its code, and its audits and certificates are slow. */
const isFormula = (name) => name.includes(':');
const sizeOf = (name) => (isFormula(name) ? 4 : 20);
/** The named and the reference laws have their own tests of `sharp`. */
const methodsOf = (name) =>
  /^(named|reference)/.test(name) ? ['fast'] : isFormula(name) ? ['fast', 'sharp'] : METHODS;
/** The reference laws share one way to draw states. */
const TESTED = ALL_FAMILIES.filter(({ name }) => !/^reference:(?!dense-gas|copper)/.test(name));
const tallies = new Map();
function countsOf(name) {
  const own = {
    seed,
    auditEvery: isFormula(name) ? 4 : 2,
    certifyEvery: 5,
    methods: methodsOf(name),
  };
  if (!tallies.has(name))
    tallies.set(name, sweep(own, { family: name, first: 1, end: 1 + sizeOf(name) }));
  const { counts, findings } = tallies.get(name);
  const lost = sizeOf(name) - counts[`${name}/solved`] + (counts[`${name}/refused`] ?? 0);
  return { counts, findings, lost };
}

it.each(TESTED)(
  '$name: the solutions pass the audit, and no bound is violated or refused without cause',
  ({ name }) => {
    const { counts, findings, lost } = countsOf(name);
    expect(findings).toEqual([]);
    expect(lost).toBeLessThanOrEqual(LIMITED.test(name) ? Math.ceil(0.4 * sizeOf(name)) : 0);
    for (const method of methodsOf(name))
      expect(counts[`${name}/${method}/judged`]).toBeGreaterThanOrEqual(sizeOf(name) - lost);
  },
);

it('loses at most 6% of all problems to the ends of domains', () => {
  const sum = (of) => TESTED.reduce((total, { name }) => total + of(name), 0);
  expect(sum((name) => countsOf(name).lost)).toBeLessThanOrEqual(0.06 * sum(sizeOf));
});

describe('a refusal', () => {
  const problem = (hydro, barotropic, u) =>
    problemOf({
      closure: { hydro, barotropic },
      left: { rho: 1, u, ph: 0.01 },
      right: { rho: 1, u: -u, ph: 0.01 },
    });
  const gas = { model: 'nasg', gamma: 1.4 };
  const vinet = [{ model: 'vinet', K0: 1, K0Prime: 4, rho0: 1 }];

  const formula = (pressure, domain) => ({ model: 'formula', pressure, domain });
  const beside = ([closure, left, right], [other]) => [other, left, { ...right, closure }];

  it.each([
    ['beyond the spinodal of the whole closure', problem(gas, vinet, -1), true],
    ['short of it', problem(gas, vinet, -0.1), false],
    [
      'in one of two materials',
      beside(problem(gas, vinet, -1), problem({ ...gas, pInf: 9 }, [], 0)),
      true,
    ],
    ['a collapse', problem({ model: 'gruneisen', rho0: 1, Gamma0: 0.5 }, [], 1), true],
    ['a vacuum', problem(gas, [], -9), false],
    ['the end of the densities', problem(formula('0.4*rho*e', { rho: [0, 2] }), [], 1), true],
    ['short of it', problem(formula('0.4*rho*e', { rho: [0, 2] }), [], 0.05), false],
    ['the end of the energies', problem(formula('0.4*rho*e', { e: [0, 0.1] }), [], 1), true],
    [
      'a p that stops growing with e',
      problem(formula('rho^2*e*(1 - e)', { e: [0, 0.6] }), [], 2),
      true,
    ],
  ])('of the solver is confirmed only at an edge: %s', (_, one, isOutside) => {
    expect(leavesDomain(one)).toBe(isOutside);
  });

  it('is not confirmed where only a barotropic part falls', () => {
    const [closure, ...states] = problem(gas, vinet, -3);
    const hot = [closure, ...states.map((state) => ({ ...state, ph: 20 }))];
    expect(1 / solveRiemann(...hot).left.rhoStar).toBeGreaterThan(closure.domain.vMax * 0.99);
    expect(leavesDomain(hot)).toBe(false);
  });

  it('is not caused by a trial shock that would leave a table', () => {
    const [tally, random] = [emptyTally(), randomStream(1, 'tables', 31)];
    const [closure, drawPair] = TABLES.draw(random);
    for (let i = 0; i < 10; i++) {
      const [left, right] = drawPair(random);
      const how = { family: 'tables', methods: GUARANTEED, audits: i % 5 === 0 };
      examine(tally, { closure, left, right }, how);
    }
    expect(tally.findings).toEqual([]);
    expect(tally.counts['tables/solved']).toBe(10);
  });

  it.each([
    ['mild', 'refusal'],
    ['reference:hard-spheres', 'refusal'],
    ['splines', undefined],
  ])('of a method is a finding unless a law without a formula ends: %s', (family, kind) => {
    function fast() {
      throw new WaveboundError('domain', 'No.');
    }
    const { findings, counts } = sweep(options, { family, first: 1, end: 2 }, { fast });
    expect(counts[`${family}/fast/refused`]).toBe(1);
    expect(findings[0]?.kind).toBe(kind);
  });
});

describe('the sweep', () => {
  it('prints a case file for each violation', () => {
    const tally = sweepMild(40, { davis });
    expect(tally.counts['mild/davis/violation']).toBeGreaterThan(5);
    const [, text] = report(options, tally).match(/^# violation: davis: lambda.*\n(.*)$/m);
    expect(davis(...problemOf(JSON.parse(text))).lambdaMax).toBeGreaterThan(0);
  });

  it.each([
    [/misses pStar/, ({ pStarHigh }) => ({ pStarLow: pStarHigh * 1.001, pStarHigh: Infinity })],
    [/above its accuracy/, ({ lambda3 }) => ({ lambda3: lambda3 + 1 })],
    [/of fast/, () => ({ lambda3: 1e6, accuracy: Infinity })],
  ])('catches a wrong sharp: %s', (message, spoil) => {
    function sharp(...problem) {
      const bounds = GUARANTEED.sharp(...problem);
      return { ...bounds, ...spoil(bounds) };
    }
    const { findings } = sweepMild(10, { fast: GUARANTEED.fast, sharp });
    expect(findings[0].message).toMatch(message);
  });

  it('gives the same result in parts', () => {
    const methods = { fast: GUARANTEED.fast };
    const parts = sweepMild(10, methods);
    addTally(parts, sweepMild(25, methods, 10));
    expect(parts).toEqual(sweepMild(25, methods));
    expect(parts.counts['mild/drawn']).toBe(25);
  });

  it('draws a problem again from its name', () => {
    const { findings } = sweepMild(40, { davis });
    expect(caseNamed(findings.at(-1).case.name)).toEqual(findings.at(-1).case);
    expect(() => caseNamed('mild-1')).toThrow(/FAMILY-SEED-INDEX/);
  });

  it('divides a run into tasks that hold each problem once, and share no closure', () => {
    const tasks = sweepTasks({ count: 123_457 });
    expect(tasks.reduce((sum, { first, end }) => sum + end - first, 0)).toBe(123_457);
    for (const family of FAMILIES) {
      const own = tasks.filter((task) => task.family === family.name);
      expect(own.map(({ first }) => first)).toEqual([0, ...own.slice(0, -1).map(({ end }) => end)]);
      for (const { first } of own.slice(1))
        expect(closureNumber(family, first)).toBeGreaterThan(closureNumber(family, first - 1));
    }
  });

  it("counts what it judged, where the paper's methods see a share of the problems", () => {
    const family = 'reference:hard-spheres';
    const methods = { fast: GUARANTEED.fast, general: GUARANTEED.fast };
    const { counts } = sweep(
      { ...options, certifyEvery: 4 },
      { family, first: 1, end: 9 },
      methods,
    );
    expect([counts[`${family}/fast/judged`], counts[`${family}/general/judged`]]).toEqual([8, 2]);
  });

  it('reports the sides of sharp that are within 1%, and the problems that it hands over', () => {
    let calls = 0;
    function sharp(...problem) {
      const bounds = GUARANTEED.sharp(...problem);
      return calls++ % 2 ? bounds : { ...bounds, lambda3: 1e3, accuracy: Infinity, note: 'No.' };
    }
    expect(report(options, sweepMild(10, { sharp }))).toMatch(/^\| mild +\| 75% +\| 50% /m);
  });

  it('checks its options', () => {
    expect(parseOptions(['--count', '1e6', '--seed', '7'])).toMatchObject({ count: 1e6, seed: 7 });
    expect(() => parseOptions(['--count', '2.5'])).toThrow(/whole number/);
    expect(() => parseOptions(['--family', 'mlid'])).toThrow(/mild/);
  });
});
