// Casts that change the form of values: strings, lists, structs, unions, dictionaries and runs.

import * as A from '@proj/array';
import { cast, portable } from '@proj/compute';
import { concatTables, tableFromArrays } from '@proj/record-batch';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cases } from '../../../tooling/support/arbitraries.mjs';
import { caseCount } from '../../../tooling/support/case-count.mjs';
import { refuses } from '../../../tooling/support/expect.mjs';
import { samples } from '../../../tooling/support/samples.mjs';

const chunked = (...arrays) => concatTables(arrays.map((x) => tableFromArrays({ x }))).column('x');
const bytes = (...values) => Uint8Array.from(values);
const notNull = (type) => A.field('item', type, { nullable: false });

function expectCast(source, type, expected, options) {
  const result = cast(source, type, options);
  A.validate(result);
  expect(result.toArray()).toEqual(expected);
  return result;
}

const TEXTS = [A.utf8(), A.largeUtf8(), A.utf8View()];
const BINARIES = [A.binary(), A.largeBinary(), A.binaryView()];
const LISTS = [A.list, A.largeList, A.listView, A.largeListView];

/** Another type with the same values, as `choose` picks among the forms. */
function otherForm(type, choose) {
  const inner = (child) => ({ ...child, type: anyEncoding(child.type, choose) });
  const family = [TEXTS, BINARIES].find((types) => types.some(({ kind }) => kind === type.kind));
  if (family) return choose(family);
  if (type.kind === 'fixedSizeBinary') return choose(BINARIES);
  if (type.kind === 'dictionary') return otherForm(type.values, choose);
  if (type.kind === 'runEndEncoded') return otherForm(type.children[1].type, choose);
  if (type.kind === 'map')
    return A.map(type.children[0].type.children[0].type, inner(type.children[0].type.children[1]));
  if (type.kind === 'struct') return A.struct(type.children.map(inner).reverse());
  if (type.typeIds) return choose([A.sparseUnion, A.denseUnion])(type.children.map(inner).reverse());
  if (type.children) return choose(LISTS)(inner(type.children[0]));
  return ['int8', 'int16', 'float32'].includes(type.kind) ? choose([type, A.float64()]) : type;
}

function anyEncoding(type, choose) {
  const plain = otherForm(type, choose);
  return choose([plain, plain, A.dictionary(plain, choose([A.int16(), A.uint64()])), A.runEndEncoded(plain)]);
}

test('any type, sliced and chunked, keeps its values through any other form and back', () => {
  const property = fc.property(cases, fc.infiniteStream(fc.nat()), ({ type, first, second, start, end }, numbers) => {
    const source = chunked(A.arrayFrom(first, type).sliceView(start, end), A.arrayFrom(second, type));
    const expected = [...first.slice(start, end), ...second];
    const target = anyEncoding(type, (choices) => choices[numbers.next().value % choices.length]);
    const result = expectCast(source, target, expected);
    expect(A.typeName(result.type)).toBe(A.typeName(target));
    expectCast(result.sliceView(1), type, expected.slice(1));
    expectCast(result, portable, expected);
  });
  fc.assert(property, { numRuns: caseCount(600) });
});

test('views of every length are packed, whether or not their bytes lie in order', () => {
  const texts = fc.array(fc.option(fc.nat(150).map((length) => `${length}é`.padEnd(length, 'xyz'))), {
    size: 'medium',
  });
  const property = fc.property(texts, fc.constantFrom(A.utf8(), A.largeUtf8()), (given, type) => {
    const views = A.utf8ViewArray(given);
    expectCast(expectCast(views, type, given), A.utf8View(), given);
    const [, words, ...data] = A.utf8ViewArray(given.map((text) => text ?? '')).data.buffers;
    const backwards = Int32Array.from(
      given.flatMap((_, k) => [...words.subarray(k * 4, k * 4 + 4)].reverse()).reverse(),
    );
    const reversed = A.arrayFromData({ type: views.type, length: given.length, buffers: [null, backwards, ...data] });
    expectCast(reversed, type, given.map((text) => text ?? '').reverse());
  });
  fc.assert(property);
});

test.each(samples)('null becomes $name, and back', ({ type }) => {
  for (const length of [0, 3]) {
    const nulls = new Array(length).fill(null);
    expectCast(expectCast(A.arrayFrom(nulls, A.nullType()), type, nulls), A.nullType(), nulls);
  }
});

