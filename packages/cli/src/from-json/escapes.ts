// The escapes of a JSON string, in UTF-8. Each `at` is that of a backslash.
import { invalid } from '@proj/buffer/internal';
import { BACKSLASH, LAST_ASCII, LOWER_U } from './characters.js';
import { isPlainWord, WORD_BYTES } from './words.js';

const NONE = -1;
const UNIT_ESCAPE_BYTES = '\\u0000'.length;

function tableOf(meaningOf: (character: string) => number | undefined): Int8Array {
  return Int8Array.from({ length: 256 }, (_, byte) => meaningOf(String.fromCharCode(byte)) ?? NONE);
}

const SHORT_ESCAPES = tableOf((letter) => '"\\/\b\f\n\r\t'['"\\/bfnrt'.indexOf(letter)]?.charCodeAt(0));
const HEX_DIGITS = tableOf((digit) => (/[\da-f]/i.test(digit) ? Number.parseInt(digit, 16) : undefined));

/** The UTF-16 unit of a `\u` escape, or a negative number if there is no such escape. */
function unitAt(text: DataView, at: number): number {
  if (at + UNIT_ESCAPE_BYTES > text.byteLength) return NONE;
  if (text.getUint8(at) !== BACKSLASH || text.getUint8(at + 1) !== LOWER_U) return NONE;
  let unit = 0;
  for (let k = '\\u'.length; k < UNIT_ESCAPE_BYTES; k++) unit = (unit << 4) | HEX_DIGITS[text.getUint8(at + k)];
  return unit;
}

export function isEscape(text: DataView, at: number): boolean {
  return SHORT_ESCAPES[text.getUint8(at + 1)] >= 0 || unitAt(text, at) >= 0;
}

function isSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdfff;
}

function joinSurrogates(lead: number, trail: number): number {
  if (lead >= 0xdc00 || trail < 0xdc00 || trail > 0xdfff) invalid('UTF-8 cannot hold a lone surrogate');
  return 0x10000 + ((lead - 0xd800) << 10) + (trail - 0xdc00);
}

/** The high bits of a character's first byte, by the number of bytes that follow it. */
const LEAD_BITS = [0x00, 0xc0, 0xe0, 0xf0];

function countFollowingBytes(codePoint: number): number {
  if (codePoint <= LAST_ASCII) return 0;
  if (codePoint < 0x800) return 1;
  return codePoint < 0x10000 ? 2 : 3;
}

function writeCodePoint(codePoint: number, target: DataView, offset: number): number {
  const following = countFollowingBytes(codePoint);
  let to = offset;
  target.setUint8(to++, LEAD_BITS[following] | (codePoint >> (6 * following)));
  for (let k = following - 1; k >= 0; k--) target.setUint8(to++, 0x80 | ((codePoint >> (6 * k)) & 0x3f));
  return to;
}

/**
 * Copies the content of a string, whose escapes have passed `isEscape`, and gives the offset after it. It never
 * takes more bytes than its spelling.
 */
export function copyUnescaped(text: DataView, start: number, end: number, target: DataView, offset: number): number {
  let to = offset;
  for (let at = start; at < end; ) {
    // The last byte is left to the code below.
    for (; at + WORD_BYTES < end; at += WORD_BYTES, to += WORD_BYTES) {
      const word = text.getInt32(at, true);
      if (!isPlainWord(word)) break;
      target.setInt32(to, word, true);
    }
    const byte = text.getUint8(at);
    if (byte !== BACKSLASH) {
      target.setUint8(to++, byte);
      at++;
    } else if (text.getUint8(at + 1) !== LOWER_U) {
      target.setUint8(to++, SHORT_ESCAPES[text.getUint8(at + 1)]);
      at += 2;
    } else {
      let codePoint = unitAt(text, at);
      at += UNIT_ESCAPE_BYTES;
      if (isSurrogate(codePoint)) {
        codePoint = joinSurrogates(codePoint, unitAt(text, at));
        at += UNIT_ESCAPE_BYTES;
      }
      to = writeCodePoint(codePoint, target, to);
    }
  }
  return to;
}
