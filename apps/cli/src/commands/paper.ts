import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { toJson } from '../format.js';
import { writeText } from '../io/output.js';

interface Options {
  readonly json?: boolean;
  readonly out: string;
  readonly format: 'svg' | 'png';
  readonly figures: boolean;
}

async function paper(context: Context, options: Options): Promise<void> {
  const { recomputeTables } = await import('../paper/tables.js');
  const { describeReport, summarise } = await import('../paper/report.js');
  const { writeFigures } = await import('../paper/figures.js');
  const report = summarise(recomputeTables());
  if (!report.ok) context.fail();
  const figures = options.figures ? await writeFigures(context, options.out, options.format) : [];
  await writeText(context, options.json ? toJson({ ...report, figures }) : describeReport(report));
  if (figures.length > 0) context.note(`Wrote ${figures.join(', ')}.`);
}

export function addPaper(program: Command, context: Context): void {
  program
    .command('paper')
    .description('recompute the tables and figures of Favrie and Maier, beside the printed values')
    .option('--json', 'print JSON, at full precision')
    .option('--out <folder>', 'the folder for the three figures', 'paper-figures')
    .addOption(
      new Option('--format <type>', 'the type of the figures')
        .choices(['svg', 'png'])
        .default('svg'),
    )
    .option('--no-figures', 'write no files')
    .action((options: Options) => paper(context, options));
}
