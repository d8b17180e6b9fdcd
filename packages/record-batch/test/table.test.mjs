import * as A from '@proj/array';
import {
  concatTables,
  equals,
  formatTable,
  recordBatch,
  Schema,
  Table,
  tableFromArrays,
  tableFromRows,
  toJSONRows,
} from '@proj/record-batch';
import { expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';
import { samples } from '../../../tooling/support/samples.mjs';

const chunked = (...chunks) => concatTables(chunks.map((values) => recordBatch({ n: A.int32Array(values) })));

test('a chunked column reads like an array', () => {
  const values = [1, null, 3, 4, 5];
  const column = chunked([], [1, null, 3], [], [4, 5]).column('n');
  expect([column.length, column.nullCount, column.name, column.chunks.length]).toEqual([5, 1, 'n', 4]);
  expect([column.toArray(), [...column], [...column.reversed()]]).toEqual([values, values, values.toReversed()]);
  expect([-1, 0, 2, 3, 5].map((i) => column.get(i))).toEqual([undefined, 1, 3, 4, undefined]);
  expect([column.front(), column.back(), column.at(-3)]).toEqual([1, 5, 3]);
  expect([column.sliceView(2, 4).toArray(), column.slice(-1).toArray(), column.values]).toEqual([
    [3, 4],
    [5],
    Int32Array.of(1, 0, 3, 4, 5),
  ]);
  expect(A.equals(column, A.int32Array(values))).toBe(true);
  expect([A.concat(column).toArray(), A.take(column, [4, 2, 3]).toArray()]).toEqual([values, [5, 3, 4]]);
});

test('tables slice across batches, and compare whatever their batches', () => {
  const table = chunked([1, 2, 3], [4, 5]);
  expect(table.sliceView(2, 4).batches.map((batch) => batch.toRows())).toEqual([[{ n: 3 }], [{ n: 4 }]]);
  expect(equals(table, chunked([1], [2, 3, 4, 5]))).toBe(true);
  table.batches[0].addColumn('more', A.nullArray(3));
  expect(table.toRows()[0]).toEqual({ n: 1 });
});

test('mismatched schemas are refused by field', () => {
  const other = tableFromArrays({ n: ['a'] });
  refuses(
    () => concatTables([chunked([1]), other]),
    'invalid-argument',
    /table 1: field 0 differs: expected "n" of int32, found "n" of utf8/,
  );
  refuses(() => new Table(new Schema({ m: A.utf8() }), other.batches), 'invalid-argument', /batch 0: field 0/);
});

test('tableFromArrays lines up columns that are chunked differently', () => {
  const table = tableFromArrays({
    a: chunked([1], [], [2, 3]).column(0),
    b: chunked([4, 5], [6]).column(0),
    c: Float32Array.of(7, 8, 9),
  });
  expect(table.toRows()).toEqual([
    { a: 1, b: 4, c: 7 },
    { a: 2, b: 5, c: 8 },
    { a: 3, b: 6, c: 9 },
  ]);
  refuses(() => tableFromArrays({ a: [1], b: [1, 'x'] }), 'invalid-argument', /column "b", row 1/);
});

test('tableFromRows takes the union of the keys, with given or inferred types', () => {
  const rows = [{ a: 1 }, { b: 'x', a: 2.5 }, JSON.parse('{"__proto__": true}')];
  const table = tableFromRows(rows, { b: A.dictionary(A.utf8()), c: A.int8() });
  expect(table.schema.fields.map(({ name, type }) => `${name} ${type.kind}`)).toEqual([
    'a float64',
    'b dictionary',
    '__proto__ bool',
    'c int8',
  ]);
  expect(table.toRows().map(Object.values)).toEqual([
    [1, null, null, null],
    [2.5, 'x', null, null],
    [null, null, true, null],
  ]);
  expect(tableFromRows([{}, {}]).numRows).toBe(2);
  const schema = new Schema({ b: A.utf8(), a: A.float32() }, { origin: 'test' });
  expect(tableFromRows(rows.slice(0, 2), schema).schema).toEqual(schema);
  refuses(() => tableFromRows(rows, schema), 'invalid-argument', /__proto__/);
  refuses(() => tableFromRows([{ a: 1 }, { a: 300 }], { a: A.int8() }), 'invalid-argument', /column "a", row 1: .*300/);
  refuses(() => tableFromRows([{}, 5]), 'invalid-argument', /row 1/);
});

test('a conversion error names the batch, the column and the row', () => {
  const table = concatTables([0n, 2n ** 60n].map((id) => recordBatch({ trip: [{ id: 0n }, { id }] })));
  refuses(() => table.toRows({ int64: 'number' }), 'out-of-range', /^batch 1, column "trip.id", row 1: /);
});

test('JSON rows are exact', () => {
  const everything = tableFromArrays(
    Object.fromEntries(samples.map(({ name, type, values }) => [name, A.arrayFrom(values, type)])),
  );
  const rows = toJSONRows(everything);
  expect(JSON.stringify(JSON.parse(JSON.stringify(rows)))).toBe(JSON.stringify(rows));
  expect(rows[0]).toMatchObject({
    int64: '-9223372036854775808',
    'timestamp(us)': '1950-01-01T00:00:00.000001',
    binary: 'AP8=',
    date32: '1970-01-01',
  });
  expect(rows[2]).toMatchObject({
    'time64(ns)': '23:59:59.999999999',
    'timestamp(ms, Europe/Oslo)': '1970-01-01T00:00:00.001Z',
  });
  expect(rows[3].float64).toBe('NaN');
  expect(toJSONRows(recordBatch({ far: A.arrayFrom([2n ** 63n - 1n], A.timestamp('s')) }))).toEqual([
    { far: '+292277026596-12-04T15:30:07' },
  ]);
});

test('formatTable aligns, cuts and escapes', () => {
  const table = tableFromArrays({
    n: [5, 1234567, null, 4],
    text: ['東京', 'a\nb\x1b\u202e', 'x'.repeat(99), ''],
    at: A.arrayFrom([0, 1, null, 3], A.timestamp('s')),
    tags: [[{ id: 1n, name: 'a' }], [], null, []],
  });
  expect(formatTable(table, { maxRows: 3, maxWidth: 20 }).split('\n')).toEqual([
    '      n  text                  at                   tags',
    '  int32  utf8                  timestamp(s)         list<struct<id: int…',
    '───────  ────────────────────  ───────────────────  ────────────────────',
    '      5  東京                  1970-01-01T00:00:00  [{id: 1, name: "a"}]',
    '1234567  a\\nb\\u001b\\u202e      1970-01-01T00:00:01  []',
    '   null  xxxxxxxxxxxxxxxxxxx…  null                 null',
    '3 of 4 rows, 4 columns',
  ]);
  expect(formatTable(recordBatch({ nothing: A.nullArray(2 ** 40) }))).toMatch(/20 of 1099511627776 rows/);
});
