// Which items the lists of a list view use, and the same lists over just those items.
import type { ArrayData } from '@proj/array';
import type { TypedArray } from '@proj/buffer';
import { invalid, sliceBits } from '@proj/buffer/internal';
import { offsetBuffer, offsetReader } from './offsets.js';

export interface ItemsInUse {
  /** The range of items that holds every list. */
  readonly start: number;
  readonly end: number;
  /** The sum of the lists' sizes. */
  readonly total: number;
  /** An empty list may have any offset. A stray one is not where the list before it ended. */
  readonly hasStrayEmptyList: boolean;
}

function eachList({ type, buffers, offset, length }: ArrayData, visit: (start: number, size: number) => void): void {
  const startAt = offsetReader(type, buffers[1]);
  const sizeAt = offsetReader(type, buffers[2]);
  for (let slot = offset; slot < offset + length; slot++) visit(startAt(slot), sizeAt(slot));
}

export function itemsInUse(data: ArrayData): ItemsInUse {
  let start = Infinity;
  let end = 0;
  let total = 0;
  let previousEnd: number | undefined;
  let hasStrayEmptyList = false;
  eachList(data, (from, size) => {
    const follows = previousEnd === undefined || from === previousEnd;
    // The first list with items decides whether the empty ones before it were in place.
    if (!follows && (!size || !total)) hasStrayEmptyList = true;
    previousEnd = from + size;
    if (!size) return;
    start = Math.min(start, from);
    end = Math.max(end, from + size);
    total += size;
  });
  return { start: Math.min(start, end), end, total, hasStrayEmptyList };
}

/** The same lists over a view of the items in use, with no stray empty list. It copies the bitmap and the offsets. */
export function rebaseListView(data: ArrayData): ArrayData {
  const { type, offset, length } = data;
  const [items] = data.children;
  const { start, end } = itemsInUse(data);
  if (start < 0 || end > items.length) invalid(`the lists use items ${start} to ${end}, but there are ${items.length}`);

  const starts = new Float64Array(length);
  let row = 0;
  let previousEnd = 0;
  eachList(data, (from, size) => {
    starts[row] = size ? from - start : previousEnd;
    previousEnd = starts[row] + size;
    row++;
  });
  const offsets = offsetBuffer(type, starts);
  const wordsPerList = length ? offsets.length / length : 0;
  const sizes = (data.buffers[2] as TypedArray).subarray(offset * wordsPerList, (offset + length) * wordsPerList);
  const validity = data.buffers[0] as Uint8Array | null;
  return {
    ...data,
    offset: 0,
    buffers: [validity && sliceBits(validity, offset, length), offsets, sizes],
    children: [{ ...items, offset: items.offset + start, length: end - start, nullCount: -1 }],
  };
}
