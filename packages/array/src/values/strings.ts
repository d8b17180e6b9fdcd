// Turns ranges of bytes into strings and binary values.
import { dataView, decodeUtf8, invalid } from '@proj/buffer/internal';
import { isContinuation } from '../data/check.js';
import type { Range } from '../data/chunks.js';
import { checkRange, type Offsets, type OffsetWidth, offsetAt, rangeAt } from '../data/offsets.js';
import { type Budget, charge } from './budget.js';
import { type Conversion, shared } from './conversion.js';
import { createStringTable, findEntry, SHARED_BYTES } from './string-table.js';

/** Returns a function that views a checked range. `subarray` would look up the buffer and a constructor each time. */
export function bytesViewer(budget: Budget, bytes: Uint8Array): (start: number, end: number) => Uint8Array {
  const { buffer, byteOffset } = bytes;
  return (start, end) => {
    charge(budget, 96);
    return new Uint8Array(buffer, byteOffset + start, end - start);
  };
}

/** A call of the decoder costs as much as this many ASCII characters do by hand. It costs most in browsers. */
const SHORT_BYTES = typeof origin === 'string' ? 64 : 28;

/** One list of character codes for each length, which every short string reuses. The first one fills it. */
const codeLists: number[][] = [];

function decodeAscii(bytes: Uint8Array, start: number, length: number): string | undefined {
  codeLists[length] ??= [];
  const codes = codeLists[length];
  for (let k = 0; k < length; k++) {
    const code = bytes[start + k];
    if (code >= 0x80) return undefined;
    codes[k] = code;
  }
  return String.fromCharCode.apply(null, codes);
}

export function decodeString(budget: Budget, bytes: Uint8Array, start: number, end: number): string {
  charge(budget, end - start);
  // A repeated character takes neither time nor memory until it is read.
  if (budget.isRehearsal) return ' '.repeat(end - start);
  const ascii = end - start <= SHORT_BYTES ? decodeAscii(bytes, start, end - start) : undefined;
  return ascii ?? decodeUtf8(bytes.subarray(start, end));
}

/** The string of one slot, with its offsets checked. */
export function stringAt(budget: Budget, bytes: Uint8Array, offsets: Offsets, slot: number): string {
  const { start, end } = rangeAt(offsets, slot);
  return decodeString(budget, bytes, start, end);
}

/** A substring can keep its whole parent alive, so a window is no larger than this, or is one string. */
export const WINDOW_BYTES = 32768;
const WINDOW_STRINGS = 4096;

/** With fewer strings than this, a table of them does not repay its allocation. */
const TABLE_STRINGS = 500;

/** The UTF-16 length of valid UTF-8. A byte 10xxxxxx adds no unit, and a byte 1111xxxx adds two. */
function countUnits(view: DataView, from: number, to: number): number {
  let units = to - from;
  let at = from;
  while (at < to) {
    const size = to - at < 4 ? 1 : 4;
    const word = size === 1 ? view.getUint8(at) : view.getInt32(at, true);
    at += size;
    if ((word & 0x80808080) === 0) continue;
    const none = (word & ~(word << 1) & 0x80808080) >>> 7;
    const two = (word & (word << 1) & (word << 2) & (word << 3) & 0x80808080) >>> 7;
    // The product's top byte is the sum of the four bytes.
    units += (Math.imul(two, 0x01010101) >>> 24) - (Math.imul(none, 0x01010101) >>> 24);
  }
  return units;
}

/** Strings that lie end to end. */
export interface PackedStrings {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly width: OffsetWidth;
}

/** Decodes the strings of some slots a window at a time, and cuts each window into substrings. */
export function decodeStrings(
  conversion: Conversion,
  { bytes, words, width }: PackedStrings,
  { start, end }: Range,
  out: unknown[],
  at: number,
): void {
  const usesTable = end - start > TABLE_STRINGS || conversion.shared?.has(createStringTable);
  const table = usesTable ? shared(conversion, createStringTable, createStringTable) : undefined;
  let slot = start;
  while (slot < end) {
    const windowStart = offsetAt(words, width, slot);
    let count = Math.min(end - slot, WINDOW_STRINGS);
    while (count > 1 && offsetAt(words, width, slot + count) - windowStart > WINDOW_BYTES) count >>= 1;
    const windowEnd = offsetAt(words, width, slot + count);
    checkRange(windowStart, windowEnd, bytes.length);
    const text = decodeString(conversion.budget, bytes, windowStart, windowEnd);
    const isAscii = text.length === windowEnd - windowStart;
    // The strings of one list seldom need this, and it costs as much as they do.
    const view = table || !isAscii ? dataView(bytes) : undefined;

    // Each look-up that fails costs a credit, so that text that does not repeat soon goes without.
    let credit = count >> 3;
    let from = windowStart;
    let unit = 0;
    for (const last = slot + count; slot < last; slot++) {
      const to = offsetAt(words, width, slot + 1);
      checkRange(from, to, windowEnd);
      if (!isAscii && to < windowEnd && isContinuation(bytes[to])) invalid('a string ends inside a character');
      const nextUnit = unit + (isAscii ? to - from : countUnits(view as DataView, from, to));
      if (table && credit > 0 && to > from && to - from <= SHARED_BYTES && to + 3 < windowEnd) {
        const entry = findEntry(table, view as DataView, from, to);
        credit += table.isNew ? -1 : 1;
        if (table.isNew) table.strings[entry] = text.substring(unit, nextUnit);
        out[at + slot - start] = table.strings[entry];
      } else {
        out[at + slot - start] = text.substring(unit, nextUnit);
      }
      from = to;
      unit = nextUnit;
    }
  }
}
