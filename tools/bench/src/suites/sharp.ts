import { type Closure, composite, isWaveboundError, METHODS, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { formulaHydro } from '@ws/eos-formula';
import { nasg } from '@ws/eos-nasg';
import { davis, hydroOnly, solveRiemann, surrogate, twoRarefaction } from '@ws/exact';
import { createBatch } from '@ws/kernel';
import { census, paperTables } from '@ws/reference';
import { measure, report, reportCost, threeDigits } from '../measure.js';
import { fillBatch, type Pair, randomPairs, seededRandom } from '../pairs.js';

type Estimate = (closure: Closure, ...pair: Pair) => { lambda1: number; lambda3: number };

const gas = composite(nasg({ gamma: 1.4 }));
const bumpy = composite(nasg({ gamma: 1.4 }), bump({ c0: 0.1, ...paperTables.bump }));
const paperPairs = paperTables.composite.map(({ left, right }): Pair => [left, right]);

/** rho and ph differ by 1%, and u by 1% of the gas's sound speed, each with a random sign. */
function closePairs(): Pair[] {
  const random = seededRandom(2);
  const step = () => (random() < 0.5 ? -0.01 : 0.01);
  return randomPairs().map(([left]) => {
    const u = left.u + step() * Math.sqrt((1.4 * left.ph) / left.rho);
    return [left, { rho: left.rho * (1 + step()), u, ph: left.ph * (1 + step()) }];
  });
}

const ESTIMATES: Record<string, Estimate> = {
  ...Object.fromEntries(
    METHODS.map((method): [string, Estimate] => {
      const options = { method };
      return [method, (closure, left, right) => waveSpeedBounds(closure, left, right, options)];
    }),
  ),
  ...{ davis, hydroOnly, twoRarefaction, surrogate },
};

function evaluateAll(estimate: Estimate, closure: Closure, pairs: readonly Pair[]): number {
  let sum = 0;
  for (const pair of pairs) sum += estimate(closure, pair[0], pair[1]).lambda3;
  return sum;
}

/** The least, mean and greatest overshoot over both sides of all pairs, and the cost of a call. */
function printTable(title: string, closure: Closure, pairs: readonly Pair[]): void {
  console.log(`\n  ${title}: least, mean and greatest overshoot; one call`);
  const exact = pairs.map((pair) => solveRiemann(closure, ...pair));
  for (const [name, estimate] of Object.entries(ESTIMATES)) {
    try {
      const sides = pairs.flatMap(([left, right], i) => {
        const { lambda1, lambda3 } = estimate(closure, left, right);
        return [
          (lambda1 - left.u) / (exact[i]!.lambda1 - left.u) - 1,
          (lambda3 - right.u) / (exact[i]!.lambda3 - right.u) - 1,
        ];
      });
      const mean = sides.reduce((sum, side) => sum + side) / sides.length;
      const cells = [Math.min(...sides), mean, Math.max(...sides)].map(
        (x) => `${(100 * x).toFixed(2)}%`,
      );
      const { units } = measure(pairs.length, () => evaluateAll(estimate, closure, pairs));
      const row = [...cells, `${threeDigits(units)} B`].map((cell) => cell.padStart(11));
      console.log(`    ${name.padEnd(16)}${row.join('')}`);
    } catch (error) {
      if (!isWaveboundError(error)) throw error;
      console.log(`    ${name.padEnd(16)} not available: ${error.message}`);
    }
  }
}

export async function run(): Promise<void> {
  const sharp = ESTIMATES.sharp!;
  const close = closePairs();
  const batch = fillBatch(await createBatch(bumpy, { method: 'sharp' }), close);
  reportCost(
    'batch, states that differ by 1%',
    measure(close.length, () => batch.run()),
    3,
  );
  const settled = close.filter(
    (pair) => waveSpeedBounds(bumpy, ...pair, { method: 'sharp' }).iterations === 0,
  );
  report('settled by the SIMD pass', (100 * settled.length) / close.length, '%');
  reportCost(
    'one call on the same',
    measure(close.length, () => evaluateAll(sharp, bumpy, close)),
  );
  const paperCost = measure(paperPairs.length, () => evaluateAll(sharp, bumpy, paperPairs));
  reportCost('one call, mean of C1-C12', paperCost, 200);

  for (const { name, formula } of census.filter(({ name }) => name.startsWith('argrow-dg'))) {
    const { model: _, ...statement } = formula.closure!.hydro;
    const dense = composite(formulaHydro(statement));
    const [left, right] = [formula.left, formula.right].map(({ rho, u, p }) => ({ rho, u, p }));
    const bound = () => waveSpeedBounds(dense, left!, right!, { method: 'sharp' });
    for (let round = 0; round < 2000; round++) bound();
    reportCost(`one call, ${name}`, measure(1, bound), 2000);
  }

  printTable('C1-C12', bumpy, paperPairs);
  printTable('Ideal gas, random pairs', gas, randomPairs(1024));
}
