/** Joins the marked tiles of a grid into regions, for reports. */
import type { BrokenRegion } from '@ws/core';
import type { Axis } from '../axis.js';
import { RULES, type Tiles } from './assumptions.js';
import type { Surface } from './surface.js';

/** Tiles from `left` and `bottom` up to, but without, `right` and `top`. */
interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  top: number;
}

/** Takes the connected tiles with one code out of `codes`, as runs within rows. */
function takeRuns({ columns, rows }: Tiles, codes: Uint8Array, seed: number): Box[] {
  const code = codes[seed];
  const runs: Box[] = [];
  for (const pending = [seed]; pending.length > 0; ) {
    const k = pending.pop()!;
    if (codes[k] !== code) continue;
    const row = Math.floor(k / columns);
    const start = row * columns;
    let [left, right] = [k - start, k - start + 1];
    while (left > 0 && codes[start + left - 1] === code) left--;
    while (right < columns && codes[start + right] === code) right++;
    codes.fill(0, start + left, start + right);
    runs.push({ left, right, bottom: row, top: row + 1 });
    for (const next of [row - 1, row + 1].filter((j) => j >= 0 && j < rows)) {
      for (let i = next * columns + left; i < next * columns + right; i++) {
        if (codes[i] === code) pending.push(i);
      }
    }
  }
  return runs;
}

function stacked(runs: Box[]): Box[] {
  const boxes: Box[] = [];
  for (const run of runs.sort((a, b) => a.left - b.left || a.right - b.right || a.top - b.top)) {
    const last = boxes.at(-1);
    if (last?.left === run.left && last.right === run.right && last.top === run.bottom) last.top++;
    else boxes.push(run);
  }
  return boxes;
}

/** By rule, and the one with the most tiles first. */
export function brokenRegions({ x, y }: Surface, tiles: Tiles, yOffset: number): BrokenRegion[] {
  const valueAt = ({ nodes, cells }: Axis, tile: number) => {
    const cell = Math.min(Math.floor(tile / tiles.cuts), cells - 1);
    return nodes[cell]! + (tile / tiles.cuts - cell) * (nodes[cell + 1]! - nodes[cell]!);
  };
  const rhoAt = (tile: number) => Math.exp(valueAt(x, tile));
  const yAt = (tile: number) => valueAt(y, tile) + yOffset;
  const codes = tiles.codes.slice();
  const found: { code: number; size: number; boxes: Box[] }[] = [];
  for (let k = 0; k < codes.length; k++) {
    const code = codes[k]!;
    if (code === 0) continue;
    const runs = takeRuns(tiles, codes, k);
    const size = runs.reduce((sum, { left, right }) => sum + right - left, 0);
    found.push({ code, size, boxes: stacked(runs) });
  }
  return found
    .sort((a, b) => a.code - b.code || b.size - a.size)
    .map(({ code, boxes }) => {
      const extreme = (key: keyof Box, pick: typeof Math.min) =>
        boxes.reduce((best, box) => pick(best, box[key]), boxes[0]![key]);
      return {
        rule: RULES[code]!,
        rho: [rhoAt(extreme('left', Math.min)), rhoAt(extreme('right', Math.max))],
        y: [yAt(extreme('bottom', Math.min)), yAt(extreme('top', Math.max))],
        boxes: boxes.map(({ left, right, bottom, top }) => [
          rhoAt(left),
          rhoAt(right),
          yAt(bottom),
          yAt(top),
        ]),
      };
    });
}
