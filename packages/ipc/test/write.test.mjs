import * as A from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { zstd } from '@proj/compression-zstd';
import {
  ChunkedSink,
  FileSerializer,
  MemorySink,
  openFile,
  StreamSerializer,
  serializeChunks,
  tableFromIPC,
  tableToIPC,
} from '@proj/ipc';
import { recordBatch, Schema, Table } from '@proj/record-batch';
import { describe, expect, test, vi } from 'vitest';
import { serialize } from '../../../tooling/support/dictionary-files.mjs';
import { refuses } from '../../../tooling/support/expect.mjs';
import { codecs, sample } from '../../../tooling/support/files.mjs';
import { kindsOf, messagesOf } from '../../../tooling/support/messages.mjs';
import { repeated, samples } from '../../../tooling/support/samples.mjs';

const numbers = (...values) => recordBatch({ n: A.int32Array(values) });
const words = (text) => recordBatch({ w: A.arrayFrom([...text], A.dictionary(A.utf8(), A.int8())) });
const valuesOf = (bytes) => tableFromIPC(bytes, { codecs, validate: 'full' }).column(0).toArray();

describe('bytes', () => {
  test.each(samples)('a view of $name writes only its own', ({ type, values }) => {
    const all = repeated(values);
    for (const [start, end] of [
      [3, 21],
      [0, 11],
      [8, 16],
    ]) {
      const view = tableToIPC(recordBatch({ x: A.arrayFrom(all, type).sliceView(start, end) }));
      const fresh = tableToIPC(recordBatch({ x: A.arrayFrom(all.slice(start, end), type) }));
      expect(valuesOf(view)).toEqual(all.slice(start, end));
      // A dictionary is written whole, in the order of the array that was viewed.
      if (type.kind === 'dictionary') expect(view.length).toBe(fresh.length);
      else expect(view).toEqual(fresh);
    }
  });

  test('a file holds a stream, lists every block, and pads with zeros', async () => {
    const bytes = tableToIPC([words('abc'), words(''), words('cd')], { format: 'file' });
    expect([bytes.buffer.byteLength, valuesOf(bytes.subarray(8)).join('')]).toEqual([bytes.length, 'abccd']);
    expect((await (await openFile(bytes)).summarize()).batchRows).toEqual([3, 0, 2]);
    for (const { at, body, buffers = [] } of messagesOf(bytes, 8)) {
      for (const buffer of buffers) buffer.fill(0);
      expect([at % 8, body.length % 8, body.some(Boolean)]).toEqual([0, 0, false]);
    }
  });

  test('a buffer that does not shrink is stored, and each is compressed once', () => {
    const compress = vi.fn(lz4.compress);
    const batch = recordBatch({ noise: new Uint8Array(sample('noise').subarray(0, 999)), zeros: new Uint8Array(999) });
    const { buffers } = messagesOf(tableToIPC(batch, { compression: { ...lz4, compress } }))[1];
    expect(buffers.map((buffer) => buffer.length && buffer.readBigInt64LE())).toEqual([0, -1n, 0, 999n]);
    expect(compress).toHaveBeenCalledTimes(2);
  });

  test('only the values of wide decimals are framed where they do not shrink', () => {
    const batch = recordBatch({
      narrow: A.arrayFrom(['19.99', null], A.decimal64(10, 2)),
      wide: A.arrayFrom(['19.99', null], A.decimal128(10, 2)),
      wider: A.arrayFrom([['19.99'], []], A.list(A.decimal256(10, 2))),
    });
    const growing = { ...lz4, compress: (bytes) => new Uint8Array(bytes.length + 1) };
    const { buffers } = messagesOf(tableToIPC(batch, { compression: growing }))[1];
    const prefixes = buffers.filter((buffer) => buffer.length).map((buffer) => buffer.readBigInt64LE());
    expect(prefixes).toEqual([-1n, -1n, -1n, 32n, -1n, 32n]);
  });

  test.each(['stream', 'file'])("the metadata of a dictionary's values goes with its field's in a %s", (format) => {
    const valuesMetadata = new Map(Object.entries({ 'ARROW:extension:name': 'arrow.json', both: 'values' }));
    const type = { ...A.dictionary(A.utf8()), valuesMetadata };
    const schema = new Schema([A.field('d', type, { metadata: { both: 'field' } }), A.field('l', A.list(type))]);
    const [own, list] = tableFromIPC(tableToIPC([], { schema, format })).schema.fields;
    expect(Object.fromEntries(own.metadata)).toEqual({ both: 'field', 'ARROW:extension:name': 'arrow.json' });
    expect([list.type.children[0].metadata, schema.fields[0].metadata.size]).toEqual([valuesMetadata, 1]);
  });

  test('an iterable that has a schema is not taken for a table', () => {
    const batch = numbers(1);
    expect(valuesOf(tableToIPC(Object.assign([batch, batch], { schema: batch.schema })))).toEqual([1, 1]);
  });

  test('bad options are refused', () => {
    refuses(() => tableToIPC(numbers(1), { compression: zstd }), 'unsupported', /wasm/);
    for (const options of [{ compression: 'lz4' }, { format: 'feather' }, 'file'])
      refuses(() => tableToIPC(numbers(1), options), 'invalid-argument');
    for (const source of [null, [{}], { n: [1] }]) refuses(() => tableToIPC(source), 'invalid-argument');
  });
});

