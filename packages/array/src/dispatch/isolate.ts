// Cuts a view down to its own bytes, which is what leaves this process over IPC or as C data.
import type { TypedArray } from '@proj/buffer';
import { fail, sliceBits } from '@proj/buffer/internal';
import { type ArrayData, type Buffers, elementsOf, sliceData, validityOf } from '../data/array-data.js';
import type { Range } from '../data/chunks.js';
import { reserveSlots } from '../data/draft.js';
import { BIT_WIDTH, type Layout, lengthOf } from '../data/layout.js';
import { recountNulls } from '../data/nulls.js';
import { appendOffsets, offsetsOf, rangeAt } from '../data/offsets.js';
import { copySlots, draftOf } from './copy.js';
import { isWhole } from './reach.js';

function cut(view: TypedArray, start: number, end: number): TypedArray {
  return start > 0 || end < view.length ? view.subarray(start, end) : view;
}

/** A view where the bits begin at a byte and nothing follows them in their last byte; else a copy. */
function cutBits(bitmap: Uint8Array, { offset, length }: ArrayData): TypedArray {
  const end = offset + length;
  const hasStrayBits = end % 8 !== 0 && bitmap[end >>> 3] >> (end % 8) !== 0;
  if (offset % 8 !== 0 || hasStrayBits) return sliceBits(bitmap, offset, length);
  return cut(bitmap, offset / 8, Math.ceil(end / 8));
}

/** Offsets that begin at 0, and the range of the data buffer or child that they cover. */
function cutOffsets(layout: Layout, data: ArrayData): { offsets: TypedArray; covered: Range } {
  const { offset, length } = data;
  const spec = layout.buffers[1];
  const covered = length > 0 ? rangeAt(offsetsOf(data), offset, length) : { start: 0, end: 0 };
  if (covered.start === 0 && length > 0) {
    return {
      offsets: cut(elementsOf(data), (offset * spec.width) / spec.unit, lengthOf(spec, offset + length)),
      covered,
    };
  }
  const draft = draftOf(data.type);
  if (length > 0) appendOffsets(draft, data, { start: offset, end: offset + length }, 0);
  return { offsets: reserveSlots(draft, 1, length), covered };
}

/** Adds the buffers after the bitmap, and returns the children. */
function cutSlots(layout: Layout, data: ArrayData, buffers: Buffers): readonly ArrayData[] {
  const { offset, length, children } = data;
  const { childSlots } = layout;
  const spec = layout.buffers[1];
  if (spec?.extra) {
    const { offsets, covered } = cutOffsets(layout, data);
    buffers.push(offsets);
    if (children.length > 0) return [sliceData(children[0], covered.start, covered.end - covered.start)];
    buffers.push(cut(data.buffers[2] as TypedArray, covered.start, covered.end));
  } else if (spec?.width === BIT_WIDTH) {
    buffers.push(cutBits(elementsOf(data) as Uint8Array, data));
  } else if (spec) {
    buffers.push(cut(elementsOf(data), lengthOf(spec, offset), lengthOf(spec, offset + length)));
  }
  if (childSlots === undefined) return children;
  return children.map((child) => sliceData(child, offset * childSlots, length * childSlots));
}

/**
 * The same values with no offset and a true null count, in buffers that hold nothing else, and with children cut
 * to the slots in use but not isolated themselves. It copies only shifted bitmaps, moved offsets, and parts of
 * scattered layouts.
 */
export function isolate(layout: Layout, source: ArrayData): ArrayData {
  const data = layout.isScattered && !isWhole(layout, source) ? copySlots([source]) : source;
  const validity = validityOf(data);
  const nullCount = recountNulls(data);
  const hasBitmap = validity !== null && nullCount > 0;
  if (hasBitmap && !layout.hasValidity) {
    // Metadata V4 let a union mark slots null by itself. That can be read, but the format has no place for it now.
    fail('unsupported', 'a V4 union with nulls of its own cannot be written: rebuild it with arrayFrom');
  }

  const buffers: Buffers = [hasBitmap ? cutBits(validity, data) : null];
  let { children } = data;
  if (layout.isScattered) for (let k = 1; k < data.buffers.length; k++) buffers.push(data.buffers[k]);
  else children = cutSlots(layout, data, buffers);
  // polars cannot read an empty data buffer in a compressed body, and no view can refer to one.
  while (layout.isVariadic && buffers.length > 2 && buffers.at(-1)?.length === 0) buffers.pop();
  return { type: data.type, length: data.length, offset: 0, nullCount, buffers, children, dictionary: data.dictionary };
}
