// A cursor may hand out one row object again and again, with new values in it. Rows that have to wait for their
// schema are therefore copied, at every depth.
import { dataView, toBytes } from '@proj/buffer/internal';
import { checkDepth } from './infer.js';
import { isArrowData } from './origins.js';
import { isMap, isRecord, keysOf, tagOf } from './records.js';

function copyAt(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const copy = (inner: unknown): unknown => {
    checkDepth(depth);
    return copyAt(inner, depth + 1);
  };
  if (Array.isArray(value)) return value.map(copy);
  if (isRecord(value)) return Object.fromEntries(keysOf(value).map((key) => [key, copy(value[key])]));
  // Arrow data has to keep its type.
  if (isArrowData(value)) return value;
  if (tagOf(value) === 'Date') return new Date(Number(value));
  if (tagOf(value) === 'ArrayBuffer') return (value as ArrayBuffer).slice(0);
  if (tagOf(value) === 'DataView') return dataView(toBytes(value as DataView).slice());
  // This `slice` copies any typed array, where that of a Node `Buffer` gives a view.
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value);
  if (isMap(value)) return new Map(Array.from(value, ([key, item]) => [copy(key), copy(item)]));
  return Symbol.iterator in value ? Array.from(value as Iterable<unknown>, copy) : value;
}

/** A deep copy for which inference chooses the same types. What no type holds is left as it is, to be refused there. */
export function snapshotOfRow(row: object): object {
  // Depth is counted from a row's values.
  return copyAt(row, -1) as object;
}
