import type { ArrowArray, ChunkedArray, DataType } from '@proj/array';
import { layoutOf } from '@proj/array/internal';
import { badArgument, invalid } from '@proj/buffer/internal';
import type { Table } from '@proj/record-batch';
import type { BufferName } from '../formats.js';
import { withinBatch, withinColumn } from '../places.js';
import { assembleColumn, assembleSchema, assembleTable, type BatchParts } from './assemble.js';
import { ChunkReader, type ForeignChunk, mapLastFirst, type Parts } from './chunks.js';
import { type ForeignMetadata, type ForeignSchema, type ForeignType, readType } from './types.js';

/** One chunk of one column. flechette does not slice, so it has no offset. */
interface FlechetteBatch extends ForeignChunk, Partial<Record<BufferName, ArrayBufferView>> {
  readonly nullCount: number;
  readonly validity?: Uint8Array;
  /** The data buffers of views. */
  readonly data?: readonly Uint8Array[];
  readonly children?: readonly FlechetteBatch[];
  readonly dictionary?: FlechetteColumn;
  /** The stored batch, if this one converts its values to Dates or to GeoJSON. */
  readonly source?: FlechetteBatch;
}

interface FlechetteColumn {
  readonly type: ForeignType;
  readonly length: number;
  readonly data: readonly FlechetteBatch[];
}

interface FlechetteTable {
  readonly schema: ForeignSchema;
  readonly children: readonly FlechetteColumn[];
  readonly batchMetadata?: readonly ForeignMetadata[] | null;
}

/** `offsets` tells it from a vector of apache-arrow, whose buffers would be misread. */
function isColumn(value: unknown): value is FlechetteColumn {
  const column = value as { data?: unknown; offsets?: unknown } | undefined;
  return Array.isArray(column?.data) && ArrayBuffer.isView(column.offsets);
}

function isTable(value: unknown): value is FlechetteTable {
  const table = value as FlechetteTable | undefined;
  return Array.isArray(table?.schema?.fields) && Array.isArray(table.children) && table.children.every(isColumn);
}

function partsOf(batch: FlechetteBatch, type: DataType): Parts<FlechetteBatch> {
  const { nullCount, validity, values, offsets, sizes, typeIds, data, children, dictionary } = batch.source ?? batch;
  return {
    offset: 0,
    validity: layoutOf(type).hasValidity && nullCount > 0 ? validity : undefined,
    values,
    offsets,
    sizes,
    typeIds,
    variadic: data,
    children,
    dictionary: dictionary?.data,
  };
}

/** Columns that were built apart can end their chunks at different rows. A batch ends wherever one of them does. */
function cutIntoBatches(columns: readonly (readonly ArrowArray[])[]): BatchParts[] {
  const cursors = columns.map((chunks) => ({ chunks, index: 0, start: 0 }));
  const batches: BatchParts[] = [];
  while (cursors.length > 0 && cursors.every(({ chunks, index }) => index < chunks.length)) {
    const numRows = cursors.reduce(
      (least, { chunks, index, start }) => Math.min(least, chunks[index].length - start),
      Infinity,
    );
    const slices = cursors.map(({ chunks, index, start }) => chunks[index].sliceView(start, start + numRows));
    batches.push({ columns: slices, numRows });
    for (const cursor of cursors) {
      cursor.start += numRows;
      if (cursor.start === cursor.chunks[cursor.index].length) {
        cursor.index++;
        cursor.start = 0;
      }
    }
  }
  return batches;
}

function readTable(reader: ChunkReader<FlechetteBatch>, { schema, children, batchMetadata }: FlechetteTable): Table {
  const columns = children.map(({ data, length }, k) => {
    const name = schema.fields[k]?.name;
    if (length !== children[0].length) {
      withinColumn(name, () => invalid(`has ${length} rows, but the first column has ${children[0].length}`));
    }
    return mapLastFirst(data, (batch, index) => withinBatch(index, () => withinColumn(name, () => reader.read(batch))));
  });
  const batches = cutIntoBatches(columns).map((batch, k) => ({ ...batch, metadata: batchMetadata?.[k] }));
  return assembleTable(assembleSchema(schema, batches), batches);
}

/**
 * Views a table or a column of flechette, as a table or a chunked column. It takes the stored data, whatever options
 * flechette was given, and copies only a dictionary that has deltas. It checks the structure as IPC reading does, and a
 * column that holds nulls becomes nullable, whatever its field said.
 */
export function fromFlechette(table: { readonly schema: object; readonly children: readonly object[] }): Table;
export function fromFlechette(column: { readonly type: unknown; readonly data: readonly object[] }): ChunkedArray;
export function fromFlechette(source: unknown): Table | ChunkedArray {
  const reader = new ChunkReader(partsOf);
  if (isTable(source)) return readTable(reader, source);
  if (!isColumn(source)) badArgument('a Table or Column of flechette', source);
  const chunks = mapLastFirst(source.data, (batch) => reader.read(batch));
  return assembleColumn(readType(source.type), chunks);
}
