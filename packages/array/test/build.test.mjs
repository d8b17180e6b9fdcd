import * as A from '@proj/array';
import { describe, expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';
import { samples } from '../../../tooling/support/samples.mjs';

const { arrayFrom } = A;

test.each([
  [300, A.int8(), '300'],
  [-1, A.uint64(), '-1'],
  [1.5, A.int32(), '1.5'],
  [2 ** 31, A.int32(), '2147483648'],
  [Number.NaN, A.int32(), 'NaN'],
  [2 ** 53, A.int64(), '9007199254740992'],
  ['7', A.float64(), '"7"'],
  [2n ** 53n + 1n, A.float64(), '9007199254740993'],
  [1e40, A.float32(), '1e+40'],
  [65520, A.float16(), '65520'],
  [1, A.bool(), '1'],
  ['1.234', A.decimal128(10, 2), '"1.234"'],
  ['1000', A.decimal32(5, 2), '"1000"'],
  ['1e999999999', A.decimal32(5, 2), '"1e999999999"'],
  ['.', A.decimal32(5, 2), '"."'],
  [0.1 + 0.2, A.decimal64(18, 2), '0.30000000000000004'],
  [new Date(1500), A.timestamp('s'), '1970-01-01T00:00:01.500Z'],
  [new Date(3600000), A.date32(), '1970-01-01T01:00:00.000Z'],
  [new Date(Number.NaN), A.timestamp(), 'Date'],
  [1n, A.date64(), '1'],
  [86400, A.time32('s'), '86400'],
  ['lone \ud800', A.utf8(), 'lone'],
  [5, A.utf8View(), '5'],
  ['text', A.binary(), '"text"'],
  [new Uint8Array(3), A.fixedSizeBinary(2), 'Uint8Array(3)'],
  ['text', A.list(A.utf8()), '"text"'],
  [[1, 300], A.list(A.int8()), '300'],
  [[1, 2], A.fixedSizeList(A.int8(), 3), 'Array(2)'],
  [{ days: 1 }, A.intervalDayTime(), 'undefined'],
  [{ a: 1, extra: 2 }, A.struct({ a: A.int8() }), '"extra"'],
  [[[null, 1]], A.map(A.utf8(), A.int8()), 'null'],
  [[null], A.list(A.field('item', A.int8(), { nullable: false })), 'null'],
  [true, A.denseUnion({ n: A.int8() }), 'true'],
])('refuses %o with its row and value', (value, type, shown) => {
  refuses(
    () => arrayFrom([null, null, value], type),
    'invalid-argument',
    new RegExp(`^row 2: .*${shown.replace(/[()+.]/g, '\\$&')}`),
  );
});

test('names the path of a refused value', () => {
  const type = A.struct({ stops: A.list(A.struct({ id: A.int8() })) });
  refuses(
    () => arrayFrom([null, { stops: [{ id: 1 }, { id: 300 }] }], type, { name: 'trip' }),
    'invalid-argument',
    'column "trip.stops.id", row 1: expected an exact integer from -128 to 127, found 300',
  );
  refuses(
    () => arrayFrom([1, null], A.field('n', A.int8(), { nullable: false })),
    'invalid-argument',
    /"n", row 1: found null/,
  );
});

test('refuses more categories or rows than the index type can count', () => {
  const words = Array.from({ length: 200 }, (_, i) => `w${i}`);
  refuses(() => arrayFrom(words, A.dictionary(A.utf8(), A.int8())), 'invalid-argument', /row 128: .*"w128"/);
  refuses(() => arrayFrom(new Array(40000).fill(1), A.runEndEncoded(A.int8(), A.int16())), 'limit', /row 32767/);
});

test.each([
  [[1, 2], 'int32'],
  [[1, 2.5], 'float64'],
  [[1, 2 ** 31], 'float64'],
  [[0, -0], 'float64'],
  [[1n, null], 'int64'],
  [[2n ** 63n], 'uint64'],
  [[null, 'a'], 'utf8'],
  [[null, null], 'null'],
  [[], 'null'],
  [[true], 'bool'],
  [[new Date(5)], 'timestamp(ms, UTC)'],
  [[Uint8Array.of(1)], 'binary'],
  [[[], ['a']], 'list<utf8>'],
  [[[[1]], [[2.5], null]], 'list<list<float64>>'],
  [[{ a: { b: null } }, { a: { b: [1] } }], 'struct<a: struct<b: list<int32>>>'],
])('infers %o as %s', (values, name) => {
  const array = arrayFrom(values);
  expect([A.typeName(array.type), array.toArray()]).toEqual([name, values]);
});

test('infers from any iterable, from Maps, and from records whose keys differ', () => {
  expect(arrayFrom(new Set([1, 2]).values()).toArray()).toEqual([1, 2]);
  expect(arrayFrom([new Map([['a', 1]])]).toArray()).toEqual([[['a', 1]]]);
  expect(A.typeName(arrayFrom([Float32Array.of(1)]).type)).toBe('list<float32>');
  expect(arrayFrom([{ a: 1 }, { constructor: 'x' }]).toArray()).toEqual([
    { a: 1, constructor: null },
    { a: null, constructor: 'x' },
  ]);
  refuses(() => arrayFrom([1, 'a']), 'invalid-argument', /row 1: .*"a"/);
  refuses(() => arrayFrom([() => {}]), 'invalid-argument', /row 0/);
  const cycle = [];
  cycle.push(cycle, cycle, cycle);
  refuses(() => arrayFrom([cycle]), 'limit');
});

test('views a matching typed array, and copies any other', () => {
  const values = Int32Array.of(1, 2, 3).subarray(1);
  for (const array of [arrayFrom(values), arrayFrom(values, A.date32()), A.int32Array(values)]) {
    expect([array.values.buffer === values.buffer, array.values]).toEqual([true, values]);
  }
  expect(arrayFrom(values, A.float64()).values).toEqual(Float64Array.of(2, 3));
  refuses(() => arrayFrom(Int32Array.of(-1), A.time32()), 'invalid-argument');
});

test('null parents give their children room, and stay distinct from children that are null', () => {
  expect(arrayFrom([[1, 2, 3], null], A.fixedSizeList(A.int8(), 3)).child.length).toBe(6);
  const structs = arrayFrom([null, { a: null }], A.struct({ a: A.int8() }));
  expect([structs.toArray(), structs.nullCount]).toEqual([[null, { a: null }], 1]);
  const strict = arrayFrom([null, { a: 1 }], A.struct([A.field('a', A.int8(), { nullable: false })]));
  expect(strict.child('a').nullCount).toBe(0);
});

test('dictionaries and runs hold each stored value once', () => {
  expect(arrayFrom(['1.5', 1.5, '1.50', 150n], A.dictionary(A.decimal32(5, 2))).dictionary.toArray()).toEqual(['1.50']);
  expect(arrayFrom([0, -0, 0], A.dictionary(A.float64())).dictionary.toArray()).toEqual([0, -0]);
  const runs = arrayFrom([[1], [1], null, null, [2]], A.runEndEncoded(A.list(A.int8())));
  expect([runs.runEnds.toArray(), runs.runValues.toArray()]).toEqual([
    [2, 4, 5],
    [[1], null, [2]],
  ]);
});

test('a union picks the member that keeps the value', () => {
  const type = A.denseUnion({
    wide: A.int64(),
    single: A.float32(),
    double: A.float64(),
    money: A.decimal32(5, 2),
    text: A.utf8(),
  });
  const values = [1n, 0.5, 0.1, '1.50', '1.5'];
  const array = arrayFrom(values, type);
  expect([array.toArray(), [...array.typeIds], array.child('double').toArray()]).toEqual([
    values,
    [0, 1, 2, 3, 4],
    [0.1],
  ]);
});

test('every float16 survives, and a tie rounds to even', () => {
  const bits = Uint16Array.from({ length: 65536 }, (_, i) => i).filter((half) => (half & 0x7fff) <= 0x7c00);
  expect(A.float16Array(A.float16Array(bits).toArray()).values).toEqual(bits);
  expect(A.float16Array([2049, 2051, 2 ** -25]).toArray()).toEqual([2048, 2052, 0]);
});

test('long columns of text cross their windows', () => {
  const values = Array.from({ length: 9000 }, (_, i) =>
    i % 11 ? (i > 3000 && i < 5000 ? 'é😀' : 'x').repeat(i % 23) + (i % 3 ? i : '') : null,
  );
  values[7000] = 'y'.repeat(200000);
  for (const type of [A.utf8(), A.largeUtf8(), A.utf8View()]) expect(arrayFrom(values, type).toArray()).toEqual(values);
});

test('repeated strings are told apart from those that nearly match', () => {
  // One character differs, at each place of each length, so some share a hash, and some differ only by a NUL.
  const words = Array.from({ length: 34 }, (_, length) =>
    Array.from({ length }, (_, at) =>
      ['a', '\0', 'é', '€', '😀'].map((odd) => `${'a'.repeat(at)}${odd}`.padEnd(length, 'a')),
    ),
  ).flat(2);
  const values = [...words, '', '\0\0', '\0\0\0', null].flatMap((word, k) => [word, word, words[k >> 1], word, word]);
  for (const type of [A.utf8(), A.largeUtf8(), A.utf8View(), A.dictionary(A.utf8())]) {
    const array = arrayFrom(values, type);
    expect([array.toArray(), [...array], values.map((_, i) => array.get(i))]).toEqual([values, values, values]);
  }
});

test('halves of a surrogate pair in neighbouring strings do not join', () => {
  refuses(() => arrayFrom(['fine', 'a\ud83d', '\ude00b']), 'invalid-argument', /row 1: .*lone surrogate/);
});

describe('constructors of one layout', () => {
  test.each(samples.filter(({ type }) => /^(u?int\d|float|bool|date32|(large)?(utf8|binary))/i.test(type.kind)))(
    '$name',
    ({ type, values }) => {
      expect(A.equals({ ...A }[`${type.kind}Array`](values), arrayFrom(values, type))).toBe(true);
    },
  );

  test('with parameters', () => {
    expect(A.decimalArray(['1.5'], A.decimal256(50, 2)).toArray()).toEqual(['1.50']);
    expect(A.timestampArray([new Date(1)], A.timestamp('us')).toArray()).toEqual([1000n]);
    expect(A.intervalArray([{ days: 1, milliseconds: 2 }], A.intervalDayTime()).get(0)).toEqual({
      days: 1,
      milliseconds: 2,
    });
    expect(A.fixedSizeBinaryArray([Uint8Array.of(1)], 1).get(0)).toEqual(Uint8Array.of(1));
    expect(A.nullArray(2).toArray()).toEqual([null, null]);
  });

  test('from other arrays', () => {
    const items = A.utf8Array(['skipped', 'a', 'b', 'c', 'd']).sliceView(1);
    expect(A.listArray([1, 1, 4], items).toArray()).toEqual([[], ['b', 'c', 'd']]);
    expect(A.listArray([1, 1, 4], items).childView(1).toArray()).toEqual(['b', 'c', 'd']);
    expect(A.fixedSizeListArray(items, 2).get(1)).toEqual(['c', 'd']);
    expect(A.structArray({ items }).get(0)).toEqual({ items: 'a' });
    expect(A.dictionaryArray(A.int8Array([3, null]), items).toArray()).toEqual(['d', null]);
    expect(A.runEndEncodedArray(A.int32Array([1, 2, 3, 5]), items).toArray()).toEqual([...'abcdd']);
    refuses(() => A.structArray({ items, short: A.nullArray(1) }), 'invalid-argument', /"short"/);
  });
});

test('type factories refuse what the format cannot hold', () => {
  const makers = [
    () => A.decimal32(10, 0),
    () => A.time32('ns'),
    () => A.timestamp('day'),
    () => A.fixedSizeList(A.int8(), -1),
    () => A.dictionary(A.utf8(), A.float32()),
    () => A.dictionary(A.dictionary(A.utf8())),
    () => A.runEndEncoded(A.utf8(), A.int8()),
    () => A.sparseUnion({ a: A.int8(), b: A.utf8() }, [1, 1]),
    () => A.list(A.int8),
    () => arrayFrom([], { kind: 'constructor' }),
  ];
  for (const make of makers) refuses(make, 'invalid-argument');
});

test('types have their C format strings', () => {
  const formats = {
    'd:19,10': A.decimal128(19, 10),
    'd:5,-2,32': A.decimal32(5, -2),
    'tsu:Europe/Oslo': A.timestamp('us', 'Europe/Oslo'),
    'tss:': A.timestamp('s'),
    ttn: A.time64('ns'),
    tDm: A.duration('ms'),
    '+w:3': A.fixedSizeList(A.int8(), 3),
    '+ud:4,5': A.denseUnion({ a: A.int8(), b: A.utf8() }, [4, 5]),
    s: A.dictionary(A.utf8(), A.int16()),
    vu: A.utf8View(),
  };
  expect(Object.values(formats).map(A.formatString)).toEqual(Object.keys(formats));
});
