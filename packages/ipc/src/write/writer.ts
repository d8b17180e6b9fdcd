import type { Metadata } from '@proj/array';
import { toMetadata } from '@proj/array/internal';
import type { Codec } from '@proj/buffer';
import { fail } from '@proj/buffer/internal';
import { type RecordBatch, Schema, type Table } from '@proj/record-batch';
import { checkFields, chunksOf, isTabular, refuseForeignObject } from '@proj/record-batch/internal';
import { createFileIndex, encodeFooter, endMarker, lineUp } from '../encode/container.js';
import type { Pace } from '../encode/dictionary.js';
import { createEncoder, type Encoder, type PlainBatch } from '../encode/encoder.js';
import type { EncodedMessage } from '../encode/message.js';
import type { Output } from '../encode/parts.js';
import { checkWriteOptions, type WriteOptions } from './options.js';

/** Starts an encoder once the schema is known, and holds everything that follows against that schema. */
export interface Writer {
  /** Returns the batches of some items. If one does not match the schema, it throws and nothing has changed. */
  accept(items: readonly (RecordBatch | Table)[]): PlainBatch[];
  /** Fixes the schema, as the methods below do too. Throws, and changes nothing, if a file has none yet. */
  start(): void;
  /** Encodes a batch that was accepted. */
  add(batch: PlainBatch): void;
  /** What was added since the last call, as separate messages. */
  takeMessages(): EncodedMessage[];
  /** The same as a stretch of the stream or file. */
  takeOutput(): Output;
  /** All output that is left. `footerMetadata` is used if neither the options nor a table gave any. */
  end(footerMetadata?: Metadata): Output;
}

export function createWriter(options: WriteOptions, pace: Pace): Writer {
  checkWriteOptions(options);
  const { format = 'stream', compression, dictionaryDeltas } = options;
  const codec = compression ? (compression as Required<Codec>) : undefined;
  const file = format === 'file' ? createFileIndex() : undefined;
  let { schema } = options;
  let metadata = options.footerMetadata && toMetadata(options.footerMetadata);
  let encoder: Encoder | undefined;

  const start = (): Encoder => {
    if (!schema && file) fail('invalid-state', 'a file needs a schema: pass { schema }, or write a batch');
    encoder ??= createEncoder(schema ?? new Schema([]), { format, pace, codec, dictionaryDeltas });
    return encoder;
  };
  return {
    accept(items) {
      const expected = schema ?? items[0]?.schema;
      const batches: PlainBatch[] = [];
      for (const item of items) {
        if (!isTabular(item)) refuseForeignObject('a table or a batch', item);
        checkFields(expected.fields, item.schema.fields, 'invalid-argument');
        for (const batch of chunksOf(item)) batches.push(batch);
      }
      schema = expected;
      for (const item of items) metadata ??= (item as Partial<Table>).footerMetadata;
      return batches;
    },
    start,
    add: (batch) => start().add(batch),
    takeMessages: () => start().take(),
    takeOutput: () => ({ parts: lineUp(start().take(), file) }),
    end(footerMetadata) {
      const parts = lineUp(start().finish(), file);
      parts.push(endMarker());
      return { parts, footer: file && encodeFooter(file, start().schema, metadata ?? footerMetadata) };
    },
  };
}
