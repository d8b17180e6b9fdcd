// Turns ranges of bytes into binary values and strings.
import { fail, invalid } from '@proj/buffer/internal';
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

/** Strict UTF-8 that keeps a leading U+FEFF. */
export function decodeUtf8(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  if (bytes.length > 5e8) fail('limit', `${bytes.length} bytes do not fit one string`);
  try {
    // Browsers refuse to decode shared or resizable memory.
    return decoder.decode((bytes.buffer as ArrayBuffer).resizable === false ? bytes : bytes.slice());
  } catch {
    invalid(`expected UTF-8, found the bytes ${bytes.subarray(0, 16)}`);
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
  for (let slot = start; slot < end; ) {
    const base = entryAt(offsets, slot, wide);
    let count = Math.min(end - slot, 4096);
    while (count > 1 && entryAt(offsets, slot + count, wide) - base > WINDOW_BYTES) count >>= 1;
    const last = entryAt(offsets, slot + count, wide);
    checkRange(base, last, bytes.length);
    const text = decodeString(conversion, bytes, base, last);
    const isAscii = text.length === last - base;
    for (let from = base, unit = 0; count--; ) {
      const to = entryAt(offsets, ++slot, wide);
      const first = unit;
      checkRange(from, to, last);
      if (isAscii) {
        unit += to - from;
      } else {
        // Each byte that starts a character is one UTF-16 unit, or two if it starts four bytes.
        for (; from < to; from++) unit += (0x95005555 >>> ((bytes[from] >> 4) * 2)) & 3;
        if (to < last && (bytes[to] & 0xc0) === 0x80) invalid('a string ends inside a character');
      }
      from = to;
      out[at++] = text.substring(first, unit);
    }
  }
}