describe('dictionaries', () => {
  const batches = () => ['ab', 'ab', 'abc', 'a', 'zb'].map(words);
  const text = 'abababcazb';

  test.each([
    [
      'a stream',
      () => serialize(StreamSerializer, batches()),
      0,
      'dictionary batch batch delta batch batch dictionary batch',
    ],
    [
      'a stream with no deltas',
      () => serialize(StreamSerializer, batches(), { dictionaryDeltas: false }),
      0,
      'dictionary batch batch dictionary batch batch dictionary batch',
    ],
    [
      'a file',
      () => serialize(FileSerializer, batches()),
      8,
      'dictionary batch batch delta batch batch delta batch dictionary',
    ],
    [
      'a file with deltas',
      () => serialize(FileSerializer, batches(), { dictionaryDeltas: true }),
      8,
      'dictionary batch batch delta batch batch delta batch',
    ],
    ['a stream in memory', () => tableToIPC(batches()), 0, 'dictionary batch batch batch batch dictionary batch'],
    [
      'a file in memory',
      () => tableToIPC(batches(), { format: 'file' }),
      8,
      'dictionary batch batch batch batch batch',
    ],
  ])('in %s', (_, write, start, kinds) => {
    expect([kindsOf(write(), start), valuesOf(write()).join('')]).toEqual([`schema ${kinds}`, text]);
  });

  test('a file merges them by value, and refuses too many for the index type', () => {
    expect(
      tableFromIPC(tableToIPC(batches(), { format: 'file' }))
        .batches[0].column(0)
        .dictionary.toArray()
        .join(''),
    ).toBe('abcz');
    const hundred = (first) => words(String.fromCharCode(...Array.from({ length: 100 }, (_, k) => first + k)));
    refuses(() => tableToIPC([hundred(100), hundred(300)], { format: 'file' }), 'limit', /batch 1, column "w"/);
  });

  test('one that grew by deltas is held against the longer one that was sent before it', () => {
    const grown = tableFromIPC(serialize(StreamSerializer, ['a', 'az'].map(words))).batches;
    for (const format of ['stream', 'file'])
      expect(valuesOf(tableToIPC([words('abc'), ...grown], { format })).join('')).toBe('abcaaz');
  });

  test('a file also merges those inside a dictionary', () => {
    const type = A.dictionary(A.list(A.dictionary(A.utf8(), A.int8())));
    const lists = Array.from({ length: 200 }, (_, k) => [`${k % 20}`, `${k % 11}`]);
    expect(
      valuesOf(
        tableToIPC(
          lists.map((list) => recordBatch({ x: A.arrayFrom([list], type) })),
          { format: 'file' },
        ),
      ),
    ).toEqual(lists);
  });

  test.each([StreamSerializer, FileSerializer])('%o notices one that was changed in place', (Serializer) => {
    const values = A.int32Array([1, 2]);
    const batch = recordBatch({ d: A.dictionaryArray(A.int8Array([0, 1]), values) });
    const sink = new MemorySink();
    const serializer = new Serializer(sink);
    for (const value of [1, 7, 8]) {
      values.set(0, value);
      serializer.write(batch);
    }
    serializer.end();
    expect(valuesOf(sink.bytes)).toEqual([1, 2, 7, 2, 8, 2]);
  });
});

