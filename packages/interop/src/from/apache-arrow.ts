import type { ChunkedArray } from '@proj/array';
import { badArgument } from '@proj/buffer/internal';
import type { RecordBatch, Table } from '@proj/record-batch';
import { withinBatch, withinColumn } from '../places.js';
import { type ApacheData, type ApacheVector, partsOf } from './apache-data.js';
import { assembleBatch, assembleColumn, assembleSchema, assembleTable, type BatchParts } from './assemble.js';
import { ChunkReader, mapLastFirst } from './chunks.js';
import { type ForeignMetadata, type ForeignSchema, readType } from './types.js';

interface ApacheBatch {
  readonly schema: ForeignSchema;
  readonly data: ApacheData;
  readonly metadata?: ForeignMetadata;
}

interface ApacheTable {
  readonly schema: ForeignSchema;
  readonly batches: readonly ApacheBatch[];
}

function isData(value: unknown): value is ApacheData {
  const data = value as ApacheData | undefined;
  return typeof data?.type?.typeId === 'number' && typeof data.offset === 'number';
}

function isVector(value: unknown): value is ApacheVector {
  const data = (value as ApacheVector | undefined)?.data;
  return Array.isArray(data) && data.length > 0 && data.every(isData);
}

function isBatch(value: unknown): value is ApacheBatch {
  const batch = value as ApacheBatch | undefined;
  return Array.isArray(batch?.schema?.fields) && isData(batch.data);
}

function isTable(value: unknown): value is ApacheTable {
  const table = value as ApacheTable | undefined;
  return Array.isArray(table?.schema?.fields) && Array.isArray(table.batches) && table.batches.every(isBatch);
}

function readBatch(reader: ChunkReader<ApacheData>, { schema, data, metadata }: ApacheBatch): BatchParts {
  const columns = schema.fields.map(({ name }, k) =>
    withinColumn(name, () => reader.read(data.children[k] ?? badArgument('its data', data.children[k]))),
  );
  return { columns, numRows: data.length, metadata };
}

/**
 * Views a table, a record batch or a vector of apache-arrow 17 to 21, as a table, a batch or a chunked column. It
 * checks the structure as IPC reading does, and a column that holds nulls becomes nullable, whatever its field said.
 * Before version 20, apache-arrow slices month-day-nano intervals wrongly, and those slices are refused.
 *
 * It copies only a dictionary that has deltas, the validity bits of a struct or a fixed-size list that was sliced
 * inside a byte, and a chunk that ends in nulls with no memory behind them, such as those that pad a short column.
 *
 * @example
 * ```js
 * import { fromApacheArrow } from '@proj/interop';
 * import * as arrow from 'apache-arrow';
 *
 * const theirs = arrow.tableFromArrays({ rain: Float64Array.of(1.5, 7.5) });
 * fromApacheArrow(theirs.slice(1)).toRows(); // => [{ rain: 7.5 }]
 * ```
 */
export function fromApacheArrow(table: { readonly schema: object; readonly batches: readonly object[] }): Table;
export function fromApacheArrow(batch: { readonly schema: object; readonly data: object }): RecordBatch;
export function fromApacheArrow(vector: { readonly type: unknown; readonly data: readonly object[] }): ChunkedArray;
export function fromApacheArrow(source: unknown): Table | RecordBatch | ChunkedArray {
  const reader = new ChunkReader(partsOf);
  if (isTable(source)) {
    const batches = mapLastFirst(source.batches, (batch, k) => withinBatch(k, () => readBatch(reader, batch)));
    return assembleTable(assembleSchema(source.schema, batches), batches);
  }
  if (isBatch(source)) {
    const batch = readBatch(reader, source);
    return assembleBatch(assembleSchema(source.schema, [batch]), batch);
  }
  if (isVector(source)) {
    const chunks = mapLastFirst(source.data, (data) => reader.read(data));
    return assembleColumn(readType(source.type), chunks);
  }
  return badArgument('a Table, RecordBatch or Vector of apache-arrow', source);
}
