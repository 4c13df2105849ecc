import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addBound } from './bound.js';
import { addCheck } from './check.js';
import { addCompare } from './compare.js';
import { addExact } from './exact.js';
import { addExport } from './export.js';
import { addModels } from './models.js';
import { addNew } from './new.js';
import { addPaper } from './paper.js';
import { addSimulate } from './simulate.js';

/**
 * The commands, in the order of `--help`. Every run loads these files, so each one declares its
 * options and leaves heavy modules to an `import()` inside its action.
 */
export const COMMANDS: readonly ((program: Command, context: Context) => void)[] = [
  // One line each.
  addBound,
  addExact,
  addCompare,
  addSimulate,
  addCheck,
  addExport,
  addModels,
  addNew,
  addPaper,
];