describe('what no row sees is never refused', () => {
  /** Each hides the middle one of three values, and gives the type that holds another in the same way. */
  const middleNull = bytes(0b101);
  const wrap = (type, buffers, more) => A.arrayFromData({ type, length: 3, buffers, ...more });
  const HIDERS = {
    'its own null': (child) =>
      A.arrayFromData({ ...child.data, nullCount: -1, buffers: [middleNull, ...child.data.buffers.slice(1)] }),
    'a null struct': (child) => wrap(A.struct({ a: child.type }), [middleNull], { children: [child] }),
    'a null list': (child) => wrap(A.list(child.type), [middleNull, Int32Array.of(0, 1, 2, 3)], { children: [child] }),
    'a null fixed-size list': (child) => wrap(A.fixedSizeList(child.type, 1), [middleNull], { children: [child] }),
    'a gap between list views': (child) =>
      wrap(A.listView(child.type), [null, Int32Array.of(2, 0, 0), Int32Array.of(1, 0, 1)], { children: [child] }),
    'a slice': (child) =>
      wrap(A.list(child.type), [null, Int32Array.of(0, 1, 2, 3)], { children: [child] }).sliceView(2),
    'an unused entry': (child) =>
      wrap(A.dictionary(child.type), [middleNull, Int32Array.of(2, 1, 0)], { dictionary: child }),
    'a dense union': (child) =>
      wrap(A.denseUnion({ a: child.type }), [null, bytes(0, 0, 0), Int32Array.of(0, 0, 2)], { children: [child] }),
    'a sparse union': (child) =>
      wrap(A.sparseUnion({ a: child.type, b: A.nullType() }), [null, bytes(0, 1, 0)], {
        children: [child, A.nullArray(3)],
      }),
  };
  const JUNK = [
    [A.int64(), 1n, 2n ** 62n + 1n, [A.int8(), A.float64(), A.decimal64(3, 0), A.time64('us'), A.bool()]],
    [A.float64(), 1, Number.NaN, [A.int32(), A.decimal128(5, 2)]],
    [A.timestamp('us'), 0n, 2n ** 62n + 1n, [A.timestamp('ms'), A.timestamp('ns'), A.date32()]],
    [A.utf8(), '12', 'junk', [A.int8(), A.decimal32(3, 0), A.fixedSizeBinary(2)]],
    ...[A.binary(), A.binaryView(), A.fixedSizeBinary(1)].map((type) => [type, bytes(65), bytes(255), TEXTS]),
  ];

  test.each(Object.entries(HIDERS))('under %s', (_, hide) => {
    for (const [from, good, junk, targets] of JUNK) {
      for (const to of targets) {
        const rule = (type) => (type.kind === from.kind ? to : undefined);
        const expected = cast(hide(A.arrayFrom([good, good, good], from)), rule).toArray();
        expectCast(hide(A.arrayFrom([good, junk, good], from)), rule, expected);
        refuses(() => cast(hide(A.arrayFrom([good, good, junk], from)), rule), 'invalid-argument', /row \d:/);
      }
    }
  });

  test('nor do values under a null parent use up indices', () => {
    const child = A.int32Array(Array.from({ length: 300 }, (_, k) => k));
    const lists = A.arrayFromData({
      type: A.list(A.int32()),
      length: 2,
      buffers: [bytes(0b10), Int32Array.of(0, 299, 300)],
      children: [child],
    });
    expectCast(lists, A.list(A.dictionary(A.int32(), A.int8())), [null, [299]]);
  });

  test('nor a null key under a null list', () => {
    const entries = A.arrayFrom(
      [
        { k: null, v: 1 },
        { k: 'a', v: 2 },
      ],
      A.struct({ k: A.utf8(), v: A.int8() }),
    );
    const lists = A.arrayFromData({
      type: A.list(entries.type),
      length: 2,
      buffers: [bytes(0b10), Int32Array.of(0, 1, 2)],
      children: [entries],
    });
    expectCast(lists, A.map(A.utf8(), A.int32()), [null, [['a', 2]]]);
  });

  test('nor a malformed entry that is not used', () => {
    const dictionary = A.arrayFromData({
      type: A.utf8View(),
      length: 2,
      buffers: [null, Int32Array.of(99, 0, 7, -1, 1, 65, 0, 0)],
    });
    const coded = A.arrayFromData({
      type: A.dictionary(A.utf8View()),
      length: 3,
      buffers: [bytes(0b101), Int32Array.of(1, 0, 1)],
      dictionary,
    });
    for (const type of [A.utf8View(), A.utf8(), A.dictionary(A.utf8())]) expectCast(coded, type, ['A', null, 'A']);
  });

  test('nor a wild view or range under a null', () => {
    const views = A.arrayFromData({
      type: A.utf8View(),
      length: 2,
      buffers: [bytes(0b10), Int32Array.of(99, 0, 7, -1, 1, 65, 0, 0)],
    });
    expectCast(views, A.utf8(), [null, 'A']);
    const lists = A.arrayFromData({
      type: A.listView(A.int8()),
      length: 2,
      buffers: [bytes(0b10), Int32Array.of(-5, 0), Int32Array.of(99, 1)],
      children: [A.int8Array([4])],
    });
    for (const type of [A.list(A.int8()), A.listView(A.int16()), A.fixedSizeList(A.int8(), 1)])
      expectCast(lists, type, [null, [4]]);
  });
});

