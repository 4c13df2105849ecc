import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { birchMurnaghan, cochranChan, polytrope, tait, vinet } from '@ws/eos-cold-curves';
import { gruneisen, usUp } from '@ws/eos-gruneisen';
import { jwl } from '@ws/eos-jwl';
import { nasg } from '@ws/eos-nasg';

export const COLUMNS = ['rhoL', 'uL', 'phL', 'rhoR', 'uR', 'phR'];

const gas = nasg({ gamma: 1.4 });
const solid = gruneisen({ rho0: 1, Gamma0: 2 });
const copper = composite(solid, usUp({ rho0: 1, c0: 1, s: 1.5, Gamma0: 2 }));
const paper = composite(gas, bump({ c0: 0.1, rho0: 1, epsilon: 0.01 }));

/** Name, left closure, right closure. */
export const CLOSURES = [
  ['NASG + bump', paper],
  ['a stiffened gas', composite(nasg({ gamma: 3, b: 0.1, pInf: 2 }))],
  ['JWL', composite(gas, jwl({ A: 8.545, B: 0.205, R1: 4.6, R2: 1.35, rho0: 1.84 }))],
  ['Us-Up', copper],
  ['Vinet, flat', composite(gas, vinet({ K0: 1, K0Prime: 5, rho0: 1, belowSpinodal: 'flat' }))],
  ['a soft Birch-Murnaghan', composite(solid, birchMurnaghan({ K0: 1, K0Prime: 3, rho0: 1 }))],
  [
    'a sum of power laws',
    composite(
      gas,
      polytrope({ K: 1, gamma: 1 }),
      tait({ B: 0.1, n: 7, rho0: 1 }),
      cochranChan({ A1: 1, A2: 1, E1: 4, E2: 1.4, rho0: 1 }),
    ),
  ],
  ['two materials', copper, paper],
].map(([name, left, right = left]) => [name, left, right]);

export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Fills a batch with weak, strong and cold pairs, and puts each bad value into each column. */
export function fillRandomly(batch) {
  const random = seeded(12345);
  for (let i = 0; i < batch.capacity; i++) {
    const speed = 10 ** (4 * random() - 3);
    for (const side of 'LR') {
      batch[`rho${side}`][i] = i % 7 === 0 ? 1 : 0.7 + 1.5 * random();
      batch[`u${side}`][i] = speed * (2 * random() - 1);
      batch[`ph${side}`][i] = i % 5 === 0 ? 0 : 2 * random();
    }
  }
  let row = 0;
  for (const column of COLUMNS) {
    const finite = { r: [0, -1], u: [], p: [-3e4] }[column[0]];
    for (const value of [Number.NaN, Infinity, -Infinity, ...finite]) batch[column][++row] = value;
  }
  return { badRows: Array.from({ length: row }, (_, i) => i + 1) };
}

/** The largest relative difference. Infinities must be equal. */
export function largestDifference(found, expected) {
  return expected.reduce(
    (worst, value, i) =>
      value === found[i] ? worst : Math.max(worst, Math.abs(found[i] / value - 1)),
    0,
  );
}
