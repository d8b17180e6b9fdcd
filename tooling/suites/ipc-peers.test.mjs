// Where @proj/ipc meets other libraries.
import { join } from 'node:path';
import * as A from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { loadZstd } from '@proj/compression-zstd/wasm';
import * as ipc from '@proj/ipc';
import { writeFile } from '@proj/ipc/node';
import { recordBatch } from '@proj/record-batch';
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import polars from 'nodejs-polars';
import { describe, expect, onTestFinished, test } from 'vitest';
import { dictionaryCases, serialize } from '../support/dictionary-files.mjs';
import { refuses, rejects } from '../support/expect.mjs';
import { scratch } from '../support/files.mjs';

const zstd = await loadZstd();
const own = recordBatch({ n: [1, 2] });
const bytes = ipc.tableToIPC(own);

describe('the objects of other libraries are refused, with the way to convert them', () => {
  const theirs = arrow.tableFromIPC(bytes);

  test.each([
    ['an apache-arrow table', () => theirs],
    ['an empty one', () => theirs.slice(0, 0)],
    ['a batch', () => theirs.batches[0]],
    ['a list of batches', () => [own, ...theirs.batches]],
    ['a reader', () => arrow.RecordBatchReader.from(bytes).open()],
    ['a flechette table', () => flechette.tableFromIPC(bytes)],
    ['a plain object', () => ({ schema: own.schema, numRows: 2 })],
  ])('%s', async (_, source) => {
    const [folder, remove] = scratch();
    onTestFinished(remove);
    const writers = [
      ipc.tableToIPC,
      ipc.batchToIPC,
      (given) => new ipc.StreamSerializer(new ipc.MemorySink()).write(given),
      (given) => new ipc.FileSerializer(new ipc.MemorySink()).write(given),
      (given) => writeFile(join(folder, 'data.arrow'), given),
      async (given) => {
        for await (const _ of ipc.serializeChunks(given));
      },
    ];
    for (const write of writers) await rejects((async () => write(source()))(), 'invalid-argument', /fromApacheArrow/);
  });

  test.each([
    ['apache-arrow', theirs.schema],
    ['flechette', flechette.tableFromIPC(bytes).schema],
  ])('a schema of %s', async (_, schema) => {
    const calls = [
      () => ipc.schemaToIPC(schema),
      () => ipc.tableToIPC(own, { schema }),
      () => new ipc.FileSerializer(new ipc.MemorySink(), { schema }),
      () => ipc.batchFromIPC(ipc.batchToIPC(own), schema),
      () => ipc.tableFromIPC(bytes, { schema }),
      () => ipc.rowsFromIPC(bytes, { schema }),
      () => new ipc.StreamDeserializer({ schema }),
    ];
    for (const call of calls) refuses(call, 'invalid-argument', /fromApacheArrow/);
    for (const open of [ipc.openStream, ipc.openFile]) {
      await rejects(open(bytes, { schema }), 'invalid-argument', /fromApacheArrow/);
    }
  });
});

describe.each([lz4, zstd])('polars reads buffers that $name does not shrink', (compression) => {
  const price = A.decimal128(10, 2);

  test.each([
    ['decimals', price, ['19.99']],
    ['decimals with a null', price, [null, '19.99']],
    ['a list of them', A.list(price), [['19.99']]],
    ['a fixed-size list of them', A.fixedSizeList(price, 1), [['19.99']]],
    ['a struct of them', A.struct({ price }), [{ price: '19.99' }]],
    ['a dictionary of them', A.dictionary(price), ['19.99']],
    ['narrow decimals', A.decimal64(10, 2), ['19.99']],
    ['string views', A.utf8View(), ['short', 'longer than twelve bytes']],
    ['a dictionary of views', A.dictionary(A.utf8View()), ['short']],
    ['16-byte binaries', A.fixedSizeBinary(16), [Uint8Array.from(new Array(16).keys())]],
  ])('%s', (_, type, values) => {
    const batch = recordBatch({ x: A.arrayFrom(values, type) });
    const read = (options) => polars.readIPC(Buffer.from(ipc.tableToIPC(batch, { format: 'file', ...options })));
    expect(`${read({ compression })}`).toBe(`${read()}`);
  });
});

test('apache-arrow reads a file whose dictionary grew, and flechette does if its footer lists the deltas', () => {
  const { table } = dictionaryCases.find(({ name }) => name === 'text: differ');
  const whole = serialize(ipc.FileSerializer, table);
  const withDeltas = serialize(ipc.FileSerializer, table, { dictionaryDeltas: true });
  expect([...arrow.tableFromIPC(whole).getChild('x')]).toEqual(['a', 'b']);
  expect(flechette.tableFromIPC(withDeltas).getChild('x').toArray()).toEqual(['a', 'b']);
  // The docs name this limit.
  expect(() => flechette.tableFromIPC(whole)).toThrow(TypeError);
});
