// Every other way to change the type of Arrow data gives what `cast` gives, or refuses.
import * as A from '@proj/array';
import { cast } from '@proj/compute';
import {
  batchesFromRows,
  concatTables,
  Schema,
  tableFromArrays,
  tableFromJSONRows,
  tableFromRows,
} from '@proj/record-batch';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';
import { samples } from '../../../tooling/support/samples.mjs';

const { arrayFrom } = A;
const tableOf = (x) => tableFromArrays({ x });
const inBatches = (rows, type) =>
  concatTables(batchesFromRows(rows, { schema: new Schema({ x: type }), batchSize: 2 })).column('x');

const CONSTRUCTORS = new Map(Object.entries(A));

const ROUTES = {
  arrayFrom,
  'arrayFrom of an iterator': (column, type) => arrayFrom(column.iterate(), type),
  appendAll: (column, type) => A.arrayBuilder(type).appendAll(column).flush(),
  'a list cell': (column, type) => arrayFrom([column], A.list(type)).child,
  'a cell in a row': (column, type) => inBatches([{ x: column }], A.list(type)).chunks[0].child,
  'tableFromRows of a table': (column, type) => tableFromRows(tableOf(column), { x: type }).column('x'),
  'tableFromRows of a struct array': (column, type) =>
    tableFromRows(A.structArray({ x: column }), { x: type }).column('x'),
  'tableFromJSONRows of a table': (column, type) =>
    tableFromJSONRows(tableOf(column), new Schema({ x: type })).column('x'),
  'batchesFromRows of a batch': (column, type) => inBatches(tableOf(column).batches[0], type),
  'batchesFromRows of an iterator': (column, type) => inBatches(tableOf(column).iterate(), type),
  constructor(column, type) {
    if (type.kind === 'timestamp') return A.timestampArray(column, type);
    if ('scale' in type) return A.decimalArray(column, type);
    const construct = Object.keys(type).length === 1 && type.kind !== 'null' && CONSTRUCTORS.get(`${type.kind}Array`);
    return construct ? construct(column) : arrayFrom(column, type);
  },
};

// biome-ignore format: a table
const FLAT_TYPES = [
  A.bool(), A.int8(), A.int32(), A.uint32(), A.int64(), A.uint64(), A.float16(), A.float32(), A.float64(),
  A.decimal32(9, 0), A.decimal64(18, -2), A.decimal128(10, 2), A.decimal128(38, 0), A.decimal128(38, 17), A.decimal256(76, 40),
  A.date32(), A.date64(), A.time32('s'), A.time32('ms'), A.time64('us'), A.duration('s'), A.duration('ns'),
  A.timestamp('s'), A.timestamp('ms'), A.timestamp('us'), A.timestamp('ns', 'UTC'), A.timestamp('ms', '+00:00'),
  A.timestamp('ms', 'Europe/London'), A.timestamp('s', 'America/Toronto'), A.timestamp('us', '+05:30'),
  A.intervalYearMonth(), A.utf8(), A.utf8View(), A.binary(), A.fixedSizeBinary(2),
];

// biome-ignore format: a table
const EDGES = [
  0, -0, 1, 500, 0.1, 1.0625, 2049, 50000, 16777217, 2 ** 60, 1e23, 2 ** -20, Number.NaN, true, 86400000n, 2n ** 53n + 1n,
  '12', '1739801.80', '12:30:00', '2024-01-31', '2024-01-31T01:00:00+01:00', '2024-01-30T23:00:00-01:00', '2024-01-31T12:30:00Z',
  new Date('2024-01-31'), new Date('2024-07-31'), new Date('2024-01-31T05:00Z'), Uint8Array.of(49, 50),
];
const random = fc.oneof(
  fc.integer(),
  fc.double(),
  fc.float({ min: -1000, max: 1000 }),
  fc.bigInt(-(2n ** 62n), 2n ** 62n),
);
const POOL = [...EDGES, ...fc.sample(random, { seed: 19, numRuns: 8 })];

