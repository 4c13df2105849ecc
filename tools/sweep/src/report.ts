import { chosenFamilies, type SweepOptions, type Tally } from './sweep.js';

const QUANTILES = { median: 0.5, '90%': 0.9, '99%': 0.99, '99.9%': 0.999, largest: 1 };
const FAMILY_COLUMNS = {
  problems: 'drawn',
  solved: 'solved',
  nonconvex: 'nonconvex',
  vacuum: 'vacuum',
  'outside the domain': 'outside',
  unsolved: 'unsolved',
  'refused by a method': 'refused',
  audited: 'audited',
  'failed audits': 'fault',
  violations: 'violation',
};
const MOST_SHOWN = 50;

/** In Markdown. */
function table(rows: readonly (readonly (string | number)[])[]): string {
  const widths = rows[0]!.map((_, i) => Math.max(...rows.map((row) => `${row[i]}`.length)));
  const line = (cells: readonly (string | number)[]) =>
    `| ${cells.map((cell, i) => `${cell}`.padEnd(widths[i]!)).join(' | ')} |`;
  return [rows[0]!, widths.map((width) => '-'.repeat(width)), ...rows.slice(1)]
    .map(line)
    .join('\n');
}

const percent = (share: number) =>
  share < 1e-6 ? '<0.0001%' : `${Number((100 * share).toPrecision(3))}%`;

export function report(
  options: SweepOptions,
  { counts, overshoots, shortfalls, findings }: Tally,
): string {
  const countsOf = (group: string, keys: readonly string[]) =>
    keys.map((key) => counts[`${group}/${key}`] ?? 0);
  const names = chosenFamilies(options).map(({ name }) => name);
  const rows = names.map((name) => countsOf(name, Object.values(FAMILY_COLUMNS)));
  const sums = rows.reduce((sum, row) => sum.map((n, i) => n + row[i]!));
  const methods = Object.entries(overshoots).map(([method, values]) => {
    const sorted = Float64Array.from(values).sort();
    const quantiles = Object.values(QUANTILES).map((q) => sorted[Math.ceil(q * sorted.length) - 1]);
    return [
      method,
      ...countsOf(method, ['judged', 'refused', 'violation']),
      shortfalls[method] ? shortfalls[method].toExponential(1) : 0,
      ...quantiles.map((value) => (value === undefined ? '' : percent(value))),
    ];
  });
  const shown = findings
    .toSorted((a, b) => a.kind.localeCompare(b.kind) || a.case.name.localeCompare(b.case.name))
    .filter(({ kind }, i, all) => all[i - MOST_SHOWN]?.kind !== kind);
  return [
    `${options.count} problems, seed ${options.seed}`,
    table([
      ['family', ...Object.keys(FAMILY_COLUMNS)],
      ...rows.map((row, i) => [names[i]!, ...row]),
      ['all', ...sums],
    ]),
    'Overshoot of lambdaMax, on the solved problems:',
    table([
      ['method', 'judged', 'refused', 'violations', 'worst shortfall', ...Object.keys(QUANTILES)],
      ...methods,
    ]),
    // A comment and a line of JSON are a YAML case file.
    ...shown.map(
      ({ kind, message, case: item }) => `# ${kind}: ${message}\n${JSON.stringify(item)}`,
    ),
    ...(shown.length < findings.length
      ? [`${findings.length - shown.length} more findings are not shown.`]
      : []),
  ].join('\n\n');
}
