// Integers wider than 32 bits, kept as little-endian 32-bit words. That reads several times faster than a bigint.
import { viewAs } from '@proj/buffer/internal';
import { type ArrayData, elementsOf } from './array-data.js';

/** The int64 at `index` as a number. Past 2^53 it is rounded, which still fails every bounds check. */
export function int64At(words: Int32Array, index: number): number {
  const low = words[index * 2];
  const high = words[index * 2 + 1];
  // The first case keeps small values integers, where the sum would make them doubles.
  return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
}

/** Reads any integer array as numbers, as indices and run ends need. */
export function numberReader(data: ArrayData): (slot: number) => number {
  const values = elementsOf(data);
  if (values.BYTES_PER_ELEMENT < 8) return (slot) => values[slot] as number;
  const words = viewAs(Int32Array, values);
  return (slot) => int64At(words, slot);
}

/** The signed integer in `count` words from `at`. */
export function readBigInt(words: Int32Array, at: number, count: number): bigint {
  let value = BigInt(words[at + count - 1]);
  for (let k = count - 2; k >= 0; k--) value = (value << 32n) | BigInt(words[at + k] >>> 0);
  return value;
}

/** Storing a bigint here takes its low 64 bits, which can then be read as words with no further bigint made. */
const LOW_BITS = /* @__PURE__ */ new BigInt64Array(1);
const LOW_WORDS = /* @__PURE__ */ viewAs(Int32Array, LOW_BITS);
const SHIFTS = [0n, 64n, 128n, 192n];

/** Writes a signed integer to `count` words from `at`. */
export function writeInteger(words: Int32Array, at: number, count: number, value: number | bigint): void {
  if (typeof value === 'number') {
    for (let k = 0, rest = value; k < count; k++, rest = Math.floor(rest / 2 ** 32)) words[at + k] = rest;
    return;
  }
  for (let k = 0; k < count; k += 2) {
    LOW_BITS[0] = k === 0 ? value : value >> SHIFTS[k / 2];
    words[at + k] = LOW_WORDS[0];
    if (count > 1) words[at + k + 1] = LOW_WORDS[1];
  }
}

/** Whether each word is an index into `limit` values. */
export function areAllBelow(words: Int32Array, limit: number): boolean {
  for (let i = 0; i < words.length; i++) if (words[i] < 0 || words[i] >= limit) return false;
  return true;
}

/** Whether no number is below the one before it. Four at a time is twice as fast. */
export function isAscending(numbers: Int32Array | Float64Array): boolean {
  let i = 0;
  for (; i + 4 < numbers.length; i += 4) {
    const second = numbers[i + 1];
    const third = numbers[i + 2];
    const fourth = numbers[i + 3];
    if (numbers[i] > second || second > third || third > fourth || fourth > numbers[i + 4]) return false;
  }
  for (; i + 1 < numbers.length; i++) if (numbers[i] > numbers[i + 1]) return false;
  return true;
}
