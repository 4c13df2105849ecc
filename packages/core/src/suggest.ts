/** Edits from one word to another, where swapping two neighbours counts as one. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= from.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replace = above[j - 1]! + (from[i - 1] === to[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const swap = swapped ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, replace, swap));
    }
    rows.push(row);
  }
  return rows[from.length]![to.length]!;
}

const LONGEST_COMPARED = 64;

/** The remedy for an unknown name: the nearest known one, if any is near, and the whole list. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none to choose from.';
  const typed = name.slice(0, LONGEST_COMPARED).toLowerCase();
  const distances = known.map((candidate) => editDistance(typed, candidate.toLowerCase()));
  const least = Math.min(...distances);
  const isNear = least <= Math.max(1, typed.length / 2);
  const guess = isNear ? `Did you mean "${known[distances.indexOf(least)]}"? ` : '';
  return `${guess}Known: ${known.join(', ')}.`;
}
