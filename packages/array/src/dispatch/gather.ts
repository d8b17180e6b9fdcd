import { type ArrayData, newData, validityOf } from '../data/array-data.js';
import { appendRange, reserveSlots, snapshot } from '../data/draft.js';
import {
  allocateIndices,
  countSelected,
  type Gather,
  type GatherFlat,
  gatherBitmaps,
  gatherFixedWidth,
  type Indices,
  type Selection,
  type Stretches,
} from '../data/gather.js';
import type { LayoutName, LayoutTypes } from '../data/layout.js';
import { gatherBinary } from '../layouts/binary.js';
import { gatherViews } from '../layouts/binary-view.js';
import { gatherBools } from '../layouts/bool.js';
import { gatherFixedSizeLists } from '../layouts/fixed-size-list.js';
import { gatherLists } from '../layouts/list.js';
import { gatherListViews } from '../layouts/list-view.js';
import { gatherNulls } from '../layouts/null.js';
import { gatherRuns } from '../layouts/run-end.js';
import { gatherStructs } from '../layouts/struct.js';
import { gatherUnions } from '../layouts/union.js';
import { hasDictionary } from '../types/kinds.js';
import { copySlots, draftOf } from './copy.js';
import { layoutOf } from './layouts.js';

const FLAT_GATHERS = {
  bool: gatherBools,
  primitive: gatherFixedWidth,
  decimal: gatherFixedWidth,
  interval: gatherFixedWidth,
  fixedSizeBinary: gatherFixedWidth,
  utf8: gatherBinary,
  binary: gatherBinary,
  dictionary: gatherFixedWidth,
} satisfies { [L in LayoutName]?: GatherFlat };

type FlatName = keyof typeof FLAT_GATHERS;

const GATHERS: { [L in Exclude<LayoutName, FlatName>]: Gather<LayoutTypes[L]> } = {
  null: gatherNulls,
  utf8View: gatherViews,
  binaryView: gatherViews,
  list: gatherLists,
  listView: gatherListViews,
  fixedSizeList: gatherFixedSizeLists,
  map: gatherLists,
  struct: gatherStructs,
  union: gatherUnions,
  runEndEncoded: gatherRuns,
};

/** From this many values on, copying a stretch whole is faster than listing its indices. */
const LONG_STRETCH = 24;

function gatherStretches(data: ArrayData, { starts, places }: Stretches): ArrayData {
  const total = places[starts.length];
  if (total > starts.length * LONG_STRETCH && !hasDictionary(data.type)) {
    const draft = draftOf(data.type);
    if (draft.buffers[1]) reserveSlots(draft, 1, total);
    for (let i = 0; i < starts.length; i++) appendRange(draft, data, starts[i], places[i + 1] - places[i]);
    return snapshot(draft);
  }
  const indices = allocateIndices(total, data.length);
  for (let i = 0, at = 0; i < starts.length; i++) {
    for (let index = starts[i], end = places[i + 1]; at < end; at++) indices[at] = index++;
  }
  return gatherData(data, indices);
}

function gatherValidity(selections: readonly Selection[]): Uint8Array | null {
  return selections.some(({ data }) => validityOf(data)) ? gatherBitmaps(selections, 0) : null;
}

function isFlat(name: LayoutName): name is FlatName {
  return name in FLAT_GATHERS;
}

/** Copies from one or more chunks into one array, if their layout is flat and they have no dictionary or the same. */
export function gatherFlat(selections: readonly Selection[]): ArrayData | undefined {
  const { type, dictionary } = selections[0].data;
  const layout = layoutOf(type);
  if (!isFlat(layout.name) || selections.some(({ data }) => data.dictionary !== dictionary)) return undefined;
  const buffers = FLAT_GATHERS[layout.name](selections, layout);
  return newData(type, countSelected(selections), [gatherValidity(selections), ...buffers], [], dictionary);
}

/** Copies the values at some indices, in that order. Dictionaries are shared, not copied. */
export function gatherData(data: ArrayData, indices: Indices): ArrayData {
  const selections = [{ data, indices }];
  const layout = layoutOf(data.type);
  if (isFlat(layout.name)) return gatherFlat(selections) as ArrayData;
  const gathering = { layout, gather: gatherData, gatherStretches, copy: copySlots, createDraft: draftOf };
  const { buffers = [], children } = (GATHERS[layout.name] as Gather)(data, indices, gathering);
  return newData(data.type, indices.length, [gatherValidity(selections), ...buffers], children);
}
