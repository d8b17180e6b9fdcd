import { lz4 } from '@proj/compression-lz4';
import { openFile, openStream, StreamDeserializer, tableFromIPC, tableToIPC } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import { expect, test, vi } from 'vitest';
import { fuzz } from '../../../tooling/fuzz/fuzz.mjs';
import {
  batch,
  bytesOf,
  field,
  file,
  i8,
  message,
  prefixed,
  schema,
  stream,
  TYPES,
  table,
} from '../../../tooling/support/craft.mjs';
import { refuses, rejects } from '../../../tooling/support/expect.mjs';

const numbers = schema([field('n', 'int32')]);

function nest(depth, width) {
  let inner = field('leaf', 'null');
  for (let level = 1; level < depth; level++) inner = field('s', 'struct', { children: new Array(width).fill(inner) });
  return stream(schema([inner]));
}

test('nesting', () => {
  expect(tableFromIPC(nest(64, 1)).numColumns).toBe(1);
  refuses(() => tableFromIPC(nest(65, 1)), 'limit', /65 exceeds limits.maxDepth, which is 64/);
  const deep = tableFromIPC(nest(500, 1), { limits: { maxDepth: Infinity } });
  expect([deep.toRows(), tableToIPC(deep).length > 0]).toEqual([[], true]);
  refuses(() => tableFromIPC(nest(501, 1), { limits: { maxDepth: Infinity } }), 'limit');
  refuses(() => tableFromIPC(nest(1, 1), { limits: { depth: 1 } }), 'invalid-argument', /maxDepth/);
});

test('fields that share tables', () => {
  expect(nest(30, 10).length).toBeLessThan(3000);
  refuses(() => tableFromIPC(nest(30, 10)), 'limit', /maxFields/);
  refuses(() => tableFromIPC(nest(3, 10), { limits: { maxFields: 110 } }), 'limit', /111/);
});

test('metadata, as declared and as expanded', () => {
  refuses(() => new StreamDeserializer().push(bytesOf(Int32Array.of(-1, 2 ** 26 + 8))), 'limit', /maxMetadataBytes/);
  refuses(() => tableFromIPC(file(numbers, []), { limits: { maxMetadataBytes: 16 } }), 'limit');
  const named = field('x'.repeat(1e5), 'null');
  const annotated = table('x', null, i8(1), TYPES.null[1], null, null, new Array(2000).fill(table('k', 'v')));
  for (const shared of [named, annotated])
    refuses(() => tableFromIPC(stream(schema(new Array(2000).fill(shared)))), 'limit', /maxMetadataBytes/);
});

test('a declared size is checked before anything is allocated for it', () => {
  const decompress = vi.fn();
  const claiming = (length) =>
    stream(numbers, batch(1, [1, 0], [null, prefixed(length, lz4.compress(new Uint8Array(4)))], { lz4: true }));
  refuses(
    () => tableFromIPC(claiming(2 ** 32 + 1), { codecs: [{ name: 'lz4', decompress }] }),
    'limit',
    /maxDecompressedBytes/,
  );
  expect(decompress).not.toHaveBeenCalled();
  refuses(() => tableFromIPC(claiming(2 ** 32), { codecs: [lz4] }), 'invalid-data', /cannot hold/);
  refuses(
    () => tableFromIPC(Buffer.concat([message(1, numbers), batch(1, [1, 0], [null, null], { bodyLength: 2 ** 50 })])),
    'truncated',
  );
});

test('decompression counts per call, and per batch when streaming', async () => {
  const zeros = recordBatch({ n: new Int32Array(1000) });
  const [asStream, asFile] = ['stream', 'file'].map((format) =>
    tableToIPC([zeros, zeros], { format, compression: lz4 }),
  );
  const options = { codecs: [lz4], limits: { maxDecompressedBytes: 4000 } };
  for (const bytes of [asStream, asFile]) refuses(() => tableFromIPC(bytes, options), 'limit', /^batch 1/);
  expect(new StreamDeserializer(options).push(asStream)).toHaveLength(2);
  for (const open of [openStream, openFile]) {
    let rows = 0;
    for await (const { numRows } of await open(asFile, options)) rows += numRows;
    expect(rows).toBe(2000);
    await rejects((await open(asFile, options)).readAll(), 'limit');
  }
});

test('buffers and blocks cannot be counted twice', () => {
  const two = schema([field('a', 'int32'), field('b', 'int32')]);
  const overlapping = batch(2, [2, 0, 2, 0], [new Int32Array(2)], { spans: [0, 0, 0, 8, 0, 0, 0, 8] });
  refuses(() => tableFromIPC(stream(two, overlapping)), 'invalid-data', /does not fit/);
  const repeated = file(numbers, [batch(1, [1, 0], [null, new Int32Array(1)])], {
    edit: (blocks) => new Array(50).fill(blocks).flat(),
  });
  refuses(() => tableFromIPC(repeated), 'invalid-data', /footer: a block/);
});

test('rows that no bytes back cannot exhaust memory', () => {
  for (const rows of [9e7, 2 ** 40]) {
    for (const bytes of [
      stream(schema([]), batch(rows, [], [])),
      stream(schema([field('n', 'null')]), batch(rows, [rows, rows], [])),
    ]) {
      const read = tableFromIPC(bytes, { validate: 'full' });
      expect([read.numRows, read.sliceView(-2).toRows().length, tableFromIPC(tableToIPC(read)).numRows]).toEqual([
        rows,
        2,
        rows,
      ]);
      refuses(() => read.toRows(), 'limit');
    }
  }
});

// The seeds before these are in fuzz.slow.test.mjs.
test('damaged files and frames give a result or an ArrowError', async () => {
  const { refused, accepted } = await fuzz(6000, 600);
  expect(Math.min(refused, accepted)).toBeGreaterThan(50);
});
