import * as A from '@proj/array';
import { uuid } from '@proj/array/extensions';
import { concatTables, formatTable, recordBatch } from '@proj/record-batch';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../../tooling/support/arbitraries.mjs';
import { caseCount } from '../../../tooling/support/case-count.mjs';
import { refuses } from '../../../tooling/support/expect.mjs';

const column = (values, type) => recordBatch({ x: A.arrayFrom(values, type) });
const cellsOf = (source, options) =>
  formatTable(source, { maxWidth: 99, ...options })
    .split('\n')
    .slice(3, -1)
    .map((line) => line.trim());
const shown = (values, type, options) => cellsOf(column(values, type), options);

test('slices and chunks of every layout print as a fresh copy of their values does', () => {
  fc.assert(
    fc.property(cases, ({ type, first, second, start }) => {
      const table = concatTables([column(first, type), column(second, type)]).sliceView(start);
      expect(formatTable(table)).toBe(formatTable(column([...first, ...second].slice(start), type)));
    }),
    { numRuns: caseCount(300) },
  );
});

test.each([
  [A.map(A.utf8(), A.bool()), [[['k', true]], null], ['[["k", true]]', 'null']],
  [A.denseUnion({ n: A.int8(), s: A.utf8() }), [1, 'a', null, 2], ['1', 'a', 'null', '2']],
  [A.runEndEncoded(A.list(A.binary())), [[Uint8Array.of(1, 255)], [], []], ['[0x01ff]', '[]', '[]']],
  [A.dictionary(A.utf8View()), ['"a"', null], ['"a"', 'null']],
  [A.intervalDayTime(), [{ days: 1, milliseconds: 2 }], ['{days: 1, milliseconds: 2}']],
  [A.float64(), [-0, 100, 0.5], ['-0', '100', '0.5']],
  [A.duration('ms'), [1500n, -1000n], ['1500ms', '-1000ms']],
  [A.decimal128(9, 4), ['10.5', '-1.25', null, '100'], ['10.50', '-1.25', 'null', '100.00']],
  [A.decimal128(9, 2), ['100', '0'], ['100', '0']],
  [A.time64('ns'), ['12:00:00.5', '12:00:10'], ['12:00:00.5', '12:00:10.0']],
  [A.list(A.timestamp('us', 'UTC')), [[0n, 10000000n]], ['[1970-01-01T00:00:00Z, 1970-01-01T00:00:10Z]']],
  [A.struct({ a: A.decimal32(5, 3), b: A.utf8() }), [{ a: '1.5', b: '1.50' }], ['{a: 1.5, b: "1.50"}']],
])('the cells of type %#', (type, values, expected) => expect(shown(values, type)).toEqual(expected));

test.each([
  ['Europe/Oslo', '2024-03-31T00:59:59Z', '2024-03-31T01:59:59+01:00'],
  ['Europe/Oslo', '2024-03-31T01:00:00Z', '2024-03-31T03:00:00+02:00'],
  ['Europe/London', '2024-01-01T00:00:00Z', '2024-01-01T00:00:00+00:00'],
  ['Africa/Monrovia', '1970-01-01T00:00:00Z', '1969-12-31T23:15:30-00:44:30'],
  ['America/New_York', '+999999999-07-01T12:00:00Z', '+999999999-07-01T08:00:00-04:00'],
  ['America/New_York', '-999999999-07-01T12:00:00Z', '-999999999-07-01T07:03:58-04:56:02'],
  ['+05:30', '2024-12-31T20:00:00Z', '2025-01-01T01:30:00+05:30'],
  ['-0800', '2024-01-01T00:00:00Z', '2023-12-31T16:00:00-08:00'],
  ['UTC', '2024-01-01T00:00:00Z', '2024-01-01T00:00:00Z'],
  ['Mars/Olympus', '2024-01-01T00:00:00Z', '2024-01-01T00:00:00Z'],
])('in %s, %s is %s', (zone, utc, local) => {
  expect(shown([utc], A.timestamp('s', zone))).toEqual([local]);
  expect(shown([utc], A.timestamp('s', zone), { utc: true })).toEqual([utc]);
});

test('UUIDs are UUIDs at every depth, and the header names the extension', () => {
  const id = '123e4567-e89b-12d3-a456-426614174000';
  const bytes = A.arrayFrom([id], uuid.field('x'), { extensions: [uuid] }).get(0);
  const coded = A.dictionary(A.fixedSizeBinary(16));
  for (const type of [
    uuid.field('x'),
    { ...uuid.field('x'), type: coded },
    { ...coded, valuesMetadata: uuid.field('x').metadata },
  ]) {
    expect(shown([bytes], type)).toEqual([id]);
    expect(formatTable(column([bytes], type)).split('\n')[1]).toMatch(/^arrow.uuid on /);
  }
  expect(shown([[bytes]], A.list(uuid.field('item')))).toEqual([`[${id}]`]);
  expect(shown([Uint8Array.of(1)], { ...uuid.field('x'), type: A.binary() })).toEqual(['0x01']);
});

test('a huge cell is cut without being read', () => {
  const nulls = recordBatch({ x: A.fixedSizeListArray(A.nullArray(2 ** 30), 2 ** 30) });
  expect(cellsOf(nulls, { maxWidth: 14 })).toEqual(['[null, null, …']);
  expect(cellsOf(nulls, { maxWidth: Infinity })[0]).toMatch(/^\[null, .*…$/);
  expect(shown(['é'.repeat(5e6)], A.utf8(), { maxWidth: 4 })).toEqual(['ééé…']);
  expect(shown(['é'.repeat(1e5)], A.utf8(), { maxWidth: Infinity })).toEqual(['é'.repeat(1e5)]);
  refuses(() => formatTable(recordBatch({ x: A.nullArray(2 ** 40) }), { maxRows: Infinity }), 'limit', /lower maxRows/);
});

test('bad data is refused with its column and row', () => {
  const text = A.utf8Array(['a', 'b']);
  text.data.buffers[2][1] = 0xff;
  const table = concatTables([recordBatch({ x: ['c'] }), recordBatch({ x: text })]);
  refuses(() => formatTable(table), 'invalid-data', /^column "x", row 2: .*UTF-8/);
  const coded = column(['a'], A.dictionary(A.utf8()));
  coded.column('x').data.buffers[1][0] = 7;
  refuses(() => formatTable(coded), 'invalid-data', /^column "x", row 0: index 7/);
});

test('totalRows counts rows that the source does not hold', () => {
  const batch = recordBatch({ x: [1, 2] });
  expect(formatTable(batch, { totalRows: 243 })).toMatch(/\n2 of 243 rows, 1 column$/);
  refuses(() => formatTable(batch, { totalRows: 1 }), 'invalid-argument', /totalRows/);
});

test.each([A.float16(), A.float32()])('a narrow float is shown with its own digits, at any depth (%#)', (type) => {
  for (const encoded of [type, A.dictionary(type), A.runEndEncoded(type), A.denseUnion({ type })]) {
    expect(shown([0.1], encoded).map((line) => line.trim())).toEqual(['0.1']);
    expect(shown([{ a: [0.1, -0] }], A.struct({ a: A.list(encoded) }))).toEqual(['{a: [0.1, -0]}']);
  }
});

test('bool8 is shown as true and false', () => {
  const flags = A.arrayFrom(
    [0, -3],
    A.field('flag', A.int8(), { metadata: { 'ARROW:extension:name': 'arrow.bool8' } }),
  );
  expect(formatTable(recordBatch({ flags }))).toMatch(/false\n +true\n/);
});
