// Builds arrays whose slots are all of one size, in one pass. It imports no layout, so `int32Array` bundles only its own.
import type { TypedArray } from '@proj/buffer';
import { allocateAs, atRow, classOf, setElements, sliceBits } from '@proj/buffer/internal';
import { type ArrayData, elementsOf, newData, ownElements, validityOf } from '../data/array-data.js';
import { type Layout, lengthOf } from '../data/layout.js';
import type { DataType } from '../types/model.js';
import type { Store } from '../values/store.js';

/** Copies values into new buffers. */
export function storeAll(type: DataType, layout: Layout, store: Store, values: ArrayLike<unknown>): ArrayData {
  const { length } = values;
  const elements = allocateAs(layout.buffers[1].Type, lengthOf(layout.buffers[1], length));
  const bits = allocateAs(Uint8Array, Math.ceil(length / 8));
  // The two types that inference gives to numbers need no call, if the number comes back as it was.
  const isCommon = type.kind === 'float64' || type.kind === 'int32';
  let hasNulls = false;
  let row = 0;
  try {
    for (; row < length; row++) {
      const value = values[row];
      if (value === null || value === undefined) {
        hasNulls = true;
        continue;
      }
      bits[row >>> 3] |= 1 << (row & 7);
      if (isCommon && typeof value === 'number') {
        elements[row] = value;
        if (elements[row] === value) continue;
      }
      store(elements, row, value);
    }
  } catch (error) {
    throw atRow(error, row);
  }
  return newData(type, length, [hasNulls ? bits : null, elements]);
}

/** Views a typed array that is the type's own storage. For anything else it returns nothing. */
export function viewStorage(type: DataType, layout: Layout, values: unknown): ArrayData | undefined {
  const { Type } = layout.buffers[1] ?? {};
  const view = values as TypedArray;
  if (layout.name !== 'primitive' || view[Symbol.toStringTag] !== Type.name) return undefined;
  return newData(type, view.length, [null, new Type(view.buffer, view.byteOffset, view.length)]);
}

/** A copy of primitive data. Its size is known, so it needs no draft, which would be a tenth of `int32Array`'s bundle. */
export function clonePrimitives(data: ArrayData): ArrayData {
  const { type, offset, length } = data;
  const validity = validityOf(data);
  const elements = allocateAs(classOf(elementsOf(data)), length);
  setElements(elements, ownElements(data));
  return newData(type, length, [validity && sliceBits(validity, offset, length), elements]);
}
