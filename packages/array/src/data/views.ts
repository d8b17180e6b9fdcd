// The view of a string or a byte string is four words: the length, then either the value itself (up to 12 bytes) or
// its first four bytes, the index of a data buffer and an offset in that buffer.
import { invalid, viewAs } from '@proj/buffer/internal';
import type { ArrayData } from './array-data.js';
import type { Range } from './chunks.js';
import { checkRange } from './offsets.js';

export const VIEW_WORDS = 4;
export const VIEW_BYTES = 16;
export const INLINE_BYTES = 12;
export const PREFIX_BYTES = 4;

// Where each part lies among the words.
export const VIEW_LENGTH = 0;
export const VIEW_PREFIX = 1;
export const VIEW_BUFFER = 2;
export const VIEW_OFFSET = 3;

export interface Views {
  readonly words: Int32Array;
  /** Where values can lie: the views themselves, and then each data buffer. */
  readonly sources: Uint8Array[];
}

export function viewsOf({ buffers }: ArrayData): Views {
  const words = buffers[1] as Int32Array;
  return { words, sources: [viewAs(Uint8Array, words), ...(buffers.slice(2) as Uint8Array[])] };
}

export function checkDataBuffer(buffer: number, count: number): void {
  if (buffer < 0 || buffer >= count) invalid(`a view names data buffer ${buffer} of ${count}`);
}

/** Where a slot's bytes lie, checked. */
export function locateView({ words, sources }: Views, slot: number): Range & { source: number } {
  const length = words[slot * VIEW_WORDS + VIEW_LENGTH];
  const isInline = length >= 0 && length <= INLINE_BYTES;
  const source = isInline ? 0 : words[slot * VIEW_WORDS + VIEW_BUFFER] + 1;
  const start = isInline ? slot * VIEW_BYTES + 4 : words[slot * VIEW_WORDS + VIEW_OFFSET];
  if (!isInline) {
    checkDataBuffer(source - 1, sources.length - 1);
    checkRange(start, start + length, sources[source].length);
  }
  return { source, start, end: start + length };
}
