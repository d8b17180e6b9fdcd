// The CPU time and peak memory of the command's conversions. Usage: node tooling/bench/cli.mjs [rows]
import { execFileSync, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bool, float64, int64, list, timestamp, utf8 } from '@proj/array';
import { writeFile } from '@proj/ipc/node';
import { batchesFromRows, Schema } from '@proj/record-batch';
import { bin } from '../../packages/cli/test/command.mjs';
import { scratch } from '../support/files.mjs';
import { loadFlights, reviewAt, writeNdjson } from './ndjson-data.mjs';

const numRows = Number(process.argv[2] ?? 1e6);
const schema = new Schema({
  id: int64(),
  city: utf8(),
  rain: float64(),
  windy: bool(),
  at: timestamp('ms', 'UTC'),
  tags: list(utf8()),
});

function* rows() {
  for (let n = 0; n < numRows; n++) {
    const id = 2n ** 53n + BigInt(n);
    yield { id, city: `city ${n % 1000}`, rain: n / 7, windy: n % 3 === 0, at: new Date(n * 6e4), tags: ['a', 'b'] };
  }
}

const REPORT_USAGE =
  "data:text/javascript,process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))";
const [folder, remove] = scratch();

function measure(args) {
  const output = execFileSync(process.execPath, ['--import', REPORT_USAGE, bin, 'convert', ...args], { cwd: folder });
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output);
  return {
    convert: args.join(' '),
    'CPU s': Number(((userCPUTime + systemCPUTime) / 1e6).toFixed(2)),
    'peak MiB': Math.round(maxRSS / 1024),
    'output MiB': Math.round(statSync(join(folder, args[1])).size / 2 ** 20),
  };
}

const python = process.env.PYTHON ?? 'python3';

/** Our time includes the start of Node, and pyarrow's leaves out that of Python. */
function measureBesidePyarrow(name, rowAt) {
  writeNdjson(join(folder, name), numRows, rowAt);
  const ours = measure([name, 'out.arrow']);
  const script = fileURLToPath(new URL('ndjson_time.py', import.meta.url));
  const theirs = Number(execFileSync(python, [script, name, 'theirs.arrow'], { cwd: folder }));
  return { ...ours, 'pyarrow CPU s': Number(theirs.toFixed(2)), ratio: Number((ours['CPU s'] / theirs).toFixed(2)) };
}

try {
  await writeFile(join(folder, 'in.arrow'), batchesFromRows(rows(), { schema, batchSize: 65536 }));
  const conversions = [
    ['in.arrow', 'out.csv'],
    ['in.arrow', 'out.ndjson'],
    ['in.arrow', 'out.json'],
    ['out.ndjson', 'out.arrow', '--schema', 'in.arrow'],
    ['out.ndjson', 'out.arrow'],
    ['out.json', 'out.arrow'],
  ];
  console.table(conversions.map(measure));
  if (spawnSync(python, ['-c', 'import pyarrow']).status === 0) {
    console.table([
      measureBesidePyarrow('reviews.ndjson', reviewAt),
      measureBesidePyarrow('flights.ndjson', await loadFlights(numRows)),
    ]);
  } else {
    console.log('pyarrow is not measured: set PYTHON to an interpreter that has it.');
  }
} finally {
  remove();
}
