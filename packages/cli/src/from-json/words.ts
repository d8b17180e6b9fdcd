// Looks at text four bytes at a time, which takes about as long as to look at one.
import { BACKSLASH, QUOTE, SPACE } from './characters.js';

export const WORD_BYTES = 4;

const ONES = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

/** Taking `limit` from each byte sets a high bit that was clear only if some byte is below it. */
function bitsOfBytesBelow(word: number, limit: number): number {
  return (word - limit * ONES) & ~word & HIGH_BITS;
}

/** Whether a word has no quote, backslash or control code, so that in a string it stands for itself. */
export function isPlainWord(word: number): boolean {
  const quotes = bitsOfBytesBelow(word ^ (QUOTE * ONES), 1);
  const backslashes = bitsOfBytesBelow(word ^ (BACKSLASH * ONES), 1);
  return (quotes | backslashes | bitsOfBytesBelow(word, SPACE)) === 0;
}

/** Whether a word or a byte, or several joined by `|`, are all ASCII. */
export function isAsciiWord(word: number): boolean {
  return (word & HIGH_BITS) === 0;
}

/** Some bytes to look for. */
export interface Literal {
  readonly length: number;
  readonly words: Int32Array;
  /** The bytes after the last whole word. */
  readonly tail: Uint8Array;
}

export function literal(text: string): Literal {
  const bytes = Buffer.from(text);
  const words = Int32Array.from({ length: bytes.length / WORD_BYTES }, (_, k) => bytes.readInt32LE(k * WORD_BYTES));
  return { length: bytes.length, words, tail: Uint8Array.from(bytes.subarray(words.byteLength)) };
}

/** The view must have room for the literal at `start`. */
export function hasLiteralAt(view: DataView, start: number, { words, tail }: Literal): boolean {
  let at = start;
  for (let k = 0; k < words.length; k++, at += WORD_BYTES) if (view.getInt32(at, true) !== words[k]) return false;
  for (let k = 0; k < tail.length; k++, at++) if (view.getUint8(at) !== tail[k]) return false;
  return true;
}