/** The result, or the `ArrowError`. Errors need no stack here, which would take most of the time. */
function attempt(action) {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return { result: action() };
  } catch (error) {
    if (error.name !== 'ArrowError') throw error;
    return { error };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** A slice with one value, for each value of the pool that the type holds. */
function columnsOf(type) {
  return POOL.flatMap((value) => attempt(() => arrayFrom([null, value], type).sliceView(1)).result ?? []);
}

/** What is wrong with a route's outcome. Where `cast` has no such pair of types, the builders' rules stand. */
function faultOf(outcome, expected) {
  if (outcome.error || expected.error?.code === 'unsupported') return undefined;
  if (expected.error) return `accepted, but cast says: ${expected.error.message}`;
  return A.equals(outcome.result, expected.result) ? undefined : 'another value';
}

function faultsOf(column, to, routes) {
  const expected = attempt(() => cast(column, to));
  return routes.flatMap(([name, route]) => {
    const fault = faultOf(
      attempt(() => route(column, to)),
      expected,
    );
    return fault
      ? [
          {
            name,
            from: A.typeName(column.type),
            to: A.typeName(to),
            values: column.toArray({ temporal: 'raw' }),
            fault,
          },
        ]
      : [];
  });
}

const routes = Object.entries(ROUTES);

test.each(FLAT_TYPES.map((type) => [A.typeName(type), type]))('%s to every flat type', (_, from) => {
  const columns = columnsOf(from);
  expect(columns.length).toBeGreaterThan(0);
  // The first route sees every value, and the others take turns.
  const faults = FLAT_TYPES.flatMap((to, t) =>
    columns.flatMap((column, k) => faultsOf(column, to, [routes[0], routes[1 + ((t + k) % (routes.length - 1))]])),
  );
  expect(faults.slice(0, 3)).toEqual([]);
});

test('every pair of layouts, by every route', () => {
  const faults = samples.flatMap(({ type, values }, s) => {
    const column = arrayFrom(values, type).sliceView(1);
    return samples.flatMap((to, t) => faultsOf(column, to.type, [routes[(s + t) % routes.length]]));
  });
  expect(faults.slice(0, 3)).toEqual([]);
});

const NESTINGS = [
  [A.list, (value) => [value, null]],
  [(type) => A.struct({ a: A.int8(), b: type }), (b) => ({ a: 1, b })],
  [(type) => A.map(A.utf8(), type), (value) => [['key', value]]],
  [(type) => A.map(type, A.int8()), (value) => [[value, 1]]],
  [A.dictionary, (value) => value],
  [A.runEndEncoded, (value) => value],
  [(type) => A.denseUnion({ list: A.list(A.bool()), own: type }), (value) => value],
  [(type) => A.largeListView(A.dictionary(type)), (value) => [value]],
];

test('seeded pairs of nested types', () => {
  const flat = fc.constantFrom(...FLAT_TYPES);
  const columns = new Map(FLAT_TYPES.map((type) => [type, columnsOf(type)]));
  fc.assert(
    fc.property(flat, flat, fc.constantFrom(...NESTINGS), fc.nat(), (from, to, [nest, wrap], pick) => {
      const value = columns.get(from)[pick % columns.get(from).length].get(0, { temporal: 'raw' });
      const column = attempt(() => arrayFrom([wrap(value)], nest(from))).result;
      fc.pre(column !== undefined);
      expect(faultsOf(column, nest(to), routes)).toEqual([]);
    }),
    { seed: 19, numRuns: 400 },
  );
});

describe.each(routes)('%s', (_, route) => {
  const january = new Date('2024-01-31');
  test.each([
    [A.int64(), 500n, A.decimal128(10, 2)],
    [A.float64(), 0.1, A.float32()],
    [A.int32(), 2049, A.float16()],
    [A.decimal64(9, 2), '0.10', A.float32()],
    [A.date32(), january, A.timestamp('ms', 'America/Toronto')],
    [A.timestamp('ms', 'America/Toronto'), january, A.date32()],
    [A.utf8(), '2024-01-30T23:00:00-01:00', A.date32()],
    [A.timestamp('us'), 5n, A.timestamp('ns')],
  ])('points to cast for %o of %o as %o', (from, value, to) => {
    refuses(
      () => route(arrayFrom([null, value], from), to),
      'invalid-argument',
      /row \d.*use cast from @proj\/compute$/,
    );
  });

  test.each([
    [A.float64(), 0.5, A.float16(), 0.5],
    [A.int32(), 500, A.decimal128(10, 2), '500.00'],
    [A.float64(), 0.1, A.decimal128(10, 2), '0.10'],
    [A.float32(), 0.1, A.decimal128(38, 17), '0.10000000000000000'],
    [A.float64(), 2 ** 60, A.decimal128(38, 0), '1152921504606846976'],
    [A.date32(), january, A.timestamp('ms', 'Europe/London'), january],
    [A.timestamp('s', '+00:00'), january, A.date64(), january],
    [A.utf8(), '2024-01-31T00:00:00Z', A.date32(), january],
    [A.float64(), 0.1, A.denseUnion({ narrow: A.float32(), wide: A.float64() }), 0.1],
    [A.float64(), 5, A.duration('s'), 5n],
  ])('takes %o of %o as %o', (from, value, to, expected) => {
    expect(route(arrayFrom([null, value], from), to).toArray()).toEqual([null, expected]);
  });
});

test('a refusal has the column and the row of the whole table', () => {
  const table = concatTables([tableOf(A.float64Array([1, 2, 3])), tableOf(A.float64Array([4, 0.1]))]);
  refuses(
    () => inBatches(table, A.float32()),
    'invalid-argument',
    /^column "x", row 4: values of float64, such as 0.1/,
  );
  refuses(() => inBatches(table, A.int8()), 'invalid-argument', /^column "x", row 4: .*0\.1; .*use cast/);
  refuses(() => [...batchesFromRows(table.batches)], 'invalid-argument', /whole batch.*rebatch.*cast/);
});

test('the members of a union pair up by name, even if their values look alike', () => {
  const type = A.sparseUnion({ count: A.int64(), span: A.duration('s') });
  const children = type.children.map((member) => arrayFrom([5n, 5n], member.type));
  const column = A.arrayFromData({ type, length: 2, buffers: [null, Int8Array.of(1, 0)], children });
  const to = A.denseUnion({ span: A.duration('s'), count: A.int32() });
  for (const result of [arrayFrom(column, to), inBatches(tableOf(column), to).chunks[0]]) {
    expect([...result.typeIds]).toEqual([0, 1]);
  }
  refuses(
    () => arrayFrom(A.float64Array([0.1]), A.denseUnion({ n: A.float32(), s: A.utf8() })),
    'invalid-argument',
    /cast/,
  );
});

test("an iterator's options say what its values mean", () => {
  const cents = arrayFrom(['5.00'], A.decimal64(9, 2));
  const wider = A.decimal128(20, 4);
  expect(arrayFrom(A.int64Array([500]).iterate({ int64: 'number' }), wider).get(0)).toBe('500.0000');
  expect(arrayFrom(cents.iterate({ decimal: 'unscaled' }), cents.type).get(0)).toBe('5.00');
  refuses(() => arrayFrom(cents.iterate({ decimal: 'unscaled' }), wider), 'invalid-argument', /cast/);
  const seconds = arrayFrom([5n], A.timestamp('s'));
  refuses(() => arrayFrom(seconds.iterate({ temporal: 'raw' }), A.timestamp('ms')), 'invalid-argument', /cast/);
});

test('plain values and typed arrays keep the rules of the builders', () => {
  for (const values of [[500n], BigInt64Array.of(500n)]) {
    expect(A.decimalArray(values, A.decimal64(9, 2)).get(0)).toBe('5.00');
  }
  for (const values of [[0.1], Float64Array.of(0.1)]) expect(A.float32Array(values).get(0)).toBe(Math.fround(0.1));
});

test.each(samples)('$name as rows with no schema keeps its values and their meaning', ({ type, values }) => {
  const table = tableOf(arrayFrom(values, type));
  for (const copy of [tableFromRows(table), concatTables(batchesFromRows(table, { batchSize: 2 }))]) {
    const column = copy.column('x');
    expect(column.toArray()).toEqual(values);
    expect(A.equals(cast(column, type), table.column('x'))).toBe(true);
    if (!/View|dictionary|runEnd/.test(A.typeName(type))) expect(column.type).toEqual(type);
  }
});

test('a copy of an ordered dictionary keeps its order', () => {
  const sizes = A.dictionaryArray(A.int8Array([1, 0]), A.utf8Array(['small', 'large']), { ordered: true });
  expect(arrayFrom(sizes).dictionary.toArray()).toEqual(['small', 'large']);
});

test('the values of a union come from an iterator as any member that could have given them', () => {
  const values = [0.5, 'a', { q: 0.5 }, [0.5], new Date(5)];
  const union = (float) =>
    A.denseUnion({
      n: float,
      s: A.utf8(),
      r: A.struct({ q: float }),
      l: A.list(float),
      d: A.date32(),
      t: A.timestamp('ms', 'Asia/Tokyo'),
    });
  const narrowed = (given) => arrayFrom(arrayFrom(given, union(A.float64())).iterate(), union(A.float32()));
  expect(narrowed(values).toArray()).toEqual(values);
  for (const value of [0.1, { q: 0.1 }, [0.1]]) refuses(() => narrowed([value]), 'invalid-argument', /cast/);
});
