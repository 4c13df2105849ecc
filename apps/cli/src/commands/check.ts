import type { CheckOptions, CheckResult, FullReport, MethodRange, StateBox } from '@ws/conformance';
import type { Case } from '@ws/problem';
import { type Command, InvalidArgumentError } from 'commander';
import type { Context } from '../context.js';
import { formatTable } from '../format.js';
import type { Destination } from '../io/output.js';
import { plotOption, writePlot } from '../io/plot.js';
import { finiteNumber, type GlobalOptions } from '../options.js';
import { describeTable, type TableReport, tableReports } from '../surveys.js';

interface Options extends GlobalOptions, Pick<CheckOptions, 'seed' | 'runs' | 'box'> {
  readonly json?: boolean;
  readonly plot?: string;
}

interface CaseReport extends FullReport {
  /** Present if the closure is made from tables. */
  readonly tables?: readonly TableReport[];
  /** With two materials, each says its side. */
  readonly methods?: readonly (MethodRange & { readonly material?: string })[];
}

/** The parser of "rho=0.1:2,e=0:10". An end that is left out is unlimited. */
function stateBox(text: string): StateBox {
  const ranges = text.split(',').map((part) => {
    const [, name, low, high] = /^\s*(\w+)=([^:]*):([^:]*?)\s*$/.exec(part) ?? [];
    if (!name) throw new InvalidArgumentError('It must be ranges such as rho=0.1:2,e=0:10.');
    return [name, [low ? finiteNumber(low) : -Infinity, high ? finiteNumber(high) : Infinity]];
  });
  const box = Object.fromEntries(ranges);
  if (Object.keys(box).length === ranges.length) return box;
  throw new InvalidArgumentError('It must give each variable once.');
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
  { seed, runs, box, ...destination }: Options & Pick<Destination, 'inputs'>,
): Promise<CaseReport> {
  const { checkClosure, mapAssumptions } = await import('@ws/conformance');
  const materials = materialsOf(problem).map((material) => ({
    ...material,
    ...checkClosure(material.closure, { seed, runs, box, states: material.states }),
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
  const methods = materials.flatMap(({ label, methods = [] }) =>
    methods.map((range) => (label ? { material: label, ...range } : range)),
  );
  const total = (key: keyof FullReport['problems']) =>
    materials.reduce((sum, { problems }) => sum + problems[key], 0);
  return {
    ok: checks.every(({ ok }) => ok),
    basis: materials.every(({ basis }) => basis === 'proof') ? 'proof' : 'samples',
    problems: { judged: total('judged'), unjudged: total('unjudged') },
    checks,
    ...(methods.length > 0 && { methods }),
    ...(tables.length > 0 && { tables }),
  };
}

const indented = (text = '') => text.replace(/^/gm, '  ');

function describeFailure({ subject, rule, message, counterexample = {} }: CheckResult): string {
  const values = Object.entries(counterexample).map(([key, value]) => `${key} = ${value}`);
  const place = values.length > 0 ? `\n  counterexample: ${values.join(', ')}` : '';
  return `${subject} fails ${rule}\n${indented(message)}${place}`;
}

function describeScope({ over, box }: NonNullable<CheckResult['proof']>): string {
  if (over === 'domain') return 'on the domain';
  const ranges = Object.entries(box).map(
    ([name, ends]) => `${name} = ${ends.map((end) => Number(end.toPrecision(3))).join('…')}`,
  );
  return `${over === 'box' ? 'on' : 'around the states,'} ${ranges.join(', ')}`;
}

/** A proof shows its verdict, unless it fails the law. */
const outcomeOf = ({ status, proof }: CheckResult) =>
  (status !== 'failed' && proof?.verdict) || status;

function rowOf(check: CheckResult): string[] {
  const { status, subject, rule, message, proof } = check;
  const remark = proof ? describeScope(proof) : status === 'skipped' && message;
  return [outcomeOf(check), subject, remark ? `${rule} (${remark})` : rule];
}

function describeMethods({ methods = [] }: CaseReport): string[] {
  const lines = methods.map(({ material, method, where, given }) => {
    const line = `${material ? `${material}: ` : ''}${method} applies ${where}.`;
    return given ? `${line}\n  This case: ${given}` : line;
  });
  return lines.length > 0 ? [lines.join('\n')] : [];
}

function describeBasis({ checks, problems: { judged, unjudged } }: CaseReport): string {
  const basis = checks.some(({ proof }) => proof)
    ? 'Certified and refuted rules are proved. A rule that passed rests on samples and is no proof.'
    : 'A pass rests on samples and is no proof: a narrow fault can lie between them.';
  if (judged + unjudged === 0) return basis;
  return (
    `${basis}\nThe bounds held on ${judged} Riemann problems. ${unjudged} could not be judged` +
    (unjudged > 0 ? ', since the exact solver or every method refused them.' : '.')
  );
}

function describe(report: CaseReport): string {
  const { checks, tables = [] } = report;
  const withOutcome = (wanted: string) => checks.filter((check) => outcomeOf(check) === wanted);
  const verdicts = checks.some(({ proof }) => proof) ? ['certified', 'refuted', 'undecided'] : [];
  const counts = [...verdicts, 'passed', 'failed', 'skipped'].map(
    (outcome) => `${withOutcome(outcome).length} ${outcome}`,
  );
  return [
    formatTable(checks.map(rowOf)),
    ...tables.map(describeTable),
    ...withOutcome('refuted').map(
      ({ subject, rule, message }) =>
        `${subject}: "${rule}" does not hold everywhere\n${indented(message)}`,
    ),
    ...withOutcome('failed').map(describeFailure),
    ...describeMethods(report),
    describeBasis(report),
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
    .option(
      '--box <ranges>',
      'prove the assumptions of a formula for these states only, as in rho=0.1:2,e=0:10',
      stateBox,
    )
    .addOption(plotOption('where each assumption holds'))
    .option('--json', 'print JSON')
    .action((file: string, _, command: Command) => check(context, file, command.optsWithGlobals()));
}
