import type { TypedArray } from '@proj/buffer';
import { fail, sliceBits } from '@proj/buffer/internal';
import { type ArrayData, countNulls, sliceData } from './data.js';
import { createDraft } from './draft.js';
import { type BufferSpec, type Layout, lengthOf } from './layout.js';
import { appendOffsets, offsetRanges, type Wide } from './layouts/words.js';

function cut(view: TypedArray, from: number, to: number): TypedArray {
  return from || to < view.length ? view.subarray(from, to) : view;
}

/** A view where the bits begin at a byte and nothing follows them in their last byte; else a copy. */
function cutBits(bitmap: Uint8Array, offset: number, length: number): TypedArray {
  const end = offset + length;
  if (!(offset & 7) && !(end & 7 && bitmap[end >>> 3] >> (end & 7))) return cut(bitmap, offset / 8, Math.ceil(end / 8));
  return sliceBits(bitmap, offset, length);
}

/** Metadata V4 let a union mark slots null by itself. That can be read, but the format has no place for it now. */
export function checkWritable(layout: Layout, data: ArrayData): void {
  if (layout.noValidity && data.buffers[0] && countNulls(data)) {
    fail('unsupported', 'a V4 union with nulls of its own cannot be written: rebuild it with arrayFrom');
  }
}

/**
 * The same values with no offset, in buffers that hold nothing else, and with children cut to the slots
 * in use but not isolated themselves. It copies only shifted bitmaps, moved offsets, and parts of
 * layouts whose slots can point anywhere.
 */
export function isolate(layout: Layout, specs: readonly BufferSpec[], data: ArrayData): ArrayData {
  checkWritable(layout, data);
  if (layout.isWhole && (data.offset || !layout.isWhole(data))) data = layout.copy(data);
  const { offset, length } = data;
  const nullCount = countNulls(data);
  const buffers = [nullCount && data.buffers[0] ? cutBits(data.buffers[0] as Uint8Array, offset, length) : null];
  const span = layout.childSlots?.(data.type);
  let { children } = data;
  if (span !== undefined) children = children.map((child) => sliceData(child, offset * span, length * span));

  for (let k = 1; k < data.buffers.length; k++) {
    const spec = specs[k - 1];
    const view = data.buffers[k] as TypedArray;
    if (layout.isWhole) {
      buffers.push(view);
    } else if (spec.extra) {
      const wide = (spec.width >> 3) as Wide;
      const [from, to] = length ? offsetRanges(data, wide)(offset, length) : [0, 0];
      if (from || !length) {
        const draft = createDraft(layout, data.type);
        if (length) appendOffsets(draft, data, wide, offset, offset + length, 0);
        buffers.push(draft.buffers[1].reserve(lengthOf(spec, length)));
      } else {
        buffers.push(cut(view, offset << wide, lengthOf(spec, offset + length)));
      }
      if (children.length) children = [sliceData(children[0], from, to - from)];
      else buffers.push(cut(data.buffers[++k] as TypedArray, from, to));
    } else if (spec.width % 1) {
      buffers.push(cutBits(view as Uint8Array, offset, length));
    } else {
      buffers.push(cut(view, lengthOf(spec, offset), lengthOf(spec, offset + length)));
    }
  }
  // polars cannot read an empty data buffer in a compressed body, and no view can refer to one.
  while (layout.variadic && buffers.length > 2 && !buffers.at(-1)?.length) buffers.pop();
  return { type: data.type, length, offset: 0, nullCount, buffers, children, dictionary: data.dictionary };
}
