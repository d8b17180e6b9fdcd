// The loops that pick slots by index. Each sees one kind of typed array, which keeps it several times faster.
import { getBit, type TypedArray } from '@proj/buffer';
import { allocateAs, classOf, dataView, viewAs } from '@proj/buffer/internal';
import type { DataType } from '../types/model.js';
import type { ArrayData } from './array-data.js';
import { copyBytes } from './bytes.js';
import type { Range } from './chunks.js';
import type { Draft } from './draft.js';
import type { Layout } from './layout.js';
import { checkRange, type Offsets, offsetsOf, setOffset } from './offsets.js';
import { int64At } from './words.js';

/** Indices that are known to be in range. They are doubles only for arrays of over 2^31 values. */
export type Indices = Int32Array | Float64Array;

/** Room for `count` indices below `limit`. */
export function allocateIndices(count: number, limit: number): Indices {
  return allocateAs<Indices>(limit <= 2 ** 31 ? Int32Array : Float64Array, count);
}

/** Stretches of a child or a data buffer, to be put end to end. */
export interface Stretches {
  readonly starts: Indices;
  readonly lengths: Indices;
  readonly total: number;
}

/** What a layout is given to gather with. */
export interface Gathering {
  readonly layout: Layout;
  gather(child: ArrayData, indices: Indices): ArrayData;
  gatherStretches(child: ArrayData, stretches: Stretches): ArrayData;
  /** It shares the dictionaries. */
  copy(parts: readonly ArrayData[]): ArrayData;
  createDraft(type: DataType): Draft;
}

/** A layout's way to copy the values at some indices: all of the result but its bitmap and dictionary. */
export type Gather<T extends DataType = DataType> = (
  data: ArrayData<T>,
  indices: Indices,
  gathering: Gathering,
) => { readonly buffers?: TypedArray[]; readonly children?: readonly ArrayData[] };

export function gatherBits(bitmap: Uint8Array, offset: number, indices: Indices): Uint8Array {
  const bits = allocateAs(Uint8Array, Math.ceil(indices.length / 8));
  for (let first = 0; first < indices.length; first += 8) {
    const count = Math.min(8, indices.length - first);
    let byte = 0;
    for (let k = 0; k < count; k++) byte |= getBit(bitmap, offset + indices[first + k]) << k;
    bits[first >>> 3] = byte;
  }
  return bits;
}

/** Four at a time is twice as fast, since V8 checks each array anew in every turn of a loop. */
function gatherSingleWords(source: Int32Array, target: Int32Array, indices: Indices): void {
  let i = 0;
  for (; i + 4 <= indices.length; i += 4) {
    target[i] = source[indices[i]];
    target[i + 1] = source[indices[i + 1]];
    target[i + 2] = source[indices[i + 2]];
    target[i + 3] = source[indices[i + 3]];
  }
  for (; i < indices.length; i++) target[i] = source[indices[i]];
}

/** Scattered slots are worked on in blocks of this many, which stay in the cache once they are fetched. */
const BLOCK = 512;
/** Takes what was fetched, since the compiler drops reads whose values go nowhere. */
const FETCHED = /* @__PURE__ */ new Int32Array(1);

/**
 * Reads the first word of each slot in a block. So short a loop waits for many fetches from memory at once, where a
 * longer one waits for each in turn. It saves a third of the time for scattered views and long strings.
 */
function fetchSlots(words: Int32Array, perSlot: number, indices: Indices, { start, end }: Range): void {
  // The processor fetches ahead by itself when a filter's indices climb in small steps.
  const climb = indices[end - 1] - indices[start];
  if (climb >= 0 && climb < BLOCK * 8) return;
  let seen = 0;
  for (let i = start; i + 4 <= end; i += 4) {
    seen |= words[indices[i] * perSlot] | words[indices[i + 1] * perSlot];
    seen |= words[indices[i + 2] * perSlot] | words[indices[i + 3] * perSlot];
  }
  FETCHED[0] = seen;
}