describe('bad data never becomes a value', () => {
  const make = (type, buffers, more) => A.arrayFromData({ type, length: 2, buffers: [null, ...buffers], ...more });
  const items = { children: [A.int8Array([1, 2])] };

  test.each([
    [
      'offsets past the end',
      make(A.utf8(), [Int32Array.of(0, 1, 9), bytes(49, 50)]),
      [A.largeUtf8(), A.utf8View(), A.int8(), A.dictionary(A.utf8())],
    ],
    [
      'offsets that wrap',
      make(A.largeUtf8(), [BigInt64Array.of(0n, 1n, 2n ** 32n + 2n), bytes(49, 50)]),
      [A.utf8(), A.fixedSizeBinary(1)],
    ],
    [
      'a view of no buffer',
      make(A.binaryView(), [Int32Array.of(0, 0, 0, 0, 20, 0, 3, 0)]),
      [A.binary(), A.utf8(), A.utf8View()],
    ],
    ['a negative length', make(A.utf8View(), [Int32Array.of(0, 0, 0, 0, -1, 0, 0, 0)]), [A.utf8()]],
    ['text that is not UTF-8', make(A.utf8(), [Int32Array.of(0, 1, 2), bytes(49, 255)]), [A.int8()]],
    [
      'list offsets',
      make(A.list(A.int8()), [Int32Array.of(0, 2, 1)], items),
      [A.largeList(A.int8()), A.listView(A.int8())],
    ],
    [
      'an index',
      make(A.dictionary(A.int8()), [Int32Array.of(0, -1)], { dictionary: A.int8Array([1]) }),
      [A.int8(), A.dictionary(A.int8(), A.uint8())],
    ],
    [
      'a type id',
      make(A.sparseUnion({ a: A.int8() }), [bytes(0, 3)], items),
      [A.int8(), A.denseUnion({ a: A.int8() })],
    ],
  ])('%s', (_, array, targets) => {
    for (const type of targets) refuses(() => cast(array, type), 'invalid-data', /^row 1: (?!row)/);
  });

  test('run ends that do not ascend', () => {
    const runs = make(A.runEndEncoded(A.int8()), [], { children: [A.int32Array([2, 1]), A.int8Array([1, 2])] });
    refuses(() => cast(runs, A.int8()), 'invalid-data', /run end/);
  });

  test('a character that is split between two values', () => {
    for (const type of TEXTS)
      refuses(
        () => cast(A.binaryArray([bytes(0xc3), bytes(0xa9)]), type),
        'invalid-argument',
        /^row 0: <c3> is not UTF-8/,
      );
  });
});

