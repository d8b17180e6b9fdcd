import type { Metadata } from '@proj/array';
import { joinBytes } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import * as F from '../format.js';
import { addMetadata, addTable, addWords, build, int32Bytes, REFERENCE } from './flatbuffer.js';
import { addSchema } from './schema.js';

export function fileHead(): Uint8Array {
  return new TextEncoder().encode(F.MAGIC.padEnd(F.HEAD_BYTES, '\0'));
}

/** All that follows the stream in a file: the footer, its length and the magic. */
export function encodeFooter(
  schema: Schema,
  dictionaries: F.Block[],
  batches: F.Block[],
  metadata: Metadata | undefined,
): Uint8Array {
  const footer = build((builder) => {
    // The metadata length is an int32 with four bytes of padding, which is the same as an int64.
    const addBlocks = (blocks: F.Block[]): number => {
      const words: number[] = [];
      for (const block of blocks) for (const value of block) words.push(value | 0, Math.floor(value / 2 ** 32));
      return addWords(builder, words, F.BLOCK_BYTES / 4);
    };
    return addTable(
      builder,
      [F.FOOTER_SCHEMA, REFERENCE, addSchema(builder, schema)],
      [F.FOOTER_DICTIONARIES, REFERENCE, addBlocks(dictionaries)],
      [F.FOOTER_BATCHES, REFERENCE, addBlocks(batches)],
      [F.FOOTER_METADATA, REFERENCE, addMetadata(builder, metadata)],
      [F.FOOTER_VERSION, 2, F.V5],
    );
  });
  return joinBytes([footer, int32Bytes(footer.length), fileHead().subarray(0, F.MAGIC.length)]);
}
