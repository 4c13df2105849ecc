import type { Role } from '@ws/core';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { writeText } from '../io/output.js';
import { endBy, listening } from '../io/signals.js';

interface Options {
  readonly role: Role;
  readonly dir?: string;
}

export function addNew(program: Command, context: Context): void {
  program
    .command('new')
    .description('write a plugin package with a working law and its tests')
    .argument('<name>', 'the name of the model, such as hard-spheres')
    .addOption(
      new Option('--role <role>', 'the part of the pressure that it gives')
        .choices(['hydro', 'barotropic'])
        .makeOptionMandatory(),
    )
    .option(
      '--dir <folder>',
      'the folder to make (default: NAME; in a checkout, packages/eos-NAME)',
    )
    .action(async (name: string, { role, dir }: Options) => {
      const { scaffold } = await import('../scaffold/scaffold.js');
      // The folder is written in one synchronous stretch, so a caught signal waits until it is whole.
      await writeText(context, await listening(endBy, () => scaffold(name, role, dir)));
    });
}
