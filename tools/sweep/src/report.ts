import { caseText, findingText } from './case-files.js';
import { familiesNamed } from './families/index.js';
import { byMargin, type Tally } from './tally.js';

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
const METHOD_COLUMNS: readonly (readonly [string, readonly string[]])[] = [
  ['fast', ['median', '99%']],
  ['general', ['judged', 'handed over']],
  ['sharp', ['sides within 1%', 'handed over', '99%']],
];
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

const shareOf = (part: number, whole: number) =>
  whole > 0 ? `${Number(((100 * part) / whole).toFixed(2))}%` : '';

const sumOf = ({ counts }: Tally, families: readonly string[], key: string) =>
  families.reduce((sum, family) => sum + (counts[`${family}/${key}`] ?? 0), 0);

/** The figures of one method on some families, by their headings. */
function figuresOf(tally: Tally, families: readonly string[], method: string) {
  const sum = (what: string) => sumOf(tally, families, `${method}/${what}`);
  const keys = families.map((family) => `${family}/${method}`);
  const sorted = Float64Array.from(keys.flatMap((key) => tally.overshoots[key] ?? [])).sort();
  const shortfall = Math.max(0, ...keys.map((key) => tally.shortfalls[key] ?? 0));
  const quantiles = Object.entries(QUANTILES).map(([heading, share]) => {
    const value = sorted[Math.ceil(share * sorted.length) - 1];
    return [heading, value === undefined ? '' : percent(value)];
  });
  return {
    judged: sum('judged'),
    refused: sum('refused'),
    violations: sum('violation'),
    'worst shortfall': shortfall ? shortfall.toExponential(1) : 0,
    'sides within 1%': shareOf(sum('close'), 2 * sum('judged')),
    'handed over': shareOf(sum('noted'), sum('judged')),
    ...Object.fromEntries(quantiles),
  } as Record<string, string | number>;
}

function methodTables(tally: Tally, families: readonly string[], methods: readonly string[]) {
  const figures = methods.map((method) => figuresOf(tally, families, method));
  const columns = METHOD_COLUMNS.filter(([method]) => methods.includes(method));
  return [
    'Methods on the solved problems, with the overshoot of lambdaMax:',
    table([
      ['method', ...Object.keys(figures[0] ?? {})],
      ...figures.map((row, i) => [methods[i]!, ...Object.values(row)]),
    ]),
    table([
      [
        'family',
        ...columns.flatMap(([method, headings]) => headings.map((h) => `${method}: ${h}`)),
      ],
      ...families.map((family) => [
        family,
        ...columns.flatMap(([method, headings]) => {
          const own = figuresOf(tally, [family], method);
          return headings.map((heading) => own[heading]!);
        }),
      ]),
    ]),
  ];
}

/** What the optimiser found, with the closest problem of all for each aim. */
function marginTables({ closest }: Tally, families: readonly string[]) {
  const aims = [...new Set(Object.keys(closest).map((key) => key.replace(/^[^/]*\//, '')))].sort();
  const found = (family: string, aim: string) => closest[`${family}/${aim}`];
  return [
    'The least margins that the searches found:',
    table([
      ['family', ...aims],
      ...families.map((family) => [
        family,
        ...aims.map((aim) => found(family, aim)?.margin.toExponential(1) ?? ''),
      ]),
    ]),
    ...aims.map((aim) => {
      const [least] = families.flatMap((family) => found(family, aim) ?? []).sort(byMargin);
      return caseText(`closest for ${aim}: ${least!.margin}`, least!.case);
    }),
  ];
}

export function report(
  options: {
    readonly seed: number;
    readonly families?: readonly string[];
    readonly optimise?: boolean;
  },
  tally: Tally,
): string {
  const { findings, overshoots } = tally;
  const families = familiesNamed(options.families).map(({ name }) => name);
  const methods = [...new Set(Object.keys(overshoots).map((key) => key.split('/')[1]!))].sort();
  const countsOf = (some: readonly string[]) =>
    Object.values(FAMILY_COLUMNS).map((key) => sumOf(tally, some, key));
  const shown = findings
    .toSorted((a, b) => a.kind.localeCompare(b.kind) || a.case.name.localeCompare(b.case.name))
    .filter(({ kind }, i, all) => all[i - MOST_SHOWN]?.kind !== kind);
  return [
    `${sumOf(tally, families, 'drawn')} problems, seed ${options.seed}`,
    table([
      ['family', ...Object.keys(FAMILY_COLUMNS)],
      ...families.map((family) => [family, ...countsOf([family])]),
      ['all', ...countsOf(families)],
    ]),
    ...(options.optimise ? marginTables(tally, families) : methodTables(tally, families, methods)),
    ...shown.map(findingText),
    ...(shown.length < findings.length
      ? [`${findings.length - shown.length} more findings are not shown.`]
      : []),
  ].join('\n\n');
}
