import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { field, int32, struct, timestamp } from '@proj/array';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { recordBatch, Schema, tableFromRows } from '@proj/record-batch';
import { afterAll, expect, test } from 'vitest';
import { featherV1 } from '../../../tooling/support/craft.mjs';
import { codecs, expectedOf, fixture, fixturePath, scratch } from '../../../tooling/support/files.mjs';
import { plainTable } from '../../../tooling/support/plain.mjs';
import { bin, run, runInThread } from './command.mjs';

const pandas = fixturePath('pandas-zstd.feather');
const [folder, remove] = scratch();
afterAll(remove);

test('info, from a path and from standard input', () => {
  const { out } = run(['info', pandas]);
  expect(out).toMatch(/^format: +file\nbatches: +3\nrows: +400\ncompression: zstd\n/);
  expect(out).toMatch(/\nmeasured +timestamp\(us, UTC\) +\d+\n/);
  expect(run(['info', '-'], fixture('pandas-zstd.feather')).out).toBe(out);
  expect(run(['info', fixturePath('pyarrow-types.arrows')]).out).toMatch(
    /format: +stream.*arrow\.uuid on fixedSizeBinary\(16\)/s,
  );
});

test('head, as a table and as exact JSON lines', () => {
  const lines = runInThread(['head', '-n', '151', '--columns', 'windy,station', pandas]).out.split('\n');
  expect([lines[0], lines.at(-3).trim().split(/ +/)[1], lines.at(-2)]).toEqual([
    'windy  station',
    '151',
    '151 of 400 rows, 2 columns',
  ]);
  const { out } = runInThread(['head', '--json', '-c', 'id', fixturePath('polars.arrows')]);
  expect(out).toBe('{"id":"1"}\n{"id":"2"}\n{"id":null}\n{"id":"9223372036854775807"}\n');
});

test('head gives the total where it is known', () => {
  const lastLine = (args, input) =>
    runInThread(['head', ...args], input)
      .out.split('\n')
      .at(-2);
  const stream = tableToIPC([100, 143].map((length) => recordBatch({ n: new Int32Array(length) })));
  const path = join(folder, 'total.arrows');
  fs.writeFileSync(path, stream);
  expect(lastLine([path])).toBe('10 of 243 rows, 1 column');
  expect(lastLine(['-n', '0', path])).toBe('0 of 243 rows, 1 column');
  expect(lastLine(['-n', '999', path])).toBe('243 rows, 1 column');
  expect(lastLine(['-'], stream)).toBe('10 rows, 1 column; more may follow');
  expect(lastLine(['-n', '1', '-'], '{"a":1}\n{"a":2}')).toBe('1 of 2 rows, 1 column');
  fs.writeFileSync(path, stream.subarray(0, -100));
  expect(lastLine([path])).toBe('10 rows, 1 column; more may follow');
});

test('head does not wait for a pipe that stays open', async () => {
  const child = spawn(process.execPath, [bin, 'head', '-n', '1', '-']);
  child.stdin.write(tableToIPC(recordBatch({ n: [1, 2] })).subarray(0, -8));
  expect((await once(child, 'exit'))[0]).toBe(0);
});

test("head shows timestamps in their column's zone, or in UTC", () => {
  const bytes = tableToIPC(tableFromRows([{ at: new Date(0) }], { at: timestamp('s', 'Asia/Tokyo') }));
  expect(runInThread(['head', '-'], bytes).out).toContain('1970-01-01T09:00:00+09:00');
  expect(runInThread(['head', '--utc', '-'], bytes).out).toContain('1970-01-01T00:00:00Z');
});

test('info shows metadata on request, and as JSON', () => {
  const inner = field('x', int32(), { nullable: false, metadata: { unit: 'mm\x1b' } });
  const schema = new Schema([field('p', struct([inner]), { metadata: { by: 'gauge' } })], { source: 'test' });
  const bytes = tableToIPC(tableFromRows([{ p: { x: 1 } }], schema));
  const plain = runInThread(['info', '-'], bytes).out;
  expect(plain).not.toContain('gauge');
  expect(runInThread(['info', '--metadata', '-'], bytes).out).toBe(
    `${plain}\nmetadata of the schema:\n  source: test\n\nmetadata of column "p":\n  by: gauge\n` +
      '\nmetadata of column "p.x":\n  unit: mm\\u001b\n',
  );
  const children = [{ name: 'x', type: 'int32', nullable: false, metadata: { unit: 'mm\x1b' } }];
  expect(JSON.parse(runInThread(['info', '--json', '-'], bytes).out)).toEqual({
    format: 'stream',
    batches: 1,
    rows: 1,
    compression: [],
    metadata: { source: 'test' },
    footerMetadata: {},
    columns: [
      {
        name: 'p',
        type: expect.stringMatching(/^struct/),
        nullable: true,
        metadata: { by: 'gauge' },
        children,
        bytes: 4,
      },
    ],
  });
});

test('every command reads Feather V1, and convert upgrades it', () => {
  const columns = ['a', 'b'].map((name) => ({ name, type: 3, buffers: [Int32Array.of(1, 2, 3)] }));
  const bytes = featherV1(3, columns);
  const path = join(folder, 'old.feather');
  fs.writeFileSync(path, bytes);
  expect(runInThread(['info', path]).out).toMatch(/^format: +feather-v1\nbatches: +1\nrows: +3\n/);
  expect(runInThread(['head', '-n', '1', '-c', 'b', '-'], bytes).out).toMatch(/1 of 3 rows, 1 column\n$/);
  expect(runInThread(['validate', path]).out).toBe('valid: 3 rows in 1 batch\n');
  expect(runInThread(['validate', '-'], bytes.subarray(0, -1))).toMatchObject({
    status: 1,
    err: expect.stringMatching(/cut short/),
  });
  expect(runInThread(['convert', path, path]).status).toBe(0);
  expect(fs.readFileSync(path, 'latin1')).toMatch(/^ARROW1/);
  expect(tableFromIPC(fs.readFileSync(path)).column('b').toArray()).toEqual([1, 2, 3]);
});

