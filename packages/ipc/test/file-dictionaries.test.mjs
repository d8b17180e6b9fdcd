// A file is read through its footer, and also from front to back. Both must give the values that were written.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as A from '@proj/array';
import { FileSerializer, MemorySink, openFile, openStream, serializeChunks, tableFromIPC } from '@proj/ipc';
import { writeFile } from '@proj/ipc/node';
import { recordBatch } from '@proj/record-batch';
import { expect, onTestFinished, test } from 'vitest';
import { dictionaryCases, serialize } from '../../../tooling/support/dictionary-files.mjs';
import { refuses, rejects } from '../../../tooling/support/expect.mjs';
import { scratch } from '../../../tooling/support/files.mjs';
import { footerDictionaries, kindsOf } from '../../../tooling/support/messages.mjs';
import { fileReaders } from './readers.mjs';

const text = A.dictionary(A.utf8());
const batchOf = (values, type = text) => recordBatch({ x: A.arrayFrom(values, type) });
const numbered = (first, count) => Array.from({ length: count }, (_, k) => `value ${first + k}`);

test('only a dictionary that grew is written again at the end', () => {
  const batches = ['a', 'b'].map((letter) =>
    recordBatch({ x: A.arrayFrom([letter], text), y: A.arrayFrom(['k'], text) }),
  );
  expect(kindsOf(serialize(FileSerializer, batches), 8)).toBe(
    'schema dictionary dictionary batch delta batch dictionary',
  );
});

test('dictionaryDeltas: true lists the deltas, but for those that hold a dictionary', async () => {
  const batches = ['a', 'b'].map((letter) => batchOf([[letter]], A.dictionary(A.list(text))));
  const bytes = serialize(FileSerializer, batches, { dictionaryDeltas: true });
  expect(footerDictionaries(bytes)).toEqual(['dictionary 1', 'delta 1', 'dictionary 0']);
  for (const [, read] of fileReaders) expect(await read(bytes)).toEqual([{ x: ['a'] }, { x: ['b'] }]);
});

test.each([
  ['by default', text, {}],
  ['with dictionaryDeltas: false', text, { dictionaryDeltas: false }],
  ['with a dictionary inside another', A.dictionary(A.struct({ inner: text, own: A.utf8() })), {}],
])('the size of a file is linear in its batches %s', async (_, type, options) => {
  const toValue = (value) => (type === text ? value : { inner: value, own: value });
  const valuesOf = (count) => Array.from({ length: count }, (_, k) => numbered(k * 100, 100).map(toValue));
  const fileOf = (count) =>
    serialize(
      FileSerializer,
      valuesOf(count).map((values) => batchOf(values, type)),
      options,
    );
  const large = fileOf(300);
  expect(large.length).toBeLessThan(fileOf(100).length * 4);
  expect(footerDictionaries(large).join()).not.toContain('delta');
  for (const table of [tableFromIPC(large), await (await openStream(large)).readAll()]) {
    expect(table.column('x').toArray()).toEqual(valuesOf(300).flat());
  }
});

test.each([undefined, true])('both readers give one summary, with dictionaryDeltas: %s', async (dictionaryDeltas) => {
  for (const { name, table } of dictionaryCases) {
    const bytes = serialize(FileSerializer, table, { dictionaryDeltas });
    expect(await (await openStream(bytes)).summarize(), name).toEqual(await (await openFile(bytes)).summarize());
  }
});

test('each batch passes through a pipe before the next is made', async () => {
  let made = 0;
  function* source() {
    while (made < 20) yield batchOf([`value ${made++}`]);
  }
  const seen = [];
  for await (const batch of await openStream(serializeChunks(source(), { format: 'file' }))) {
    seen.push(batch.column('x').get(0));
    expect(made).toBe(seen.length);
  }
  expect(seen).toEqual(numbered(0, 20));
});

test('the dictionary at the end has the values that were written, whatever became of their memory', () => {
  const numbers = A.dictionary(A.int32());
  const grown = tableFromIPC(
    serialize(
      FileSerializer,
      [[1], [2], [3]].map((values) => batchOf(values, numbers)),
    ).subarray(8),
  );
  const own = [[1], [1, 2], [1, 2, 3]].map((values) => batchOf(values, numbers));
  for (const batches of [grown.batches, own]) {
    const expected = batches.flatMap((batch) => batch.toRows());
    const sink = new MemorySink();
    const serializer = new FileSerializer(sink).write(batches);
    batches.at(-1).column('x').dictionary.set(0, 99);
    serializer.end();
    expect(tableFromIPC(sink.bytes).toRows()).toEqual(expected);
  }
});

const narrow = A.dictionary(A.utf8(), A.int8());
const ordered = { ...text, ordered: true };

test.each([
  [
    'too many values',
    [0, 100].map((first) => batchOf(numbered(first, 100), narrow)),
    'limit',
    /batch 1, column "x".*wider/,
  ],
  [
    'too many inside a dictionary',
    [0, 100].map((first) => batchOf([numbered(first, 100)], A.dictionary(A.list(narrow)))),
    'limit',
    /batch 1, column "x.*wider/,
  ],
  [
    'orders that differ',
    [batchOf(['a', 'b'], ordered), batchOf(['b', 'a'], ordered)],
    'invalid-argument',
    /orders differ/,
  ],
])('%s are refused, and leave no file that looks whole', async (_, batches, code, message) => {
  const sink = new MemorySink();
  const serializer = new FileSerializer(sink);
  refuses(() => serializer.write(batches), code, message);
  refuses(() => serializer.end(), 'invalid-state');
  refuses(() => tableFromIPC(sink.bytes), 'truncated');

  const [empty, removeEmpty] = scratch();
  onTestFinished(removeEmpty);
  await rejects(writeFile(join(empty, 'x.arrow'), batches), code, message);
  expect(readdirSync(empty)).toEqual([]);
});
