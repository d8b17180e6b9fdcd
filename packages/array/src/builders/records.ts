// What counts as a record among a caller's values, and how its values are found.
import { atRow, badArgument, describe, fail } from '@proj/buffer/internal';
import { getterNames, isPlainObject } from '../values/objects.js';

export type AnyRecord = Record<string, unknown>;

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return tagOf(value) === 'Map';
}

/** An instance that can be iterated is a collection, unless it has only properties to show for it, as a point may. */
function isCollection(value: object): boolean {
  if (!(Symbol.iterator in value)) return false;
  return ['length', 'size', 'numRows', 'next'].some((key) => key in value) || Object.keys(value).length === 0;
}

/** Plain objects and class instances, but not arrays, Maps, Dates, Arrow arrays and the like. */
export function isRecord(value: unknown): value is AnyRecord {
  if (typeof value !== 'object' || value === null) return false;
  // The common case comes first, as it is much cheaper. Built-in iterators have this constructor too.
  if (value.constructor === Object && (value as Iterator<unknown>).next === undefined) return true;
  return tagOf(value) === 'Object' && (isPlainObject(value) || !isCollection(value));
}

const gettersByClass = /* @__PURE__ */ new WeakMap<object, string[]>();

/**
 * The keys that `for...in` does not find: those of an instance's getters. An instance that shows nothing at all, not
 * even one of the `expected` keys, is refused, since whatever it holds would be lost.
 */
function hiddenKeys(record: AnyRecord, expected: readonly string[] = []): readonly string[] {
  if (isPlainObject(record)) return [];
  const prototype = Object.getPrototypeOf(record);
  const getters = gettersByClass.get(prototype) ?? getterNames(record);
  gettersByClass.set(prototype, getters);
  if (getters.length > 0) return getters;
  for (const _ in record) return getters;
  if (!expected.some((key) => key in record)) badArgument('an object with properties or getters', record);
  return getters;
}

export function keysOf(record: AnyRecord): string[] {
  const keys = new Set<string>();
  for (const key in record) keys.add(key);
  return [...new Set([...keys, ...hiddenKeys(record)])];
}

/** Returns a function that refuses a record with a value under any other key, since that would be lost. */
export function keyCheckerOf(keys: readonly string[]): (record: AnyRecord) => void {
  const known = new Set(keys);
  return (record) => {
    let k = 0;
    for (const key in record) {
      // Most records have the fields' keys in order, which saves the look-up.
      if (keys[k++] === key || known.has(key) || record[key] === undefined) continue;
      fail('invalid-argument', `the struct has no field ${describe(key)}`);
    }
    if (k === 0) hiddenKeys(record, keys);
  };
}

/** Reads a key that was asked for. A missing `constructor` or `__proto__` is a null, not what every object inherits. */
export function valueReader(key: string): (record: AnyRecord) => unknown {
  return key in {} ? (record) => (Object.hasOwn(record, key) ? record[key] : undefined) : (record) => record[key];
}

/** Which columns the caller has named. */
export interface Declared {
  readonly keys: readonly string[];
  /** Other getters of an instance are then left alone. */
  readonly isComplete: boolean;
}

/** Turns rows into columns, in the order in which their keys first appear. A missing key gives `undefined`. */
export function splitRows(rows: ArrayLike<unknown>, declared?: Declared): Map<string, unknown[]> {
  const columns = new Map<string, unknown[]>();
  const columnOf = (key: string): unknown[] => {
    const column = columns.get(key) ?? new Array(rows.length).fill(undefined);
    columns.set(key, column);
    return column;
  };
  // The previous row's keys and their columns. Most rows repeat them, which saves the look-ups.
  const keys: string[] = [];
  const targets: unknown[][] = [];
  let i = 0;
  try {
    for (; i < rows.length; i++) {
      const row = rows[i];
      if (!isRecord(row)) badArgument('an object', row);
      let k = 0;
      for (const key in row) {
        if (keys[k] !== key) {
          keys[k] = key;
          targets[k] = columnOf(key);
        }
        targets[k++][i] = row[key];
      }
      if (row.constructor === Object && k > 0) continue;
      const getters = hiddenKeys(row, declared?.keys);
      if (!declared?.isComplete) for (const key of getters) columnOf(key)[i] = row[key];
    }
  } catch (error) {
    throw atRow(error, i);
  }

  for (const key of declared?.keys ?? []) {
    const column = columnOf(key);
    const read = valueReader(key);
    for (let row = 0; row < rows.length; row++)
      if (column[row] === undefined) column[row] = read(rows[row] as AnyRecord);
  }
  return columns;
}
