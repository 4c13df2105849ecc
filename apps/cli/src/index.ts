#!/usr/bin/env node
import { run } from './run.js';

// A failed write is reported to its own callback; without a listener it would also crash.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

process.exitCode = await run(process.argv.slice(2), process);
