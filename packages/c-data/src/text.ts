// C strings, and the interface's encoding of metadata: a count, then each key and value after its length.
import type { Metadata } from '@proj/array';
import {
  badArgument,
  decodeMetadataText,
  encodeMetadataText,
  encodeUtf8,
  fail,
  invalid,
  joinBytes,
} from '@proj/buffer/internal';
import { type AddressSpace, viewAt } from './space.js';
import { readList } from './structs.js';

const MAX_BYTES = 2 ** 26;
const SMALLEST_PAGE = 4096;

export function readCString(space: AddressSpace, address: number): Uint8Array {
  // Never more than to the end of a page, since the next one may not be mapped.
  for (let at = address; at - address < MAX_BYTES; ) {
    const restOfPage = SMALLEST_PAGE - (at % SMALLEST_PAGE);
    const end = viewAt(space, at, restOfPage).indexOf(0);
    if (end >= 0) return viewAt(space, address, at + end - address);
    at += restOfPage;
  }
  fail('limit', `a string is longer than ${MAX_BYTES} bytes`);
}

export function encodeCString(text: string): Uint8Array {
  return text.includes('\0')
    ? badArgument('a name with no NUL, which a C string cannot hold', text)
    : encodeUtf8(`${text}\0`);
}

export function readMetadata(space: AddressSpace, address: number): Metadata {
  const metadata = new Map<string, string>();
  if (!address) return metadata;
  let at = address;
  const nextCount = (): number => {
    const [count] = readList(space, at, 1, 4);
    at += 4;
    return at + count - address > MAX_BYTES ? invalid(`the metadata has a count of ${count | 0}`) : count;
  };
  const nextText = (): string => {
    const length = nextCount();
    const bytes = viewAt(space, at, length);
    at += length;
    return decodeMetadataText(bytes);
  };
  const entries = nextCount();
  for (let entry = 0; entry < entries; entry++) metadata.set(nextText(), nextText());
  return metadata;
}

/** No metadata is a null pointer, not a count of 0. */
export function encodeMetadata(metadata: Metadata | undefined): Uint8Array | undefined {
  if (!metadata?.size) return undefined;
  const int32 = (value: number): Uint8Array => new Uint8Array(Int32Array.of(value).buffer);
  const texts = [...metadata].flat().map(encodeMetadataText);
  return joinBytes([int32(metadata.size), ...texts.flatMap((bytes) => [int32(bytes.length), bytes])]);
}
