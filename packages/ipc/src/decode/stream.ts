import { atPlace, invalid } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import { type Chunk, checkFields } from '@proj/record-batch/internal';
import { KIND_BATCH, KIND_SCHEMA } from '../format.js';
import type { ReadOptions } from '../options.js';
import type { Usage } from './body.js';
import { type BatchDecoder, createDecoder } from './decoder.js';
import type { Message } from './message.js';
import { decodeSchema, type Header } from './schema.js';

/** Gives the messages of a stream their meaning. Streams that follow one another are read as one if their fields agree. */
export interface StreamDecoder {
  /** The first stream's, with only the selected columns. */
  schema: Schema | undefined;
  batches: BatchDecoder | undefined;
  /** Returns a batch if the message is one. */
  accept(message: Message, usage: Usage): Chunk | undefined;
}

/** `first` is a schema that came separately. */
export function createStreamDecoder(options: ReadOptions | undefined, first?: Header): StreamDecoder {
  let count = 0;
  const given = first && createDecoder(first, options);
  return {
    schema: given?.schema,
    batches: given,
    accept(message, usage) {
      if (message.kind === KIND_SCHEMA) {
        let header: Header;
        try {
          header = decodeSchema(message.flat, message.header);
          if (first) checkFields(first.schema.fields, header.schema.fields, 'invalid-data');
        } catch (error) {
          throw atPlace(error, first ? `the schema of a second stream, after ${count} batches` : 'schema');
        }
        first ??= header;
        this.batches = createDecoder(header, options);
        this.schema ??= this.batches.schema;
      } else {
        const batches = this.batches ?? invalid('expected a schema first, found a batch: see batchFromIPC');
        if (message.kind === KIND_BATCH) return batches.readBatch(message, usage, count++);
        batches.readDictionary(message, usage);
      }
    },
  };
}

export function requireSchema({ schema }: StreamDecoder): Schema {
  return schema ?? invalid('the stream ends before its schema');
}
