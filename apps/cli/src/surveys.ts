/** What `check` says about the tables of a closure. */
import type { BrokenRegion, Closure, Survey } from '@ws/core';
import type { ColumnReading, TableReading } from '@ws/problem';
import { formatTable, printable } from './format.js';

/** The text lists this many regions for each rule, the largest ones. */
const MOST_LISTED = 4;

export interface TableReport extends Omit<Survey, 'regions'> {
  readonly subject: string;
  readonly regions: readonly Omit<BrokenRegion, 'boxes'>[];
  /** Absent for the cold curve of a split table, which has no file of its own. */
  readonly read?: TableReading;
}

export async function tableReports(
  { hydro, parts }: Closure,
  label?: string,
): Promise<TableReport[]> {
  const { tableReading } = await import('@ws/problem');
  return [hydro, ...parts].flatMap((constituent) => {
    const { name, role, survey } = constituent;
    if (!survey) return [];
    const regions = survey.regions().map(({ rule, rho, y }) => ({ rule, rho, y }));
    return {
      subject: `${label ? `${label}: ` : ''}${name} (${role})`,
      ...survey,
      regions,
      read: tableReading(constituent),
    };
  });
}

function span(name: string, range: readonly number[]): string {
  const short = (value: number) => {
    const rounded = Number(value.toPrecision(4));
    return Math.abs(rounded) < 1e6 ? `${rounded}` : rounded.toExponential();
  };
  return `${name} ${range.map(short).join(' to ')}`;
}

const SI_UNITS = { rho: 'kg/m3', v: 'm3/kg', T: 'K', p: 'Pa', e: 'J/kg' };

function describeColumn(reading: ColumnReading): string[] {
  const { quantity, column, label, unit, unitFrom, unitLine, range, convertedRange } = reading;
  const origin = { header: `line ${unitLine}`, units: 'units', format: 'the format' };
  const isConverted = range.some((value, i) => value !== convertedRange[i]);
  return [
    `    ${quantity}`,
    ...(column ? [`column ${column}${label ? `, "${label}"` : ''}`] : []),
    `${unit ?? 'no unit'}${unitFrom ? `, from ${origin[unitFrom]}` : ''}`,
    `${span('', range)}${isConverted ? `, or${span('', convertedRange)} ${SI_UNITS[quantity]}` : ''}`.trim(),
  ];
}

const describeReading = ({ file, format, columns }: TableReading) => [
  `  Read from ${printable(file)} (${format}):`,
  formatTable(columns.map(describeColumn)),
];

export function describeTable({
  subject,
  rho,
  y,
  validShare,
  repairs,
  regions,
  read,
}: TableReport) {
  const extent = [span('rho', rho), ...(y ? [span(y.name, y.range)] : [])].join(', ');
  const share = regions.length > 0 ? `${Math.floor(1000 * validShare) / 10}%` : 'all';
  const lines = [
    `${subject} covers ${extent}. The assumptions hold in ${share} of it.`,
    ...(read ? describeReading(read) : []),
    ...repairs,
  ];
  for (const rule of new Set(regions.map((region) => region.rule))) {
    const found = regions.filter((region) => region.rule === rule);
    const rows = found
      .slice(0, MOST_LISTED)
      .map((region) => [
        `    ${span('rho', region.rho)}`,
        y && region.y ? span(y.name, region.y) : '',
      ]);
    lines.push(`  It breaks ${rule}, and refuses states, within:`, formatTable(rows));
    if (found.length > MOST_LISTED) {
      lines.push(`    and ${found.length - MOST_LISTED} more regions, which --json lists`);
    }
  }
  return lines.join('\n');
}
