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

/** Appends a window of ASCII strings and nulls with one call of the encoder. Returns false for anything else. */
function appendAscii(draft: Draft, values: ArrayLike<unknown>, start: number, end: number): boolean {
  const offsets = room<Int32Array>(draft, 1, end - start);
  const wide = draft.specs[1].width >> 3;
  let used = draft.used;
  let hasNulls = false;
  for (let i = start; i < end; i++) {
    const value = values[i];
    if (value == null) hasNulls = true;
    else if (typeof value === 'string') used += value.length;
    else return false;
    offsets[(i + 1) << wide] = used;
  }
  if (used >= 2 ** 31 || used - draft.used > 1e7) return false;
  // Nulls join as nothing.
  const text = Array.prototype.slice.call(values, start, end).join('');
  const target = draft.buffers[2].reserve(used).subarray(draft.used, used) as Uint8Array;
  encoder ??= new TextEncoder();
  if (isShared(target) || encoder.encodeInto(text, target).read < text.length) return false;
  if (hasNulls) {
    const bitmap = markValidity(draft, end - start);
    for (let i = start; i < end; i++) bitmap[i >>> 3] |= +(values[i] != null) << (i & 7);
  }
  draft.length = end;
  draft.used = used;
  return true;
}

/** Fills an empty draft of a string or binary type that has offsets. */
export function fillBinary(draft: Draft, values: ArrayLike<unknown>): void {
  const push = withNulls(draft, binaryWriter(draft));
  room(draft, 1, values.length);
  // A failed try is wasted work, so the tries grow rare while they fail.
  for (let pause = WINDOW; draft.length < values.length; ) {
    const start = draft.length;
    if (draft.layout.name === 'utf8' && appendAscii(draft, values, start, Math.min(start + WINDOW, values.length))) {
      pause = WINDOW;
    } else {
      pushAll(push, values, start, Math.min(start + pause, values.length));
      pause *= 2;
    }
  }
}

export function buildBinary<A>(layout: Layout, type: DataType, values: Iterable<unknown>): A {
  const draft = createDraft(layout, type);
  if (layout.variadic) pushAll(withNulls(draft, viewWriter(draft)), toList(values));
  else fillBinary(draft, toList(values));
  return new layout.Array(layout as never, snapshot(draft) as never) as A;
}
