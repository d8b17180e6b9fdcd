import { readFile } from 'node:fs/promises';
import { getSystemErrorMap } from 'node:util';
import { printable } from '@proj/record-batch/internal';
import { convert } from './convert.js';
import { head, info, validate } from './inspect.js';
import { print } from './io.js';
import { HELP, parseRequest, type Request, UsageError } from './usage.js';

const COMMANDS: Record<Request['command'], (request: Request) => Promise<void>> = {
  info,
  head,
  validate,
  convert,
  help: () => print(HELP),
  version: async () =>
    print(`${JSON.parse(await readFile(new URL('../package.json', import.meta.url), 'utf8')).version}\n`),
};

/** Runs a command line, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  let input = '';
  try {
    const request = parseRequest(args);
    input = request.paths[0] === '-' ? 'standard input' : request.paths[0];
    await COMMANDS[request.command](request);
    return 0;
  } catch (thrown) {
    const error = thrown as NodeJS.ErrnoException;
    const isUsage = thrown instanceof UsageError;
    const reason = getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
    const message = isUsage ? `${reason} (see arrow-ipc --help)` : `${error.path ?? input}: ${reason}`;
    process.stderr.write(`arrow-ipc: ${printable(message)}\n`);
    return isUsage ? 2 : 1;
  }
}
