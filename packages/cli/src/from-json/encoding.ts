// From chunks of UTF-8, or of UTF-16 in either order, with any kind of line end, to the one form that is read.
import { isUtf8 } from 'node:buffer';
import { invalid, joinBytes } from '@proj/buffer/internal';
import { CARRIAGE_RETURN, LINE_FEED } from './characters.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** With no byte-order mark, the zero half of the first character shows UTF-16, since JSON starts with ASCII. */
export function encodingOf([first, second]: Uint8Array): Encoding {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}

/** How many bytes can be decoded now: all but a last character that the next chunk may complete. */
function completeLength(bytes: Uint8Array, encoding: Encoding): number {
  if (encoding === 'utf-8') {
    const tail = bytes.subarray(-4);
    const lead = tail.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
    return tail[lead] >= 0xc0 ? bytes.length - tail.length + lead : bytes.length;
  }
  const even = bytes.length - (bytes.length % 2);
  const highByte = bytes[encoding === 'utf-16le' ? even - 1 : even - 2];
  const endsInLeadSurrogate = (highByte & 0xfc) === 0xd8;
  return endsInLeadSurrogate ? even - 2 : even;
}

function strictDecoder(encoding: Encoding): TextDecoder {
  return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
}

/** A decoder does not say where it failed, so it is given one byte at a time. */
function textBeforeFault(bytes: Uint8Array, encoding: Encoding): string {
  const decoder = strictDecoder(encoding);
  let text = '';
  try {
    for (const byte of bytes) text += decoder.decode(Uint8Array.of(byte), { stream: true });
  } catch {
    // What was decoded so far is the answer.
  }
  return text;
}

export function countLineEnds(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) count++;
  return count;
}

/** It views UTF-8 and copies UTF-16. It gives nothing for bytes that are not of their encoding. */
function transcode(bytes: Uint8Array, encoding: Encoding): Buffer | undefined {
  if (encoding === 'utf-8')
    return isUtf8(bytes) ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : undefined;
  try {
    return Buffer.from(strictDecoder(encoding).decode(bytes));
  } catch {
    return undefined;
  }
}

/**
 * Yields UTF-8 in whole characters, in which every line ends in `\n`. Bytes that are not of the encoding are refused
 * with their line. `lineReached` gives the line at the end of what was yielded, which the caller counts anyway.
 */
export async function* toUtf8(
  chunks: AsyncIterable<Uint8Array>,
  encoding: Encoding,
  lineReached: () => number,
): AsyncGenerator<Buffer> {
  let followsReturn = false;

  function unifyLineEnds(bytes: Buffer): Buffer {
    const rest = followsReturn && bytes[0] === LINE_FEED ? bytes.subarray(1) : bytes;
    if (bytes.length > 0) followsReturn = bytes.at(-1) === CARRIAGE_RETURN;
    if (!rest.includes(CARRIAGE_RETURN)) return rest;
    // Latin-1 has a character for each byte, so all others come back as they were.
    return Buffer.from(rest.toString('latin1').replace(/\r\n?/g, '\n'), 'latin1');
  }

  function convert(bytes: Uint8Array): Buffer {
    const utf8 = transcode(bytes, encoding);
    if (utf8) return unifyLineEnds(utf8);
    const line = lineReached() + countLineEnds(unifyLineEnds(Buffer.from(textBeforeFault(bytes, encoding))));
    invalid(`line ${line}: the text is not valid ${encoding.toUpperCase()}: save the file as UTF-8`);
  }

  let held: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? joinBytes([held, chunk]) : chunk;
    const end = completeLength(bytes, encoding);
    held = bytes.subarray(end);
    yield convert(bytes.subarray(0, end));
  }
  yield convert(held);
}
