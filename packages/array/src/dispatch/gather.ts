import { type ArrayData, newData, validityOf } from '../data/array-data.js';
import { appendRange, reserveSlots, snapshot } from '../data/draft.js';
import {
  allocateIndices,
  type Gather,
  gatherBits,
  gatherFixedWidth,
  type Indices,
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

const GATHERS: { [L in LayoutName]: Gather<LayoutTypes[L]> } = {
  null: gatherNulls,
  bool: gatherBools,
  primitive: gatherFixedWidth,
  decimal: gatherFixedWidth,
  interval: gatherFixedWidth,
  fixedSizeBinary: gatherFixedWidth,
  utf8: gatherBinary,
  binary: gatherBinary,
  utf8View: gatherViews,
  binaryView: gatherViews,
  list: gatherLists,
  listView: gatherListViews,
  fixedSizeList: gatherFixedSizeLists,
  map: gatherLists,
  struct: gatherStructs,
  union: gatherUnions,
  dictionary: gatherFixedWidth,
  runEndEncoded: gatherRuns,
};

/** From this many values on, copying a stretch whole is faster than listing its indices. */
const LONG_STRETCH = 24;

function gatherStretches(data: ArrayData, { starts, lengths, total }: Stretches): ArrayData {
  if (total > starts.length * LONG_STRETCH && !hasDictionary(data.type)) {
    const draft = draftOf(data.type);
    if (draft.buffers[1]) reserveSlots(draft, 1, total);
    for (let i = 0; i < starts.length; i++) appendRange(draft, data, starts[i], lengths[i]);
    return snapshot(draft);
  }
  const indices = allocateIndices(total, data.length);
  let at = 0;
  for (let i = 0; i < starts.length; i++) for (let k = 0; k < lengths[i]; k++) indices[at++] = starts[i] + k;
  return gatherData(data, indices);
}

/** Copies the values at some indices, in that order. Dictionaries are shared, not copied. */
export function gatherData(data: ArrayData, indices: Indices): ArrayData {
  const layout = layoutOf(data.type);
  const gathering = { layout, gather: gatherData, gatherStretches, copy: copySlots, createDraft: draftOf };
  const { buffers = [], children } = (GATHERS[layout.name] as Gather)(data, indices, gathering);
  const validity = validityOf(data);
  const bitmap = validity && gatherBits(validity, data.offset, indices);
  return newData(data.type, indices.length, [bitmap, ...buffers], children, data.dictionary);
}
