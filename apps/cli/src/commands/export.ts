import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { writeText } from '../io/output.js';
import type { GlobalOptions } from '../options.js';

interface Options extends GlobalOptions {
  readonly lang: 'c' | 'fortran';
  readonly prefix?: string;
  readonly out?: string;
}

async function exportCase(context: Context, file: string, options: Options): Promise<void> {
  const { caseHost, loadCases, onlyCase } = await import('../cases.js');
  const { exportC, exportFortran } = await import('@ws/kernel');
  const cases = await loadCases(file, await caseHost(context, options), { states: 'ignored' });
  const { left, right } = onlyCase(cases, file, 'export').closures;
  const { lang, prefix, out } = options;
  // The module is of no use without the header, so a closure that has none is refused for both.
  const header = exportC(left, { rightClosure: right, prefix });
  await writeText(context, lang === 'c' ? header : exportFortran({ prefix }), {
    out,
    inputs: [file],
  });
}

export function addExport(program: Command, context: Context): void {
  program
    .command('export')
    .description("write the method fast for a case's closure as a C and C++ header")
    .argument('<case>', 'a YAML or JSON case file; its states are not needed')
    .addOption(
      new Option('--lang <language>', 'the header, or the Fortran module that declares it')
        .choices(['c', 'fortran'])
        .default('c'),
    )
    .option('--prefix <name>', 'the start of every name, in place of "wavebound"')
    .option('--out <file>', 'write to this file, not to standard output')
    .action((file: string, _, command: Command) =>
      exportCase(context, file, command.optsWithGlobals()),
    );
}
