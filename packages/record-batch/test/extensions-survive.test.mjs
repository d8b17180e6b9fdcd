// Whatever builds or changes a nested type keeps the metadata of its children.
import * as A from '@proj/array';
import { bool8, json, tensor, uuid } from '@proj/array/extensions';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import {
  batchesFromRows,
  concatTables,
  formatTable,
  Schema,
  tableFromArrays,
  tableFromRows,
  toJSONRows,
  withColumns,
} from '@proj/record-batch';
import { describe, expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';

const { arrayFrom } = A;
const options = { extensions: [uuid, json, bool8, tensor] };
const ID = '00112233-4455-6677-8899-aabbccddeeff';
const tableOf = (x) => tableFromArrays({ x });
const joined = (rows, settings) => concatTables(batchesFromRows(rows, { batchSize: 1, ...settings }));

const COPIES = {
  'as it is': (table) => table,
  IPC: (table) => tableFromIPC(tableToIPC(table)),
  arrayFrom: (table) => tableOf(arrayFrom(table.column('x'))),
  'arrayFrom with extensions': (table) => tableOf(arrayFrom(table.column('x'), undefined, options)),
  'arrayFrom of a table': (table) => tableOf(arrayFrom(table).child('x')),
  'a list cell': (table) => tableOf(arrayFrom([[], table.column('x'), null]).child),
  'a cell in a row': (table) => tableOf(joined([{ x: table.column('x') }]).batches[0].column('x').child),
  tableFromRows: (table) => tableFromRows(table),
  'tableFromRows with its schema': (table) => tableFromRows(table, table.schema, options),
  'tableFromRows of an iterator': (table) => tableFromRows(table.iterate(), table.schema, options),
  'tableFromRows of meanings': (table) => tableFromRows(table.iterate(options), table.schema, options),
  batchesFromRows: (table) => joined(table),
  'batchesFromRows with its schema': (table) => joined(table, { schema: table.schema, ...options }),
  withColumns: (table) => withColumns(tableOf(A.nullArray(table.numRows)), { x: table.column('x') }),
  concatTables: (table) => concatTables([table.sliceView(0, 1), table.sliceView(1)]),
};

describe.each([
  ['uuid', uuid.field('x'), ID],
  ['json', json.field('x', { storage: A.utf8View() }), { a: ['é'] }],
  ['bool8', bool8.field('x'), true],
  ['tensor', tensor.field('x', A.float32(), [1, 2]), { shape: [1, 2], values: Float32Array.of(1, 2) }],
])('%s', (_, field, value) => {
  const items = arrayFrom([null, value, null], field, options).sliceView(1);
  const built = (type, values) => [arrayFrom(values, type, options), values];
  const encoded = A.dictionaryArray(A.int8Array([0, 1, 0]), items);

  test.each([
    ['no nesting', items, [value, null]],
    ['listArray', A.listArray([0, 1, 2], items), [[value], [null]]],
    ['fixedSizeListArray', A.fixedSizeListArray(items, 1), [[value], [null]]],
    ['structArray', A.structArray({ a: items }), [{ a: value }, { a: null }]],
    ['dictionaryArray', encoded, [value, null, value]],
    ['runEndEncodedArray', A.runEndEncodedArray(A.int32Array([2, 3]), items), [value, value, null]],
    ['a list of a dictionary', A.listArray([0, 2, 3], encoded), [[value, null], [value]]],
    ['dictionary(field)', ...built(A.dictionary(field), [value, null, value])],
    ['runs of dictionary(field)', ...built(A.runEndEncoded(A.dictionary(field)), [value, value])],
    ['map(field, field)', ...built(A.map(field, field), [[[value, value]], []])],
  ])('survives in %s', (_, array, expected) => {
    for (const [name, copy] of Object.entries(COPIES)) {
      const column = copy(tableOf(array)).column('x');
      A.validate(column);
      expect(column.toArray(options), name).toEqual(expected);
    }
  });

  test('is on the values of a dictionary, wherever it lies', () => {
    const read = tableFromIPC(tableToIPC(tableOf(encoded))).batches[0].column('x');
    for (const array of [encoded, read]) expect(array.dictionary.toArray(options)).toEqual([value, null]);
  });

  test('prints the same in a dictionary, wherever it lies', () => {
    for (const array of [encoded, arrayFrom([value], A.dictionary(field), options)]) {
      const table = tableOf(array);
      const read = tableFromIPC(tableToIPC(table));
      expect([toJSONRows(table), toJSONRows(table, options), formatTable(table)]).toEqual([
        toJSONRows(read),
        toJSONRows(read, options),
        formatTable(read),
      ]);
    }
  });
});

test('JSON that stays JSON keeps its text, and other text does not gain or lose quotes', () => {
  const texts = ['{ "id": 9007199254740993 }', 'null', '"a"'];
  const table = tableOf(arrayFrom(texts, json.field('x')));
  const large = json.field('x', { storage: A.largeUtf8() });
  expect(
    tableFromRows(table, new Schema([large]), options)
      .column('x')
      .toArray(),
  ).toEqual(texts);
  expect(tableFromRows(table, { x: A.utf8() }, options).column('x').toArray()).toEqual(texts);
  expect(arrayFrom(table.column('x'), large, options).toArray()).toEqual(texts);
  refuses(() => arrayFrom(A.utf8Array(texts), large, options), 'invalid-argument', /cast/);
  refuses(() => arrayFrom(table.column('x').sliceView(2), A.utf8(), options), 'invalid-argument', /cast/);
});

test('a column gives or takes the meaning of an extension type that only one side has', () => {
  const ids = arrayFrom(A.utf8Array([ID]), uuid.field('x'), options);
  expect(arrayFrom(ids, A.utf8(), options).toArray()).toEqual([ID]);
});

test('the storage of an extension type is not rounded', () => {
  const doubles = arrayFrom([[0.1]], tensor.field('x', A.float64(), [1]));
  refuses(() => arrayFrom(doubles, tensor.field('x', A.float32(), [1]), options), 'invalid-argument', /cast/);
});

test('each row of a dictionary gets an object of its own', () => {
  const [first, second] = arrayFrom([{}, {}], A.dictionary(json.field('x')), options).toArray(options);
  expect(first).not.toBe(second);
});

test('inference gives an extension type only if every cell has it, and does not widen its storage', () => {
  const cells = [arrayFrom(['1'], json.field('x')), A.utf8Array(['plain'])];
  expect(arrayFrom(cells).toArray(options)).toEqual([['1'], ['plain']]);
  const counted = arrayFrom([1], A.int32(), { metadata: { 'ARROW:extension:name': 'example.count' } });
  expect(joined([{ x: counted }]).schema.fields[0].type).toEqual(A.listArray([0], counted).type);
});

test('concatTables refuses to relabel an extension type, however its parameters are spelled', () => {
  const labelled = (name, parameters) => {
    const metadata = { 'ARROW:extension:name': name, 'ARROW:extension:metadata': parameters };
    return tableOf(A.listArray([0, 1], arrayFrom([[1]], A.fixedSizeList(A.int8(), 1), { metadata })));
  };
  const join =
    (name, first, second, otherName = name) =>
    () =>
      concatTables([labelled(name, first), labelled(otherName, second)]);
  const image = (more) => JSON.stringify({ shape: [1, 1], ...more });
  for (const action of [
    join('example.a', '', '', 'example.b'),
    join('example.money', 'NOK', 'USD'),
    join('example.money', '{"unit":"NOK"}', '{"unit":"USD"}'),
    join(tensor.name, image({ dim_names: ['x', 'y'] }), image({ dim_names: ['y', 'x'] })),
    join(tensor.name, image({ permutations: [1, 0] }), image()),
  ]) {
    refuses(action, 'invalid-argument', /^table 1, column "x": expected the extension type/);
  }
  for (const action of [
    join('example.a', '', '{}'),
    join('example.a', '{"a":1,"b":null}', '{ "b": 2, "a": 1 }'),
    join(tensor.name, image({ permutation: [0, 1] }), image({ dim_names: null, permutations: null })),
  ]) {
    expect(action().numRows).toBe(2);
  }
});
