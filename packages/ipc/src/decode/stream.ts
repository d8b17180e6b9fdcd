import { atPlace, invalid } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import { type Chunk, checkFields } from '@proj/record-batch/internal';
import { KIND_BATCH, KIND_SCHEMA } from '../format.js';
import { limitsOf, type ReadOptions } from '../options.js';
import type { Usage } from './body.js';
import { BatchDecoder } from './decoder.js';
import type { Message } from './message.js';
import { decodeSchema, type Header } from './schema.js';

/** Gives the messages of a stream their meaning. Streams that follow one another are read as one if their fields agree. */
export class StreamDecoder {
  batches: BatchDecoder | undefined;
  /** The first stream's, with only the selected columns. */
  schema: Schema | undefined;
  #header: Header | undefined;
  #options: ReadOptions | undefined;
  #count = 0;

  constructor(options: ReadOptions | undefined) {
    this.#options = options;
  }

  start(header: Header): void {
    this.#header ??= header;
    this.batches = new BatchDecoder(header, this.#options);
    this.schema ??= this.batches.schema;
  }

  /** Returns a batch if the message is one. */
  accept(message: Message, usage: Usage): Chunk | undefined {
    if (message.kind === KIND_SCHEMA) {
      let header: Header;
      try {
        header = decodeSchema(message.flat, message.header, limitsOf(this.#options));
        if (this.#header) checkFields(this.#header.schema.fields, header.schema.fields, 'invalid-data');
      } catch (error) {
        throw atPlace(error, this.#header ? `the schema of a second stream, after ${this.#count} batches` : 'schema');
      }
      this.start(header);
    } else {
      const batches = this.batches ?? invalid('expected a schema first, found a batch: see batchFromIPC');
      if (message.kind === KIND_BATCH) return batches.readBatch(message, usage, this.#count++);
      batches.readDictionary(message, usage);
    }
    return undefined;
  }

  requireSchema(): Schema {
    return this.schema ?? invalid('the stream ends before its schema');
  }
}