function blockAt(start: number, length: number): Range {
  return { start, end: Math.min(start + BLOCK, length) };
}

function gatherWordPairs(source: Int32Array, target: Int32Array, indices: Indices, { start, end }: Range): void {
  for (let i = start; i < end; i++) {
    const from = indices[i] * 2;
    target[i * 2] = source[from];
    target[i * 2 + 1] = source[from + 1];
  }
}

function gatherWordQuads(source: Int32Array, target: Int32Array, indices: Indices, { start, end }: Range): void {
  for (let i = start; i < end; i++) {
    const from = indices[i] * 4;
    target[i * 4] = source[from];
    target[i * 4 + 1] = source[from + 1];
    target[i * 4 + 2] = source[from + 2];
    target[i * 4 + 3] = source[from + 3];
  }
}

function gatherWords(source: Int32Array, target: Int32Array, perSlot: number, indices: Indices): void {
  for (let start = 0; start < indices.length; start += BLOCK) {
    const block = blockAt(start, indices.length);
    fetchSlots(source, perSlot, indices, block);
    (perSlot === 2 ? gatherWordPairs : gatherWordQuads)(source, target, indices, block);
  }
}

function gatherBytes(source: DataView, target: DataView, width: number, indices: Indices): void {
  if (width === 1) {
    for (let i = 0; i < indices.length; i++) target.setUint8(i, source.getUint8(indices[i]));
  } else if (width === 2) {
    for (let i = 0; i < indices.length; i++) target.setUint16(i * 2, source.getUint16(indices[i] * 2, true), true);
  } else {
    for (let i = 0; i < indices.length; i++) copyBytes(source, indices[i] * width, target, i * width, width);
  }
}

/** Copies slots of `width` bytes from buffer `k`. */
export function gatherSlots(data: ArrayData, width: number, indices: Indices, k = 1): TypedArray {
  const elements = data.buffers[k] as TypedArray;
  const perSlot = width / elements.BYTES_PER_ELEMENT;
  const source = elements.subarray(data.offset * perSlot);
  const target = allocateAs(classOf(elements), indices.length * perSlot);
  const words = (view: TypedArray): Int32Array => viewAs(Int32Array, view);
  // Narrower elements need not lie on the boundary of a word.
  const isWords = elements.BYTES_PER_ELEMENT >= 4;
  if (isWords && width === 4) gatherSingleWords(words(source), words(target), indices);
  else if (isWords && (width === 8 || width === 16)) gatherWords(words(source), words(target), width / 4, indices);
  else gatherBytes(dataView(source), dataView(target), width, indices);
  return target;
}

/** The gathering of layouts whose slots are all of one size. */
export const gatherFixedWidth: Gather = (data, indices, { layout }) => ({
  buffers: [gatherSlots(data, layout.buffers[1].width, indices)],
});

/** The gathering of layouts whose children have one slot for each of the parent's. */
export function gatherChildren(data: ArrayData, indices: Indices, { gather }: Gathering): ArrayData[] {
  const slots = data.offset === 0 ? indices : shifted(indices, data.offset, data.offset + data.length);
  return data.children.map((child) => gather(child, slots));
}

export function shifted(indices: Indices, shift: number, limit: number): Indices {
  const slots = allocateIndices(indices.length, limit);
  for (let i = 0; i < indices.length; i++) slots[i] = indices[i] + shift;
  return slots;
}

/** What gathering by offsets fills in. */
interface GatheredRanges extends Omit<Stretches, 'total'> {
  readonly offsets: Int32Array;
}

