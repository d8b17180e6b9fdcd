#!/usr/bin/env node
import { isClosedPipe } from './errors.js';
import { main } from './main.js';
import { clearProgress } from './terminal.js';

process.stdout.on('error', (error) => {
  clearProgress();
  if (isClosedPipe(error)) process.exit(0);
  process.stderr.write(`arrow-ipc: cannot write the output: ${error.message}\n`);
  process.exit(1);
});

process.exitCode = await main(process.argv.slice(2));
