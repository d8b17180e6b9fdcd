// Batches whose dictionaries change, and every way to write them as a file.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as A from '@proj/array';
import { FileSerializer, MemorySink, StreamSerializer, serializeChunks, tableFromIPC, tableToIPC } from '@proj/ipc';
import { writeFile } from '@proj/ipc/node';
import { concatTables, recordBatch, Table } from '@proj/record-batch';
import { collect } from './async.mjs';

const text = A.dictionary(A.utf8(), A.int8());
const lettersOf = (letters) => [...letters].map((letter) => (letter === '_' ? null : letter));

/** The letters of each batch. `_` is a null. */
const HISTORIES = {
  differ: ['a', 'b'],
  grow: ['ab', 'abc', 'abcd'],
  'are reordered, shrink and return': ['abc', 'cb', 'a', 'zb_', 'abc'],
  'grow and then stay': ['a', 'ab', 'ab', 'ab'],
  'begin with no rows': ['', 'ab', '', 'c', ''],
  'begin with nulls': ['__', 'a_', '_b'],
  'stay empty': ['', '_'],
};

const each = (type, toValue) => (letters) => A.arrayFrom(letters.map(toValue), type);
const same = (letter) => letter;
const pair = (letter) => letter && [letter, letter.toUpperCase()];

/** Each makes a column from letters. */
const SHAPES = {
  text: each(text, same),
  'large text, uint32 indices': each(A.dictionary(A.largeUtf8(), A.uint32()), same),
  views: each(A.dictionary(A.utf8View()), (letter) => letter?.repeat(20) ?? null),
  numbers: each(A.dictionary(A.int64()), (letter) => letter && BigInt(letter.charCodeAt(0))),
  'null entries': (letters) => A.dictionaryArray(A.int8Array(letters.map((_, k) => k)), A.arrayFrom(letters, A.utf8())),
  slices: (letters) => A.arrayFrom(['p', 'q', null, ...letters, 'r'], text).sliceView(3, 3 + letters.length),
  'in a list': each(A.list(text), pair),
  'in a fixed-size list': each(A.fixedSizeList(text, 2), pair),
  'in a struct': each(A.struct({ fixed: text, moving: text }), (letter) => letter && { fixed: 'k', moving: letter }),
  'in a map': each(A.map(A.utf8(), text), (letter) => letter && [['k', letter]]),
  'in a union': each(A.denseUnion({ n: A.int8(), s: text }), same),
  'in runs': each(A.runEndEncoded(text), same),
  'of lists': each(A.dictionary(A.list(A.utf8())), pair),
  nested: each(A.dictionary(A.list(text)), pair),
  'nested twice': each(A.dictionary(A.struct({ x: A.dictionary(A.list(text)) })), (letter) => ({ x: pair(letter) })),
};

function tableOf(shape, history) {
  const batchOf = (letters) => recordBatch({ x: shape(letters), steady: each(text, () => 'k')(letters) });
  return concatTables(history.map(lettersOf).map(batchOf));
}

export function serialize(Serializer, batches, options) {
  const sink = new MemorySink();
  new Serializer(sink, options).write(batches).end();
  return sink.bytes;
}

const ordered = each({ ...text, ordered: true }, same);

export const dictionaryCases = [
  ...Object.entries(SHAPES).flatMap(([shape, make]) =>
    Object.entries(HISTORIES).map(([name, history]) => ({ name: `${shape}: ${name}`, table: tableOf(make, history) })),
  ),
  { name: 'ordered', table: tableOf(ordered, ['ab', 'abc', 'bcd', 'a']) },
  { name: 'read from deltas', table: tableFromIPC(serialize(StreamSerializer, tableOf(SHAPES.text, HISTORIES.grow))) },
  { name: 'no batches', table: new Table(tableOf(SHAPES.text, ['a']).schema, []) },
  {
    name: 'indices that fill uint8',
    table: concatTables(
      [0, 128].map((first) => {
        const values = Array.from({ length: 128 }, (_, k) => `${first + k}`);
        return recordBatch({ x: A.arrayFrom(values, A.dictionary(A.utf8(), A.uint8())) });
      }),
    ),
  },
];

async function viaPath(source, options, folder) {
  const path = join(folder, 'written.arrow');
  await writeFile(path, source, options);
  return new Uint8Array(readFileSync(path));
}

/** Each takes a table, write options and a scratch folder, and gives the bytes of a file or a promise of them. */
export const fileWriters = Object.entries({
  tableToIPC: (table, options) => tableToIPC(table, { ...options, format: 'file' }),
  FileSerializer: ({ schema, batches }, options) => serialize(FileSerializer, batches, { ...options, schema }),
  serializeChunks: async ({ schema, batches }, options) =>
    Buffer.concat(await collect(serializeChunks(batches.values(), { ...options, schema, format: 'file' }))),
  'writeFile of batches': ({ schema, batches }, options, folder) => viaPath(batches, { ...options, schema }, folder),
  'writeFile of a table': viaPath,
});
