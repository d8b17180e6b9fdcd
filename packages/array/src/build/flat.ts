// Builds arrays with a fixed width per slot. It imports no layout, so that `int32Array` bundles only its own.
import type { TypedArray } from '@proj/buffer';
import { allocateAs, badArgument } from '@proj/buffer/internal';
import { type ArrayData, flatData } from '../data.js';
import type { ArrayLayout } from '../layout.js';
import { storeRow } from '../layouts/fixed-width.js';
import type { DataType } from '../types/model.js';

/** An array or a typed array as it is; any other iterable object in a new array. */
export function toList<V>(values: Iterable<V>): ArrayLike<V> {
  if (typeof values !== 'object' || !values?.[Symbol.iterator]) badArgument('an array or another iterable', values);
  return Array.isArray(values) || ArrayBuffer.isView(values) ? (values as never) : [...values];
}

/** Copies values into `target`. With no target, a typed array that is a primitive type's storage is viewed instead. */
export function flatFrom(
  layout: ArrayLayout,
  type: DataType,
  values: ArrayLike<unknown>,
  target?: TypedArray,
): ArrayData {
  const { length, buffer, byteOffset } = values as TypedArray;
  const [{ Type, width, unit }] = layout.buffers(type);
  if (!target && layout.name === 'primitive' && (values as TypedArray)[Symbol.toStringTag] === Type.name) {
    return flatData(type, length, null, new Type(buffer, byteOffset, length));
  }
  target ??= allocateAs(Type, Math.ceil((length * width) / unit));
  const bits = allocateAs(Uint8Array, Math.ceil(length / 8));
  // The two types that inference gives to numbers need no call, if the number comes back as it was.
  const isCommon = type.kind === 'float64' || type.kind === 'int32';
  let validity: Uint8Array | null = null;
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (value == null) {
      validity = bits;
    } else {
      bits[row >>> 3] |= 1 << (row & 7);
      if (isCommon && typeof value === 'number') {
        target[row] = value;
        if (target[row] === value) continue;
      }
      storeRow(layout, target, 0, row, value, type);
    }
  }
  return flatData(type, length, validity, target);
}

export function buildFixedWidth<A>(layout: ArrayLayout, type: DataType, values: Iterable<unknown>): A {
  return new layout.Array(layout as never, flatFrom(layout, type, toList(values)) as never) as A;
}
