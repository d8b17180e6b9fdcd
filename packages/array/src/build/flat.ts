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

/** Fills an empty draft in one go, with each buffer allocated once. */
export function fillFixedWidth(draft: Draft, values: ArrayLike<unknown>): void {
  const { length } = values;
  const store = draft.layout.store?.(draft.type) as Store;
  const target = room<TypedArray>(draft, 1, length);
  // The two types that inference gives to numbers skip the call.
  const { kind } = draft.type;
  const direct = kind === 'float64' || kind === 'int32' ? (target as Float64Array) : undefined;
  let hasNulls = false;
  let row = 0;
  try {
    for (; row < length; row++) {
      const value = values[row];
      if (direct && typeof value === 'number') {
        direct[row] = value;
        if (direct[row] === value) continue;
      }
      if (value == null) hasNulls = true;
      else store(target, row, value);
    }
  } catch (error) {
    throw atRow(error, row);
  }
  if (hasNulls) {
    const bitmap = markValidity(draft, length);
    for (let i = 0; i < length; i++) bitmap[i >>> 3] |= +(values[i] != null) << (i & 7);
  }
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
