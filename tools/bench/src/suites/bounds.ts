import { type Closure, composite, type Method, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { createBatch } from '@ws/kernel';
import { measure, reportCost } from '../measure.js';
import { fillBatch, randomPairs } from '../pairs.js';

const pairs = randomPairs();
const paperBump = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
const paperClosure = () => composite(nasg({ gamma: 1.4 }), paperBump);

function callEach(closure: Closure, method: Method): number {
  let sum = 0;
  for (const pair of pairs) sum += waveSpeedBounds(closure, pair[0], pair[1], { method }).lambdaMax;
  return sum;
}

/** Closures of many shapes, to make every shared call site polymorphic. */
function otherClosures(): Closure[] {
  const { formulas, closedForms, ...required } = nasg({ gamma: 2, pInf: 1 });
  const hydros = [nasg({ gamma: 3, b: 0.1 }), required, { ...required, closedForms }];
  const scalarBump = { ...paperBump, formulas: undefined };
  return hydros.flatMap((hydro) =>
    [[], [scalarBump], [paperBump, scalarBump]].map((parts) => composite(hydro, parts)),
  );
}

export async function run(): Promise<void> {
  const batchCost = async (closure: Closure) => {
    const batch = fillBatch(await createBatch(closure, { capacity: pairs.length }), pairs);
    return measure(pairs.length, () => batch.run());
  };
  const callCost = (closure: Closure, method: Method) =>
    measure(pairs.length, () => callEach(closure, method));

  reportCost('batch, ideal gas + bump', await batchCost(paperClosure()), 0.5);
  const stiffened = composite(nasg({ gamma: 1.4, b: 0.05, pInf: 1 }), paperBump);
  reportCost('batch, NASG with covolume and pInf + bump', await batchCost(stiffened), 0.5);
  reportCost('batch, ideal gas', await batchCost(composite(nasg({ gamma: 1.4 }))));

  reportCost('one call, fast', callCost(paperClosure(), 'fast'), 4);
  for (const closure of otherClosures()) callEach(closure, 'fast');
  reportCost('one call, fast, after nine other closures', callCost(paperClosure(), 'fast'), 4);
  reportCost('one call, general', callCost(paperClosure(), 'general'));
}
