import {
  type AnyArray,
  arrayFrom,
  binary,
  type ChunkedArray,
  type Column,
  type DataType,
  field,
  fixedSizeBinary,
  fixedSizeList,
  float32,
  float64,
  int8,
  int32Array,
  int64,
  largeList,
  largeUtf8,
  list,
  type SimpleType,
  struct,
  utf8,
} from '@proj/array';
import { bool8, json, tensor, uuid } from '@proj/array/extensions';
import { cast, portable } from '@proj/compute';
import { type RecordBatch, recordBatch, type Table, tableFromArrays } from '@proj/record-batch';
import { exactly } from './exactly.js';

const ids = int32Array([1]);
const table = tableFromArrays({ id: ids, tags: arrayFrom([[1n]], list(int64())) });
declare const untyped: Table;
declare const anyArray: AnyArray;
declare const column: Column;

exactly<Float64Array>()(cast(ids, float64()).values);
exactly<(string | null)[]>()(cast(anyArray, field('name', utf8())).toArray());
exactly<ChunkedArray<SimpleType<'int64'>>>()(cast(table.column('id'), int64(), { lossy: true }));
exactly<Column<SimpleType<'int64'>>>()(cast(column, int64()));

exactly<{ id: string | null; tags: (bigint | null)[] | null }[]>()(cast(table, { id: utf8() }).toRows());
exactly<((number | null)[] | null)[]>()(
  cast(table, { tags: field('tags', list(float64())) })
    .column('tags')
    .toArray(),
);
exactly<(bigint | null)[]>()(cast(untyped, { id: int64() }).column('id').toArray());
cast(untyped, { id: int64() }).column('other');

const batch = cast(recordBatch({ id: ids }), { id: int64() });
exactly<{ id: bigint | null }[]>()(batch.toRows());
exactly<RecordBatch>()(cast(batch, portable));
exactly<Table>()(cast(table, (type) => (type.kind === 'int64' ? float64() : undefined)));
exactly<ChunkedArray>()(cast(table.column('tags'), portable));
cast(table, { tags: portable });

// @ts-expect-error There is no such column.
cast(table, { name: utf8() });
// @ts-expect-error A table needs names.
cast(table, utf8());
// @ts-expect-error A name is no type.
cast(ids, 'int64');

// An extension type comes from a target field, or stays from the source where it still fits.
const known = { extensions: [uuid, json, bool8, tensor] };
const marked = tableFromArrays({
  text: arrayFrom(['1']),
  doc: arrayFrom(['1'], json.field('doc')),
  id: arrayFrom([], uuid.field('id')),
  flag: arrayFrom([], bool8.field('flag')),
  image: arrayFrom([], tensor.field('image', float32(), [2])),
  nested: arrayFrom([], struct({ docs: list(json.field('item')) })),
});
exactly<unknown[]>()(cast(marked.column('text'), json.field('doc')).toArray(known));
exactly<(string | null)[]>()(cast(marked.column('text'), json.field('doc')).toArray());
exactly<unknown>()(cast(marked, { text: json.field('doc') }).toRows(known)[0].text);
exactly<unknown>()(cast(marked, { doc: largeUtf8() }).toRows(known)[0].doc);
exactly<unknown[]>()(cast(marked.column('doc'), field('doc', utf8())).chunks[0].toArray(known));
exactly<unknown[]>()(cast(marked.batches[0].column('doc'), largeUtf8()).sliceView(1).toArray(known));
exactly<(string | null)[]>()(cast(marked.column('doc'), largeUtf8()).toArray());
exactly<(bigint | null)[]>()(cast(marked.column('doc'), int64()).toArray(known));
exactly<(string | null)[]>()(cast(marked.column('id'), fixedSizeBinary(16)).toArray(known));
exactly<(Uint8Array | null)[]>()(cast(marked.column('id'), binary()).toArray(known));
exactly<(boolean | null)[]>()(cast(marked.column('flag'), int8()).toArray(known));
exactly<((number | null)[] | null)[]>()(cast(marked.column('image'), fixedSizeList(float64(), 2)).toArray(known));
exactly<({ docs: unknown[] | null } | null)[]>()(
  cast(marked.column('nested'), struct({ docs: largeList(largeUtf8()) })).toArray(known),
);

declare const perhaps: { extensions?: readonly [typeof uuid] };
exactly<(string | Uint8Array | null)[]>()(marked.column('id').toArray(perhaps));

export function generic<S extends DataType, T extends DataType>(source: Column<S>, type: T): Column<T> {
  return cast(source, type);
}
