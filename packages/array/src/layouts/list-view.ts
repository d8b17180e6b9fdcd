// Lists that each have an offset and a size in one child, and so may overlap or lie out of order.
import { type ArrayData, isNull, newData, validityOf } from '../data/array-data.js';
import type { Check } from '../data/check.js';
import type { Range } from '../data/chunks.js';
import { type Compare, remembering } from '../data/compare.js';
import { appendRange, type Copy } from '../data/draft.js';
import { type Gather, gatherBits, gatherSlots } from '../data/gather.js';
import { bufferSpec, type Layout, layoutWith } from '../data/layout.js';
import { checkRange, offsetAt, offsetWidth, putOffset } from '../data/offsets.js';
import type { ListViewType } from '../types/model.js';
import type { Read } from '../values/conversion.js';
import { type RangeOf, readLists } from '../values/lists.js';

const OFFSETS = 1;
const SIZES = 2;

export function listViewLayout(type: ListViewType): Layout {
  const width = offsetWidth(type);
  const buffers = [bufferSpec('offsets', Int32Array, width), bufferSpec('sizes', Int32Array, width)];
  return { ...layoutWith('listView', ...buffers), isScattered: true };
}

export function listViewRanges({ type, buffers, children }: ArrayData): RangeOf {
  const width = offsetWidth(type);
  return (slot) => {
    const start = offsetAt(buffers[OFFSETS] as Int32Array, width, slot);
    const end = start + offsetAt(buffers[SIZES] as Int32Array, width, slot);
    checkRange(start, end, children[0].length);
    return { start, end };
  };
}

/** The bulk form of other lists needs them end to end. */
export const readListViews: Read<ListViewType> = (data, conversion) => ({
  get: readLists(data, conversion, listViewRanges(data)).get,
});

/** Lists that overlap keep sharing their items, so that a copy is never larger than its source. */
export const copyListViews: Copy = (draft, data, start, end) => {
  const rangeOf = listViewRanges(data);
  const lists: (Range & { target: number })[] = [];
  for (let slot = start; slot < end; slot++) {
    if (!isNull(data, slot)) lists.push({ ...rangeOf(slot), target: draft.length + slot - start });
  }
  const [items] = draft.children;
  // The child is copied from front to back. This is how far.
  let copied = 0;
  for (const list of lists.sort((a, b) => a.start - b.start)) {
    copied = Math.max(copied, list.start);
    putOffset(draft, OFFSETS, list.target, items.length - (copied - list.start));
    putOffset(draft, SIZES, list.target, list.end - list.start);
    if (list.end > copied) appendRange(items, data.children[0], copied, list.end - copied);
    copied = Math.max(copied, list.end);
  }
};

export const checkListViews: Check = listViewRanges;

/** Picks the views, and then lets a copy drop the items that none of them covers. */
export const gatherListViews: Gather = (data, indices, { copy }) => {
  const width = offsetWidth(data.type);
  const validity = validityOf(data);
  const buffers = [
    validity && gatherBits(validity, data.offset, indices),
    gatherSlots([{ data, indices }], width, OFFSETS),
    gatherSlots([{ data, indices }], width, SIZES),
  ];
  const picked = copy([newData(data.type, indices.length, buffers, data.children)]);
  return { buffers: picked.buffers.slice(1) as Int32Array[], children: picked.children };
};

export const compareListViews: Compare = (a, b, { compare }) => {
  const aRangeOf = listViewRanges(a);
  const bRangeOf = listViewRanges(b);
  const areItemsEqual = remembering(a.children[0], compare(a.children[0], b.children[0]));
  return (aSlot, bSlot, count) => {
    for (let i = 0; i < count; i++) {
      const x = aRangeOf(aSlot + i);
      const y = bRangeOf(bSlot + i);
      if (x.end - x.start !== y.end - y.start || !areItemsEqual(x.start, y.start, x.end - x.start)) return false;
    }
    return true;
  };
};
