import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { type Closure, composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { tait, vinet } from '@ws/eos-cold-curves';
import { gruneisen, usUp } from '@ws/eos-gruneisen';
import { jwl } from '@ws/eos-jwl';
import { nasg } from '@ws/eos-nasg';
import { createBatch, exportC } from '@ws/kernel';
import { measure, reportCost } from '../measure.js';
import { columnsOf, fillBatch, randomPairs } from '../pairs.js';
import { compileC, inRepository, measureUnit, scratch } from '../unit.js';

const pairs = randomPairs();
const input = Buffer.concat(columnsOf(pairs).map((column) => Buffer.from(column.buffer)));

const gas = nasg({ gamma: 1.4 });
const paperBump = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
const products = composite(gas, jwl({ A: 8.545, B: 0.205, R1: 4.6, R2: 1.35, rho0: 1.84 }));
// Held flat, so that no random pair is refused.
const solid = { rho0: 1, belowSpinodal: 'flat' } as const;
const copper = composite(
  gruneisen({ rho0: 1, Gamma0: 2 }),
  usUp({ ...solid, c0: 1, s: 1.5, Gamma0: 2 }),
);

async function reportBatch(name: string, closure: Closure, limit?: number): Promise<void> {
  const batch = fillBatch(await createBatch(closure, { capacity: pairs.length }), pairs);
  reportCost(
    `batch (${batch.backend}), ${name}`,
    measure(pairs.length, () => batch.run()),
    limit,
  );
}

function reportHeader(name: string, closure: Closure, limit?: number): void {
  fs.writeFileSync(path.join(scratch, 'exported.h'), exportC(closure));
  const program = compileC(inRepository('tools/bench/exported.c'), [
    '-O3',
    '-march=native',
    `-I${scratch}`,
  ]);
  const rounds = Array.from({ length: 5 }, () => [
    measureUnit(),
    ...`${execFileSync(program, [`${pairs.length}`, '50'], { input })}`.split(' ').map(Number),
  ]);
  const best = (column: number) => Math.min(...rounds.map((round) => round[column]!));
  const cost = (column: number) => ({ nanoseconds: best(column), units: best(column) / best(0) });
  reportCost(`C array form, ${name}`, cost(1), limit);
  reportCost(`C scalar form, ${name}`, cost(2));
}

export async function run(): Promise<void> {
  await reportBatch('JWL', products, 2);
  await reportBatch('Tait', composite(gas, tait({ B: 1, n: 7, rho0: 1 })));
  await reportBatch('Vinet', composite(gas, vinet({ ...solid, K0: 1, K0Prime: 5 })));
  await reportBatch('Us-Up', copper);
  reportHeader('ideal gas + bump', composite(gas, paperBump), 0.5);
  reportHeader('NASG + bump', composite(nasg({ gamma: 1.4, b: 0.05, pInf: 1 }), paperBump), 0.5);
  reportHeader('JWL', products);
  reportHeader('Us-Up', copper);
}