/** 32-bit offsets have a loop of their own, with no test of the width or of overflow. It returns the total length. */
function gatherNarrowRanges({ words, limit }: Offsets, indices: Indices, into: GatheredRanges): number {
  const { offsets, starts, lengths } = into;
  let total = 0;
  for (let i = 0; i < indices.length; i++) {
    const start = words[indices[i]];
    const end = words[indices[i] + 1];
    if (start < 0 || start > end || end > limit) checkRange(start, end, limit);
    starts[i] = start;
    lengths[i] = end - start;
    total += end - start;
    offsets[i + 1] = total;
  }
  return total;
}

function gatherWideRanges({ words, limit }: Offsets, indices: Indices, into: GatheredRanges): number {
  const { offsets, starts, lengths } = into;
  let total = 0;
  for (let i = 0; i < indices.length; i++) {
    const start = int64At(words, indices[i]);
    const end = int64At(words, indices[i] + 1);
    checkRange(start, end, limit);
    starts[i] = start;
    lengths[i] = end - start;
    total += end - start;
    setOffset(offsets, 8, i + 1, total);
  }
  return total;
}

/** New offsets for the slots at some indices, and the checked stretches that those slots cover. */
export function gatherOffsets(data: ArrayData, indices: Indices): { offsets: Int32Array; stretches: Stretches } {
  const { words, width, limit } = offsetsOf(data);
  const source = { words: words.subarray((data.offset * width) / 4), width, limit };
  const offsets = allocateAs(Int32Array, ((indices.length + 1) * width) / 4);
  const starts = allocateIndices(indices.length, limit + 1);
  const lengths = allocateIndices(indices.length, limit + 1);
  const total = (width === 4 ? gatherNarrowRanges : gatherWideRanges)(source, indices, { offsets, starts, lengths });
  // Once more with its check: the last offset is the one that can overflow.
  setOffset(offsets, width, indices.length, total);
  return { offsets, stretches: { starts, lengths, total } };
}

function areAdjacent({ starts, lengths }: Stretches): boolean {
  for (let i = 1; i < starts.length; i++) if (starts[i] !== starts[i - 1] + lengths[i - 1]) return false;
  return true;
}

/** As `fetchSlots`, for both ends of each stretch. */
function fetchStretches(bytes: Uint8Array, { starts, lengths }: Stretches, { start, end }: Range): void {
  let seen = 0;
  for (let i = start; i < end; i++) if (lengths[i] > 0) seen |= bytes[starts[i]] | bytes[starts[i] + lengths[i] - 1];
  FETCHED[0] = seen;
}

/** Copies a block of stretches to byte `to`, and returns where they end. */
function copyStretches(source: DataView, target: DataView, to: number, stretches: Stretches, block: Range): number {
  const { starts, lengths } = stretches;
  const lastSourceWord = source.byteLength - 4;
  const lastTargetWord = target.byteLength - 4;
  let at = to;
  for (let i = block.start, end = block.end; i < end; i++) {
    const start = starts[i];
    const length = lengths[i];
    // A short value is copied as one word. The next values overwrite what is too much.
    const isOneWord = length <= 4 && start <= lastSourceWord && at <= lastTargetWord;
    if (isOneWord) target.setInt32(at, source.getInt32(start, true), true);
    else copyBytes(source, start, target, at, length);
    at += length;
  }
  return at;
}

/** From this average length on, fetching a block's bytes ahead pays. */
const FETCHED_LENGTH = 16;

/** Copies stretches of bytes end to end. */
export function gatherByteStretches(bytes: Uint8Array, stretches: Stretches): Uint8Array {
  const { starts, total } = stretches;
  const joined = allocateAs(Uint8Array, total);
  if (total > 0 && areAdjacent(stretches)) {
    joined.set(bytes.subarray(starts[0], starts[0] + total));
    return joined;
  }
  const source = dataView(bytes);
  const target = dataView(joined);
  for (let first = 0, at = 0; first < starts.length; first += BLOCK) {
    const block = blockAt(first, starts.length);
    if (total >= starts.length * FETCHED_LENGTH) fetchStretches(bytes, stretches, block);
    at = copyStretches(source, target, at, stretches, block);
  }
  return joined;
}
