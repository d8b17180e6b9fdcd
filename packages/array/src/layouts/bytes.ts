// Turns ranges of bytes into binary values and strings.
import { dataView, fail, invalid } from '@proj/buffer/internal';
import { type Conversion, spend } from '../convert.js';
import { checkRange, entryAt, type Wide } from './words.js';

/** Unlike `instanceof`, this holds for arrays from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function viewBytes(conversion: Conversion, bytes: Uint8Array, start: number, end: number): Uint8Array {
  spend(conversion, 96);
  return bytes.subarray(start, end);
}

let decoder: TextDecoder | undefined;

/** Browsers refuse to decode shared or resizable memory. Asking each view is slow, so it starts at a refusal. */
let hasRefused = false;

/** Strict UTF-8 that keeps a leading U+FEFF. */
export function decodeUtf8(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  if (bytes.length > 5e8) fail('limit', `${bytes.length} bytes do not fit one string`);
  try {
    return decoder.decode(hasRefused && (bytes.buffer as ArrayBuffer).resizable !== false ? bytes.slice() : bytes);
  } catch {
    if (hasRefused) invalid(`expected UTF-8, found the bytes ${bytes.subarray(0, 16)}`);
    hasRefused = true;
    return decodeUtf8(bytes);
  }
}

export function decodeString(conversion: Conversion, bytes: Uint8Array, start: number, end: number): string {
  spend(conversion, end - start);
  // A call of the decoder costs as much as this loop does for a dozen characters.
  if (end - start < 13) {
    let text = '';
    let at = start;
    for (; at < end && bytes[at] < 128; at++) text += String.fromCharCode(bytes[at]);
    if (at === end) return text;
  }
  return decodeUtf8(bytes.subarray(start, end));
}

/** A substring can keep its whole parent alive, so a window is no larger than this, or is one string. */
export const WINDOW_BYTES = 32768;

/** The UTF-16 length of valid UTF-8, counted four bytes at a time. */
function countUnits(view: DataView, from: number, to: number): number {
  let units = to - from;
  for (; from < to; from += to - from < 4 ? 1 : 4) {
    const word = to - from < 4 ? view.getUint8(from) : view.getInt32(from, true);
    if (!(word & 0x80808080)) continue;
    // A byte 10xxxxxx adds no unit, and a byte 1111xxxx adds two.
    const none = (word & ~(word << 1) & 0x80808080) >>> 7;
    const two = (word & (word << 1) & (word << 2) & (word << 3) & 0x80808080) >>> 7;
    units += (Math.imul(two, 0x01010101) >>> 24) - (Math.imul(none, 0x01010101) >>> 24);
  }
  return units;
}

/** Strings up to this many bytes are looked up among those seen before. */
const SHORT_BYTES = 28;
const TABLE_BITS = 12;

/** A hash table: each entry has a string, and eight words for its length and bytes. */
export type Seen = [keys: Int32Array, strings: string[]];

/**
 * The entry for some bytes, or its complement if they have only now been written there. Three more
 * bytes must follow them.
 */
function findEntry(keys: Int32Array, view: DataView, from: number, to: number): number {
  // The last word overlaps the one before it, or for fewer than four bytes has the others shifted out.
  const last = to - from < 4 ? view.getInt32(from, true) << ((from - to) * 8) : view.getInt32(to - 4, true);
  const first = to - from < 4 ? 0 : view.getInt32(from, true);
  const entry = Math.imul(Math.imul(first, 0x9e3779b1) + last + to - from, 0x9e3779b1) >>> (32 - TABLE_BITS);
  let k = entry * 8;
  let change = (keys[k] ^ (to - from)) | (keys[k + 1] ^ last);
  keys[k++] = to - from;
  keys[k++] = last;
  for (; from < to - 4; from += 4) {
    const word = view.getInt32(from, true);
    change |= keys[k] ^ word;
    keys[k++] = word;
  }
  return change ? ~entry : entry;
}

/** Decodes the strings from `start` to `end` a window at a time, and cuts each window into substrings. */
export function decodeStrings(
  conversion: Conversion,
  bytes: Uint8Array,
  offsets: Int32Array,
  wide: Wide,
  out: unknown[],
  at: number,
  start: number,
  end: number,
): void {
  if (end - start > 500) conversion.seen ??= [new Int32Array(8 << TABLE_BITS), new Array(1 << TABLE_BITS).fill('')];
  const [keys, strings] = conversion.seen ?? ([] as never);
  const view = dataView(bytes);
  for (let slot = start; slot < end; ) {
    const base = entryAt(offsets, slot, wide);
    let count = Math.min(end - slot, 4096);
    while (count > 1 && entryAt(offsets, slot + count, wide) - base > WINDOW_BYTES) count >>= 1;
    const last = entryAt(offsets, slot + count, wide);
    checkRange(base, last, bytes.length);
    const text = decodeString(conversion, bytes, base, last);
    const isAscii = text.length === last - base;
    // Short strings often repeat, and sharing them spares the collector, which is most of the cost. Each
    // look-up that fails costs a credit, so that text that does not repeat soon goes without.
    let credit = keys ? count >> 3 : 0;
    for (let from = base, unit = 0; count--; ) {
      const to = entryAt(offsets, ++slot, wide);
      const first = unit;
      checkRange(from, to, last);
      unit += isAscii ? to - from : countUnits(view, from, to);
      if (!isAscii && to < last && (bytes[to] & 0xc0) === 0x80) invalid('a string ends inside a character');
      if (credit && to > from && to - from <= SHORT_BYTES && to + 3 < last) {
        const entry = findEntry(keys, view, from, to);
        credit += entry < 0 ? -1 : 1;
        if (entry < 0) strings[~entry] = text.substring(first, unit);
        out[at++] = strings[entry < 0 ? ~entry : entry];
      } else {
        out[at++] = text.substring(first, unit);
      }
      from = to;
    }
  }
}
