import type { Metadata } from '@proj/array';
import { encodeMetadataText } from '@proj/array/internal';
import { joinBytes, viewAs } from '@proj/buffer/internal';
import { Builder } from 'flatbuffers';
import {
  CONTINUATION,
  MESSAGE_BODY_LENGTH,
  MESSAGE_HEADER,
  MESSAGE_KIND,
  MESSAGE_METADATA,
  MESSAGE_VERSION,
  PAIR_KEY,
  PAIR_VALUE,
  V5,
} from '../format.js';

/** As a field's size: its value is the offset of a table, a vector or a string, or 0 for none. */
export const REFERENCE = 0;

/** A field of a table. `found` learns where it was written, counted from the end of the buffer. */
export type Entry = [slot: number, size: 0 | 1 | 2 | 4 | 8, value: number, found?: (fromEnd: number) => void];

/** Writes every scalar, also those that equal their defaults. */
export function addTable(builder: Builder, ...entries: Entry[]): number {
  builder.startObject(7);
  for (const [slot, size, value, found] of entries) {
    if (size === REFERENCE && !value) continue;
    if (size === REFERENCE) builder.addOffset(value);
    else if (size === 1) builder.addInt8(value);
    else if (size === 2) builder.addInt16(value);
    else if (size === 4) builder.addInt32(value);
    else builder.addInt64(BigInt(value));
    builder.slot(slot);
    found?.(builder.offset());
  }
  return builder.endObject();
}

export function addTables(builder: Builder, tables: readonly number[]): number {
  builder.startVector(4, tables.length, 4);
  for (let k = tables.length; k--; ) builder.addOffset(tables[k]);
  return builder.endVector();
}

/** A vector of scalars or structs, given as 32-bit words: `perElement` of them make one element. */
export function addWords(builder: Builder, words: ArrayLike<number>, perElement: number): number {
  builder.startVector(perElement * 4, words.length / perElement, 8);
  for (let k = words.length; k--; ) builder.writeInt32(words[k]);
  return builder.endVector();
}

export function addText(builder: Builder, text: string): number {
  return builder.createString(encodeMetadataText(text));
}

export function addMetadata(builder: Builder, metadata: Metadata | undefined): number {
  if (!metadata?.size) return 0;
  const pairs = Array.from(metadata, ([key, value]) =>
    addTable(builder, [PAIR_KEY, REFERENCE, addText(builder, key)], [PAIR_VALUE, REFERENCE, addText(builder, value)]),
  );
  return addTables(builder, pairs);
}

/** It is kept, since making one costs more than a small message. One that has grown large is let go. */
let spare: Builder | undefined;

/** A FlatBuffer, as a view that the next call overwrites. */
export function build(addRoot: (builder: Builder) => number): Uint8Array {
  const builder = spare ?? new Builder(1024);
  spare = undefined;
  builder.clear();
  builder.finish(addRoot(builder));
  const bytes = builder.asUint8Array();
  if (bytes.length < 65536) spare = builder;
  return bytes;
}

/**
 * A message's prefix and metadata, with a body length of 0. Its int64 field makes the Builder pad it to
 * 8 bytes. `found` learns where the body length lies.
 */
export function encodeMessage(
  kind: number,
  addHeader: (builder: Builder) => number,
  metadata?: Metadata,
  found?: Entry[3],
): Uint8Array {
  const flat = build((builder) =>
    addTable(
      builder,
      [MESSAGE_BODY_LENGTH, 8, 0, found],
      [MESSAGE_HEADER, REFERENCE, addHeader(builder)],
      [MESSAGE_METADATA, REFERENCE, addMetadata(builder, metadata)],
      [MESSAGE_VERSION, 2, V5],
      [MESSAGE_KIND, 1, kind],
    ),
  );
  return joinBytes([int32Bytes(CONTINUATION, flat.length), flat]);
}

export function int32Bytes(...words: number[]): Uint8Array {
  return viewAs(Uint8Array, new Int32Array(words));
}
