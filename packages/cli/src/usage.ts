import { parseArgs } from 'node:util';

export const HELP = `Inspect, validate and convert Arrow IPC streams and files (Feather V2).

Usage:
  arrow-ipc info FILE           format, schema, batches, rows, compression, bytes per column
  arrow-ipc head FILE           the first rows
    -n, --rows N                  how many (default 10)
    -c, --columns A,B             which columns; repeat it for a name with a comma
    --json                        one JSON object per line, with 64-bit values as strings
  arrow-ipc validate FILE       check every value
  arrow-ipc convert IN OUT      rewrite; OUT is replaced atomically, and may be IN
    -f, --format stream|file      default: by OUT's extension (.arrows or .arrow), else as IN
    -z, --compression none|lz4|zstd   default: none
  arrow-ipc --help | --version

A FILE, IN or OUT of - is standard input or output.
Exit codes: 0 success, 1 bad or unreadable data, 2 bad usage.

Examples:
  arrow-ipc head -n 5 --columns city,rain weather.feather
  arrow-ipc convert --compression zstd weather.feather weather.feather
  cat events.arrows | arrow-ipc head --json -
`;

/** A fault in the command line, as opposed to one in the data. */
export class UsageError extends Error {}

const OPTIONS = {
  rows: { type: 'string', short: 'n' },
  columns: { type: 'string', short: 'c', multiple: true },
  json: { type: 'boolean' },
  format: { type: 'string', short: 'f' },
  compression: { type: 'string', short: 'z' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const COMMANDS = {
  info: { paths: ['FILE'], options: [] },
  head: { paths: ['FILE'], options: ['rows', 'columns', 'json'] },
  validate: { paths: ['FILE'], options: [] },
  convert: { paths: ['IN', 'OUT'], options: ['format', 'compression'] },
};

export interface Request {
  readonly command: keyof typeof COMMANDS | 'help' | 'version';
  readonly paths: string[];
  readonly rows: number;
  readonly columns?: string[];
  readonly json?: boolean;
  readonly format?: 'stream' | 'file';
  readonly compression?: 'none' | 'lz4' | 'zstd';
}

function oneOf<V extends string>(what: string, found: string | undefined, ...allowed: V[]): V | undefined {
  if (found === undefined || allowed.includes(found as V)) return found as V | undefined;
  throw new UsageError(`${what} must be one of ${allowed.join(', ')}, found "${found}"`);
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

export function parseRequest(args: string[]): Request {
  const { values, positionals } = parse(args);
  const [name, ...paths] = positionals;
  if (values.help || name === 'help') return { command: 'help', paths, rows: 0 };
  if (values.version) return { command: 'version', paths, rows: 0 };
  const command = oneOf('the command', name, ...(Object.keys(COMMANDS) as (keyof typeof COMMANDS)[]));
  if (!command) throw new UsageError(`expected a command: ${Object.keys(COMMANDS).join(', ')}`);
  const wanted: { paths: string[]; options: string[] } = COMMANDS[command];
  const foreign = Object.keys(values).find((option) => !wanted.options.includes(option));
  if (foreign) throw new UsageError(`${command} has no option --${foreign}`);
  if (paths.length !== wanted.paths.length)
    throw new UsageError(`${command} takes ${wanted.paths.join(' and ')}, found ${paths.length} arguments`);
  if (!/^\d+$/.test(values.rows ?? '0')) throw new UsageError(`--rows must be a whole number, found "${values.rows}"`);
  return {
    command,
    paths,
    rows: Number(values.rows ?? 10),
    columns: values.columns?.length === 1 ? values.columns[0].split(',') : values.columns,
    json: values.json,
    format: oneOf('--format', values.format, 'stream', 'file'),
    compression: oneOf('--compression', values.compression, 'none', 'lz4', 'zstd'),
  };
}
