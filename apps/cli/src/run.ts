import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { COMMANDS } from './commands/index.js';
import { Context, EXIT, type Streams } from './context.js';
import { ReaderGone } from './io/output.js';

const EPILOGUE = `
Examples:
  wavebound compare examples/c10.yaml --plot c10.svg
  wavebound bound examples/c10.yaml --method sharp
  wavebound bound examples/c10.yaml --states examples/states.csv --out bounds.csv

Exit codes: 0 success; 1 a failed check, a state outside the closure's domain or
no trustworthy answer; 2 bad usage, an invalid parameter or an unusable file.`;

/** Runs one command line and returns its exit code. It never throws. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const context = new Context(streams);
  const program = new Command('wavebound')
    .description('Guaranteed bounds on Riemann wave speeds for composite equations of state')
    .version(version)
    .option(
      '--plugin <specifier>',
      'load more models from a file or package (repeatable)',
      (specifier, earlier: string[] = []) => [...earlier, specifier],
    )
    .option('--allow-plugins', 'let a case file load its plugins, which runs their code')
    .addHelpText('after', EPILOGUE)
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help for the usage.')
    .configureOutput({
      writeOut: (text) => streams.stdout.write(text),
      writeErr: (text) => streams.stderr.write(text),
    })
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program, context);

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError)
      context.fail(error.exitCode === 0 ? EXIT.success : EXIT.usage);
    else if (!(error instanceof ReaderGone)) context.report(error);
  }
  return context.exitCode;
}
