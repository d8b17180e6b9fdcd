// Lists that lie end to end in one child, delimited by offsets.
import type { ArrayData } from '../data/array-data.js';
import type { Check } from '../data/check.js';
import { type Compare, compareByOffsets } from '../data/compare.js';
import { appendRange, type Copy } from '../data/draft.js';
import type { Gather } from '../data/gather.js';
import { type Layout, layoutWith } from '../data/layout.js';
import { appendOffsets, areOffsetsSound, offsetsOf, offsetsSpec, rangeAt } from '../data/offsets.js';
import { gatherOffsets } from '../data/stretches.js';
import type { ListType } from '../types/model.js';
import type { Read } from '../values/conversion.js';
import { type RangeOf, readLists } from '../values/lists.js';

export function listLayout(type: ListType): Layout {
  return layoutWith('list', offsetsSpec(type));
}

export function listRanges(data: ArrayData): RangeOf {
  const offsets = offsetsOf(data);
  return (slot) => rangeAt(offsets, slot);
}

export const readOffsetLists: Read<ListType> = (data, conversion) => readLists(data, conversion, listRanges(data));

export const copyLists: Copy = (draft, data, start, end) => {
  const [items] = draft.children;
  const covered = appendOffsets(draft, data, { start, end }, items.length);
  appendRange(items, data.children[0], covered.start, covered.end - covered.start);
};

export const checkLists: Check = (data) => (areOffsetsSound(data) ? undefined : listRanges(data));

export const gatherLists: Gather = (data, indices, { gatherStretches }) => {
  const { offsets, stretches } = gatherOffsets([{ data, indices }]);
  return { buffers: [offsets], children: [gatherStretches(data.children[0], stretches)] };
};

export const compareLists: Compare = (a, b, { compare }) =>
  compareByOffsets(a, b, compare(a.children[0], b.children[0]));
