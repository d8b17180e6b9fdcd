// Writes FlatBuffers tables and vectors, over the Builder.
import type { Metadata } from '@proj/array';
import { encodeMetadataText, viewAs } from '@proj/buffer/internal';
import { Builder } from 'flatbuffers';
import { PAIR_KEY, PAIR_VALUE } from '../format/constants.js';

/** A field of a table. */
export interface Entry {
  readonly slot: number;
  /** The bytes of an integer, or a reference: the offset of a table, a vector or a string, or 0 for none. */
  readonly size: 1 | 2 | 4 | 8 | 'reference';
  readonly value: number;
  /** Learns where it was written, counted from the end of the buffer. */
  readonly onWritten?: (fromEnd: number) => void;
}

/** No table of the format has more. */
const MAX_SLOTS = 7;

export function integer(slot: number, size: 1 | 2 | 4 | 8, value: number): Entry {
  return { slot, size, value };
}

export function flag(slot: number, isSet: boolean): Entry {
  return integer(slot, 1, isSet ? 1 : 0);
}

export function reference(slot: number, offset: number): Entry {
  return { slot, size: 'reference', value: offset };
}

/** Writes every scalar, also those that equal their defaults. */
export function addTable(builder: Builder, entries: readonly Entry[]): number {
  builder.startObject(MAX_SLOTS);
  for (const { slot, size, value, onWritten } of entries) {
    if (size === 'reference' && !value) continue;
    if (size === 'reference') builder.addOffset(value);
    else if (size === 1) builder.addInt8(value);
    else if (size === 2) builder.addInt16(value);
    else if (size === 4) builder.addInt32(value);
    else builder.addInt64(BigInt(value));
    builder.slot(slot);
    onWritten?.(builder.offset());
  }
  return builder.endObject();
}

export function addTables(builder: Builder, tables: readonly number[]): number {
  builder.startVector(4, tables.length, 4);
  for (let k = tables.length - 1; k >= 0; k--) builder.addOffset(tables[k]);
  return builder.endVector();
}

/** A vector of scalars or structs, given as 32-bit words. */
export function addWords(builder: Builder, words: ArrayLike<number>, elementBytes: number): number {
  builder.startVector(elementBytes, (words.length * 4) / elementBytes, 8);
  for (let k = words.length - 1; k >= 0; k--) builder.writeInt32(words[k]);
  return builder.endVector();
}

/** A string is a vector of bytes, and then a NUL. The Builder's own `createString` needs a global TextEncoder. */
export function addString(builder: Builder, bytes: Uint8Array): number {
  builder.addInt8(0);
  return builder.createByteVector(bytes);
}

export function addText(builder: Builder, text: string): number {
  return addString(builder, encodeMetadataText(text));
}

export function addMetadata(builder: Builder, metadata: Metadata | undefined): number {
  if (!metadata?.size) return 0;
  const pairs = Array.from(metadata, ([key, value]) =>
    addTable(builder, [reference(PAIR_KEY, addText(builder, key)), reference(PAIR_VALUE, addText(builder, value))]),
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

export function int32Bytes(...words: number[]): Uint8Array {
  return viewAs(Uint8Array, new Int32Array(words));
}
