// Builds arrays with a fixed width per slot. It imports no layout, so that `int32Array` bundles only its own.
import type { TypedArray } from '@proj/buffer';
import { atRow, badArgument } from '@proj/buffer/internal';
import type { ArrayData } from '../data.js';
import { createDraft, type Draft, markValidity, room, snapshot } from '../draft.js';
import type { Layout, Store } from '../layout.js';
import type { DataType } from '../types/model.js';

/** An array or a typed array as it is; any other iterable object in a new array. */
export function toList<V>(values: Iterable<V>): ArrayLike<V> {
  if (typeof values !== 'object' || !values?.[Symbol.iterator]) badArgument('an array or another iterable', values);
  return Array.isArray(values) || ArrayBuffer.isView(values) ? (values as never) : [...values];
}

/** Copies numbers that fit as they are, and skips nulls. Returns the row of the first value that is neither. */
function copyNumbers(values: ArrayLike<unknown>, target: Float64Array | Int32Array, row: number): number {
  for (; row < values.length; row++) {
    const value = values[row];
    if (typeof value === 'number') {
      target[row] = value;
      if (target[row] !== value) break;
    } else if (value != null) {
      break;
    }
  }
  return row;
}

function firstNull(values: ArrayLike<unknown>): number {
  let row = 0;
  while (row < values.length && values[row] != null) row++;
  return row;
}

/** Sets the bits of the values that are not null. They must be clear. */
export function markValid(bitmap: Uint8Array, values: ArrayLike<unknown>, start: number, end: number): void {
  for (let i = start; i < end; i++) bitmap[i >>> 3] |= +(values[i] != null) << (i & 7);
}

/** Fills an empty draft in one go, with each buffer allocated once. */
export function fillFixedWidth(draft: Draft, values: ArrayLike<unknown>): void {
  const { length } = values;
  const store = draft.layout.store?.(draft.type) as Store;
  const target = room<TypedArray>(draft, 1, length);
  // The two types that inference gives to numbers have a loop of their own.
  const isCommon = draft.type.kind === 'float64' || draft.type.kind === 'int32';
  let row = 0;
  try {
    for (; row < length; row++) {
      if (isCommon) row = copyNumbers(values, target as Int32Array, row);
      if (values[row] != null) store(target, row, values[row]);
    }
  } catch (error) {
    throw atRow(error, row);
  }
  if (firstNull(values) < length) markValid(markValidity(draft, length), values, 0, length);
  draft.length = length;
}

/** Views a typed array that is already a primitive type's storage. */
export function viewValues(layout: Layout, type: DataType, values: unknown): ArrayData | undefined {
  const view = values as TypedArray;
  const { Type } = layout.buffers(type)[0] ?? {};
  if (layout.name !== 'primitive' || view?.[Symbol.toStringTag] !== Type.name) return undefined;
  const buffers = [null, new Type(view.buffer, view.byteOffset, view.length)];
  return { type, length: view.length, offset: 0, nullCount: 0, buffers, children: [] };
}

export function buildFixedWidth<A>(layout: Layout, type: DataType, values: Iterable<unknown>): A {
  let data = viewValues(layout, type, values);
  if (!data) {
    const draft = createDraft(layout, type);
    fillFixedWidth(draft, toList(values));
    data = snapshot(draft);
  }
  return new layout.Array(layout as never, data as never) as A;
}
