// Arrow numbers bits from the least significant bit of each byte.
import { allocateAs } from './allocate.js';

/** Reads one bit, as 0 or 1. Bits count from the least significant of each byte. */
export function getBit(bitmap: Uint8Array, index: number): number {
  return (bitmap[index >>> 3] >> (index & 7)) & 1;
}

/** Writes one bit in place. */
export function setBit(bitmap: Uint8Array, index: number, on: boolean): void {
  if (on) bitmap[index >>> 3] |= 1 << (index & 7);
  else bitmap[index >>> 3] &= ~(1 << (index & 7));
}

/** The next 32 bits from any bit offset, or the `count` that are left. Bytes past the end read as 0. */
function wordAt(bitmap: Uint8Array, index: number, count: number): number {
  const at = index >>> 3;
  const shift = index & 7;
  const low = bitmap[at] | (bitmap[at + 1] << 8) | (bitmap[at + 2] << 16) | (bitmap[at + 3] << 24);
  const word = (low >>> shift) | ((bitmap[at + 4] << 1) << (31 - shift));
  return count < 32 ? word & ~(-1 << count) : word;
}

/** Counts the set bits among `length` bits from `offset`. */
export function countBits(bitmap: Uint8Array, offset: number, length: number): number {
  let count = 0;
  for (let i = 0; i < length; i += 32) {
    let word = wordAt(bitmap, offset + i, length - i);
    word -= (word >>> 1) & 0x55555555;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    // The remainder is the sum of the four bytes.
    count += ((word + (word >>> 4)) & 0x0f0f0f0f) % 255;
  }
  return count;
}

/**
 * Copies `length` bits into `target`, leaving its other bits alone. A `null` source stands for all
 * ones, as a missing validity bitmap does. The two ranges must not overlap.
 */
export function copyBits(
  source: Uint8Array | null,
  from: number,
  target: Uint8Array,
  to: number,
  length: number,
): void {
  for (let i = 0; i < length; ) {
    if ((to + i) & 7 || length - i < 32) {
      setBit(target, to + i, !source || !!getBit(source, from + i));
      i++;
    } else {
      const word = source ? wordAt(source, from + i, 32) : -1;
      for (let byte = 0; byte < 4; byte++) target[((to + i) >>> 3) + byte] = word >> (byte * 8);
      i += 32;
    }
  }
}

/** A copy of `length` bits from `offset`, with zeros after them. */
export function sliceBits(bitmap: Uint8Array, offset: number, length: number): Uint8Array {
  const copy = allocateAs(Uint8Array, Math.ceil(length / 8));
  const words = new Int32Array(copy.buffer);
  for (let i = 0; i < length; i += 32) words[i >>> 5] = wordAt(bitmap, offset + i, length - i);
  return copy;
}

/** Compares `length` bits of two bitmaps, each from its own offset. */
export function equalBits(a: Uint8Array, aOffset: number, b: Uint8Array, bOffset: number, length: number): boolean {
  for (let i = 0; i < length; i += 32) {
    if (wordAt(a, aOffset + i, length - i) !== wordAt(b, bOffset + i, length - i)) return false;
  }
  return true;
}
