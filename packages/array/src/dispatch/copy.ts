import type { ArrayData } from '../data/array-data.js';
import {
  appendRange,
  type Copy,
  copyFixedWidth,
  copyNothing,
  copyWith,
  createDraft,
  type Draft,
  snapshot,
} from '../data/draft.js';
import type { LayoutName, LayoutTypes } from '../data/layout.js';
import { copyBinary } from '../layouts/binary.js';
import { copyViews } from '../layouts/binary-view.js';
import { copyBools } from '../layouts/bool.js';
import { copyDictionaries } from '../layouts/dictionary.js';
import { copyLists } from '../layouts/list.js';
import { copyListViews } from '../layouts/list-view.js';
import { copyRuns } from '../layouts/run-end.js';
import { copyUnions } from '../layouts/union.js';
import { copyType } from '../types/field.js';
import type { DataType } from '../types/model.js';
import { layoutOf } from './layouts.js';

const COPIES: { [L in LayoutName]: Copy<LayoutTypes[L]> } = {
  null: copyNothing,
  bool: copyBools,
  primitive: copyFixedWidth,
  decimal: copyFixedWidth,
  interval: copyFixedWidth,
  fixedSizeBinary: copyFixedWidth,
  utf8: copyBinary,
  binary: copyBinary,
  utf8View: copyViews,
  binaryView: copyViews,
  list: copyLists,
  listView: copyListViews,
  fixedSizeList: copyNothing,
  map: copyLists,
  struct: copyNothing,
  union: copyUnions,
  dictionary: copyDictionaries,
  runEndEncoded: copyRuns,
};

export function copyOf(type: DataType): Copy {
  return COPIES[layoutOf(type).name] as Copy;
}

/** An empty draft of any type. */
export function draftOf(type: DataType): Draft {
  return createDraft({ layoutOf, copyOf }, type);
}

/** A copy that shares nothing with the data, not even the metadata of its fields. */
export function copyData<T extends DataType>(data: ArrayData<T>): ArrayData<T> {
  return copyWith(draftOf(copyType(data.type)), data);
}

/** Gives data the dictionaries of `source`, at every depth, as `adopt` gives them. */
export function withDictionariesOf(
  data: ArrayData,
  source: ArrayData,
  adopt = (dictionary: ArrayData): ArrayData => dictionary,
): ArrayData {
  const children = data.children.map((child, k) => withDictionariesOf(child, source.children[k], adopt));
  return { ...data, children, dictionary: source.dictionary && adopt(source.dictionary) };
}

function keepIndices(draft: Draft): void {
  draft.placeValues = () => 0;
  draft.children.forEach(keepIndices);
}

/** Copies parts end to end, but not their dictionaries: the result shares those of the first, which must serve all. */
export function copySlots(parts: readonly ArrayData[], type = parts[0].type): ArrayData {
  const draft = draftOf(type);
  keepIndices(draft);
  for (const part of parts) appendRange(draft, part);
  return withDictionariesOf(snapshot(draft), parts[0]);
}

/** As `copyData` for each part. A dictionary that parts share is copied once, and their copies share that. */
export function copyParts(type: DataType, parts: readonly ArrayData[]): ArrayData[] {
  const copies = new Map<ArrayData, ArrayData>();
  const copyOnce = (dictionary: ArrayData): ArrayData => {
    const copy = copies.get(dictionary) ?? copyData(dictionary);
    copies.set(dictionary, copy);
    return copy;
  };
  return parts.map((part) => withDictionariesOf(copySlots([part], type), part, copyOnce));
}

/** Returns a function that copies data after all that it was given before, and views the whole, in amortised linear time. */
export function createJoiner(type: DataType): (...added: ArrayData[]) => ArrayData {
  const draft = draftOf(type);
  return (...added) => {
    for (const data of added) appendRange(draft, data);
    return snapshot(draft);
  };
}
