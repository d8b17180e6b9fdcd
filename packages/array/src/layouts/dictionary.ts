// Each slot is an index into a dictionary of values, which other arrays may share.
import { invalid } from '@proj/buffer/internal';
import { type ArrayData, continues, elementsOf, isMarkedNull, isNull, validityOf } from '../data/array-data.js';
import type { Check } from '../data/check.js';
import { type AreEqual, type Compare, compareFixedWidth } from '../data/compare.js';
import { appendRange, type Copy, type Draft, type Placement, reserveSlots } from '../data/draft.js';
import { integerWriter } from '../data/integers.js';
import { bufferSpec, type Layout, layoutWith } from '../data/layout.js';
import { areAllBelow, numberReader } from '../data/words.js';
import { findExtension } from '../types/extension.js';
import { isText } from '../types/kinds.js';
import type { DictionaryType } from '../types/model.js';
import { type Fill, fillValues, type Read, type Reader, shared, valueAt } from '../values/conversion.js';
import { createReader } from '../values/readers.js';
import { ELEMENTS } from './primitive.js';

export function dictionaryLayout({ indices }: DictionaryType): Layout {
  return layoutWith('dictionary', bufferSpec('indices', ELEMENTS[indices.kind]));
}

export function dictionaryOf(data: ArrayData): ArrayData {
  return data.dictionary as ArrayData;
}

/** Reads a slot's index and checks it against the dictionary. */
export function indexReader(data: ArrayData): (slot: number) => number {
  const read = numberReader(data);
  const { length } = dictionaryOf(data);
  return (slot) => {
    const index = read(slot);
    return index >= 0 && index < length ? index : invalid(`index ${index} is outside a dictionary of ${length} values`);
  };
}

/** The entries of a dictionary that have been converted. */
interface Known {
  entries: unknown[];
  /** All entries below this are there, and later ones may be. */
  whole: number;
  /** How many slots have been read in bulk since `whole` last moved. */
  demand: number;
}

/** Entries convert several times faster together, which pays once there are no more than this many for each slot. */
const ENTRIES_PER_SLOT = 8;

function convertIfWorthwhile(known: Known, values: Reader, length: number, slots: number): void {
  known.demand += slots;
  if (known.whole >= length || length - known.whole > known.demand * ENTRIES_PER_SLOT) return;
  // Converted apart, so that a fault leaves nothing half made among the known entries.
  const added = new Array(length - known.whole);
  fillValues(values, added, 0, known.whole, length);
  if (known.whole === 0) known.entries = added;
  else for (let k = 0; k < added.length; k++) known.entries[known.whole + k] = added[k];
  known.whole = length;
  known.demand = 0;
}

function lookUp(
  out: unknown[],
  at: number,
  indices: Int32Array,
  entries: unknown[],
  count: number,
  miss: (i: number) => unknown,
): void {
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    out[at + i] = index >= 0 && index < count ? entries[index] : miss(i);
  }
}

export const readDictionaries: Read<DictionaryType> = (data, conversion) => {
  const dictionary = dictionaryOf(data);
  const indexAt = indexReader(data);
  const { valuesMetadata } = data.type;
  const values = createReader(conversion, dictionary, valuesMetadata);
  const knowNothing = (): Known => ({ entries: [], whole: 0, demand: 0 });
  // Only text is kept for the whole conversion: `set` can change other values, and a caller an object.
  const identity = (dictionary.offset === 0 && dictionary.lineage) || dictionary;
  const isPlainText = isText(dictionary.type) && !findExtension(conversion.options.extensions, valuesMetadata);
  const texts = isPlainText ? shared(conversion, identity, knowNothing) : undefined;

  const get = (slot: number): unknown => {
    const index = indexAt(slot);
    if (!texts) return valueAt(values, index);
    const { entries } = texts;
    entries[index] ??= valueAt(values, index);
    return entries[index];
  };
  const indices = elementsOf(data);
  if (indices.BYTES_PER_ELEMENT === 8 || !(texts || values.elements)) return { get };

  const fill: Fill = (out, at, start, end) => {
    const known = texts ?? knowNothing();
    convertIfWorthwhile(known, values, dictionary.length, end - start);
    const miss = (i: number): unknown => (isNull(data, start + i) ? null : get(start + i));
    const wanted = new Int32Array(indices.subarray(start, end) as Int32Array);
    lookUp(out, at, wanted, known.entries, Math.min(known.whole, dictionary.length), miss);
  };
  return { get, fill };
};

/** Appends each new dictionary whole, and of one that has only grown just the new entries. */
function placeEndToEnd(values: Draft): (dictionary: ArrayData) => Placement {
  let previous: ArrayData | undefined;
  let base = 0;
  return (dictionary) => {
    if (!continues(previous, dictionary)) base = values.length;
    appendRange(values, dictionary, values.length - base);
    previous = dictionary;
    return base;
  };
}

export const copyDictionaries: Copy = (draft, data, start, end) => {
  draft.placeValues ??= placeEndToEnd(draft.children[0]);
  const placement = draft.placeValues(dictionaryOf(data));
  const indexAt = indexReader(data);
  const write = integerWriter(draft, 'dictionary index');
  const validity = validityOf(data);
  reserveSlots(draft, 1, end - start);
  for (let slot = start; slot < end; slot++) {
    if (isMarkedNull(validity, slot)) continue;
    const index = indexAt(slot);
    write(draft.length + slot - start, typeof placement === 'number' ? placement + index : placement[index]);
  }
};

/** A quick test of some slots, nulls included. After `false`, only a look at each can tell. */
function areIndicesSound(data: ArrayData, slot: number, count: number): boolean {
  const indices = elementsOf(data).subarray(slot, slot + count);
  if (indices.BYTES_PER_ELEMENT === 8) return false;
  const words = indices instanceof Int32Array ? indices : new Int32Array(indices as Int8Array);
  return areAllBelow(words, dictionaryOf(data).length);
}

export const checkDictionaries: Check = (data) => {
  if (areIndicesSound(data, data.offset, data.length)) return undefined;
  const indexAt = indexReader(data);
  const validity = validityOf(data);
  return (slot) => isMarkedNull(validity, slot) || indexAt(slot);
};

/** Fewer slots than this are quicker to compare one by one. */
const MANY_SLOTS = 64;

export const compareDictionaries: Compare = (a, b, comparing) => {
  const aIndexAt = indexReader(a);
  const bIndexAt = indexReader(b);
  const areEntriesEqual = comparing.compare(dictionaryOf(a), dictionaryOf(b));
  const haveSameIndices = compareFixedWidth(a, b, comparing);
  const entryCount = dictionaryOf(a).length;
  const isStoredAlike: AreEqual = (aSlot, bSlot, count) =>
    entryCount === dictionaryOf(b).length &&
    haveSameIndices(aSlot, bSlot, count) &&
    areIndicesSound(a, aSlot, count) &&
    areEntriesEqual(0, 0, entryCount);
  // For each entry of one dictionary, the entry of the other that it was last found equal to.
  const partners: number[] = [];
  return (aSlot, bSlot, count) => {
    if (count >= Math.max(MANY_SLOTS, entryCount) && isStoredAlike(aSlot, bSlot, count)) return true;
    for (let i = 0; i < count; i++) {
      const x = aIndexAt(aSlot + i);
      const y = bIndexAt(bSlot + i);
      if (partners[x] !== y && !areEntriesEqual(x, y, 1)) return false;
      partners[x] = y;
    }
    return true;
  };
};