test('validate finds bad text in Feather V1', () => {
  const bytes = featherV1(1, [{ name: 's', type: 11, buffers: [Int32Array.of(0, 1), Uint8Array.of(0xff)] }]);
  expect(runInThread(['validate', '-'], bytes)).toMatchObject({
    status: 1,
    err: expect.stringMatching(/"s", row 0: expected UTF-8/),
  });
});

test('text from a file never reaches the terminal as control codes', () => {
  const hostile = '\x1b]0;title\x07\x9b31m\x7f\u202e';
  const bytes = tableToIPC(recordBatch({ [hostile]: [hostile] }));
  const results = [['info'], ['head'], ['head', '--json'], ['head', '-c', 'other']].map((args) =>
    runInThread([...args, '-'], bytes),
  );
  for (const { out, err } of results) {
    expect(out + err).toContain('title');
    expect((out + err).replaceAll('\n', '')).not.toMatch(/\p{Cc}|\u202e/u);
  }
  expect(JSON.parse(results[2].out)).toEqual({ [hostile]: hostile });
});

test('validate finds a bad value', () => {
  expect(run(['validate', pandas])).toMatchObject({ status: 0, out: 'valid: 400 rows in 3 batches\n' });
  const bytes = Buffer.from(tableToIPC(recordBatch({ s: ['fine', 'spoilt'] })));
  bytes[bytes.indexOf('spoilt')] = 0xff;
  expect(run(['validate', '-'], bytes)).toMatchObject({
    status: 1,
    err: expect.stringMatching(/batch 0, column "s", row 1: expected UTF-8/),
  });
});

test.each([
  ['stream', 'none'],
  ['file', 'lz4'],
  ['stream', 'zstd'],
])('convert to a %s with %s, in place and through pipes', (format, compression) => {
  const path = join(folder, `${format}-${compression}.arrow`);
  fs.copyFileSync(pandas, path);
  const flags = ['--format', format, '--compression', compression];
  expect(run(['convert', ...flags, path, path])).toMatchObject({ status: 0, out: '', err: '' });
  expect(run(['info', path]).out).toMatch(new RegExp(`format: +${format}.*compression: ${compression}`, 's'));
  expect(plainTable(tableFromIPC(fs.readFileSync(path), { codecs }))).toEqual(expectedOf('pandas-zstd.feather'));
  expect(run(['convert', ...flags, '-', '-'], fixture('pandas-zstd.feather')).bytes).toEqual(fs.readFileSync(path));
});

test.each([
  [2, [], /expected a command/],
  [2, ['show', pandas], /info, head, validate, convert/],
  [2, ['head', '--wide', pandas], /--wide/],
  [2, ['head', '-n', 'few', pandas], /whole number/],
  [2, ['head', '-c', 'town', pandas], /"city"/],
  [2, ['validate', '--json', pandas], /no option --json/],
  [2, ['convert', '-z', 'lz4', '-f', 'csv', pandas, '-'], /--compression is for Arrow/],
  [2, ['convert', '--raw', '-f', 'ndjson', pandas, '-'], /--raw is for CSV/],
  [2, ['convert', '--schema', pandas, pandas, '-'], /--schema is for NDJSON/],
  [2, ['convert', '--schema', '-', '-', '-'], /both come from standard input/],
  [2, ['convert', '-f', 'parquet', pandas, '-'], /recipes.md#parquet/],
  [1, ['info', '-'], /standard input: .*the input is empty/],
  [1, ['convert', pandas, 'missing/out.csv'], /missing\/out.csv: no such file/],
  [2, ['convert', pandas], /IN and OUT/],
  [2, ['convert', '-z', 'gzip', pandas, '-'], /none, lz4, zstd/],
  [1, ['info', 'missing.arrow'], /missing.arrow: no such file/],
  [1, ['convert', pandas, 'missing/out.arrow'], /missing\/out.arrow: no such file/],
  [1, ['head', fixturePath('pandas.parquet')], /looks like Parquet/],
])('exits with %i and one line for case %#', (status, args, message) => {
  const result = runInThread(args);
  expect(result).toMatchObject({ status, out: '', err: expect.stringMatching(/^arrow-ipc: .*\n$/) });
  expect(result.err).toMatch(message);
});

test('--help and --version', () => {
  expect(run(['--help'])).toMatchObject({ status: 0, out: expect.stringContaining('Examples:') });
  expect(run(['--version']).out).toBe(
    `${JSON.parse(fs.readFileSync(new URL('../package.json', import.meta.url))).version}\n`,
  );
});

test('a closed pipe is a quiet exit', async () => {
  const path = join(folder, 'long.arrows');
  fs.writeFileSync(path, tableToIPC(recordBatch({ n: new Int32Array(1e6) })));
  const child = spawn(process.execPath, [bin, 'head', '--json', '-n', '1000000', path]);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([await child.stderr.toArray(), child.exitCode ?? (await once(child, 'exit'))[0]]).toEqual([[], 0]);
});
