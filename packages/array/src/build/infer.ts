import { describe, fail, inColumn } from '@proj/buffer/internal';
import { isBytes } from '../layouts/bytes.js';
import { field } from '../types/field.js';
import { timestamp } from '../types/flat.js';
import type { DataType } from '../types/model.js';
import { list, map, struct } from '../types/nested.js';
import { isRecord, splitRows } from './records.js';

const MAX_DEPTH = 64;

/** The type of a typed array, if it has one. */
export function typeOfStorage(values: unknown): DataType | undefined {
  const name =
    ArrayBuffer.isView(values) &&
    /^(?:Big)?(U?int\d+|Float(?:32|64))Array$/i.exec((values as Int8Array)[Symbol.toStringTag]);
  return name ? ({ kind: name[1].toLowerCase() } as DataType) : undefined;
}

function inferNumbers(values: ArrayLike<unknown>): DataType {
  let kind: 'int32' | 'float64' | 'int64' = 'int32';
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'number') {
      if (kind === 'int32' && !Object.is(value | 0, value)) kind = 'float64';
    } else if (typeof value === 'bigint') {
      if (value >= 2 ** 63) return { kind: 'uint64' };
      kind = 'int64';
    }
  }
  return { kind };
}

/**
 * The first value decides the family, and all values decide the details. A value of another family is
 * left for the builder, which refuses it with its row.
 */
export function inferType(values: ArrayLike<unknown>, depth = 0): DataType {
  let row = 0;
  while (row < values.length && values[row] == null) row++;
  const first = values[row];
  const kind = typeof first;
  if (first == null) return { kind: 'null' };
  if (kind === 'number' || kind === 'bigint') return inferNumbers(values);
  if (kind === 'string') return { kind: 'utf8' };
  if (kind === 'boolean') return { kind: 'bool' };
  if (isBytes(first)) return { kind: 'binary' };
  if (depth >= MAX_DEPTH) fail('limit', `values are nested over ${MAX_DEPTH} deep, or contain themselves`);

  const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);
  const isList = (value: unknown): value is Iterable<unknown> =>
    Array.isArray(value) || /Array$|^Set$/.test(tagOf(value));
  // One visit per object, or values that contain themselves would multiply at each level.
  const distinct = <V>(keep: (value: unknown) => boolean): V[] => {
    const kept = Array.prototype.filter.call(values, keep);
    return depth > 1 ? [...new Set<V>(kept)] : kept;
  };
  const items = (lists: Iterable<unknown>[]): DataType => {
    const all: unknown[] = [];
    for (const inner of lists) for (const item of inner) all.push(item);
    return inferType(all, depth + 1);
  };

  if (tagOf(first) === 'Date') return timestamp('ms', 'UTC');
  if (tagOf(first) === 'Map') {
    const maps = distinct<Map<unknown, unknown>>((value) => tagOf(value) === 'Map');
    return map(items(maps.map((inner) => inner.keys())), items(maps.map((inner) => inner.values())));
  }
  if (isList(first)) {
    const lists = distinct<Iterable<unknown>>(isList);
    const stored = lists.every((inner) => tagOf(inner) === tagOf(first)) && typeOfStorage(first);
    return list(stored || items(lists));
  }
  if (!isRecord(first))
    fail('invalid-argument', `${depth ? '' : `row ${row}: `}no Arrow type holds ${describe(first)}`);
  return struct(
    Array.from(splitRows(distinct(isRecord)), ([name, column]) => {
      try {
        return field(name, inferType(column, depth + 1));
      } catch (error) {
        throw inColumn(error, name);
      }
    }),
  );
}
