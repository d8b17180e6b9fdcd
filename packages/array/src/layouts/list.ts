// Lists, list views, fixed-size lists and maps. They differ in how a slot finds its range of the child.
import type { TypedArray } from '@proj/buffer';
import { fail, invalid } from '@proj/buffer/internal';
import type { ArrayOf } from '../any-array.js';
import { ArrowArray } from '../array.js';
import { outOfRange } from '../column.js';
import { type Conversion, type Fill, fillValues, spend, spendOnArray, valueAt } from '../convert.js';
import { type ArrayData, countNulls, isIndex, isNull, sliceData } from '../data.js';
import { appendRange } from '../draft.js';
import { GENERAL } from '../general.js';
import type { Layout } from '../layout.js';
import type { FixedSizeListType, ListType, ListViewType, MapType } from '../types/model.js';
import { layoutOf } from './index.js';
import { partOf, readerOf } from './nested.js';
import { structChild } from './struct.js';
import {
  appendOffsets,
  checkRange,
  entryAt,
  offsetRanges,
  offsetsSpec,
  putOffset,
  type Range,
  type Wide,
} from './words.js';

type AnyListType = ListType | ListViewType | FixedSizeListType | MapType;

interface ListLayout extends Layout<AnyListType> {
  /** Reads the checked range of the child that a slot covers. */
  ranges(data: ArrayData<AnyListType>): (slot: number) => Range;
}

/** An array of lists of any kind, or of maps, which are lists of entries. */
export class ListArray<out T extends AnyListType = AnyListType, out L extends string = string> extends ArrowArray<
  T,
  L
> {
  /** A view of the items of all lists, including those of lists that a slice leaves out. */
  get child(): ArrayOf<T['children'][0]['type']> {
    const { data } = this;
    return partOf(data.children[0], data, data.type.children[0]);
  }

  /** A view of the items of one list, or `null` for a null slot. Throws `out-of-range`. */
  childView(index: number): ArrayOf<T['children'][0]['type']> | null {
    const { data } = this;
    if (!isIndex(index, data.length)) outOfRange(index, data.length);
    if (isNull(data, data.offset + index)) return null;
    const [start, end] = (layoutOf(data.type) as ListLayout).ranges(data)(data.offset + index);
    return partOf(sliceData(data.children[0], start, end - start), data, data.type.children[0]);
  }
}

/** Fills with the `[key, value]` pairs of a map's entries. */
function entryFiller(entries: ArrayData, conversion: Conversion): Fill {
  const [keys, values] = [0, 1].map((k) => readerOf(structChild(entries, k), conversion));
  return (out, at, start, end) => {
    spend(conversion, (end - start) * 64);
    fillValues(keys, out, at, start, end);
    for (; start < end; start++, at++) out[at] = [out[at], valueAt(values, start)];
  };
}

function toMap(entries: unknown[], conversion: Conversion): unknown {
  if (entries.length > 2 ** 24) fail('limit', `${entries.length} entries do not fit one Map`);
  spend(conversion, 192);
  const map = new Map(entries as [unknown, unknown][]);
  return map.size < entries.length ? fail('invalid-argument', "a key is repeated: leave out map: 'Map'") : map;
}

const WINDOW_ITEMS = 4096;

function readLists(this: ListLayout, data: ArrayData<AnyListType>, conversion: Conversion): ReturnType<Layout['read']> {
  const { name, isWhole } = this;
  const rangeOf = this.ranges(data);
  const [child] = data.children;
  const { buffers, offset } = child;
  const { listOf } = layoutOf(child.type);
  const fillItems: Fill =
    name === 'map' ? entryFiller(child, conversion) : fillValues.bind(null, readerOf(child, conversion));
  const asMap = name === 'map' && conversion.options.map === 'Map';
  const itemsOf = (from: number, to: number): unknown[] => {
    const length = spendOnArray(conversion, to - from);
    if (listOf && !buffers[0]) return listOf(buffers[1] as TypedArray, offset + from, length);
    const items = new Array(length);
    fillItems(items, 0, from, to);
    return items;
  };
  // Unless lists can point anywhere, the items of many are converted together.
  const fill: Fill = (out, at, start, end) => {
    while (start < end) {
      const [base] = rangeOf(start);
      let count = Math.min(end - start, 1024);
      while (count > 1 && rangeOf(start + count - 1)[1] - base > WINDOW_ITEMS) count >>= 1;
      const items = itemsOf(base, rangeOf(start + count - 1)[1]);
      spend(conversion, count * 48);
      while (count--) {
        const bounds = rangeOf(start++);
        out[at++] = items.slice(bounds[0] - base, bounds[1] - base);
      }
    }
  };
  return [
    (slot) => {
      const bounds = rangeOf(slot);
      const items = itemsOf(bounds[0], bounds[1]);
      return asMap ? toMap(items, conversion) : items;
    },
    isWhole || asMap || (listOf && !buffers[0]) ? undefined : fill,
  ];
}

function anyListLayout(name: string, own: Pick<ListLayout, 'buffers' | 'ranges'> & Partial<ListLayout>): ListLayout {
  return { ...GENERAL, name, Array: ListArray, layoutOf, read: readLists, ...own };
}

export function listLayout(name: 'list' | 'map', wide: Wide): ListLayout {
  return anyListLayout(name, {
    buffers: () => [offsetsSpec('offsets', wide, 1)],
    ranges: (data) => offsetRanges(data, wide),
    append(draft, data, start, end) {
      const [from, to] = appendOffsets(draft, data, wide, start, end, draft.children[0].length);
      appendRange(draft.children[0], data.children[0], from, to - from);
    },
    check(data) {
      const [entries] = data.children;
      if (name === 'map' && (countNulls(entries) || countNulls(entries.children[0])))
        invalid('a map entry or key is null');
      return offsetRanges(data, wide);
    },
  });
}

export function listViewLayout(wide: Wide): ListLayout {
  const ranges: ListLayout['ranges'] =
    ({ buffers, children: [{ length }] }) =>
    (slot) => {
      const start = entryAt(buffers[1] as Int32Array, slot, wide);
      const end = start + entryAt(buffers[2] as Int32Array, slot, wide);
      checkRange(start, end, length);
      return [start, end];
    };
  return anyListLayout('listView', {
    buffers: () => [offsetsSpec('offsets', wide, 0), offsetsSpec('sizes', wide, 0)],
    ranges,
    append(draft, data, start, end) {
      // Lists that overlap keep sharing their items, so that a copy is never larger than its source.
      const lists: [from: number, to: number, ahead: number][] = [];
      const rangeOf = ranges(data);
      for (let slot = start; slot < end; slot++) if (!isNull(data, slot)) lists.push([...rangeOf(slot), slot - start]);
      const [items] = draft.children;
      let copied = 0;
      for (const [from, to, ahead] of lists.sort((a, b) => a[0] - b[0])) {
        copied = Math.max(copied, from);
        putOffset(draft, 1, ahead, items.length - (copied - from));
        putOffset(draft, 2, ahead, to - from);
        if (to > copied) appendRange(items, data.children[0], copied, to - copied);
        copied = Math.max(copied, to);
      }
    },
    check: ranges,
    isWhole: (data) => data.buffers[1]?.length === data.length * (1 + wide),
  });
}

export function fixedSizeListLayout(): ListLayout {
  const sizeOf = (type: AnyListType): number => (type as FixedSizeListType).size;
  return anyListLayout('fixedSizeList', {
    buffers: () => [],
    ranges({ type }) {
      const size = sizeOf(type);
      return (slot) => [slot * size, slot * size + size];
    },
    childSlots: sizeOf,
  });
}
