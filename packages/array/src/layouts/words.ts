// Integers wider than 32 bits, kept as little-endian 32-bit words. That reads several times faster than a bigint.
import type { TypedArray } from '@proj/buffer';
import { fail, invalid, viewAs } from '@proj/buffer/internal';
import type { ArrayData } from '../data.js';
import { type Draft, room } from '../draft.js';
import { type BufferSpec, bufferSpec } from '../layout.js';

/** 1 for 64-bit entries and 0 for 32-bit ones: the shift from an entry's index to that of its first word. */
export type Wide = 0 | 1;

/** Entry `index` as a number. Past 2^53 it is rounded, which still fails every bounds check. */
export function entryAt(words: Int32Array, index: number, wide: Wide): number {
  if (!wide) return words[index];
  const low = words[index * 2];
  const high = words[index * 2 + 1];
  return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
}

/** Reads any integer array as numbers, as indices and run ends need. */
export function numberReader(data: ArrayData): (slot: number) => number {
  const values = data.buffers[1] as TypedArray;
  if (values.BYTES_PER_ELEMENT < 8) return (slot) => values[slot] as number;
  const words = viewAs(Int32Array, values);
  return (slot) => entryAt(words, slot, 1);
}

export function readBigInt(words: Int32Array, at: number, count: number): bigint {
  let value = BigInt(words[at + count - 1]);
  for (let k = count - 1; k--; ) value = (value << 32n) | BigInt(words[at + k] >>> 0);
  return value;
}

export function writeInteger(words: Int32Array, at: number, count: number, value: number | bigint): void {
  for (let k = 0; k < count; k++) {
    words[at + k] = typeof value === 'number' ? value : Number(value & 0xffffffffn);
    value = typeof value === 'number' ? Math.floor(value / 2 ** 32) : value >> 32n;
  }
}

export function offsetsSpec(name: string, wide: Wide, extra: number): BufferSpec {
  return bufferSpec(name, Int32Array, 4 << wide, extra);
}

/** Writes an offset or a size to buffer `k`, `ahead` entries past the draft's length. */
export function putOffset(draft: Draft, k: number, ahead: number, value: number): void {
  const spec = draft.specs[k];
  const words = room<Int32Array>(draft, k, ahead + 1 - spec.extra);
  const index = draft.length + ahead;
  if (spec.width > 4) {
    words[index * 2] = value;
    words[index * 2 + 1] = value / 2 ** 32;
  } else {
    words[index] = checkFits(value, 2 ** 31, 'offset');
  }
}

export function checkFits(value: number, limit: number, what: string): number {
  return value < limit
    ? value
    : fail('limit', `${what} ${value} is above ${limit - 1}: use a wider type or smaller arrays`);
}

export function checkRange(start: number, end: number, limit: number): void {
  if (!(start >= 0 && start <= end && end <= limit)) {
    invalid(`offsets ${start} to ${end} are not an ascending range within 0 to ${limit}`);
  }
}

export type Range = [start: number, end: number];

/** Reads the range that `count` slots of an offsets buffer cover, checked against its data or child. */
export function offsetRanges({ buffers, children }: ArrayData, wide: Wide): (slot: number, count?: number) => Range {
  const offsets = buffers[1] as Int32Array;
  const { length } = buffers[2] ?? children[0];
  return (slot, count = 1) => {
    const from = entryAt(offsets, slot, wide);
    const to = entryAt(offsets, slot + count, wide);
    checkRange(from, to, length);
    return [from, to];
  };
}

/** Appends offsets, moved so that they begin at `base`, and returns the range that they covered. */
export function appendOffsets(
  draft: Draft,
  data: ArrayData,
  wide: Wide,
  start: number,
  end: number,
  base: number,
): Range {
  const range = offsetRanges(data, wide)(start, end - start);
  const source = data.buffers[1] as Int32Array;
  // The last offset comes first: it sizes the buffer and is the one that can overflow.
  putOffset(draft, 1, end - start, base + range[1] - range[0]);
  const target = room<Int32Array>(draft, 1, 0);
  for (let slot = start + 1, previous = range[0]; slot < end; slot++) {
    const offset = entryAt(source, slot, wide);
    const index = (draft.length + slot - start) * (1 + wide);
    checkRange(previous, offset, range[1]);
    previous = offset;
    target[index] = base + offset - range[0];
    if (wide) target[index + 1] = (base + offset - range[0]) / 2 ** 32;
  }
  return range;
}
