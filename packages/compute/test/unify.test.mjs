import * as A from '@proj/array';
import { unify } from '@proj/compute';
import { concatTables, RecordBatch, recordBatch, Schema, Table, tableFromRows } from '@proj/record-batch';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../../tooling/support/arbitraries.mjs';
import { caseCount } from '../../../tooling/support/case-count.mjs';
import { refuses } from '../../../tooling/support/expect.mjs';
import { samples } from '../../../tooling/support/samples.mjs';
import { chunked } from './tables.mjs';

const joined = (sources) => concatTables(unify(sources));
const fieldOf = (sources) => unify(sources)[0].schema.fields[0];
const empty = (...fields) => new Table(new Schema(fields), []);
const typeOf = (types) => A.typeName(fieldOf(types.map((type) => empty(A.field('x', type)))).type);

test('joins pages whose inference differs, each of its own kind', () => {
  const sources = [tableFromRows([{ a: 5 }]), tableFromRows([{ b: 'x', a: 1.5 }]).batches[0]];
  expect(joined(sources).toRows()).toEqual([
    { a: 5, b: null },
    { a: 1.5, b: 'x' },
  ]);
  expect(unify(sources).map((source) => source.constructor)).toEqual([Table, RecordBatch]);
  expect(unify([])).toEqual([]);
});

test.each([
  ['int16', A.int8(), A.uint8(), A.nullType()],
  ['int64', A.uint64(), A.int8()],
  ['float16', A.int8(), A.uint8(), A.float16()],
  ['float64', A.int32(), A.float32(), A.decimal32(3, 1)],
  ['decimal64(12, 2)', A.int32(), A.decimal32(4, 2)],
  ['decimal256(76, 40)', A.decimal256(76, 0), A.decimal256(76, 40)],
  ['date64', A.date32(), A.date64()],
  ['timestamp(us, Asia/Tokyo)', A.date32(), A.timestamp('s', 'Asia/Tokyo'), A.timestamp('us', 'Asia/Tokyo')],
  ['timestamp(ms, UTC)', A.timestamp('s', 'Asia/Tokyo'), A.timestamp('ms', 'Europe/Oslo'), A.timestamp('s')],
  ['time64(us)', A.time32('ms'), A.time64('us')],
  ['utf8View', A.utf8(), A.utf8View(), A.dictionary(A.utf8()), A.runEndEncoded(A.utf8())],
  ['binary', A.fixedSizeBinary(2), A.fixedSizeBinary(3), A.utf8()],
  ['dictionary<largeUtf8, int16>', A.dictionary(A.utf8(), A.uint8()), A.dictionary(A.largeUtf8(), A.int8())],
  ['list<float32>', A.fixedSizeList(A.int8(), 2), A.listView(A.float32()), A.list(A.nullType())],
  ['map<utf8, int64>', A.map(A.utf8(), A.int64()), A.map(A.utf8(), A.uint8())],
])('gives %s in any order', (expected, ...types) => {
  for (const k of types.keys()) {
    const rotated = [...types.slice(k), ...types.slice(0, k)];
    expect([typeOf(rotated), typeOf(rotated.toReversed())]).toEqual([expected, expected]);
  }
});

test.each([
  [A.int32(), A.utf8()],
  [A.bool(), A.int8()],
  [A.int64(), A.timestamp('s')],
  [A.intervalDayTime(), A.intervalYearMonth()],
  [A.list(A.int8()), A.map(A.utf8(), A.int8())],
])('names the column and both of %o and %o', (...types) => {
  const both = types.map(A.typeName).join(' and ');
  const nested = types.map((type) => A.struct({ y: type }));
  expect(() => typeOf(nested)).toThrow(`column "x.y": no type holds both ${both}`);
});

test('refuses a value that the common type would change', () => {
  const floats = chunked(A.float64(), [0.5]);
  expect(
    joined([floats, chunked(A.int64(), [2n ** 60n])])
      .column('x')
      .toArray(),
  ).toEqual([0.5, 2 ** 60]);
  const inexact = chunked(A.int64(), [1n], [2n ** 53n + 1n]);
  refuses(() => unify([floats, inexact]), 'invalid-argument', /^source 1, column "x", row 1: .*int64 as float64/);
  expect(joined([floats, inexact.sliceView(0, 1)]).numRows).toBe(2);
});

