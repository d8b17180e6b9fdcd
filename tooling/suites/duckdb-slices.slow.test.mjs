// DuckDB reads slices of every nesting of layouts, which takes hundreds of queries.
import * as A from '@proj/array';
import * as C from '@proj/c-data';
import { nativeSpace } from '@proj/c-data/native';
import { recordBatch } from '@proj/record-batch';
import { afterAll, describe, expect, test } from 'vitest';
import { openDuckDB } from '../../examples/c-data/duckdb.mjs';

describe('DuckDB scans a slice', () => {
  const duckdb = openDuckDB();
  const allocator = C.allocatorOf(nativeSpace());
  afterAll(duckdb.close);

  function scanned(source) {
    const table = duckdb.scan('sliced', source, 'select x from sliced');
    const values = table.column('x').toArray();
    table.release();
    return values;
  }

  // A shape is a type and the value of its row `i`. A nesting makes a shape of another.
  const withNulls = (period, valueAt) => (i) => (i % period === 1 ? null : valueAt(i));
  const itemsAt = (i, valueAt) => Array.from({ length: (i + 1) % 3 }, (_, k) => valueAt(2 * i + k));
  const listOf =
    (factory) =>
    ({ type, valueAt }) => ({ type: factory(type), valueAt: withNulls(6, (i) => itemsAt(i, valueAt)) });
  const LEAVES = {
    int32: { type: A.int32(), valueAt: withNulls(5, (i) => i) },
    bool: { type: A.bool(), valueAt: withNulls(5, (i) => i % 3 === 0) },
    utf8: { type: A.utf8(), valueAt: withNulls(5, (i) => `row ${i}`) },
    utf8View: { type: A.utf8View(), valueAt: withNulls(5, (i) => `too long to be inline: ${i}`) },
    decimal: { type: A.decimal128(9), valueAt: withNulls(5, String) },
    null: { type: A.nullType(), valueAt: () => null },
  };
  const NESTINGS = {
    struct: ({ type, valueAt }) => ({ type: A.struct({ a: type }), valueAt: withNulls(7, (i) => ({ a: valueAt(i) })) }),
    list: listOf(A.list),
    listView: listOf(A.listView),
    fixedSizeList: ({ type, valueAt }) => ({
      type: A.fixedSizeList(type, 2),
      valueAt: withNulls(9, (i) => [valueAt(2 * i), valueAt(2 * i + 1)]),
    }),
    map: ({ type, valueAt }) => ({
      type: A.map(A.int32(), type),
      valueAt: withNulls(6, (i) => [...itemsAt(i, valueAt).entries()]),
    }),
    union: ({ type, valueAt }) => ({
      type: A.sparseUnion({ inner: type, day: A.date32() }),
      valueAt: (i) => (i % 4 === 2 ? new Date(i * 86_400_000) : valueAt(i)),
    }),
    dictionary: ({ type, valueAt }) => ({ type: A.dictionary(type), valueAt: (i) => valueAt(i % 11) }),
    runs: ({ type, valueAt }) => ({ type: A.runEndEncoded(type), valueAt: (i) => valueAt(Math.floor(i / 2)) }),
  };
  const LARGE_NESTINGS = { largeList: listOf(A.largeList), largeListView: listOf(A.largeListView) };

  // DuckDB refuses these, misreads them or crashes on them even when nothing is sliced.
  const UNREADABLE = [
    /runs of (?!int32|bool|utf8|decimal|null)/,
    /dictionary of (dictionary|struct|fixedSizeList|union)/,
    /fixedSizeList of (runs|(struct of )?dictionary)/,
  ];
  const within = (nestings, shapes) =>
    Object.keys(nestings).flatMap((outer) => shapes.map((inner) => `${outer} of ${inner}`));
  const oneDeep = within(NESTINGS, ['int32']);
  const names = [
    ...within(NESTINGS, Object.keys(LEAVES)),
    ...within({ ...NESTINGS, ...LARGE_NESTINGS }, within(NESTINGS, ['utf8'])),
    ...within(NESTINGS, within(NESTINGS, oneDeep)),
  ].filter((name) => !UNREADABLE.some((pattern) => pattern.test(name)));

  function shapeOf(name) {
    const steps = name.split(' of ');
    const leaf = LEAVES[steps.pop()];
    return steps.reduceRight((inner, step) => (NESTINGS[step] ?? LARGE_NESTINGS[step])(inner), leaf);
  }

  function expectSlices(name, length, ranges) {
    const { type, valueAt } = shapeOf(name);
    const values = Array.from({ length }, (_, i) => valueAt(i));
    for (const options of [{}, { allocator }]) {
      const x = A.arrayFrom(values, type, options);
      const batch = recordBatch({ x });
      const slices = ranges.map(({ start, end }) => batch.sliceView(start, end));
      expect(scanned(slices)).toEqual(ranges.flatMap(({ start, end }) => values.slice(start, end)));
      for (const owner of [x, batch, ...slices]) owner.release();
    }
  }

  test.each(names)('of %s, copied or shared', (name) => {
    expectSlices(name, 24, [
      { start: 0, end: 5 },
      { start: 3, end: 9 },
      { start: 8, end: 21 },
      { start: 13, end: 24 },
    ]);
  });

  test.each(['struct of struct of utf8', 'union of utf8', 'list of union of utf8', 'listView of utf8'])(
    'of %s that is longer than its vectors',
    (name) => expectSlices(name, 5000, [{ start: 3, end: 4500 }]),
  );

  test.each([
    ['out of order', [6, 0, 4, 2], [2, 2, 2, 2]],
    ['after unused items', [2, 4, 6, 8], [2, 2, 2, 2]],
    ['with gaps', [0, 3, 6, 9], [1, 1, 1, 1]],
    ['with an empty list elsewhere', [0, 0, 2, 4], [2, 0, 2, 2]],
  ])('of list views %s', (_, offsets, sizes) => {
    const words = Array.from({ length: 12 }, (_, i) => LEAVES.utf8.valueAt(i));
    const lists = offsets.map((offset, i) => words.slice(offset, offset + sizes[i]));
    for (const type of [A.utf8(), A.dictionary(A.utf8())]) {
      const parts = [
        A.arrayFrom(offsets, A.int32(), { allocator }),
        A.arrayFrom(sizes, A.int32(), { allocator }),
        A.arrayFrom(words, type, { allocator }),
      ];
      const [starts, lengths, items] = parts;
      const buffers = [null, starts.values, lengths.values];
      const x = A.arrayFromData({ type: A.listView(type), length: 4, buffers, children: [items] });
      for (const start of [0, 1, 2]) {
        expect(scanned(recordBatch({ x }).sliceView(start))).toEqual(lists.slice(start));
      }
      for (const owner of [x, ...parts]) owner.release();
    }
  });

  test.each([
    "case when i % 2 = 0 then union_value(n := i::int)::union(n int, s text) else union_value(s := 'row ' || i) end",
    "case when i % 4 > 0 then {'inner': {'n': i::int}} end",
  ])('of its own result: %s', (expression) => {
    const result = duckdb.query(`select ${expression} as x from range(10) t(i)`);
    const slice = result.sliceView(3, 6);
    expect(scanned(slice)).toEqual(result.column('x').toArray().slice(3, 6));
    slice.release();
    result.release();
  });
});
