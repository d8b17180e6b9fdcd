import { setBit, type TypedArray } from '@proj/buffer';
import { allocateAs, atRow } from '@proj/buffer/internal';
import { ArrowArray } from '../array.js';
import { type ArrayData, isNull } from '../data.js';
import type { Layout, Store } from '../layout.js';
import type { DataType } from '../types/model.js';
import type { Input } from '../types/values.js';

/** An array whose slots all have one size, and so can be overwritten. */
export class FixedWidthArray<out T extends DataType = DataType, out L extends string = string> extends ArrowArray<
  T,
  L
> {
  #layout: Layout;
  #store: Store | undefined;

  /** @internal */
  constructor(layout: Layout, data: ArrayData<T>, isPart?: boolean) {
    super(layout, data, isPart);
    this.#layout = layout;
  }

  /** Writes a value or a null in place, so every view of this memory sees it. A refused value changes nothing. */
  set<D extends DataType>(this: { readonly type: D }, index: number, value: Input<NoInfer<D>>): void;
  set(index: number, value: unknown): void {
    const data: ArrayData = this.data;
    if (!(Number.isInteger(index) && index >= 0 && index < data.length)) this.outOfRange(index);
    const { buffers } = data;
    const slot = data.offset + index;
    const isValid = value != null;
    try {
      this.#store ??= this.#layout.store?.(data.type) as Store;
      if (isValid) this.#store(buffers[1] as TypedArray, slot, value);
    } catch (error) {
      throw atRow(error, index);
    }
    if (isNull(data, slot) === isValid) {
      // Other views may cover more slots than this one, so the bitmap covers the whole values buffer.
      const slots = (buffers[1] as TypedArray).byteLength / this.#layout.buffers(data.type)[0].width;
      buffers[0] ??= allocateAs(Uint8Array, Math.ceil((slots || data.offset + data.length) / 8)).fill(255);
      setBit(buffers[0] as Uint8Array, slot, isValid);
      if (data.nullCount >= 0) data.nullCount += isValid ? -1 : 1;
    }
    data.edits = buffers.edits = (buffers.edits ?? 0) + 1;
  }
}
