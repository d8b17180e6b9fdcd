// What `cast` takes and gives: columns, batches and tables, their metadata, and their memory.
import * as A from '@proj/array';
import { json, uuid } from '@proj/array/extensions';
import { adopt } from '@proj/buffer';
import { cast, portable } from '@proj/compute';
import { RecordBatch, Schema, Table, tableFromArrays } from '@proj/record-batch';
import { describe, expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';

const schema = new Schema(
  [A.field('id', A.int32(), { nullable: false, metadata: { unit: 'm' } }), A.field('city', A.utf8View())],
  { by: 'us' },
);
const batchOf = (...ids) =>
  new RecordBatch(schema, [A.int32Array(ids), A.utf8ViewArray(ids.map(String))], {
    name: 'part',
    metadata: { first: `${ids[0]}` },
  });
const table = new Table(schema, [batchOf(1, 2), batchOf(), batchOf(3, 400)], { footerMetadata: { end: 'yes' } });
const entries = (metadata) => Object.fromEntries(metadata);

describe('sources', () => {
  test('a table keeps its batches and all metadata', () => {
    const result = cast(table, { id: A.int64() });
    expect(result.toRows().at(-1)).toEqual({ id: 400n, city: '400' });
    expect(result.schema.fields).toEqual([{ ...schema.fields[0], type: A.int64() }, schema.fields[1]]);
    expect([result.schema.metadata, result.footerMetadata].map(entries)).toEqual([{ by: 'us' }, { end: 'yes' }]);
    expect(result.batches.map((batch) => batch.metadata.get('first'))).toEqual(['1', 'undefined', '3']);
    expect(table.schema.fields[0].type).toEqual(A.int32());
  });

  test('a batch gives a batch, an array an array, and a chunked column a chunked one', () => {
    const batch = cast(batchOf(1, 2).sliceView(1), { city: A.int8() });
    expect([batch instanceof RecordBatch, batch.name, batch.toRows()]).toEqual([true, 'part', [{ id: 2, city: 2 }]]);
    expect(cast(batch.column('id'), A.float64())).toMatchObject({ layout: 'primitive', name: 'id' });
    const column = cast(table.column('id'), A.utf8());
    expect([column.name, entries(column.metadata), column.chunks.length]).toEqual(['id', { unit: 'm' }, 3]);
  });

  test('a field gives its nullability and metadata, and its name only to a column', () => {
    const target = A.field('town', A.utf8(), { nullable: false, metadata: { language: 'no' } });
    expect(cast(table, { city: target }).schema.fields[1]).toEqual({ ...target, name: 'city' });
    expect(cast(table.column('city'), target).name).toBe('town');
  });

  test('a refusal counts rows through all batches', () => {
    refuses(
      () => cast(table.sliceView(1), { id: A.int8() }),
      'invalid-argument',
      /^column "id", row 2: 400 is out of range for int8$/,
    );
  });

  test('a pair with no cast is refused even with no rows', () => {
    refuses(
      () => cast(new Table(schema, []), { id: A.list(A.int8()) }),
      'unsupported',
      /^column "id": cannot cast int32 to list<int8>$/,
    );
  });

  test.each([
    [() => cast(table, { town: A.utf8() }), /no column is named "town".*"id", "city"/],
    [() => cast(table, A.utf8()), /types by column name/],
    [() => cast(table, schema), /types by column name/],
    [() => cast(table, new Map([['id', A.int8()]])), /types by column name/],
    [() => cast(table), /types by column name/],
    [() => cast(table, { id: 'int8' }), /^column "id": expected a data type/],
    [() => cast(table, () => 'int8'), /from the rule/],
    [() => cast(table.column('id'), { id: A.int8() }), /expected a data type/],
    [() => cast([1, 2], A.int8()), /an Arrow array/],
    [() => cast(table, {}, true), /options/],
    [() => cast(table, {}, { lossy: 'no' }), /lossy/],
  ])('a wrong call is refused (%#)', (call, pattern) => refuses(call, 'invalid-argument', pattern));
});

describe('rules', () => {
  test('portable reaches every depth', () => {
    const type = A.struct({
      tags: A.largeList(A.dictionary(A.utf8View(), A.uint32())),
      blobs: A.map(A.utf8View(), A.runEndEncoded(A.binaryView())),
    });
    const source = tableFromArrays({ x: A.arrayFrom([{ tags: ['a'], blobs: [['k', Uint8Array.of(1)]] }], type) });
    const result = cast(source, portable);
    expect(A.typeName(result.schema.fields[0].type)).toBe(
      'struct<tags: list<dictionary<utf8, uint32>>, blobs: map<utf8, binary>>',
    );
    expect(result.toRows()).toEqual(source.toRows());
  });

  test('a rule is not asked about indices or run ends', () => {
    const runs = A.arrayFrom([1], A.runEndEncoded(A.dictionary(A.int32())));
    const result = cast(runs, (type) => (type.kind === 'int32' ? A.float64() : undefined));
    expect(A.typeName(result.type)).toBe('runEndEncoded<int32, dictionary<float64, int32>>');
  });
});

describe('extension types', () => {
  const id = uuid.field('id', { metadata: { note: 'kept' } });
  const ids = A.arrayFrom([new Uint8Array(16)], id);

  test('are dropped with their storage, at any depth', () => {
    expect(entries(cast(ids, A.binary()).metadata)).toEqual({ note: 'kept' });
    const nested = A.arrayFrom([[new Uint8Array(16)]], A.list(id));
    for (const target of [A.list(A.binary()), (type) => (type.kind === 'fixedSizeBinary' ? A.binary() : type)]) {
      expect(entries(cast(nested, target).type.children[0].metadata)).toEqual({ note: 'kept' });
    }
    expect(cast(nested, A.largeList(id.type)).type.children[0].metadata).toEqual(id.metadata);
  });

  test('follow their values into and out of every encoding', () => {
    const forms = [
      id.type,
      A.runEndEncoded(id.type),
      A.dictionary(id.type),
      A.runEndEncoded(A.dictionary(id.type), A.int16()),
    ];
    const extensions = [uuid];
    const expected = ids.toArray({ extensions });
    const union = A.arrayFrom(ids.toArray(), A.denseUnion([id]));
    const coded = A.arrayFrom(ids.toArray(), { ...id, type: A.dictionary(id.type) });
    expect(cast(coded, A.dictionary(id.type, A.int8())).toArray({ extensions })).toEqual(expected);
    for (const first of forms) {
      for (const second of [...forms, portable]) {
        for (const source of [ids, union, coded]) {
          expect(cast(cast(source, first), second).toArray({ extensions })).toEqual(expected);
        }
      }
      const lists = cast(A.arrayFrom([ids.toArray()], A.list(id)), A.list(first));
      expect(cast(lists, portable).toArray({ extensions })).toEqual([expected]);
    }
    for (const unfit of [A.binary(), A.dictionary(A.binary())]) {
      expect(cast(cast(ids, forms[1]), unfit).toArray({ extensions })).toEqual(ids.toArray());
    }
  });

  test('stay where they still fit, and come with a target field', () => {
    expect(cast(ids, id.type).metadata).toEqual(id.metadata);
    const documents = A.arrayFrom(['[1]'], json.field('doc'));
    expect(cast(documents, A.utf8View()).toArray({ extensions: [json] })).toEqual([[1]]);
    expect(cast(documents, A.binary()).metadata.size).toBe(0);
    expect(cast(cast(ids, A.binary()), id).get(0, { extensions: [uuid] })).toMatch(/^0{8}-/);
  });
});

describe('memory', () => {
  const buffersOf = (data) => [
    ...data.buffers.flatMap((view) => view?.buffer ?? []),
    ...[...data.children, data.dictionary ?? []].flat().flatMap(buffersOf),
  ];

  test.each([
    [[1n, null], A.int64(), [A.int64(), A.uint64(), A.timestamp('ns'), A.time64('us'), A.decimal64(5, 0)]],
    [[0n, null], A.timestamp('ms', 'UTC'), [A.timestamp('ms'), A.timestamp('ms', 'Asia/Tokyo'), A.date64()]],
    [['1.5', null], A.decimal128(9, 1), [A.decimal128(2, 1), A.decimal128(38, 1)]],
    [[Uint8Array.of(65), null], A.binary(), [A.utf8()]],
    [['more than twelve bytes', null], A.utf8View(), [A.binaryView()]],
    [['a', null], A.dictionary(A.utf8()), [A.dictionary(A.binary(), A.uint32())]],
    [[[{ a: 1 }], null], A.list(A.struct({ a: A.int32() })), [A.list(A.struct({ a: A.date32() }))]],
    [[[1], null], A.listView(A.int32()), [A.listView(A.date32())]],
    [[[1], null], A.fixedSizeList(A.int32(), 1), [A.fixedSizeList(A.date32(), 1)]],
    [[1, 1, 2], A.runEndEncoded(A.int32()), [A.runEndEncoded(A.date32())]],
  ])('a cast that changes no bytes copies none (%#)', (values, from, targets) => {
    const source = A.arrayFrom(values, from);
    const own = new Set(buffersOf(source.data));
    for (const to of targets) expect(buffersOf(cast(source, to).data).filter((buffer) => !own.has(buffer))).toEqual([]);
  });

  test('a view is a further owner of adopted memory, and a copy is not', () => {
    let freed = 0;
    const owned = adopt(Int32Array.of(1, 2), () => freed++);
    const source = A.arrayFromData({ type: A.int32(), length: 2, buffers: [null, owned] });
    const batch = new RecordBatch(new Schema({ n: A.int32() }), [source]);
    const [view, copy] = [A.uint32(), A.float64()].map((type) => cast(source, type));
    const [batchView, batchCopy] = [A.date32(), A.int8()].map((n) => cast(batch, { n }));
    for (const owner of [owned, source, batch, batchView]) owner.release();
    expect([freed, view.toArray()]).toEqual([0, [1, 2]]);
    view.release();
    expect([freed, copy.toArray(), batchCopy.toRows()]).toEqual([1, [1, 2], [{ n: 1 }, { n: 2 }]]);
    refuses(() => cast(source, A.int8()), 'invalid-state');
  });

  test('a null that is set in a copy does not reach its source', () => {
    const source = A.int32Array([1, null]);
    cast(source, A.int8()).set(0, null);
    expect(source.toArray()).toEqual([1, null]);
  });
});