describe('nested types', () => {
  test('a refusal has the path, and the row of the caller', () => {
    const type = (item) => A.struct({ stops: A.list(A.runEndEncoded(item)) });
    const part = (...rows) =>
      A.arrayFrom(
        rows.map((stops) => ({ stops })),
        type(A.int32()),
      );
    const column = chunked(part([999], [1]).sliceView(1), part([], [2, 2, 300]));
    refuses(
      () => cast(column, type(A.int8())),
      'invalid-argument',
      /^column "x.stops.item.values", row 2: 300 is out of range for int8$/,
    );
  });

  test('fixed sizes are checked, and nulls are padded', () => {
    const lists = A.arrayFrom([[1, 2], null, [3]], A.list(A.int8()));
    const padded = expectCast(lists.sliceView(0, 2), A.fixedSizeList(notNull(A.int8()), 2), [[1, 2], null]);
    expect(padded.child.nullCount).toBe(0);
    refuses(() => cast(lists, A.fixedSizeList(A.int8(), 2)), 'invalid-argument', /^row 2: a list of 1 items/);
    expectCast(A.utf8Array(['ab', null]), A.fixedSizeBinary(2), [bytes(97, 98), null]);
    expectCast(A.utf8Array(['', null]), A.fixedSizeBinary(0), [bytes(), null]);
    expectCast(A.arrayFrom([bytes(), null], A.fixedSizeBinary(0)), A.utf8(), ['', null]);
  });

  test('nullability is checked, through dictionaries too', () => {
    refuses(
      () => cast(A.arrayFrom([[1], [2, null]]), A.list(notNull(A.int8()))),
      'invalid-argument',
      /row 1: found null/,
    );
    const coded = A.dictionaryArray(A.int8Array([0, 1]), A.utf8Array(['a', null]));
    refuses(() => cast(coded, notNull(coded.type)), 'invalid-argument', /row 1: found null/);
    expectCast(A.arrayFrom([{ a: 1 }, null]), A.struct({ a: notNull(A.int8()) }), [{ a: 1 }, null]);
  });

  test('struct fields pair up by name, and none is lost', () => {
    const records = A.arrayFrom([{ a: 1, b: 'x' }]);
    expectCast(records, A.struct({ b: A.utf8View(), c: A.bool(), a: A.int8() }), [{ a: 1, b: 'x', c: null }]);
    refuses(() => cast(records, A.struct({ a: A.int8() })), 'invalid-argument', /"b" would be lost/);
  });

  test('maps are lists of entries', () => {
    const maps = A.arrayFrom([[['a', 1]], null], A.map(A.utf8(), A.int8()));
    const lists = expectCast(maps, A.largeList(A.struct({ k: A.utf8(), v: A.int32() })), [[{ k: 'a', v: 1 }], null]);
    expectCast(lists, maps.type, maps.toArray());
    refuses(
      () => cast(A.arrayFrom([[{ k: null, v: 1 }]], lists.type), maps.type),
      'invalid-argument',
      /row 0: found null/,
    );
    refuses(() => cast(maps, A.map(A.utf8(), A.int8(), { keysSorted: true })), 'unsupported', /keysSorted/);
  });

  test('a union becomes a type that all its members can', () => {
    for (const union of [A.sparseUnion, A.denseUnion]) {
      const mixed = A.arrayFrom(['skipped', 1, '2', null, 3], union({ n: A.int8(), s: A.utf8() })).sliceView(1);
      expectCast(mixed, A.int32(), [1, 2, null, 3]);
      expectCast(mixed, A.dictionary(A.utf8()), ['1', '2', null, '3']);
    }
  });
});

describe('dictionaries and runs', () => {
  const over = (entries, ...indices) => A.dictionaryArray(A.int32Array(indices), entries);
  const dictionariesOf = (column) => new Set(column.parts.map((part) => part.dictionary));

  test('a shared dictionary stays shared', () => {
    const whole = over(A.arrayFrom(['1', 'junk', '3'], A.utf8View()), 0, 2, 2, 0, 1);
    const column = chunked(whole.sliceView(0, 2), whole.sliceView(2, 4), whole.sliceView(4));
    const type = A.dictionary(A.int8(), A.uint8());
    expect(dictionariesOf(expectCast(column.sliceView(0, 4), type, [1, 3, 3, 1])).size).toBe(1);
    refuses(() => cast(column, type), 'invalid-argument', /row 4: "junk"/);
  });

  test('chunks are encoded with one dictionary', () => {
    const column = chunked(A.utf8Array(['b', null, 'a']), A.utf8Array(['a', 'c']));
    const result = expectCast(column, A.dictionary(A.utf8()), ['b', null, 'a', 'a', 'c']);
    expect(dictionariesOf(result).size).toBe(1);
    expect(result.chunks[0].dictionary.toArray()).toEqual(['b', 'a', 'c']);
  });

  test('a dictionary that grows is cast as it grows', () => {
    const entries = A.utf8Array(['1', '2', '3']);
    const lineage = {};
    const parts = [1, 2, 3].map((count) => {
      const array = over(entries.sliceView(0, count), count - 1, 0);
      array.data.dictionary.lineage = lineage;
      return array;
    });
    expect(dictionariesOf(expectCast(chunked(...parts), A.dictionary(A.int8()), [1, 1, 2, 1, 3, 1])).size).toBe(1);
  });

  test('narrow indices count only the entries in use', () => {
    const entries = A.int32Array(Array.from({ length: 5000 }, (_, k) => k));
    const type = A.dictionary(A.int32(), A.int8());
    expect(expectCast(over(entries, 999, null, 500), type, [999, null, 500]).dictionary.toArray()).toEqual([500, 999]);
    expectCast(entries, A.dictionary(A.int32()), entries.toArray());
    for (const source of [entries, over(entries, ...entries)])
      refuses(() => cast(source, type), 'invalid-argument', /^row 128: .*wider indices/);
  });

  test('equal neighbours make one run', () => {
    const runs = expectCast(A.float64Array([0, 0, -0, null, null, 1]), A.runEndEncoded(A.float32()), [
      0,
      0,
      -0,
      null,
      null,
      1,
    ]);
    expect(runs.runEnds.toArray()).toEqual([2, 3, 5, 6]);
    refuses(() => cast(A.int8Array(new Int8Array(40_000)), A.runEndEncoded(A.int8(), A.int16())), 'limit', /wider/);
  });
});
