// A view keeps its children whole. This finds the parts of them that it refers to, so that work on it costs only those.
import { type ArrayData, elementsOf, isNull } from '../data/array-data.js';
import type { Range } from '../data/chunks.js';
import { type Layout, lengthOf } from '../data/layout.js';
import { offsetsOf, rangeAt } from '../data/offsets.js';
import { listViewRanges } from '../layouts/list-view.js';
import { runsCovering, runsOf } from '../layouts/run-end.js';
import { memberLocator } from '../layouts/union.js';
import type { UnionType } from '../types/model.js';
import { layoutOf } from './layouts.js';

/** Whether data is no part of something larger. Its layout must have runs, or a buffer after the bitmap. */
export function isWhole(layout: Layout, data: ArrayData): boolean {
  if (data.offset > 0) return false;
  if (layout.name !== 'runEndEncoded') return elementsOf(data).length === lengthOf(layout.buffers[1], data.length);
  const [ends, values] = data.children;
  return ends.length === values.length && runsOf(data).endOf(ends.length - 1) === data.length;
}

/** Takes note of a range of one child. */
type Note = (child: number, range: Range) => void;

function noteScattered(data: ArrayData, note: Note): void {
  const end = data.offset + data.length;
  if (data.type.kind === 'denseUnion') {
    const locate = memberLocator(data as ArrayData<UnionType>);
    for (let slot = data.offset; slot < end; slot++) {
      if (isNull(data, slot)) continue;
      const { member, index } = locate(slot);
      note(member, { start: index, end: index + 1 });
    }
  } else {
    const rangeOf = listViewRanges(data);
    for (let slot = data.offset; slot < end; slot++) if (!isNull(data, slot)) note(0, rangeOf(slot));
  }
}

/** The one range that data refers to in each of its children, where the layout makes it so. */
function commonRange(layout: Layout, data: ArrayData): Range | undefined {
  const { childSlots } = layout;
  const { offset, length } = data;
  if (childSlots !== undefined) return { start: offset * childSlots, end: (offset + length) * childSlots };
  if (layout.name === 'runEndEncoded') return runsCovering(runsOf(data), offset, offset + length);
  return layout.isScattered ? undefined : rangeAt(offsetsOf(data), offset, length);
}

function merged(ranges: Range[]): Range[] {
  const joined: { start: number; end: number }[] = [];
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else if (start < end) joined.push({ start, end });
  }
  return joined;
}

/** For each child of an array, the ranges that some views of it refer to: checked, ascending and apart. */
export function reachOf(array: ArrayData, views: readonly ArrayData[]): Range[][] {
  const layout = layoutOf(array.type);
  const reach = array.children.map((): Range[] => []);
  for (const view of views) {
    if (view.length === 0 || reach.length === 0) continue;
    const common = commonRange(layout, view);
    if (common) for (const ranges of reach) ranges.push(common);
    else noteScattered(view, (child, range) => reach[child].push(range));
  }
  return reach.map(merged);
}
