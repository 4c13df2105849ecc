import type { CheckOptions, CheckResult, Report } from '@ws/conformance';
import type { Case } from '@ws/problem';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { formatTable } from '../format.js';
import { finiteNumber, type GlobalOptions } from '../options.js';

interface Options extends GlobalOptions, Pick<CheckOptions, 'seed' | 'runs'> {
  readonly json?: boolean;
}

/** Checks each material at its own states. With two, a subject starts with its side. */
async function checkCase(
  { closures, left, right }: Case,
  { seed, runs }: Options,
): Promise<Report> {
  const { checkClosure } = await import('@ws/conformance');
  const materials =
    closures.left === closures.right
      ? [{ prefix: '', closure: closures.left, states: [left, right] }]
      : [
          { prefix: 'left: ', closure: closures.left, states: [left] },
          { prefix: 'right: ', closure: closures.right, states: [right] },
        ];
  const checks = materials.flatMap(({ prefix, closure, states }) => {
    const report = checkClosure(closure, {
      seed,
      runs,
      states: states.filter((state) => state !== undefined),
    });
    return report.checks.map((check) => ({ ...check, subject: prefix + check.subject }));
  });
  return { ok: checks.every(({ ok }) => ok), checks };
}

function describeFailure({ subject, rule, message, counterexample = {} }: CheckResult): string {
  const values = Object.entries(counterexample).map(([key, value]) => `${key} = ${value}`);
  const place = values.length > 0 ? `\n  counterexample: ${values.join(', ')}` : '';
  return `${subject} fails ${rule}\n  ${message}${place}`;
}

function describe({ checks }: Report): string {
  const withStatus = (wanted: string) => checks.filter(({ status }) => status === wanted);
  const rows = checks.map(({ status, subject, rule, message = '' }) => [
    status,
    subject,
    status === 'skipped' ? `${rule} (${message})` : rule,
  ]);
  const counts = ['passed', 'failed', 'skipped'].map(
    (status) => `${withStatus(status).length} ${status}`,
  );
  return [formatTable(rows), ...withStatus('failed').map(describeFailure), counts.join(', ')].join(
    '\n\n',
  );
}

async function check(context: Context, file: string, options: Options): Promise<void> {
  const { caseHost, loadCases, reportCases } = await import('../cases.js');
  const cases = await loadCases(file, await caseHost(context, options), { states: 'optional' });
  await reportCases(context, cases, {
    json: options.json,
    async solve(problem) {
      const report = await checkCase(problem, options);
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
    .option('--json', 'print JSON')
    .action((file: string, _, command: Command) => check(context, file, command.optsWithGlobals()));
}
