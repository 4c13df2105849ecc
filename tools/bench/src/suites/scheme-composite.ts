import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { type CompositeCase, compositeCases } from '@ws/reference';
import { report } from '../measure.js';
import { runRiemann } from '../scheme-errors.js';

const [COARSE, FINE] = [200, 800];

/** The observed order of the L1 density error. A wrong wave pattern shows as an order near 0. */
async function observe({ name, closure, left, right, expected }: CompositeCase) {
  const { model: _hydro, ...gas } = closure.hydro;
  const { model: _barotropic, ...shape } = closure.barotropic;
  const time = 0.8 / Math.max(-expected.lambda1, expected.lambda3);
  const runWith = (cells: number) =>
    runRiemann(composite(nasg(gas), bump(shape)), { initial: { left, right }, time, cells });
  const [coarse, fine] = [await runWith(COARSE), await runWith(FINE)];
  const order = Math.log(coarse.error / fine.error) / Math.log(FINE / COARSE);
  return { name, order, violations: coarse.boundViolations + fine.boundViolations };
}

export async function run(): Promise<void> {
  for (const family of ['mild', 'harsh']) {
    const results = [];
    for (const problem of compositeCases) {
      if (problem.name.startsWith(family)) results.push(await observe(problem));
    }
    results.sort((a, b) => a.order - b.order);
    const label = `${results.length} ${family} problems`;
    report(`${label}, median order`, results[results.length >> 1]!.order, '');
    report(`${label}, least order`, results[0]!.order, '', undefined, results[0]!.name);
    report(
      `${label}, with an order below 0.5`,
      results.filter(({ order }) => order < 0.5).length,
      '',
    );
    report(
      `${label}, violations`,
      results.reduce((sum, { violations }) => sum + violations, 0),
      '',
      0,
    );
  }
}
