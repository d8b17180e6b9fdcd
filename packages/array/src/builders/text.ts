// Writes strings and byte strings.
import { badArgument, encodeUtf8Into, isWellFormed } from '@proj/buffer/internal';
import { isBytes } from '../data/bytes.js';
import { appendBytes, type Draft, markValidity, reserveBytes, reserveSlots } from '../data/draft.js';
import { putOffset } from '../data/offsets.js';
import { putView } from '../layouts/binary-view.js';
import { appenderOf, pushRows, type Writer } from './appender.js';
import { requireAttached } from './lists.js';

/** Encodes all of a string at the end of the draft's data buffer, without claiming it, and returns its size. */
function encodeAhead(draft: Draft, text: string): number {
  // Most text is ASCII, and needs no more room than this.
  const { read, written } = encodeUtf8Into(text, reserveBytes(draft, text.length).subarray(draft.used));
  if (read === text.length) return written;
  const bytes = reserveBytes(draft, written + (text.length - read) * 3);
  return written + encodeUtf8Into(text.slice(read), bytes.subarray(draft.used + written)).written;
}

/** Below this length, a loop is cheaper than a call of the encoder. */
const SHORT_TEXT = 48;

/** `encodeAhead` for one value, which it checks. */
function encodeValue(draft: Draft, value: unknown): number {
  if (typeof value !== 'string') badArgument('a string', value);
  const { length } = value;
  if (length < SHORT_TEXT) {
    const bytes = reserveBytes(draft, length);
    let k = 0;
    for (; k < length && value.charCodeAt(k) < 0x80; k++) bytes[draft.used + k] = value.charCodeAt(k);
    if (k === length) return length;
  }
  const size = encodeAhead(draft, value);
  if (size > length && !isWellFormed(value)) badArgument('a string with no lone surrogate', value);
  return size;
}

function requireBytes(value: unknown): Uint8Array {
  if (!isBytes(value)) badArgument('a Uint8Array', value);
  return value.length > 0 ? value : requireAttached(value);
}

export function binaryWriter(draft: Draft): Writer {
  const isText = draft.layout.name === 'utf8';
  const endSlot = (): void => putOffset(draft, 1, draft.length + 1, draft.used);
  return {
    write(value) {
      if (isText) draft.used += encodeValue(draft, value);
      else appendBytes(draft, requireBytes(value));
      endSlot();
    },
    pad: endSlot,
  };
}

export function viewWriter(draft: Draft): Writer {
  const isText = draft.layout.name === 'utf8View';
  return {
    write(value) {
      reserveSlots(draft, 1, 1);
      if (isText) {
        const size = encodeValue(draft, value);
        putView(draft, draft.length, reserveBytes(draft, 0), { start: draft.used, end: draft.used + size });
      } else {
        const bytes = requireBytes(value);
        putView(draft, draft.length, bytes, { start: 0, end: bytes.length });
      }
    },
  };
}

// Many strings are joined and encoded with one call, which is several times faster than a call for each.

const WINDOW = 1024;
const WINDOW_UNITS = 1e7;

/** The offsets of a window's strings. Only their low words are written, so a window stays below 2^31 bytes. */
interface WindowOffsets {
  readonly words: Int32Array;
  /** Words per offset. */
  readonly stride: number;
  readonly start: number;
  readonly end: number;
}

/** Turns offsets that count UTF-16 units of some encoded text into byte offsets. Fails if one splits a character. */
function toByteOffsets(
  { words, stride, start, end }: WindowOffsets,
  bytes: Uint8Array,
  from: number,
  to: number,
): boolean {
  let at = from;
  // The bytes beyond one per unit so far.
  let extra = 0;
  for (let row = start + 1; row <= end; row++) {
    const units = words[row * stride];
    while (at < to && at < units + extra) {
      if (bytes[at] < 0x80) {
        at++;
        continue;
      }
      // A lead byte has as many high bits set as its character has bytes.
      const size = Math.clz32(~bytes[at] << 24);
      at += size;
      extra += size > 2 ? 2 : 1;
    }
    if (at !== units + extra) return false;
    words[row * stride] = at;
  }
  return true;
}

/** Sets the bits of the values that are not null. They must be clear. */
function markValid(bitmap: Uint8Array, values: ArrayLike<unknown>, start: number, end: number): void {
  for (let row = start; row < end; row++) if (typeof values[row] === 'string') bitmap[row >>> 3] |= 1 << (row & 7);
}

/** Appends the values up to row `end`, if they are all strings and nulls. Else it returns false. */
function appendWindow(draft: Draft, values: ArrayLike<unknown>, end: number): boolean {
  const { used, length: start } = draft;
  const words = reserveSlots<Int32Array>(draft, 1, end - start);
  const stride = draft.layout.buffers[1].width / 4;
  let text = '';
  let hasNulls = false;
  let units = 0;
  for (let row = start; row < end; row++) {
    const value = values[row];
    if (typeof value === 'string') {
      units += value.length;
      if (units > WINDOW_UNITS) return false;
      text += value;
    } else if (value === null || value === undefined) {
      hasNulls = true;
    } else {
      return false;
    }
    words[(row + 1) * stride] = used + units;
  }
  if (used + units * 3 >= 2 ** 31) return false;
  // The first window stands for the rest, so that the buffer seldom has to grow.
  if (start === 0) reserveBytes(draft, Math.min(Math.ceil((units * 1.1 * values.length) / end), 2 ** 26));

  const size = encodeAhead(draft, text);
  if (size > units) {
    const offsets = { words, stride, start, end };
    if (!isWellFormed(text) || !toByteOffsets(offsets, reserveBytes(draft, 0), used, used + size)) return false;
  }
  if (hasNulls) markValid(markValidity(draft, end - start), values, start, end);
  draft.length = end;
  draft.used += size;
  return true;
}

/** Returns a function that fills an empty, nullable draft of utf8 or largeUtf8 up to a row. */
export function utf8Filler(draft: Draft, values: ArrayLike<unknown>): (end: number) => void {
  const appender = appenderOf(draft, binaryWriter(draft), { nullable: true });
  reserveSlots(draft, 1, values.length);
  return (end) => {
    while (draft.length < end) {
      const windowEnd = Math.min(draft.length + WINDOW, end);
      if (!appendWindow(draft, values, windowEnd)) pushRows(appender, values, draft.length, windowEnd);
    }
  };
}
