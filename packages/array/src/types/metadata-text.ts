// Metadata should be UTF-8, but some writers store raw bytes in it. Those are kept as ASCII plus the lone
// surrogates U+DC80 to U+DCFF, which no real text holds, and are written back as they came.
import { decodeUtf8 } from '../layouts/bytes.js';

export function decodeMetadataText(bytes: Uint8Array): string {
  try {
    return decodeUtf8(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 128 ? byte : 0xdc00 + byte)).join('');
  }
}

export function encodeMetadataText(text: string): Uint8Array {
  return /[^\p{ASCII}\udc80-\udcff]/u.test(text)
    ? new TextEncoder().encode(text)
    : Uint8Array.from(text, (character) => character.charCodeAt(0));
}
