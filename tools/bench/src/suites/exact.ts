import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { formulaHydro } from '@ws/eos-formula';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { census, paperTables } from '@ws/reference';
import { measure, reportCost } from '../measure.js';
import { randomPairs } from '../pairs.js';

/** Few enough for a pass to fit between two interruptions of a busy machine. */
const pairs = randomPairs(256);

function reportDenseGas(): void {
  for (const { name, formula } of census.filter(({ name }) => name.startsWith('argrow-dg'))) {
    const { model: _, ...statement } = formula.closure!.hydro;
    const closure = composite(formulaHydro(statement));
    const [left, right] = [formula.left, formula.right].map(({ rho, u, p }) => ({ rho, u, p }));
    const solve = () => solveRiemann(closure, left!, right!);
    for (let round = 0; round < 300; round++) solve();
    reportCost(`dense gas, ${name}`, measure(1, solve), 20_000);
  }
}

export function run(): void {
  const gas = composite(nasg({ gamma: 1.4 }));
  const gasCost = () =>
    measure(pairs.length, () =>
      pairs.reduce((sum, pair) => sum + solveRiemann(gas, ...pair).pStar, 0),
    );
  for (let round = 0; round < 200; round++) for (const pair of pairs) solveRiemann(gas, ...pair);
  reportCost('ideal gas, random pairs', gasCost(), 50);

  const solvers = paperTables.composite.map(({ c0, left, right }) => {
    const closure = composite(nasg(paperTables.hydro), bump({ c0, ...paperTables.bump }));
    return () => solveRiemann(closure, left, right);
  });
  // The first case would otherwise pay for compiling the solver.
  for (let round = 0; round < 100; round++) for (const solve of solvers) solve();
  const costs = solvers.map((solve) => measure(1, solve)).sort((a, b) => a.units - b.units);
  reportCost('C1-C12, median (the 7th of 12)', costs[6]!, 10_000);
  reportCost('C1-C12, slowest', costs.at(-1)!);
  reportCost('ideal gas, after the composite cases', gasCost(), 50);
  reportDenseGas();
}
