// Lists of one size, end to end in one child. A null list takes up its room too.
import type { ArrayData } from '../data/array-data.js';
import type { Compare } from '../data/compare.js';
import { allocateIndices, type Gather } from '../data/gather.js';
import { type Layout, layoutWith } from '../data/layout.js';
import type { FixedSizeListType } from '../types/model.js';
import type { Read } from '../values/conversion.js';
import { type RangeOf, readLists } from '../values/lists.js';

export function fixedSizeListLayout({ size }: FixedSizeListType): Layout {
  return { ...layoutWith('fixedSizeList'), childSlots: size };
}

export function fixedSizeListRanges({ type: { size } }: ArrayData<FixedSizeListType>): RangeOf {
  return (slot) => ({ start: slot * size, end: (slot + 1) * size });
}

export const readFixedSizeLists: Read<FixedSizeListType> = (data, conversion) =>
  readLists(data, conversion, fixedSizeListRanges(data));

export const gatherFixedSizeLists: Gather<FixedSizeListType> = (data, indices, { gatherStretches }) => {
  const [items] = data.children;
  const { size } = data.type;
  const starts = allocateIndices(indices.length, items.length + 1);
  const places = allocateIndices(indices.length + 1, indices.length * size + 1);
  for (let i = 0; i < indices.length; i++) {
    starts[i] = (data.offset + indices[i]) * size;
    places[i + 1] = (i + 1) * size;
  }
  return { children: [gatherStretches(items, { starts, places })] };
};

export const compareFixedSizeLists: Compare<FixedSizeListType> = (a, b, { compare }) => {
  const { size } = a.type;
  const areItemsEqual = compare(a.children[0], b.children[0]);
  return (aSlot, bSlot, count) => areItemsEqual(aSlot * size, bSlot * size, count * size);
};