describe.each([
  [StreamSerializer, 'stream'],
  [FileSerializer, 'file'],
])('%o', (Serializer, format) => {
  test('takes batches, iterables and tables, and sends bodies as views', () => {
    const batch = numbers(1, 2);
    const parts = [];
    const serializer = new Serializer({ write: (bytes) => parts.push(bytes) });
    serializer
      .write(batch)
      .write([batch].values())
      .write(new Table(batch.schema, [batch]));
    serializer[Symbol.dispose]();
    serializer.end();
    expect(new Uint8Array(Buffer.concat(parts))).toEqual(tableToIPC([batch, batch, batch], { format }));
    expect(parts.filter((part) => part.buffer === batch.column(0).values.buffer)).toHaveLength(3);
    refuses(() => serializer.write(batch), 'invalid-state');
  });

  test('refuses another schema with nothing written, and goes on', () => {
    const sink = new MemorySink();
    const serializer = new Serializer(sink).write(numbers(1));
    const { length } = sink.bytes;
    refuses(
      () => serializer.write([numbers(2), recordBatch({ n: ['a'] })]),
      'invalid-argument',
      /"n" of int32, found "n" of utf8/,
    );
    expect(sink.bytes.length).toBe(length);
    serializer.write(numbers(3)).end();
    expect(valuesOf(sink.bytes)).toEqual([1, 3]);
  });

  test('writes a schema with no batches', () => {
    const schema = new Schema({ w: A.dictionary(A.utf8()) }, { k: 'v' });
    expect(tableFromIPC(serialize(Serializer, [], { schema })).schema).toEqual(schema);
    if (format === 'file') refuses(() => serialize(Serializer, []), 'invalid-state');
    else expect(tableFromIPC(serialize(Serializer, [])).numColumns).toBe(0);
  });

  test('writes nothing more after a sink failure or an abort', () => {
    const write = vi.fn();
    const [failed, aborted] = [0, 1].map(() => new Serializer({ write }).write(numbers(1)));
    write.mockImplementationOnce(() => {
      throw new Error('disk full');
    });
    expect(() => failed.write(numbers(2))).toThrow('disk full');
    aborted.abort();
    write.mockClear();
    refuses(() => failed.end(), 'invalid-state', /disk full/);
    aborted.end();
    for (const serializer of [failed, aborted]) {
      refuses(() => serializer.write(numbers(3)), 'invalid-state');
      serializer[Symbol.dispose]();
    }
    expect(write).not.toHaveBeenCalled();
  });
});

test('a chunked sink fills chunks of one size', () => {
  const sink = new ChunkedSink(100);
  const serializer = new StreamSerializer(sink).write(numbers(1));
  const early = sink.take();
  serializer.end();
  expect(new Set(early.slice(0, -1).map((chunk) => chunk.length))).toEqual(new Set([100]));
  expect(new Uint8Array(Buffer.concat([...early, ...sink.chunks]))).toEqual(tableToIPC(numbers(1)));
});

describe('serializeChunks', () => {
  test('makes the body of a Response', async () => {
    const large = recordBatch({ n: Int32Array.from({ length: 300000 }, (_, i) => i) });
    const response = new Response(serializeChunks([large, large], { format: 'file' }));
    expect(
      Buffer.compare(Buffer.from(await response.arrayBuffer()), tableToIPC([large, large], { format: 'file' })),
    ).toBe(0);
  });

  test('pulls a batch only when its bytes are wanted, and closes its source', async () => {
    const log = [];
    async function* source() {
      try {
        for (;;) yield numbers(log.push('pulled'));
      } finally {
        log.push('closed');
      }
    }
    for await (const _ of serializeChunks(source())) if (log.length === 2) break;
    expect(log).toEqual(['pulled', 'pulled', 'closed']);
  });

  test('leaves a file unfinished if its source fails', async () => {
    const chunks = [];
    function* source() {
      yield numbers(1);
      throw new Error('query failed');
    }
    const drain = async () => {
      for await (const chunk of serializeChunks(source(), { format: 'file' })) chunks.push(chunk);
    };
    await expect(drain()).rejects.toThrow('query failed');
    refuses(() => tableFromIPC(Buffer.concat(chunks)), 'truncated');
  });
});
