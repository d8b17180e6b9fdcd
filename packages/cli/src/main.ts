import { readFile } from 'node:fs/promises';
import { printable } from '@proj/record-batch/internal';
import { convert } from './commands/convert.js';
import { head } from './commands/head.js';
import { info } from './commands/info.js';
import { stats } from './commands/stats.js';
import { validate } from './commands/validate.js';
import { explain, isClosedPipe, UsageError } from './errors.js';
import { clearProgress, print } from './terminal.js';
import { HELP, parseRequest, type Request } from './usage.js';

async function version(): Promise<void> {
  const manifest = JSON.parse(await readFile(new URL('../package.json', import.meta.url), 'utf8'));
  await print(`${manifest.version}\n`);
}

const COMMANDS: Record<Request['command'], (request: Request) => Promise<void>> = {
  info,
  head,
  stats,
  validate,
  convert,
  help: () => print(HELP),
  version,
};

/** Runs a command line, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  let input = '';
  try {
    const request = parseRequest(args);
    input = request.paths[0];
    await COMMANDS[request.command](request).finally(clearProgress);
    return 0;
  } catch (error) {
    if (isClosedPipe(error)) return 0;
    process.stderr.write(`arrow-ipc: ${printable(explain(error, input))}\n`);
    return error instanceof UsageError ? 2 : 1;
  }
}
