import { type ProfileRow, profileCsv } from '@ws/report';
import type { Context } from '../context.js';
import { type Destination, withOutput } from './output.js';

/** Streams a profile as CSV. */
export function writeProfile(
  context: Context,
  destination: Destination,
  cells: number,
  rowAt: (cell: number) => ProfileRow,
): Promise<void> {
  return withOutput(context, destination, async (write) => {
    for (const piece of profileCsv(cells, rowAt)) await write(piece);
  });
}
