// Reads a caller's sort keys. The sorting itself is in order/.
import { type ArrayData, type ArrayOf, type Column, type Columns, type DataType, typeName } from '@proj/array';
import { columnData, fieldIndex, innerTypes } from '@proj/array/internal';
import { badArgument, describe, fail, inColumn, viewAs } from '@proj/buffer/internal';
import type { Tabular } from '@proj/record-batch';
import { isTabular } from '@proj/record-batch/internal';
import { type ColumnsOf, checkOperand, isRecord, lengthOf, type Operand } from './operand.js';
import { type Direction, firstRows, type Key } from './order/key.js';
import { checkSortable, keyOf } from './order/layouts.js';
import { takeFrom } from './take.js';

/** Which way to sort. */
export interface SortOptions {
  /** Largest first. Equal values keep their order either way. */
  readonly descending?: boolean;
  /** Where nulls go, in either direction. Default: `'last'`. NaN lies between them and the values. */
  readonly nulls?: 'first' | 'last';
  /** Orders text, at any depth, in place of its bytes: an `Intl.Collator`. Strings that it finds equal tie. */
  readonly collator?: { compare(a: string, b: string): number } | undefined;
  /** `'dictionary'` orders the values of an ordered dictionary as its entries are. Default: `'value'`. */
  readonly order?: 'value' | 'dictionary';
}

/** How much of the order is wanted. */
interface SortLimit {
  /** Gives only this many rows, the first of the full order, without making that order. */
  readonly limit?: number | undefined;
}

/** A column to sort by: its name or index, alone or with options. */
export type SortKey<C extends Columns = Columns> =
  (keyof C & string) | number | (SortOptions & { readonly column: (keyof C & string) | number });

/** One key, a list of keys, or just options, which then hold for every column from left to right. */
type SortKeys<C extends Columns> = SortKey<C> | readonly SortKey<C>[] | (SortOptions & { readonly column?: never });

function refuseOthers(others: object, allowed: string): void {
  const [unknown] = Object.keys(others);
  if (unknown === undefined) return;
  const remedy = unknown === 'limit' ? ': pass { limit } as the third argument' : '';
  fail('invalid-argument', `expected only ${allowed}, found ${describe(unknown)}${remedy}`);
}

function collationOf(given: unknown): Direction['collate'] {
  if (given === undefined) return undefined;
  const collator = given as SortOptions['collator'];
  if (typeof collator?.compare !== 'function') badArgument('an Intl.Collator for collator', given);
  return collator.compare.bind(collator);
}

function directionOf(options: Record<string, unknown>, allowed: string): Direction {
  const { descending = false, nulls = 'last', collator, order = 'value', ...others } = options;
  refuseOthers(others, allowed);
  if (typeof descending !== 'boolean') badArgument('true or false for descending', descending);
  if (nulls !== 'first' && nulls !== 'last') badArgument("'first' or 'last' for nulls", nulls);
  if (order !== 'value' && order !== 'dictionary') badArgument("'value' or 'dictionary' for order", order);
  return { descending, nulls, collate: collationOf(collator), order };
}

function hasOrderedDictionary(type: DataType): boolean {
  return (type.kind === 'dictionary' && type.ordered) || innerTypes(type).some(hasOrderedDictionary);
}

function namedKey(
  { name, type }: Pick<Column, 'name' | 'type'>,
  chunks: readonly ArrayData[],
  direction: Direction,
): Key {
  try {
    if (direction.order === 'dictionary' && !hasOrderedDictionary(type)) {
      fail(
        'invalid-argument',
        `order: 'dictionary' needs an ordered dictionary, found ${typeName(type)}: sort by value`,
      );
    }
    return keyOf(type, chunks, direction);
  } catch (error) {
    throw inColumn(error, name);
  }
}

function keyOfColumn(column: Column, options: unknown = {}): Key {
  const allowed = '{ descending, nulls, collator, order }';
  if (!isRecord(options)) badArgument(`${allowed} to sort an array`, options);
  return namedKey(column, column.parts, directionOf(options, allowed));
}

const KEY_FORM = '{ column, descending, nulls, collator, order }';

function listKeys({ schema }: Tabular, keys: unknown = {}): unknown[] {
  if (Array.isArray(keys)) return Array.from(keys);
  if (!isRecord(keys) || 'column' in keys) return [keys];
  // A source with no columns has its options checked too.
  directionOf(keys, KEY_FORM);
  return schema.fields.map((_, column) => ({ column, ...keys }));
}

function keysOfSource(source: Tabular, keys: unknown): Key[] {
  const { schema, parts } = source;
  return listKeys(source, keys).map((key) => {
    const { column, ...options } = isRecord(key) ? key : { column: key };
    const direction = directionOf(options, KEY_FORM);
    if (typeof column !== 'string' && typeof column !== 'number') {
      badArgument(`a column's name or index, alone or in ${KEY_FORM}`, column);
    }
    const k = fieldIndex(schema.fields, column);
    const chunks = parts.map((part) => columnData(part, k));
    return namedKey(schema.fields[k], chunks, direction);
  });
}

/** What is no object of options is ignored, since `map` and its like pass an index or their list here. */
function limitOf(options: unknown): number {
  const { limit = Infinity, ...others } = isRecord(options) ? options : {};
  refuseOthers(others, '{ limit }');
  if (typeof limit === 'number' && limit >= 0 && Math.floor(limit) === limit) return limit;
  badArgument('a whole number from 0 for limit', limit);
}

function sortedRows(operand: Operand, keys: unknown, options: unknown): Int32Array {
  const length = checkSortable(lengthOf(checkOperand(operand)));
  const limit = limitOf(options);
  return firstRows(isTabular(operand) ? keysOfSource(operand, keys) : [keyOfColumn(operand, keys)], length, limit);
}

/** The indices that put the values in order, or the first `limit`, in new memory. Equal values keep their order. */
export function sortIndices(column: Column, options?: SortOptions, first?: SortLimit): Uint32Array;
/** The first `limit` of the indices that put the rows in the order of `keys`, in new memory. */
export function sortIndices<S extends Tabular>(
  source: S,
  keys: SortKeys<ColumnsOf<S>> | undefined,
  first: SortLimit | undefined,
): Uint32Array;
/** The indices that put the rows in the order of `keys`, or of all columns, in new memory. Equal rows keep theirs. */
export function sortIndices<S extends Tabular>(source: S, keys?: SortKeys<ColumnsOf<S>>): Uint32Array;
export function sortIndices(operand: Operand, keys?: unknown, first?: SortLimit): Uint32Array {
  return viewAs(Uint32Array, sortedRows(operand, keys, first));
}

/** Copies the values in order, or the first `limit`, into one array. Equal values keep their order. */
export function sort<T extends DataType>(column: Column<T>, options?: SortOptions, first?: SortLimit): ArrayOf<T>;
/** Copies the first `limit` rows in the order of `keys`, without making the rest of that order. */
export function sort<S extends Tabular>(
  source: S,
  keys: SortKeys<ColumnsOf<S>> | undefined,
  first: SortLimit | undefined,
): S;
/**
 * Copies the rows in the order of `keys`, or of all columns from left to right. Equal rows keep their order. A table
 * gets one batch, or several if one cannot hold the rows.
 */
export function sort<S extends Tabular>(source: S, keys?: SortKeys<ColumnsOf<S>>): S;
export function sort(operand: Operand, keys?: unknown, first?: SortLimit): Operand {
  return takeFrom(operand, sortedRows(operand, keys, first));
}
