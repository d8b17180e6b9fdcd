import type { DataType } from '@proj/array';
import { offsetAt, offsetWidth } from '@proj/array/internal';
import type { TypedArray } from '@proj/buffer';
import { viewAs } from '@proj/buffer/internal';

/** Reads a type's buffer of offsets, or of list sizes, as numbers. */
export function offsetReader(type: DataType, buffer: TypedArray | null): (slot: number) => number {
  const width = offsetWidth(type);
  return (slot) => offsetAt(buffer as Int32Array, width, slot);
}

/** The inverse: a new buffer of offsets for a type. */
export function offsetBuffer(type: DataType, offsets: Float64Array): Int32Array {
  if (offsetWidth(type) === 4) return new Int32Array(offsets);
  return viewAs(Int32Array, BigInt64Array.from(offsets, BigInt)) as Int32Array;
}
