// Lists, list views, fixed-size lists and maps. They differ in how a slot finds its range of the child.
import { fail, invalid } from '@proj/buffer/internal';
import type { ArrayOf } from '../any-array.js';
import { ArrowArray } from '../array.js';
import { outOfRange } from '../column.js';
import { type Conversion, newArray, spend } from '../convert.js';
import { type ArrayData, countNulls, isIndex, isNull, sliceData } from '../data.js';
import { appendRange } from '../draft.js';
import { GENERAL } from '../general.js';
import type { Layout } from '../layout.js';
import type { FixedSizeListType, ListType, ListViewType, MapType } from '../types/model.js';
import { layoutOf } from './index.js';
import { partOf, readerOf } from './nested.js';
import { structChild } from './struct.js';
import { appendOffsets, checkRange, entryAt, offsetRange, offsetsSpec, putOffset, type Wide } from './words.js';

type AnyListType = ListType | ListViewType | FixedSizeListType | MapType;
type Range = [start: number, end: number];

interface ListLayout extends Layout<AnyListType> {
  /** The checked range of the child that a slot covers. */
  range(data: ArrayData<AnyListType>, slot: number): Range;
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
    const [start, end] = (layoutOf(data.type) as ListLayout).range(data, data.offset + index);
    return partOf(sliceData(data.children[0], start, end - start), data, data.type.children[0]);
  }
}

function readLists(
  data: ArrayData<AnyListType>,
  conversion: Conversion,
  range: ListLayout['range'],
): (slot: number) => unknown {
  const items = readerOf(data.children[0], conversion);
  return (slot) => {
    const bounds = range(data, slot);
    const list = newArray(conversion, bounds[1] - bounds[0]);
    items.fill(list, 0, bounds[0], bounds[1]);
    return list;
  };
}

function readMaps(
  data: ArrayData<AnyListType>,
  conversion: Conversion,
  range: ListLayout['range'],
): (slot: number) => unknown {
  const [keys, values] = [0, 1].map((k) => readerOf(structChild(data.children[0], k), conversion));
  return (slot) => {
    const [start, end] = range(data, slot);
    const entries = newArray(conversion, end - start) as [unknown, unknown][];
    spend(conversion, entries.length * 64);
    for (let k = start; k < end; k++) entries[k - start] = [keys.get(k), values.get(k)];
    if (conversion.options.map !== 'Map') return entries;
    if (entries.length > 2 ** 24) fail('limit', `${entries.length} entries do not fit one Map`);
    spend(conversion, 192);
    const map = new Map(entries);
    return map.size < entries.length ? fail('invalid-argument', "a key is repeated: leave out map: 'Map'") : map;
  };
}

function anyListLayout(
  name: string,
  range: ListLayout['range'],
  rest: Pick<ListLayout, 'buffers'> & Partial<ListLayout>,
): ListLayout {
  return {
    ...GENERAL,
    name,
    Array: ListArray,
    layoutOf,
    range,
    read: (data, conversion) => [(name === 'map' ? readMaps : readLists)(data, conversion, range)],
    ...rest,
  };
}

export function listLayout(name: 'list' | 'map', wide: Wide): ListLayout {
  const range: ListLayout['range'] = (data, slot) => offsetRange(data, wide, slot, slot + 1);
  return anyListLayout(name, range, {
    buffers: () => [offsetsSpec('offsets', wide, 1)],
    append(draft, data, start, end) {
      const [from, to] = appendOffsets(draft, data, wide, start, end, draft.children[0].length);
      appendRange(draft.children[0], data.children[0], from, to - from);
    },
    check(data) {
      const [entries] = data.children;
      if (name === 'map' && (countNulls(entries) || countNulls(entries.children[0])))
        invalid('a map entry or key is null');
      return (slot) => range(data, slot);
    },
  });
}

export function listViewLayout(wide: Wide): ListLayout {
  const range: ListLayout['range'] = ({ buffers, children }, slot) => {
    const start = entryAt(buffers[1] as Int32Array, slot, wide);
    const end = start + entryAt(buffers[2] as Int32Array, slot, wide);
    checkRange(start, end, children[0].length);
    return [start, end];
  };
  return anyListLayout('listView', range, {
    buffers: () => [offsetsSpec('offsets', wide, 0), offsetsSpec('sizes', wide, 0)],
    append(draft, data, start, end) {
      // Lists that overlap keep sharing their items, so that a copy is never larger than its source.
      const lists: [from: number, to: number, ahead: number][] = [];
      for (let slot = start; slot < end; slot++)
        if (!isNull(data, slot)) lists.push([...range(data, slot), slot - start]);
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
    check: (data) => (slot) => range(data, slot),
    isWhole: (data) => data.buffers[1]?.length === data.length * (1 + wide),
  });
}

export function fixedSizeListLayout(): ListLayout {
  const sizeOf = (type: AnyListType): number => (type as FixedSizeListType).size;
  return anyListLayout('fixedSizeList', ({ type }, slot) => [slot * sizeOf(type), (slot + 1) * sizeOf(type)], {
    buffers: () => [],
    childSlots: sizeOf,
  });
}
