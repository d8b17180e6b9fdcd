// Bytes to text and back, with no silent replacement of what is not UTF-8.
import { fail, invalid } from './error.js';

let decoder: TextDecoder | undefined;

/** Browsers refuse to decode shared or resizable memory. Asking each view is slow, so it starts at a refusal. */
let hasRefused = false;

/** Strict UTF-8 that keeps a leading U+FEFF. */
export function decodeUtf8(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  if (bytes.length > 5e8) fail('limit', `${bytes.length} bytes do not fit one string`);
  const needsCopy = hasRefused && (bytes.buffer as ArrayBuffer).resizable !== false;
  try {
    return decoder.decode(needsCopy ? bytes.slice() : bytes);
  } catch {
    if (hasRefused) invalid(`expected UTF-8, found the bytes ${bytes.subarray(0, 16)}`);
    hasRefused = true;
    return decodeUtf8(bytes);
  }
}

/** A lone surrogate becomes U+FFFD, so the caller sees to it that there is none. */
export function encodeUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

// Metadata should be UTF-8, but some writers store raw bytes in it. Those are kept as ASCII plus the lone
// surrogates U+DC80 to U+DCFF, which no real text holds, and are written back as they came.

export function decodeMetadataText(bytes: Uint8Array): string {
  try {
    return decodeUtf8(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 128 ? byte : 0xdc00 + byte)).join('');
  }
}

export function encodeMetadataText(text: string): Uint8Array {
  const isRealText = /[^\p{ASCII}\udc80-\udcff]/u.test(text);
  return isRealText ? encodeUtf8(text) : Uint8Array.from(text, (character) => character.charCodeAt(0));
}
