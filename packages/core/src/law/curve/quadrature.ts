/** e_b from p_b, for a law that states no energy. No bound depends on it. */
import type { Range } from '../statement.js';

/** The Gauss-Lobatto rule of seven points on [-1, 1]. Its ends see a kink next to them. */
const NODES = [-1, 1].map((sign) => Math.sqrt((5 + sign * 2 * Math.sqrt(5 / 3)) / 11));
const WEIGHTS = [1, -1].map((sign) => (124 + sign * 7 * Math.sqrt(15)) / 350);

/** The error allowed in a panel, as a share of ∫ |p| dv, and the most cells that it may take. */
const TOLERANCE = 2e-15;
const MOST_CELLS = 200;
/** Enough to cross the doubles by halving or doubling. */
const MOST_PANELS = 2200;

type Pressure = (v: number) => number;

function lobatto(p: Pressure, from: number, to: number): number {
  const [middle, half] = [from / 2 + to / 2, to / 2 - from / 2];
  let sum = (256 / 525) * p(middle) + (p(from) + p(to)) / 21;
  for (let i = 0; i < NODES.length; i++) {
    sum += WEIGHTS[i]! * (p(middle - half * NODES[i]!) + p(middle + half * NODES[i]!));
  }
  return half * sum;
}

function cellOf(p: Pressure, from: number, to: number) {
  const middle = from / 2 + to / 2;
  const area = lobatto(p, from, to);
  const error = Math.abs(lobatto(p, from, middle) + lobatto(p, middle, to) - area);
  return { from, middle, to, area, error };
}

/** Splits the worst cell until the rule resolves them all. */
function cellsOf(p: Pressure, from: number, to: number) {
  const cells = [cellOf(p, from, to)];
  while (cells.length < MOST_CELLS) {
    const size = cells.reduce((sum, { area }) => sum + Math.abs(area), 0);
    const worst = cells.reduce((a, b) => (b.error > a.error ? b : a));
    if (!(worst.error > TOLERANCE * size)) break;
    const halves = [cellOf(p, worst.from, worst.middle), cellOf(p, worst.middle, worst.to)];
    cells.splice(cells.indexOf(worst), 1, ...halves);
  }
  return cells;
}

/** The energy on one side of the reference. Its table grows by fixed panels, as far as it is asked. */
function towardEnd(p: Pressure, reference: number, end: number): Pressure {
  const sense = Math.sign(end - reference);
  const [volumes, energies] = [[reference], [0]];
  let panels = 0;
  return (v) => {
    for (; panels < MOST_PANELS && sense * (v - volumes.at(-1)!) > 0; panels++) {
      const from = volumes.at(-1)!;
      const to = Math.min(2 * from, from / 2 + end / 2);
      const cells = cellsOf(p, from, to);
      // From the last finite node, the rule may still reach a volume short of an overflow.
      if (to === from || !cells.every(({ area }) => Number.isFinite(area))) {
        panels = MOST_PANELS;
        break;
      }
      for (const cell of cells) {
        volumes.push(cell.to);
        energies.push(energies.at(-1)! - cell.area);
      }
    }
    let [near, far] = [0, volumes.length];
    while (far - near > 1) {
      const middle = (near + far) >> 1;
      if (sense * (v - volumes[middle]!) >= 0) near = middle;
      else far = middle;
    }
    const from = volumes[near]!;
    const rest =
      far < volumes.length || v === from
        ? lobatto(p, from, v)
        : cellsOf(p, from, v).reduce((sum, { area }) => sum + area, 0);
    return energies[near]! - rest;
  };
}

/** v ↦ -∫ p dv from the reference. Once its table is made, a call takes seven pressures. */
export function energyByQuadrature(p: Pressure, reference: number, [vMin, vMax]: Range): Pressure {
  const [denser, thinner] = [towardEnd(p, reference, vMin), towardEnd(p, reference, vMax)];
  return (v) => (v < reference ? denser(v) : thinner(v));
}
