/** The polygons of a wave. Making them costs as much as a round, so they are used again. */
import { Envelope } from './envelope.js';
import { Path } from './path.js';

export class Polygons {
  /** Above and below the closure's pressure along the wave. */
  readonly above = new Envelope();
  readonly below = new Envelope();
  /** Above and below the wave's own path. */
  readonly upper = new Path();
  readonly lower = new Path();
}

const pool: Polygons[] = [];
let inUse = 0;

/** Empty polygons, which are valid until the enclosing `withPolygons` ends. */
export function takePolygons(): Polygons {
  if (inUse === pool.length) pool.push(new Polygons());
  const polygons = pool[inUse++]!;
  polygons.above.clear();
  polygons.below.clear();
  polygons.upper.count = 1;
  polygons.lower.count = 1;
  return polygons;
}

export function withPolygons<Result>(work: () => Result): Result {
  const before = inUse;
  try {
    return work();
  } finally {
    inUse = before;
  }
}
