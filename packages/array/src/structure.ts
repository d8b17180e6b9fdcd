// The checks that cost nothing per value. Every source of outside data runs them, and readers rely on them.
import type { TypedArray } from '@proj/buffer';
import { allocateAs, fail, inColumn, invalid } from '@proj/buffer/internal';
import type { ArrayData } from './data.js';
import { type BufferSpec, byteLengthOf, type Layout, lengthOf } from './layout.js';
import { childFields } from './types/model.js';

/** The bytes of a buffer that `slots` slots use. Throws if it has fewer. */
function usedBytes(spec: BufferSpec, slots: number, byteLength: number): number {
  if (!spec.width) return byteLength;
  const needed = byteLengthOf(spec, slots);
  // An empty array may leave out even its one offset.
  if (byteLength < needed && slots)
    invalid(`${spec.name} buffer has ${byteLength} bytes, but ${slots} slots need ${needed}`);
  if (slots >= 2 ** 32) fail('unsupported', `${slots} slots are too many for one array`);
  return needed;
}

/** Views the part of a buffer that `slots` slots use, as the layout's element type. It is copied if misaligned. */
export function bufferView(
  spec: BufferSpec,
  slots: number,
  buffer: ArrayBufferLike,
  start: number,
  byteLength: number,
): TypedArray {
  const used = usedBytes(spec, slots, byteLength);
  if (used > byteLength) return allocateAs(spec.Type, lengthOf(spec, 0));
  return start % spec.unit
    ? new spec.Type(buffer.slice(start, start + used), 0, used / spec.unit)
    : new spec.Type(buffer, start, used / spec.unit);
}

/** Checks a node's counts against each other, and against the lengths of its children. */
export function checkCounts(layout: Layout, data: ArrayData): void {
  const { length, nullCount } = data;
  if (!(length >= 0 && length < 2 ** 53 && nullCount >= -1 && nullCount <= length)) {
    invalid(`expected a length and no more nulls than that, found ${length} and ${nullCount}`);
  }
  const needed = (layout.childSlots?.(data.type) ?? 0) * (data.offset + length);
  for (let k = 0; needed && k < data.children.length; k++) {
    try {
      if (data.children[k].length < needed) invalid(`has ${data.children[k].length} values, but needs ${needed}`);
    } catch (error) {
      throw inColumn(error, childFields(data.type)[k].name);
    }
  }
}
