// The other JavaScript libraries read what we write, and we read what they write.
import * as A from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import lz4js from 'lz4js';
import polars from 'nodejs-polars';
import { describe, expect, test } from 'vitest';
import { refuses } from '../support/expect.mjs';
import { codecs } from '../support/files.mjs';
import { repeated, samples } from '../support/samples.mjs';

const codec = { encode: (bytes) => lz4js.compress(bytes), decode: (bytes) => lz4js.decompress(bytes) };
flechette.setCompressionCodec(flechette.CompressionType.LZ4_FRAME, codec);
arrow.compressionRegistry.set(arrow.CompressionType.LZ4_FRAME, codec);

const peers = [
  {
    name: 'flechette',
    // It cannot read a negative scale, and drops the children of a dictionary's values when it writes.
    lacks: /, -2\)|^dictionary<list/,
    read: (bytes) => flechette.tableFromIPC(bytes),
    write: (table, format, compressed) =>
      flechette.tableToIPC(table, { format, codec: compressed ? flechette.CompressionType.LZ4_FRAME : null }),
    rows: (table) => table.toArray(),
  },
  {
    name: 'apache-arrow',
    lacks: /listView|runEnd/i,
    read: (bytes) => arrow.tableFromIPC(bytes),
    write: (table, format) => arrow.tableToIPC(table, format),
    rows: (table) => table.toArray().map((row) => row.toJSON()),
  },
  {
    name: 'polars',
    // It reads times and maps, but as other types.
    lacks: /, -2\)|decimal256|time32|interval|listView|runEnd|Union|^map/i,
    read: (bytes, format) => (format === 'file' ? polars.readIPC : polars.readIPCStream)(Buffer.from(bytes)),
    write: (frame, format, compressed) =>
      frame[format === 'file' ? 'writeIPC' : 'writeIPCStream']({ compression: compressed ? 'lz4' : 'uncompressed' }),
    rows: (frame) => frame.toRecords(),
  },
];

describe.each(peers)('$name', ({ lacks, read, write, rows }) => {
  describe.each([
    ['stream', null],
    ['file', null],
    ['file', lz4],
  ])('%s, %o', (format, compression) => {
    test('gives our values', () => {
      const batches = [
        ['a', 'ü', null],
        ['c', 'a'],
      ].map((words) =>
        recordBatch({ n: words.map((word) => word?.length), s: words, d: A.arrayFrom(words, A.dictionary(A.utf8())) }),
      );
      expect(rows(read(tableToIPC(batches, { format, compression }), format))).toEqual(
        batches.flatMap((batch) => batch.toRows()),
      );
    });

    test.each(samples.filter(({ name }) => !lacks.test(name)))('hands $name back', ({ type, values }) => {
      const all = repeated(values);
      const bytes = tableToIPC(recordBatch({ x: A.arrayFrom(all, type).sliceView(3) }), { format, compression });
      const back = tableFromIPC(write(read(bytes, format), format, !!compression), { codecs });
      expect(back.column(0).toArray()).toEqual(all.slice(3));
    });
  });
});

test("apache-arrow's LZ4 gives the compressed length as the prefix, which pyarrow refuses too", () => {
  const bytes = arrow.tableToIPC(
    arrow.tableFromArrays({ n: new Int32Array(1000) }),
    'stream',
    arrow.CompressionType.LZ4_FRAME,
  );
  refuses(() => tableFromIPC(bytes, { codecs }), 'invalid-data', /declared/);
});
