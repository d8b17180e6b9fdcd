// Writes strings and byte strings.
import { badArgument } from '@proj/buffer/internal';
import { createDraft, type Draft, room, snapshot } from '../draft.js';
import type { Layout } from '../layout.js';
import { appendBytes } from '../layouts/binary.js';
import { putView } from '../layouts/binary-view.js';
import { isBytes } from '../layouts/bytes.js';
import { putOffset } from '../layouts/words.js';
import type { DataType } from '../types/model.js';
import { toList } from './flat.js';
import { type Push, pushAll, withNulls } from './push.js';

let encoder: TextEncoder | undefined;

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
  // Browsers refuse to encode into shared memory.
  const isShared = bytes.buffer[Symbol.toStringTag] !== 'ArrayBuffer';
  let size = 0;
  if (isShared || length > 1e5) {
    const encoded = encoder.encode(value);
    size = encoded.length;
    draft.buffers[2].reserve(at + size).set(encoded as never, at);
  } else {
    bytes = draft.buffers[2].reserve(at + length * 3) as Uint8Array;
    size = encoder.encodeInto(value, bytes.subarray(at, at + length * 3)).written;
  }
  if (size > length && /\p{Cs}/u.test(value)) badArgument('a string with no lone surrogate', value);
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

export function buildBinary<A>(layout: Layout, type: DataType, values: Iterable<unknown>): A {
  const draft = createDraft(layout, type);
  pushAll(withNulls(draft, (layout.variadic ? viewWriter : binaryWriter)(draft)), toList(values));
  return new layout.Array(layout as never, snapshot(draft) as never) as A;
}
