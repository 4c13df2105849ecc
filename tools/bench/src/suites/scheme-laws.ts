import { composite, isWaveboundError } from '@ws/core';
import { type AnyLawCase, anyLawCases, anyLaws, census, type WrittenClosure } from '@ws/reference';
import { shipped } from '@ws/shipped';
import { report } from '../measure.js';
import { runRiemann } from '../scheme-errors.js';

type Problem = Pick<AnyLawCase, 'name' | 'left' | 'right' | 'expected'> & {
  readonly closure: WrittenClosure;
};

function closureOf({ hydro: { model, ...parameters }, barotropic }: WrittenClosure) {
  const parts = (barotropic ? [barotropic] : []).map(({ model, ...rest }) =>
    shipped.create('barotropic', model, rest),
  );
  return composite(shipped.create('hydro', model, parameters), parts);
}

/** The observed order of the L1 density error, or undefined if a run leaves the domain. */
async function observe({ name, closure, left, right, expected }: Problem, cells: number) {
  const made = closureOf(closure);
  const options = {
    initial: { left, right },
    time: 0.8 / Math.max(-expected.lambda1, expected.lambda3),
  };
  try {
    const coarse = await runRiemann(made, { ...options, cells });
    const fine = await runRiemann(made, { ...options, cells: 4 * cells });
    const order = Math.log2(coarse.error / fine.error) / 2;
    return { name, order, violations: coarse.boundViolations + fine.boundViolations };
  } catch (error) {
    if (isWaveboundError(error)) return undefined;
    throw error;
  }
}

async function reportFamily(family: string, problems: readonly Problem[], cells: number) {
  const [results, stopped] = [[], []] as [
    NonNullable<Awaited<ReturnType<typeof observe>>>[],
    string[],
  ];
  for (const problem of problems) {
    const result = await observe(problem, cells);
    if (result) results.push(result);
    else stopped.push(problem.name);
  }
  results.sort((a, b) => a.order - b.order);
  const label = `${problems.length} ${family}, ${cells} and ${4 * cells} cells`;
  const violations = results.reduce((sum, result) => sum + result.violations, 0);
  report(`${label}, stopped`, stopped.length, '', 0, stopped.join(' '));
  report(`${label}, violations`, violations, '', 0);
  report(`${label}, median order`, results[results.length >> 1]!.order, '');
  report(`${label}, least order`, results[0]!.order, '', undefined, results[0]!.name);
}

export async function run(): Promise<void> {
  for (const statement of ['formula', 'shipped'] as const) {
    const problems = census.flatMap(({ name, expected, [statement]: written }) =>
      written?.closure ? { ...written, name, expected, closure: written.closure } : [],
    );
    await reportFamily(`of the census as ${statement}`, problems, 200);
  }
  const sample = anyLawCases
    .filter((_, i) => i % 7 === 0)
    .map((problem) => ({ ...problem, closure: { hydro: anyLaws[problem.law]! } }));
  await reportFamily('problems of any law', sample, 100);
}
