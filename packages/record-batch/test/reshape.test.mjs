import * as A from '@proj/array';
import { uuid } from '@proj/array/extensions';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import {
  concatTables,
  dropColumns,
  RecordBatch,
  rebatch,
  recordBatch,
  renameColumns,
  Schema,
  Table,
  tableFromArrays,
  withColumns,
  withMetadata,
} from '@proj/record-batch';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../../tooling/support/arbitraries.mjs';
import { caseCount } from '../../../tooling/support/case-count.mjs';
import { refuses } from '../../../tooling/support/expect.mjs';

const sizes = (table) => table.batches.map((batch) => batch.numRows);
const chunked = (type, ...lists) => concatTables(lists.map((list) => recordBatch({ x: A.arrayFrom(list, type) })));

function expectColumns(source, model) {
  expect(source.names).toEqual(Object.keys(model));
  for (const [name, values] of Object.entries(model)) {
    A.validate(source.column(name));
    expect(source.column(name).toArray()).toEqual(values);
  }
  expect(tableFromIPC(tableToIPC(source)).toRows()).toEqual(source.toRows());
}

test('every function agrees with plain arrays, on every layout, sliced and chunked', () => {
  fc.assert(
    fc.property(cases, fc.integer({ min: 1, max: 9 }), ({ type, first, second, start, end }, size) => {
      const x = [...first, ...second].slice(start, start + end);
      const table = chunked(type, first, [], second).sliceView(start, start + end);
      const ids = x.map((_, row) => row);
      const other = chunked(type, x.slice(0, size), x.slice(size)).column('x');

      const even = rebatch(table, size);
      expectColumns(even, { x });
      const expected = ids.filter((row) => row % size === 0).map((row) => Math.min(size, x.length - row));
      expect(sizes(even).filter(Boolean)).toEqual(expected);

      const batch = recordBatch({ x: A.arrayFrom([...first, ...second], type) }).sliceView(start, start + end);
      for (const source of [table, batch]) {
        const wider = withColumns(source, { id: ids, y: other });
        expect(wider.constructor).toBe(source.constructor);
        expectColumns(wider, { x, id: ids, y: x });
        expectColumns(withColumns(wider, { x: ids, id: other }), { x: ids, id: x, y: x });
        expectColumns(renameColumns(wider, { x: 'id', id: 'x' }), { id: x, x: ids, y: x });
        expectColumns(dropColumns(wider, ['id', 'x']), { y: x });
        expectColumns(withMetadata(source, { k: 'v' }), { x });
      }
    }),
    { numRuns: caseCount(150) },
  );
});

function labelled() {
  const schema = new Schema(
    [A.field('a', A.int32(), { nullable: false, metadata: { unit: 'mm' } }), A.field('b', A.int32())],
    { by: 'us' },
  );
  const batch = (part) =>
    new RecordBatch(schema, [A.int32Array([1, 2]), A.int32Array([3, 4])], { name: 'n', metadata: { part, all: '1' } });
  return new Table(schema, [batch('0'), batch('1')], { footerMetadata: { foot: 'er' } });
}

test.each([
  ['renameColumns', (source) => renameColumns(source, { a: 'z' })],
  ['withColumns', (source) => withColumns(source, { c: source.column('b') })],
  ['dropColumns', (source) => dropColumns(source, ['b'])],
  ['withMetadata', (source) => withMetadata(source, {})],
  ['rebatch', (source) => rebatch(source, 2)],
])('%s keeps all metadata, and copies no data', (_, reshape) => {
  const table = labelled();
  expect(reshape(table).footerMetadata).toEqual(table.footerMetadata);
  for (const source of [table, table.batches[1]]) {
    const result = reshape(source);
    const last = result.batches?.at(-1) ?? result;
    expect(result.schema.metadata).toEqual(table.schema.metadata);
    expect(result.schema.fields[0]).toMatchObject({ nullable: false, metadata: new Map([['unit', 'mm']]) });
    expect([last.name, last.metadata]).toEqual(['n', table.batches[1].metadata]);
    expect(last.column(0).values.buffer).toBe(table.batches[1].column(0).values.buffer);
  }
  expect(table.schema).toEqual(labelled().schema);
});

test('adopted memory lives as long as a result that views it', () => {
  const reshapes = [
    (source) => renameColumns(source, { a: 'b' }),
    (source) => withMetadata(source, { k: 'v' }),
    (source) => withColumns(source, { z: ['p', 'q'] }),
    (source) => withColumns(tableFromArrays({ z: [0, 0] }), { z: source.column('a') }),
    (source) => dropColumns(source, []),
    (source) => rebatch(source, 1),
  ];
  for (const reshape of reshapes) {
    const held = new Set();
    const allocator = {
      allocate(size) {
        const bytes = new Uint8Array(size);
        held.add(bytes.buffer);
        return bytes;
      },
      free: (bytes) => held.delete(bytes.buffer),
    };
    const array = A.arrayFrom(['x', 'y'], A.dictionary(A.utf8()), { allocator });
    const source = recordBatch({ a: array });
    array.release();
    const result = reshape(source);
    source.release();
    expect(result.column(0).toArray()).toEqual(['x', 'y']);
    expect(held.size).toBeGreaterThan(0);
    result.release();
    expect(held.size).toBe(0);
    refuses(() => reshape(source), 'invalid-state');
  }
});

