// The ZSTD codecs against libzstd, pyarrow and polars, and on a Node that has ZSTD. PYTHON names an interpreter with
// zstandard, numpy, pyarrow and polars.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isArrowError } from '@proj/buffer';
import { zstd as js } from '@proj/compression-zstd/js';
import { loadZstd, zstd as wasm } from '@proj/compression-zstd/wasm';
import { tableToIPC } from '@proj/ipc';
import { tableFromArrays } from '@proj/record-batch';
import { afterAll, expect, test } from 'vitest';
import { root, scratch } from '../support/files.mjs';

const [folder, remove] = scratch();
afterAll(remove);

const run = (command, args, cwd = root) => execFileSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 26 });
const python = (script, ...args) => run(process.env.PYTHON ?? 'python3', [`tooling/python/${script}`, ...args]);

function digest(codec, { file, length }) {
  try {
    const content = codec.decompress(readFileSync(join(folder, file)), length);
    return createHash('sha256').update(content).digest('hex');
  } catch (error) {
    if (!isArrowError(error)) throw error;
    return null;
  }
}

test("both engines read libzstd's frames of every level, with long windows and checksums", () => {
  const frames = JSON.parse(python('zstd_frames.py', 'valid', folder));
  expect(frames.length).toBeGreaterThan(400);
  for (const codec of [wasm, js])
    expect(frames.filter((frame) => !frame.sha256 || digest(codec, frame) !== frame.sha256)).toEqual([]);
});

test('with one bit flipped, both engines give the bytes of libzstd or none', () => {
  const frames = JSON.parse(python('zstd_frames.py', 'damaged', folder));
  const digests = frames.map((frame) => digest(wasm, frame));
  expect(frames.map((frame) => digest(js, frame))).toEqual(digests);
  expect(frames.filter(({ sha256 }, k) => digests[k] && digests[k] !== sha256)).toEqual([]);
  expect(digests.filter(Boolean).length).toBeGreaterThan(1000);
  expect(frames.filter(({ sha256 }) => !sha256).length).toBeGreaterThan(1000);
});

test('pyarrow and polars read a buffer of over 512 MiB, which has several frames', async () => {
  const n = new Float64Array(68e6);
  let sum = 0;
  for (let row = 0; row < n.length; row++) {
    n[row] = row >> 10;
    sum += n[row];
  }
  const path = join(folder, 'large.arrow');
  writeFileSync(path, tableToIPC(tableFromArrays({ n }), { format: 'file', compression: await loadZstd() }));
  expect(python('zstd_large.py', path)).toBe(`${n.length} ${sum}\n`.repeat(2));
});

test.each(['22.15.0', '26'])("the package's tests pass with the /node entry on Node %s", (version) => {
  const name = `node-${process.platform}-${process.arch}`;
  writeFileSync(join(folder, 'package.json'), '{}');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefix', folder, `${name}@${version}`], folder);
  const node = join(folder, 'node_modules', name, 'bin/node');
  chmodSync(node, 0o755);
  const vitest = 'node_modules/vitest/vitest.mjs run --config tooling/vitest.config.mjs --project unit --reporter json';
  const report = run(node, [...vitest.split(' '), 'compression-zstd/test/zstd.test', '-t', '/node']);
  const { numPassedTests, numFailedTests } = JSON.parse(report);
  expect(numFailedTests).toBe(0);
  expect(numPassedTests).toBeGreaterThan(20);
});
