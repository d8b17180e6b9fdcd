// A value that cannot be converted is a fault only in a row that the other predicates keep.
import * as A from '@proj/array';
import { json } from '@proj/array/extensions';
import { filter } from '@proj/compute';
import { rebatch, tableFromArrays } from '@proj/record-batch';
import { describe, expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';

const ROWS = Array.from({ length: 100 }, (_, row) => row);
const isBad = (row) => row % 30 === 20;
const always = () => true;
const rowsOf = (table) => table.column('row').toArray();
const pair = ['key', 1];

describe.each([
  ['a large integer', A.int64(), 1n, 2n ** 60n, { int64: 'number' }, 'out-of-range'],
  ['one in a dictionary', A.dictionary(A.int64()), 1n, 2n ** 60n, { int64: 'number' }, 'out-of-range'],
  ['one in runs of lists', A.runEndEncoded(A.list(A.int64())), [1n], [2n ** 60n], { int64: 'number' }, 'out-of-range'],
  ['a time that is no Date', A.timestamp('ms'), 1n, 2n ** 60n, undefined, 'out-of-range'],
  ['bad JSON', json.field('x'), '1', '{', { extensions: [json] }, 'invalid-data'],
  ['a repeated key', A.map(A.utf8(), A.int8()), [pair], [pair, pair], { map: 'Map' }, 'invalid-argument'],
])('%s', (_, type, good, bad, options, code) => {
  const table = tableFromArrays({
    row: ROWS,
    x: A.arrayFrom(
      ROWS.map((row) => (isBad(row) ? bad : good)),
      type,
    ),
  });
  const row = (value) => !isBad(value);

  test('is passed over in a dropped row, whatever the order of the keys', () => {
    for (const source of [table, table.sliceView(7), rebatch(table, 9)]) {
      for (const predicates of [
        { row, x: always },
        { x: always, row },
      ]) {
        expect(rowsOf(filter(source, predicates, options))).toEqual(rowsOf(source).filter(row));
      }
    }
  });

  test('is refused in a row that is kept', () => {
    const some = (value) => value !== 20;
    for (const predicates of [
      { row: some, x: always },
      { x: always, row: some },
    ]) {
      refuses(() => filter(table, predicates, options), code, /^column "x", row 50: /);
    }
  });
});

test('two columns can each drop the row that the other cannot convert', () => {
  const table = tableFromArrays({ row: [0, 1, 2], a: [2n ** 60n, 0n, 1n], b: [null, 2n ** 60n, 1n] });
  expect(rowsOf(filter(table, { a: Boolean, b: Boolean }, { int64: 'number' }))).toEqual([2]);
});

test('an extension does not see a row that is already dropped', () => {
  const seen = [];
  const spy = { name: 'example.spy', read: () => (value) => seen.push(value) };
  const x = A.arrayFrom(ROWS, A.int32(), { metadata: { 'ARROW:extension:name': spy.name } });
  filter(tableFromArrays({ row: ROWS, x }), { row: isBad, x: always }, { extensions: [spy] });
  expect(seen).toEqual([20, 50, 80]);
});

test("a predicate's own error is not put off", () => {
  const fail = () => {
    throw new TypeError('mine');
  };
  expect(() => filter(tableFromArrays({ a: [1], b: [1] }), { a: fail, b: () => false })).toThrow('mine');
});
