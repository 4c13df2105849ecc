import path from 'node:path';
import { isWaveboundError, showValue, WaveboundError } from '@ws/core';
import { materials } from '@ws/materials';
import type { Case, CaseFile, CaseHost } from '@ws/problem';
import type { Context } from './context.js';
import { printable, toJson } from './format.js';
import { openInput } from './io/input.js';
import { type Destination, writeText } from './io/output.js';
import type { GlobalOptions } from './options.js';
import { addPlugin, loadRegistry } from './plugins.js';

export { loadCases } from '@ws/problem';

/** The host for `loadCases`: files from disk, and plugins as far as the options allow. */
export async function caseHost(context: Context, options: GlobalOptions): Promise<CaseHost> {
  return {
    registry: await loadRegistry(options),
    materials,
    note: (message) => context.note(message),
    open: (file, caseFile) =>
      openInput(context, caseFile ? path.resolve(path.dirname(caseFile), file) : file),
    async addPlugin(registry, specifier, caseFile) {
      if (options.allowPlugins) return addPlugin(registry, specifier, path.dirname(caseFile));
      throw new WaveboundError(
        'input',
        `loading ${showValue(specifier)} runs its code. If you trust it, add --allow-plugins.`,
      );
    },
  };
}

/** The case of a file, for work that takes just one. `use` names that work: "--states". */
export function onlyCase<C extends Case>({ cases }: CaseFile<C>, file: string, use: string): C {
  const only = cases[0]!;
  if (cases.length > 1) {
    throw new WaveboundError(
      'input',
      `${file}: ${use} takes one case, but the file lists ${cases.length}.`,
    );
  }
  if ('error' in only) throw only.error;
  return only;
}

export interface Report<C, Result> extends Destination {
  readonly json?: boolean;
  /** Returns what `--json` prints. */
  solve(problem: C): Result | Promise<Result>;
  /** The result for a reader, without a final line break. */
  describe(result: Result, problem: C): string;
}

/** Does some work on a case. The message of a failure starts with the case's file and line. */
export async function located<Result>(problem: Case, work: () => Result | Promise<Result>) {
  try {
    return await work();
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    throw new WaveboundError(error.kind, `${problem.location}: ${error.message}`);
  }
}

/** Solves and prints each case. In a list, one that fails gives `{ name, error }`; the rest run. */
export async function reportCases<C extends Case, Result extends object>(
  context: Context,
  { isList, cases }: CaseFile<C>,
  report: Report<C, Result>,
): Promise<void> {
  const results: object[] = [];
  const texts: string[] = [];
  for (const entry of cases) {
    const { name } = entry;
    let text: string;
    try {
      if ('error' in entry) throw entry.error;
      const result = await located(entry, () => report.solve(entry));
      text = report.json ? '' : report.describe(result, entry);
      results.push(isList ? { name, ...result } : result);
    } catch (error) {
      if (!isList || !isWaveboundError(error)) throw error;
      context.report(error);
      text = 'failed';
      results.push({ name, error: error.message });
    }
    texts.push(isList ? `${printable(name)}\n${text.replace(/^(?=.)/gm, '  ')}` : text);
  }
  const output = report.json ? toJson(isList ? results : results[0]) : `${texts.join('\n\n')}\n`;
  await writeText(context, output, report);
}