test('renameColumns refuses unknown names and new repeats, and leaves old repeats alone', () => {
  refuses(() => renameColumns(labelled(), { c: 'd' }), 'invalid-argument', /"c".*"a", "b"/);
  refuses(() => renameColumns(labelled(), { a: 'b' }), 'invalid-argument', /two columns would be named "b"/);
  refuses(() => renameColumns(labelled(), { a: 1 }), 'invalid-argument', /a new name for "a"/);
  for (const names of [['x', 'y'], 'a', undefined]) refuses(() => renameColumns(labelled(), names), 'invalid-argument');
  const repeats = labelled().select([0, 0, 1]);
  expect(renameColumns(repeats, { b: 'c' }).names).toEqual(['a', 'a', 'c']);
  expect(renameColumns(repeats, [[1, 'c']]).names).toEqual(['a', 'c', 'b']);
  expect(dropColumns(repeats, [0]).names).toEqual(['a', 'b']);
  refuses(() => dropColumns(repeats, ['c']), 'invalid-argument', /no column is named "c"/);
  refuses(() => dropColumns(repeats, 'b'), 'invalid-argument', /a list/);
});

test('names that every object inherits are names like any other', () => {
  const table = withColumns(tableFromArrays({ constructor: [1], toString: [2] }), { ['__proto__']: [3] });
  expect(renameColumns(table, { ['__proto__']: 'p' }).names).toEqual(['constructor', 'toString', 'p']);
  expect(JSON.stringify(dropColumns(table, ['constructor']).toRows())).toBe('[{"toString":2,"__proto__":3}]');
  expect(withMetadata(table, { ['__proto__']: 'x' }).schema.metadata.get('__proto__')).toBe('x');
});

test('withColumns checks lengths, splits batches, and keeps no stale extension type', () => {
  refuses(() => withColumns(labelled(), { c: [1] }), 'invalid-argument', /column "c": expected 4 rows, found 1/);
  const split = withColumns(labelled(), { c: chunked(A.int8(), [1], [2, 3, 4]).column('x') });
  expect(split.batches.map((batch) => batch.metadata.get('part'))).toEqual(['0', '0', '1']);
  expect(sizes(withColumns(chunked(A.int8(), [1], [], [2]), { y: [1, 2] }))).toEqual([1, 0, 1]);
  expect(withColumns(tableFromArrays({}), { a: [1, 2] }).numRows).toBe(2);
  expect(withColumns(dropColumns(labelled(), ['a', 'b']), { c: [1, 2, 3, 4] }).numRows).toBe(4);

  const ids = recordBatch({ id: A.arrayFrom([new Uint8Array(16)], uuid.field('id', { metadata: { doc: 'key' } })) });
  expect(withColumns(ids, { id: ['text'] }).schema.fields[0].metadata).toEqual(new Map([['doc', 'key']]));
  expect(withColumns(ids, { copy: ids.column('id') }).schema.fields[1].metadata).toEqual(ids.schema.fields[0].metadata);
});

test('withMetadata adds, replaces and removes keys', () => {
  const metadataOf = (changes) => Object.fromEntries(withMetadata(labelled(), changes).schema.metadata);
  expect(metadataOf({ k: 'v' })).toEqual({ by: 'us', k: 'v' });
  expect(metadataOf(new Map([['by', 'them']]))).toEqual({ by: 'them' });
  expect(metadataOf({ by: null })).toEqual({});
  for (const changes of [{ k: 1 }, 'k', undefined]) refuses(() => metadataOf(changes), 'invalid-argument');
});

test('rebatch shares one dictionary, merges several, and says when it cannot', () => {
  const one = recordBatch({ x: A.arrayFrom(['a', 'b', null], A.dictionary(A.utf8())) });
  const joined = rebatch(concatTables([one, one]), Infinity).batches[0].column('x');
  expect(joined.toArray()).toEqual(['a', 'b', null, 'a', 'b', null]);
  expect(joined.data.dictionary).toBe(one.column('x').data.dictionary);

  const words = (prefix) => Array.from({ length: 100 }, (_, k) => prefix + k);
  const narrow = chunked(A.dictionary(A.utf8(), A.int8()), words('a'), words('b'));
  expect(rebatch(narrow, 30).column('x').toArray()).toEqual([...words('a'), ...words('b')]);
  refuses(() => rebatch(narrow, 200), 'limit', /^joining rows 0 to 199, column "x": .*wider type/);
  const ordered = chunked({ ...A.dictionary(A.utf8()), ordered: true }, ['a', 'b'], ['b', 'a']);
  refuses(() => rebatch(ordered, 4), 'invalid-argument', /column "x": ordered dictionaries/);

  expect(rebatch(labelled(), 3).batches[0].metadata).toEqual(new Map([['all', '1']]));
  for (const rows of [0, -1, 1.5, '2', undefined]) refuses(() => rebatch(narrow, rows), 'invalid-argument');
});
