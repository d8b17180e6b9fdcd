// Gathers slots that have offsets: first the new offsets, which size the result, and then what the slots cover.
import { allocateAs, dataView } from '@proj/buffer/internal';
import { copyBytes } from './bytes.js';
import type { Range } from './chunks.js';
import {
  allocateIndices,
  BLOCK,
  blockAt,
  countSelected,
  FETCHED,
  type Indices,
  type Selection,
  type Stretches,
} from './gather.js';
import { checkRange, type Offsets, offsetAt, offsetsOf, offsetWidth, setOffset } from './offsets.js';

/** Lists some slots, the first of which goes to `place`. Returns where the last one ends. */
function listRanges({ words, width, limit }: Offsets, indices: Indices, into: Stretches, place: number): number {
  const { starts, places } = into;
  let total = place;
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    const start = offsetAt(words, width, index);
    const end = offsetAt(words, width, index + 1);
    if (start < 0 || start > end || end > limit) checkRange(start, end, limit);
    starts[i] = start;
    total += end - start;
    places[i + 1] = total;
  }
  return total;
}

/** Views the stretches from number `first` on. */
export function stretchesFrom({ starts, places }: Stretches, first: number, count: number): Stretches {
  return { starts: starts.subarray(first, first + count), places: places.subarray(first, first + count + 1) };
}

/**
 * New offsets for the selected slots, and the checked stretches that those slots cover, each in its own chunk.
 * Positions are taken to lie below `bound`. Doubles would slow the loops for good, so they are used only once needed.
 */
export function gatherOffsets(
  selections: readonly Selection[],
  bound = 2 ** 31,
): { offsets: Int32Array; stretches: Stretches } {
  const count = countSelected(selections);
  const width = offsetWidth(selections[0].data.type);
  const stretches = { starts: allocateIndices(count, bound), places: allocateIndices(count + 1, bound) };
  let done = 0;
  let total = 0;
  for (const { data, indices } of selections) {
    const { words, limit } = offsetsOf(data);
    const source = { words: words.subarray((data.offset * width) / 4), width, limit };
    total = listRanges(source, indices, stretchesFrom(stretches, done, indices.length), total);
    if (width === 8 && Math.max(limit, total) >= bound) return gatherOffsets(selections, Infinity);
    done += indices.length;
  }
  const offsets = width === 4 ? (stretches.places as Int32Array) : allocateAs(Int32Array, (count + 1) * 2);
  if (width === 8) for (let i = 1; i < count; i++) setOffset(offsets, width, i, stretches.places[i]);
  // The last offset is the one that can overflow.
  setOffset(offsets, width, count, total);
  return { offsets, stretches };
}

/** Reads both ends of each stretch in a block, so that many fetches from memory are waited for at once. */
function fetchStretches(bytes: Uint8Array, { starts, places }: Stretches, { start, end }: Range): void {
  let seen = 0;
  for (let i = start; i < end; i++) {
    const length = places[i + 1] - places[i];
    if (length > 0) seen |= bytes[starts[i]] | bytes[starts[i] + length - 1];
  }
  FETCHED[0] = seen;
}

const STEP_BYTES = 16;
/** From this length on, the runtime's copy is worth the views that it needs. */
const LONG_BYTES = 384;

/**
 * Copies in whole steps, and so may spoil the bytes that follow. Doubles move twice as much as words do. Only a NaN
 * might not keep its bits, and UTF-8 never reads as one.
 */
function copyAtLeast(source: DataView, from: number, target: DataView, to: number, length: number): void {
  for (let k = 0; k < length; k += STEP_BYTES) {
    const low = source.getFloat64(from + k, true);
    const high = source.getFloat64(from + k + 8, true);
    if (Number.isNaN(low) || Number.isNaN(high)) {
      copyBytes(source, from, target, to, length);
      return;
    }
    target.setFloat64(to + k, low, true);
    target.setFloat64(to + k + 8, high, true);
  }
}

/** The next values overwrite what is copied beyond the end of one. */
function copyBlock(source: DataView, target: DataView, { starts, places }: Stretches, block: Range): void {
  const sourceLimit = source.byteLength - STEP_BYTES;
  const targetLimit = target.byteLength - STEP_BYTES;
  let at = places[block.start];
  for (let i = block.start, last = block.end; i < last; i++) {
    const start = starts[i];
    const next = places[i + 1];
    const length = next - at;
    const hasRoom = start + length <= sourceLimit && next <= targetLimit;
    if (hasRoom && length <= 4) target.setInt32(at, source.getInt32(start, true), true);
    else if (hasRoom && length < LONG_BYTES) copyAtLeast(source, start, target, at, length);
    else copyBytes(source, start, target, at, length);
    at = next;
  }
}

/** From this average length on, fetching a block's bytes ahead pays. */
const FETCHED_LENGTH = 16;

/** Copies stretches of bytes to their places. What lies after those in the target must be written later. */
export function copyStretches(bytes: Uint8Array, target: DataView, stretches: Stretches): void {
  const { starts, places } = stretches;
  const source = dataView(bytes);
  for (let first = 0; first < starts.length; first += BLOCK) {
    const block = blockAt(first, starts.length);
    if (places[block.end] - places[first] >= BLOCK * FETCHED_LENGTH) fetchStretches(bytes, stretches, block);
    copyBlock(source, target, stretches, block);
  }
}