test('pairs struct fields by name and repeated names in order, and makes only missing ones nullable', () => {
  const required = (name, type) => A.field(name, type, { nullable: false });
  const { schema } = unify([
    empty(required('a', A.int8()), required('a', A.utf8()), required('s', A.struct([required('p', A.int8())]))),
    empty(required('s', A.struct([required('q', A.bool()), required('p', A.int16())])), required('a', A.int32())),
  ])[1];
  expect(A.typeName(A.struct(schema.fields))).toBe(
    'struct<a: int32 not null, a: utf8, s: struct<p: int16 not null, q: bool> not null>',
  );
});

test.each(samples)('fills a missing $name with nulls, and keeps its type and values', ({ type, values }) => {
  const source = chunked(type, values, values).sliceView(1);
  const column = joined([recordBatch({ other: [1, 2] }), source, chunked(A.nullType(), [null])]).column('x');
  A.validate(column);
  expect(A.typeName(column.type)).toBe(A.typeName(type));
  expect(column.toArray()).toEqual([null, null, ...source.column('x').toArray(), null]);
});

test('keeps the values of any type beside its own dictionary, run or absence', () => {
  const property = fc.property(cases, ({ type, first, second, start, end }) => {
    const plain = chunked(type, first).sliceView(start, end);
    const isEncoded = type.kind === 'dictionary' || type.kind === 'runEndEncoded';
    const encoded = (isEncoded ? [type] : [A.dictionary(type), A.runEndEncoded(type)]).map((own) =>
      chunked(own, second),
    );
    const column = joined([plain, ...encoded, recordBatch({ other: [1] })]).column('x');
    A.validate(column);
    expect(column.toArray()).toEqual([...first.slice(start, end), ...encoded.flatMap(() => second), null]);
  });
  fc.assert(property, { numRuns: caseCount(200) });
});

test('views the columns that need no change', () => {
  const x = A.int32Array([1, 2]);
  const [batch] = unify([recordBatch({ x }), recordBatch({ x: A.int8Array([1]), y: ['a'] })]);
  expect(batch.column('x').values.buffer).toBe(x.values.buffer);
});

test('keeps the metadata that no source contradicts', () => {
  const sources = [{ unit: 'm', page: '1' }, { page: '2', note: 'n' }, { page: '1' }].map(
    (metadata) => new Table(new Schema([A.field('x', A.int8(), { metadata })], metadata), []),
  );
  for (const { schema } of unify(sources)) {
    expect(Object.fromEntries(schema.metadata)).toEqual({ unit: 'm', note: 'n' });
    expect(Object.fromEntries(schema.fields[0].metadata)).toEqual({ unit: 'm', note: 'n' });
  }
});

test('keeps an extension type that all values have and that still fits', () => {
  const NAME = 'ARROW:extension:name';
  const source = (type, name) => empty(A.field('x', type, { metadata: name && { [NAME]: name } }));
  const extensionOf = (...sources) => fieldOf(sources).metadata.get(NAME);
  const json = source(A.utf8(), 'arrow.json');
  expect(extensionOf(json, empty(), source(A.dictionary(A.largeUtf8()), 'arrow.json'))).toBe('arrow.json');
  expect(extensionOf(json, source(A.utf8()))).toBeUndefined();
  expect(extensionOf(source(A.int8(), 'own'), source(A.int16(), 'own'))).toBeUndefined();
  refuses(() => unify([json, source(A.utf8(), 'own')]), 'invalid-argument', /^column "x": .*arrow.json.*own/);
});

test('refuses what is no list of sources', () => {
  refuses(() => unify(empty()), 'invalid-argument', /a list of tables or batches/);
  refuses(() => unify([empty(), 5]), 'invalid-argument', /^source 1: /);
});
