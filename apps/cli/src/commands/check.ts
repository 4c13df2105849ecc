import type { CheckOptions, CheckResult, FullReport } from '@ws/conformance';
import type { Case } from '@ws/problem';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { formatTable } from '../format.js';
import type { Destination } from '../io/output.js';
import { plotOption, writePlot } from '../io/plot.js';
import { finiteNumber, type GlobalOptions } from '../options.js';
import { describeTable, type TableReport, tableReports } from '../surveys.js';

interface Options extends GlobalOptions, Pick<CheckOptions, 'seed' | 'runs'> {
  readonly json?: boolean;
  readonly plot?: string;
}

interface CaseReport extends FullReport {
  /** Present if the closure is made from tables. */
  readonly tables?: readonly TableReport[];
}

/** Each material with its own states. Two are labelled by their sides. */
function materialsOf({ closures, left, right }: Case) {
  const materials =
    closures.left === closures.right
      ? [{ label: undefined, closure: closures.left, states: [left, right] }]
      : [
          { label: 'left', closure: closures.left, states: [left] },
          { label: 'right', closure: closures.right, states: [right] },
        ];
  return materials.map(({ states, ...material }) => ({
    ...material,
    states: states.filter((state) => state !== undefined),
  }));
}

/** Checks each material, and draws it if asked. With two, a subject starts with its side. */
async function checkCase(
  context: Context,
  problem: Case,
  { seed, runs, ...destination }: Options & Pick<Destination, 'inputs'>,
): Promise<CaseReport> {
  const { checkClosure, mapAssumptions } = await import('@ws/conformance');
  const materials = materialsOf(problem).map((material) => ({
    ...material,
    ...checkClosure(material.closure, { seed, runs, states: material.states }),
  }));
  await writePlot(context, destination, ({ assumptionFigure }, options) => {
    const maps = materials.map(({ label, closure, states, checks }) => ({
      label,
      closure,
      ...mapAssumptions(closure, { states, checks }),
    }));
    return assumptionFigure(maps, options);
  });
  const checks = materials.flatMap(({ label, checks }) =>
    checks.map((check) => (label ? { ...check, subject: `${label}: ${check.subject}` } : check)),
  );
  const tables = (
    await Promise.all(materials.map(({ closure, label }) => tableReports(closure, label)))
  ).flat();
  const total = (key: keyof FullReport['problems']) =>
    materials.reduce((sum, { problems }) => sum + problems[key], 0);
  return {
    ok: checks.every(({ ok }) => ok),
    basis: 'samples',
    problems: { judged: total('judged'), unjudged: total('unjudged') },
    checks,
    ...(tables.length > 0 && { tables }),
  };
}

function describeFailure({ subject, rule, message, counterexample = {} }: CheckResult): string {
  const values = Object.entries(counterexample).map(([key, value]) => `${key} = ${value}`);
  const place = values.length > 0 ? `\n  counterexample: ${values.join(', ')}` : '';
  return `${subject} fails ${rule}\n  ${message}${place}`;
}

function describeBasis({ judged, unjudged }: FullReport['problems']): string {
  const basis = 'A pass rests on samples and is no proof: a narrow fault can lie between them.';
  if (judged + unjudged === 0) return basis;
  return (
    `${basis}\nThe bounds held on ${judged} Riemann problems. ${unjudged} could not be judged` +
    (unjudged > 0 ? ', since the exact solver or every method refused them.' : '.')
  );
}

function describe({ checks, problems, tables = [] }: CaseReport): string {
  const withStatus = (wanted: string) => checks.filter(({ status }) => status === wanted);
  const rows = checks.map(({ status, subject, rule, message = '' }) => [
    status,
    subject,
    status === 'skipped' ? `${rule} (${message})` : rule,
  ]);
  const counts = ['passed', 'failed', 'skipped'].map(
    (status) => `${withStatus(status).length} ${status}`,
  );
  return [
    formatTable(rows),
    ...tables.map(describeTable),
    ...withStatus('failed').map(describeFailure),
    describeBasis(problems),
    counts.join(', '),
  ].join('\n\n');
}

async function check(context: Context, file: string, options: Options): Promise<void> {
  const { caseHost, loadCases, onlyCase, reportCases } = await import('../cases.js');
  const cases = await loadCases(file, await caseHost(context, options), { states: 'optional' });
  if (options.plot) onlyCase(cases, file, '--plot');
  await reportCases(context, cases, {
    json: options.json,
    async solve(problem) {
      const report = await checkCase(context, problem, { ...options, inputs: [file] });
      if (!report.ok) context.fail();
      return report;
    },
    describe,
  });
}

export function addCheck(program: Command, context: Context): void {
  program
    .command('check')
    .description("test a case's closure against the assumptions that the bounds rest on")
    .argument('<case>', 'a YAML or JSON case file')
    .option('--seed <integer>', 'the seed of the random samples', finiteNumber)
    .option('--runs <count>', 'the samples for each rule', finiteNumber)
    .addOption(plotOption('where each assumption holds'))
    .option('--json', 'print JSON')
    .action((file: string, _, command: Command) => check(context, file, command.optsWithGlobals()));
}
