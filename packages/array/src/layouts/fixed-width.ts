import { isArrowError, type TypedArray } from '@proj/buffer';
import { allocateAs } from '@proj/buffer/internal';
import { ArrowArray } from '../array.js';
import { outOfRange } from '../column.js';
import { type ArrayData, isIndex, isNull } from '../data.js';
import type { ArrayLayout } from '../layout.js';
import type { DataType } from '../types/model.js';
import type { Input } from '../types/values.js';

/** Checks a value and writes it, with its row on any error. */
export function storeRow(
  layout: ArrayLayout,
  values: TypedArray,
  offset: number,
  row: number,
  value: unknown,
  type: DataType,
): void {
  try {
    layout.store?.(values, offset + row, value, type);
  } catch (error) {
    if (isArrowError(error)) error.message = `row ${row}: ${error.message}`;
    throw error;
  }
}

/** An array whose slots all have one size, and so can be overwritten. */
export class FixedWidthArray<out T extends DataType = DataType, out L extends string = string> extends ArrowArray<
  T,
  L
> {
  #layout: ArrayLayout;

  /** @internal */
  constructor(layout: ArrayLayout, data: ArrayData<T>, isPart?: boolean) {
    super(layout, data, isPart);
    this.#layout = layout;
  }

  /** Writes a value or a null in place, so every view of this memory sees it. A refused value changes nothing. */
  set<D extends DataType>(this: { readonly type: D }, index: number, value: Input<NoInfer<D>>): void;
  set(index: number, value: unknown): void {
    const data: ArrayData = this.data;
    const { type, buffers, offset, length } = data;
    if (!isIndex(index, length)) outOfRange(index, length);
    const values = buffers[1] as TypedArray;
    const slot = offset + index;
    if (value != null) storeRow(this.#layout, values, offset, index, value, type);
    if (isNull(data, slot) === (value != null)) {
      // Other views may cover more slots than this one, so the bitmap covers the whole values buffer.
      const slots = values.byteLength / this.#layout.buffers(type)[0].width || offset + length;
      buffers[0] ??= allocateAs(Uint8Array, Math.ceil(slots / 8)).fill(255);
      (buffers[0] as Uint8Array)[slot >>> 3] ^= 1 << (slot & 7);
      if (data.nullCount >= 0) data.nullCount += value != null ? -1 : 1;
    }
    data.edits = buffers.edits = (buffers.edits ?? 0) + 1;
  }
}
