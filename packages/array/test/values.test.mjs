// Conversion options, writing in place, and what bad or endless data does to a conversion.
import * as A from '@proj/array';
import { expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';

const { arrayFrom, arrayFromData } = A;

test('options change the values', () => {
  expect(A.int64Array([-(2 ** 53) + 1, null]).toArray({ int64: 'number' })).toEqual([-(2 ** 53) + 1, null]);
  for (const array of [A.int64Array([0, 2n ** 53n]), A.uint64Array([0, 2n ** 64n - 1n])]) {
    refuses(() => array.toArray({ int64: 'number' }), 'out-of-range', /^row 1: \d+ is not a safe integer/);
  }
  const money = arrayFrom(['-12.30'], A.decimal128(10, 2));
  expect([money.toArray({ decimal: 'number' }), money.toArray({ decimal: 'unscaled' })]).toEqual([[-12.3], [-1230n]]);
  expect(arrayFrom([-1n, 1999n], A.timestamp('us')).toArray({ temporal: 'date' })).toEqual([new Date(-1), new Date(1)]);
  expect(A.date32Array([new Date(864e5)]).toArray({ temporal: 'raw' })).toEqual([1]);
  refuses(() => arrayFrom([2n ** 62n], A.timestamp('s')).get(0), 'out-of-range', /temporal: 'raw'/);
  const maps = arrayFrom(
    [
      { a: 1 },
      [
        ['a', 1],
        ['a', 2],
      ],
    ],
    A.map(A.utf8(), A.int8()),
  );
  expect(maps.sliceView(0, 1).toArray({ map: 'Map' })).toEqual([new Map([['a', 1]])]);
  refuses(() => maps.toArray({ map: 'Map' }), 'invalid-argument', /row 1: a key is repeated/);
});

test('rows of a dictionary or a run never share an object', () => {
  for (const encode of [A.dictionary, A.runEndEncoded]) {
    const rows = arrayFrom(new Array(6).fill([1]), encode(A.list(A.int8()))).toArray();
    expect(new Set(rows).size).toBe(6);
  }
});

test('set keeps the null count right, in every view', () => {
  const array = A.int32Array([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  const view = array.sliceView(1, 3);
  expect([view.nullCount, view.get(0), array.get(9)]).toEqual([0, 2, 10]);
  view.set(0, null);
  array.set(2, null);
  array.set(2, null);
  expect([array.nullCount, view.nullCount, view.toArray(), array.get(9)]).toEqual([2, 2, [null, null], 10]);
  array.set(1, 20);
  expect([array.nullCount, view.nullCount, view.get(0)]).toEqual([1, 1, 20]);
  refuses(() => array.set(2, 1.5), 'invalid-argument', /row 2/);
  refuses(() => array.set(10, 1), 'out-of-range');
  expect([array.get(2), array.nullCount]).toEqual([null, 1]);

  const parent = A.structArray({ flag: A.boolArray([true, true]), money: A.decimalArray([1, 2], A.decimal32(3, 1)) });
  parent.child('flag').set(0, false);
  parent.child('money').set(1, null);
  A.validate(parent);
  expect(parent.toArray()).toEqual([
    { flag: false, money: '1.0' },
    { flag: true, money: null },
  ]);
});

test('equals ignores dictionaries and what lies under nulls, but not types', () => {
  const junk = arrayFromData({ type: A.int8(), length: 2, buffers: [Uint8Array.of(1), Int8Array.of(1, 99)] });
  expect(A.equals(junk, A.int8Array([1, null]))).toBe(true);
  expect(A.equals(junk, A.int16Array([1, null]))).toBe(false);
  const coded = A.dictionaryArray(A.int32Array([2, 0]), A.utf8Array([null, 'unused', 'a']));
  expect(A.equals(coded, arrayFrom(['a', null], coded.type))).toBe(true);
});

test('concat merges dictionaries by value, and refuses what does not fit', () => {
  const type = A.dictionary(A.utf8(), A.int8());
  const words = (prefix) =>
    arrayFrom(
      Array.from({ length: 100 }, (_, i) => prefix + i),
      type,
    );
  expect(A.concat(words('a'), words('a')).dictionary.length).toBe(100);
  refuses(() => A.concat([words('a'), words('b')]), 'limit', /dictionary index 128/);
  refuses(() => A.concat([words('a'), A.utf8Array([])]), 'invalid-argument', /array 1 is utf8/);
  const ordered = A.dictionary(A.utf8(), A.int8(), { ordered: true });
  refuses(
    () => A.concat([arrayFrom(['low', 'high'], ordered), arrayFrom(['low', 'mid', 'high'], ordered)]),
    'invalid-argument',
    /ordered/,
  );
  refuses(() => A.take(words('a'), [0, 100]), 'out-of-range', /row 1/);
  refuses(() => A.filter(words('a'), [true]), 'invalid-argument');
  expect(A.filter(words('a'), (word) => word === 'a7').toArray()).toEqual(['a7']);
});

const int32s = (...values) => Int32Array.from(values);
const four = A.int8Array([1, 2, 3, 4]);
const text = (offsets, ...bytes) => ({
  type: A.utf8(),
  length: offsets.length - 1,
  buffers: [null, offsets, Uint8Array.from(bytes)],
});
const view = (...words) => ({
  type: A.utf8View(),
  length: 4,
  buffers: [null, int32s(...new Array(12).fill(0), ...words), new Uint8Array(20)],
});
const runs = (...ends) => ({
  type: A.runEndEncoded(A.int8()),
  length: 4,
  buffers: [null],
  children: [A.int32Array(ends), four],
});

test.each([
  ['offsets past the data', text(int32s(0, 0, 0, 1, 9), 97), /row 3: offsets 1 to 9/],
  ['offsets that descend', text(int32s(0, 2, 1, 2, 2), 97, 98), /row 1: offsets 2 to 1/],
  ['a negative offset', text(int32s(-1, 0, 0, 0, 0), 97), /row 0/],
  ['bad UTF-8', text(int32s(0, 1, 2, 2, 2), 97, 255), /row 1: expected UTF-8/],
  ['a character split between strings', text(int32s(0, 0, 0, 1, 2), 0xc3, 0xa9), /row 2: expected UTF-8/],
  ['a view past its buffer', view(13, 0, 0, 10), /row 3: offsets 10 to 23/],
  ['a view of no buffer', view(13, 0, 1, 0), /row 3: a view names data buffer 1/],
  ['a view of negative length', view(-1, 0, 0, 0), /row 3/],
  [
    'list offsets past the child',
    { type: A.list(A.int8()), length: 1, buffers: [null, int32s(0, 5)], children: [four] },
    /0 to 5/,
  ],
  [
    'a list view past the child',
    { type: A.listView(A.int8()), length: 1, buffers: [null, int32s(3), int32s(2)], children: [four] },
    /3 to 5/,
  ],
  [
    'an index past the dictionary',
    A.dictionaryArray(A.int8Array([0, 0, 0, -1]), A.utf8Array(['a'])).data,
    /row 3: index -1/,
  ],
  [
    'an unknown type id',
    { type: A.sparseUnion({ a: A.int8() }), length: 1, buffers: [null, Int8Array.of(3)], children: [four] },
    /type id 3/,
  ],
  [
    'a union offset past its child',
    { type: A.denseUnion({ a: A.int8() }), length: 1, buffers: [null, Int8Array.of(0), int32s(4)], children: [four] },
    /4 to 5/,
  ],
  ['run ends that descend', runs(3, 1, 4), /run end 1 is not above 3/],
  ['runs that end early', runs(1, 2), /cover 2 slots/],
])('%s is refused by every way of reading', (_, init, message) => {
  const array = arrayFromData(init);
  const byIndex = () => Array.from({ length: array.length }, (_, i) => array.get(i));
  for (const read of [() => array.toArray(), () => [...array], byIndex, () => A.validate(array)])
    refuses(read, 'invalid-data', message);
});

test('only validate refuses wrong counts, precision, prefixes and null keys', () => {
  const entries = arrayFrom([{ key: null, value: 1 }], A.struct({ key: A.int8(), value: A.int8() }));
  const inits = [
    [
      { type: A.int8(), length: 2, nullCount: 2, buffers: [Uint8Array.of(1), new Int8Array(2)] },
      /null count is 2, but 1/,
    ],
    [{ type: A.decimal32(2, 1), length: 1, buffers: [null, int32s(-100)] }, /-10.0 exceeds precision 2/],
    [view(13, 7, 0, 0), /prefix/],
    [
      {
        type: { kind: 'map', keysSorted: false, children: [A.field('e', entries.type)] },
        length: 1,
        buffers: [null, int32s(0, 1)],
        children: [entries],
      },
      /key is null/,
    ],
  ];
  for (const [init, message] of inits) {
    expect(arrayFromData(init).toArray()).toHaveLength(init.length);
    refuses(() => A.validate(arrayFromData(init)), 'invalid-data', message);
  }
});

test('junk under a null is no fault', () => {
  const init = text(int32s(0, 1, 2, 3, 4), 97, 255, 98, 99);
  init.buffers[0] = Uint8Array.of(0b1101);
  A.validate(arrayFromData(init));
  expect(arrayFromData(init).toArray()).toEqual(['a', null, 'b', 'c']);
});

test('structure is checked when an array is made', () => {
  const lists = { type: A.list(A.int8()), length: 10, buffers: [null, new Int32Array(9)], children: [four] };
  refuses(() => arrayFromData(lists), 'invalid-data', 'offsets buffer has 36 bytes, but 10 slots need 44');
  refuses(() => arrayFromData({ ...lists, buffers: [null] }), 'invalid-data', /needs 2 buffers/);
  refuses(
    () => arrayFromData({ type: A.struct({ a: A.int8() }), length: 5, buffers: [null], children: [four] }),
    'invalid-data',
    /"a": has 4/,
  );
});
