// The convenient ways to make a batch.
import type { ArrowArray, Column, Columns, StructArray, StructType } from '@proj/array';
import { columnData, countNulls, isColumn, wrap } from '@proj/array/internal';
import { badArgument, describe, fail } from '@proj/buffer/internal';
import { type BatchOptions, RecordBatch } from '../core/record-batch.js';
import { Schema } from '../core/schema.js';
import { type ColumnEntry, type ColumnInit, checkNames, entriesOf, type TypesOf, toNamedColumns } from './columns.js';

/** The batch's name, or its options. */
type Options = string | BatchOptions;

function toOptions(given: Options | undefined): BatchOptions | undefined {
  return typeof given === 'string' ? { name: given } : given;
}

function fromEntries(entries: readonly ColumnEntry[], options: BatchOptions | undefined): RecordBatch {
  const columns = toNamedColumns(entries);
  const arrays = columns.map(({ field, parts }) => {
    if (parts.length !== 1) badArgument(`one chunk in ${describe(field.name)} (see concat)`, parts.length);
    return wrap(parts[0], 'part');
  });
  return new RecordBatch(new Schema(columns.map((column) => column.field)), arrays, options);
}

function fromStruct(array: Column, options: BatchOptions | undefined): RecordBatch {
  const { data } = array as ArrowArray;
  if (data?.type.kind !== 'struct') badArgument('a struct array', array.type.kind);
  const nulls = countNulls(data);
  if (nulls > 0) fail('invalid-argument', `a batch has no null rows, but the struct array has ${nulls}`);
  const fields = data.type.children;
  checkNames(fields.map((field) => field.name));
  const arrays = fields.map((_, k) => wrap(columnData(data, k), 'part'));
  return new RecordBatch(new Schema(fields, array.metadata), arrays, {
    name: array.name,
    numRows: data.length,
    ...options,
  });
}

/**
 * Makes a batch from an object of columns, a list of `[name, array]` pairs, a list of named arrays, a list of names and
 * one of arrays, or a struct array. The last argument is its name, or options. Arrays and typed arrays are viewed, and
 * the batch becomes a further owner; other values are copied.
 *
 * @example
 * ```js
 * import { utf8Array } from '@proj/array';
 * import { recordBatch } from '@proj/record-batch';
 *
 * const batch = recordBatch({ id: [1, 2] }, 'visits').addColumn('city', utf8Array(['Oslo', null]));
 * String(batch); // => 'RecordBatch "visits" of 2 rows { id: int32, city: utf8 }'
 * ```
 */
export function recordBatch<C extends Columns>(struct: StructArray<StructType<C>>, options?: Options): RecordBatch<C>;
export function recordBatch(names: readonly string[], arrays: readonly ColumnInit[], options?: Options): RecordBatch;
export function recordBatch(columns: Iterable<Column | readonly [string, ColumnInit]>, options?: Options): RecordBatch;
export function recordBatch<A extends Readonly<Record<string, ColumnInit>>>(
  columns: A,
  options?: Options,
): RecordBatch<TypesOf<A>>;
export function recordBatch(first: object, second?: Options | readonly ColumnInit[], third?: Options): unknown {
  if (Array.isArray(second)) {
    const names = first as string[];
    if (names?.length !== second.length) badArgument(`${second.length} names, one for each array`, names);
    return fromEntries(
      second.map((array, k) => [names[k], array]),
      toOptions(third),
    );
  }
  const options = toOptions(second as Options | undefined);
  return isColumn(first) ? fromStruct(first, options) : fromEntries(entriesOf(first), options);
}
