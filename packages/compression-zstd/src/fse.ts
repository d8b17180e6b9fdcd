// The state tables of Zstandard's entropy coder (RFC 8878, section 4.1).
import { damaged } from './frame.js';

/** Each state packs its symbol (bits 0 to 7), the bits to read next (8 to 15) and the base of the next state. */
export interface StateTable {
  readonly accuracy: number;
  readonly states: Int32Array;
}

/** Up to 25 bits from bit `at`. Bytes outside the array read as 0. */
export function bitsAt(bytes: Uint8Array, at: number, count: number): number {
  const k = at >> 3;
  const word = bytes[k] | (bytes[k + 1] << 8) | (bytes[k + 2] << 16) | (bytes[k + 3] << 24);
  return (word >>> (at & 7)) & ((1 << count) - 1);
}

/** A count of -1 stands for a probability below one state's share. */
export function buildTable(accuracy: number, counts: readonly number[]): StateTable {
  const size = 1 << accuracy;
  const states = new Int32Array(size);
  let rare = size;
  for (const [symbol, count] of counts.entries()) if (count < 0) states[--rare] = symbol;
  let at = 0;
  for (const [symbol, count] of counts.entries()) {
    for (let k = 0; k < count; k++) {
      states[at] = symbol;
      do at = (at + (size >> 1) + (size >> 3) + 3) % size;
      while (at >= rare);
    }
  }
  const seen = counts.map(Math.abs);
  for (let state = 0; state < size; state++) {
    const rank = seen[states[state]]++;
    const bits = accuracy - (31 - Math.clz32(rank));
    states[state] |= (bits << 8) | (((rank << bits) - size) << 16);
  }
  return { accuracy, states };
}

/** Reads a table's description at byte `start`. Returns its accuracy, its counts and where it ends. */
export function readCounts(
  bytes: Uint8Array,
  start: number,
  maxAccuracy: number,
  symbols: number,
): [number, number[], end: number] {
  const accuracy = (bytes[start] & 15) + 5;
  const counts: number[] = [];
  let at = start * 8 + 4;
  let left = 1 << accuracy;
  while (left > 0 && counts.length < symbols) {
    // The values from 0 to left + 1 are coded in `width` bits, and the lowest few in one bit less.
    const width = 32 - Math.clz32(left + 1);
    const short = (1 << width) - 2 - left;
    let value = bitsAt(bytes, at, width - 1);
    if (value < short) {
      at += width - 1;
    } else {
      if (bitsAt(bytes, at + width - 1, 1)) value += (1 << (width - 1)) - short;
      at += width;
    }
    counts.push(value - 1);
    left -= Math.abs(value - 1);
    for (let zeros = value === 1 ? 3 : 0; zeros === 3 && counts.length < symbols; at += 2) {
      zeros = bitsAt(bytes, at, 2);
      for (let k = 0; k < zeros; k++) counts.push(0);
    }
  }
  if (left || accuracy > maxAccuracy || at > bytes.length * 8) damaged('an entropy table is invalid');
  return [accuracy, counts, Math.ceil(at / 8)];
}
