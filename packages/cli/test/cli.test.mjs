import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import { afterAll, expect, test, vi } from 'vitest';
import { codecs, expectedOf, fixture, fixturePath, scratch } from '../../../tooling/support/files.mjs';
import { plainTable } from '../../../tooling/support/plain.mjs';

const bin = fileURLToPath(new URL('../dist/bin.js', import.meta.url));
const pandas = fixturePath('pandas-zstd.feather');
const [folder, remove] = scratch();
afterAll(remove);

function run(args, input) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], { input });
  return { status, bytes: stdout, out: `${stdout}`, err: `${stderr}` };
}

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
  const lines = run(['head', '-n', '151', '--columns', 'windy,station', pandas]).out.split('\n');
  expect([lines[0], lines.at(-3).trim().split(/ +/)[1], lines.at(-2)]).toEqual([
    'windy  station',
    '151',
    '151 rows, 2 columns',
  ]);
  const { out } = run(['head', '--json', '-c', 'id', fixturePath('polars.arrows')]);
  expect(out).toBe('{"id":"1"}\n{"id":"2"}\n{"id":null}\n{"id":"9223372036854775807"}\n');
});

test('text from a file never reaches the terminal as control codes', () => {
  const hostile = '\x1b]0;title\x07\x9b31m\x7f\u202e';
  const bytes = tableToIPC(recordBatch({ [hostile]: [hostile] }));
  const results = [['info'], ['head'], ['head', '--json'], ['head', '-c', 'other']].map((args) =>
    run([...args, '-'], bytes),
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

test('convert leaves its output alone on bad input and on an interrupt', async () => {
  const path = join(fs.mkdtempSync(join(folder, 'out-')), 'kept.arrow');
  const siblings = () => fs.readdirSync(join(path, '..'));
  const cut = fixture('pyarrow-types.arrows').subarray(0, -100);
  fs.writeFileSync(path, 'old');
  expect(run(['convert', '-', path], cut).status).toBe(1);
  const child = spawn(process.execPath, [bin, 'convert', '-', path]);
  child.stdin.write(cut);
  await vi.waitFor(() => expect(siblings()).toHaveLength(2), 30000);
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect([`${fs.readFileSync(path)}`, siblings()]).toEqual(['old', ['kept.arrow']]);
});

test.each([
  [2, [], /expected a command/],
  [2, ['show', pandas], /info, head, validate, convert/],
  [2, ['head', '--wide', pandas], /--wide/],
  [2, ['head', '-n', 'few', pandas], /whole number/],
  [2, ['head', '-c', 'town', pandas], /"city"/],
  [2, ['info', '--json', pandas], /no option --json/],
  [2, ['convert', pandas], /IN and OUT/],
  [2, ['convert', '-z', 'gzip', pandas, '-'], /none, lz4, zstd/],
  [1, ['info', 'missing.arrow'], /missing.arrow: no such file/],
  [1, ['convert', pandas, 'missing/out.arrow'], /missing\/out.arrow: no such file/],
  [1, ['head', fixturePath('pandas.parquet')], /looks like Parquet/],
])('exits with %i and one line for case %#', (status, args, message) => {
  const result = run(args);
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
