// Reads the buffers that say where values are: bitmaps, offsets, dictionary indices and run ends.
import type { ArrayData } from '@proj/array';
import { countNulls, int64At, isNull, layoutOf } from '@proj/array/internal';
import type { TypedArray } from '@proj/buffer';
import { allocateAs, viewAs } from '@proj/buffer/internal';
import { NULL, type Values } from './key.js';

/** Visits each chunk with the index of its first value. */
export function eachPart({ parts }: Values, visit: (part: ArrayData, first: number) => void): void {
  let first = 0;
  for (const part of parts) {
    visit(part, first);
    first += part.length;
  }
}

export function isNullAt(part: ArrayData, index: number): boolean {
  return isNull(part, part.offset + index);
}

function markNulls(part: ArrayData, standings: Uint8Array): void {
  for (let i = 0; i < part.length; i++) if (isNullAt(part, i)) standings[i] = NULL;
}

/** The standings that the validity bitmaps give, on top of any that the values gave. */
export function withNulls(values: Values, ofValues?: Uint8Array): Uint8Array | undefined {
  if (values.parts.every((part) => countNulls(part) === 0)) return ofValues;
  const standings = ofValues ?? allocateAs(Uint8Array, values.length);
  eachPart(values, (part, first) => markNulls(part, standings.subarray(first)));
  return standings;
}

/** The integers that a chunk's own slots have in buffer `k`. Past 2^53 they are rounded, and fail every check. */
export function integersOf(part: ArrayData, k: number): ArrayLike<number> {
  const { width, extra } = layoutOf(part.type).buffers[k];
  const elements = part.buffers[k] as TypedArray;
  const count = part.length + extra;
  if (width < 8) return elements.subarray(part.offset, part.offset + count) as ArrayLike<number>;
  const words = viewAs(Int32Array, elements).subarray(part.offset * 2);
  const integers = allocateAs(Float64Array, count);
  for (let i = 0; i < count; i++) integers[i] = int64At(words, i);
  return integers;
}
