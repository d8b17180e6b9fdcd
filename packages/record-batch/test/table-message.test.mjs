import * as A from '@proj/array';
import { adopt } from '@proj/buffer';
import { lz4 } from '@proj/compression-lz4';
import { MemorySink, StreamSerializer, tableFromIPC, tableToIPC } from '@proj/ipc';
import {
  rebatch,
  recordBatch,
  Schema,
  Table,
  tableFromArrays,
  tableFromMessage,
  tableToMessage,
} from '@proj/record-batch';
import { expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';
import { repeated, samples } from '../../../tooling/support/samples.mjs';

function post(table) {
  const { message, transfer } = tableToMessage(table);
  return { transfer, received: tableFromMessage(structuredClone(message, { transfer })) };
}

const dictionariesOf = (table) => new Set(table.column('word').parts.map((part) => part.dictionary));

test.each(samples)('batches of $name move, as views and as read from bytes', ({ type, values }) => {
  const make = () => rebatch(tableFromArrays({ x: A.arrayFrom(repeated(values, 3), type) }).sliceView(1), 4);
  const read = (compression) => tableFromIPC(tableToIPC(make(), { compression }), { codecs: [lz4] });
  for (const table of [make(), read(), read(lz4), read(lz4)]) {
    const { received } = post(table);
    expect(received.batches.map((batch) => batch.numRows)).toEqual([4, 4, 4, 2]);
    expect(received.column('x').toArray()).toEqual(repeated(values, 3).slice(1));
  }
});

test('a file moves as its one buffer, with all its metadata and its one dictionary', () => {
  const word = A.arrayFrom(['a', 'b', 'a'], A.dictionary(A.utf8()), { metadata: { of: 'field' } });
  const { schema, batches } = rebatch(tableFromArrays({ word }, { metadata: { of: 'schema' } }), 2);
  batches[1].metadata.set('of', 'batch');
  const bytes = tableToIPC(new Table(schema, batches, { footerMetadata: { of: 'footer' } }), { format: 'file' });
  const table = tableFromIPC(bytes);
  const { transfer, received } = post(table);
  expect([transfer.length, bytes.length, dictionariesOf(received).size]).toEqual([1, 0, 1]);
  const places = [
    received.schema.fields[0].metadata,
    received.schema.metadata,
    received.batches[1].metadata,
    received.footerMetadata,
  ];
  expect(places.map((metadata) => metadata.get('of'))).toEqual(['field', 'schema', 'batch', 'footer']);
  refuses(() => table.toRows(), 'invalid-state');
});

test('a dictionary that grew is still written as it was', () => {
  const write = (batches) => {
    const sink = new MemorySink();
    batches.reduce((serializer, batch) => serializer.write(batch), new StreamSerializer(sink)).end();
    return sink.bytes;
  };
  const bytes = write(
    [['a'], ['a', 'b']].map((words) => recordBatch({ word: A.arrayFrom(words, A.dictionary(A.utf8())) })),
  );
  expect(write(post(tableFromIPC(bytes.slice())).received.batches)).toEqual(bytes);
});

test('adopted memory is copied, and shared memory stays shared', () => {
  const shared = new Int32Array(new SharedArrayBuffer(12));
  const indices = A.arrayFromData({
    type: A.int32(),
    length: 3,
    buffers: [null, adopt(Int32Array.of(1, 0, 1), () => {})],
  });
  const { schema, batches } = rebatch(
    tableFromArrays({ word: A.dictionaryArray(indices, A.utf8Array(['a', 'b'])) }),
    2,
  );
  const table = new Table(schema, [batches[0], batches[1].sliceView(1), batches[1]]);
  const { received } = post(table);
  expect([received.column('word').toArray(), table.column('word').toArray()]).toEqual([[...'bab'], [...'bab']]);
  expect(received.batches[0].column('word').data.dictionary).toBe(received.batches[2].column('word').data.dictionary);

  const moved = post(tableFromArrays({ n: shared }));
  shared[0] = 7;
  expect([moved.transfer, moved.received.row(0)]).toEqual([[], { n: 7 }]);
});

test('a table with no batches keeps its schema', () => {
  const schema = new Schema({ a: A.int8() });
  expect(post(new Table(schema, [])).received.schema).toEqual(schema);
});

test('what is no table, or no sound message, is refused', () => {
  refuses(() => tableToMessage(recordBatch({ a: [1] })), 'invalid-argument', /batchToMessage/);
  const posted = tableToMessage(tableFromArrays({ a: [1] }));
  refuses(() => tableFromMessage(posted), 'invalid-argument', /the message that tableToMessage gave/);
  const damaged = structuredClone(posted.message);
  damaged.batches[0].data.children[0].length = 99;
  refuses(() => tableFromMessage(damaged), 'invalid-data');
});
