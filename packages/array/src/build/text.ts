// Writes strings and byte strings.
import { badArgument } from '@proj/buffer/internal';
import { createDraft, type Draft, markValidity, room, snapshot } from '../draft.js';
import type { Layout } from '../layout.js';
import { appendBytes } from '../layouts/binary.js';
import { putView } from '../layouts/binary-view.js';
import { isBytes } from '../layouts/bytes.js';
import { putOffset } from '../layouts/words.js';
import type { DataType } from '../types/model.js';
import { toList } from './flat.js';
import { type Push, pushAll, withNulls } from './push.js';

let encoder: TextEncoder | undefined;

/** Browsers refuse to encode into shared memory. */
const isShared = (bytes: Uint8Array): boolean => bytes.buffer[Symbol.toStringTag] !== 'ArrayBuffer';

/** Encodes a string at the end of the draft's data buffer, without claiming it, and returns its size. */
function encodeText(draft: Draft, value: unknown): number {
  if (typeof value !== 'string') badArgument('a string', value);
  const { length } = value;
  const at = draft.used;
  let bytes = draft.buffers[2].reserve(at + length) as Uint8Array;
  if (length < 48) {
    // Cheaper than a call of the encoder.
    let k = 0;
    for (; k < length; k++) {
      const code = value.charCodeAt(k);
      if (code > 127) break;
      bytes[at + k] = code;
    }
    if (k === length) return length;
  }
  encoder ??= new TextEncoder();
  let size = 0;
  if (isShared(bytes) || length > 1e5) {
    const encoded = encoder.encode(value);
    size = encoded.length;
    draft.buffers[2].reserve(at + size).set(encoded as never, at);
  } else {
    bytes = draft.buffers[2].reserve(at + length * 3) as Uint8Array;
    size = encoder.encodeInto(value, bytes.subarray(at, at + length * 3)).written;
  }
  if (size > length && !value.isWellFormed()) badArgument('a string with no lone surrogate', value);
  return size;
}

function requireBytes(value: unknown): Uint8Array {
  return isBytes(value) ? value : badArgument('a Uint8Array', value);
}

export function binaryWriter(draft: Draft): Push {
  const isText = draft.layout.name === 'utf8';
  return (value) => {
    if (value === null) {
      // An empty range.
    } else if (isText) {
      draft.used += encodeText(draft, value);
    } else {
      appendBytes(draft, requireBytes(value));
    }
    putOffset(draft, 1, 1, draft.used);
  };
}

export function viewWriter(draft: Draft): Push {
  const isText = draft.layout.name === 'utf8View';
  return (value) => {
    // Reserved first: an allocator may move the data buffer when the views grow.
    room(draft, 1, 1);
    if (value === null) return;
    if (isText) {
      const size = encodeText(draft, value);
      putView(draft, 0, draft.buffers[2].reserve(0) as Uint8Array, draft.used, draft.used + size);
    } else {
      putView(draft, 0, requireBytes(value), 0, (value as Uint8Array).length);
    }
  };
}

const WINDOW = 1024;

/** Sets the bits of the values that are not null. They must be clear. */
function markValid(bitmap: Uint8Array, values: ArrayLike<unknown>, start: number, end: number): void {
  for (let i = start; i < end; i++) bitmap[i >>> 3] |= +(values[i] != null) << (i & 7);
}

/** Turns offsets that count UTF-16 units of the text from `at` to `end` into byte offsets. Fails if one splits a character. */
function toByteOffsets(
  offsets: Int32Array,
  wide: number,
  from: number,
  to: number,
  bytes: Uint8Array,
  at: number,
  end: number,
): boolean {
  // The bytes beyond one per unit so far.
  let extra = 0;
  for (let k = from + 1; k <= to; k++) {
    for (;;) {
      while (at < end && bytes[at] < 128) at++;
      if (at >= offsets[k << wide] + extra) break;
      const size = Math.clz32(~bytes[at] << 24);
      at += size;
      extra += size > 2 ? 2 : 1;
      if (at > offsets[k << wide] + extra) return false;
    }
    offsets[k << wide] += extra;
  }
  return true;
}

/** Appends a window of strings and nulls with one call of the encoder. Returns false for anything else. */
function appendWindow(draft: Draft, values: ArrayLike<unknown>, start: number, end: number): boolean {
  const offsets = room<Int32Array>(draft, 1, 0);
  const wide = draft.specs[1].width >> 3;
  const { used } = draft;
  let text = '';
  let hasNulls = false;
  let units = 0;
  for (let i = start; i < end; i++) {
    const value = values[i];
    if (typeof value === 'string') {
      units += value.length;
      if (units > 1e7) return false;
      text += value;
    } else if (value == null) {
      hasNulls = true;
    } else {
      return false;
    }
    offsets[(i + 1) << wide] = used + units;
  }
  if (used + units * 3 >= 2 ** 31) return false;
  // The first window stands for the rest, so that the buffer seldom has to grow.
  const expected = start ? 0 : Math.min(Math.ceil((units * 1.1 * values.length) / end), 2 ** 26);
  let bytes = draft.buffers[2].reserve(Math.max(used + units, expected)) as Uint8Array;
  if (isShared(bytes)) return false;
  encoder ??= new TextEncoder();
  let { read, written } = encoder.encodeInto(text, bytes.subarray(used));
  if (read < units) {
    bytes = draft.buffers[2].reserve(used + written + (units - read) * 3) as Uint8Array;
    written += encoder.encodeInto(text.slice(read), bytes.subarray(used + written)).written;
  }
  if (written > units) {
    // An allocator may have moved the offsets.
    const moved = room<Int32Array>(draft, 1, 0);
    if (!text.isWellFormed() || !toByteOffsets(moved, wide, start, end, bytes, used, used + written)) return false;
  }
  if (hasNulls) markValid(markValidity(draft, end - start), values, start, end);
  draft.length = end;
  draft.used += written;
  return true;
}

/** Returns a function that fills an empty draft of a string or binary type with offsets, up to row `until`. */
export function binaryFiller(draft: Draft, values: ArrayLike<unknown>): (until: number) => void {
  const push = withNulls(draft, binaryWriter(draft));
  room(draft, 1, values.length);
  return (until) => {
    for (let start = draft.length; start < until; start += WINDOW) {
      const end = Math.min(start + WINDOW, until);
      if (draft.layout.name !== 'utf8' || !appendWindow(draft, values, start, end)) pushAll(push, values, start, end);
    }
  };
}

export function buildBinary<A>(layout: Layout, type: DataType, values: Iterable<unknown>): A {
  const draft = createDraft(layout, type);
  const list = toList(values);
  if (layout.variadic) pushAll(withNulls(draft, viewWriter(draft)), list);
  else binaryFiller(draft, list)(list.length);
  return new layout.Array(layout as never, snapshot(draft) as never) as A;
}
