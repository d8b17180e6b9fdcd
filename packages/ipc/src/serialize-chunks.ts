import { typeName } from '@proj/array';
import { joinBytes } from '@proj/buffer/internal';
import type { RecordBatch, Schema, Table } from '@proj/record-batch';
import { structOf } from '@proj/record-batch/internal';
import { checkWriteOptions } from './encode/encoder.js';
import { toByteViews } from './encode/parts.js';
import { createWriter, isTabular, itemsOf, type Writable, writeBatch } from './encode/writer.js';
import type { WriteOptions } from './options.js';

/** What can be written asynchronously. An opened stream or file is one, and brings its schema. */
export type AsyncWritable = Writable | AsyncIterable<RecordBatch | Table>;

const CHUNK_BYTES = 262144;

/** Yields the bytes of each batch, and then of the end, as views that last until the next pull. */
export async function* encodeParts(source: AsyncWritable, options: WriteOptions): AsyncGenerator<Uint8Array[]> {
  checkWriteOptions(options);
  const isAsync = Symbol.asyncIterator in Object(source);
  const known = source as { schema?: Schema; footerMetadata?: Table['footerMetadata'] };
  // A table is all in memory already. Held back as a whole, its dictionaries need no deltas.
  const isWhole = isTabular(source) && typeName(structOf(source.schema)).includes('dictionary<');
  const writer = createWriter({ ...options, schema: options.schema ?? known?.schema }, !isWhole);
  for await (const item of isAsync ? (source as AsyncIterable<Table>) : itemsOf(source as Writable)) {
    for (const batch of writer.accept([item])) {
      if (isWhole) writer.start().add(batch);
      else yield toByteViews(writeBatch(writer, batch));
    }
  }
  yield toByteViews(writer.end(known.footerMetadata), true);
}

/**
 * Serializes batches as the consumer pulls, for `pipeline` or a `Response` body. The chunks are copies
 * of at most 256 KiB that the consumer owns. If the source fails, no end marker or footer follows.
 */
export async function* serializeChunks(
  source: AsyncWritable,
  options?: WriteOptions,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  for await (const parts of encodeParts(source, options ?? {})) {
    const pieces: Uint8Array[] = [];
    let free = CHUNK_BYTES;
    for (let part of parts) {
      while (part.length >= free) {
        yield joinBytes([...pieces.splice(0), part.subarray(0, free)]);
        part = part.subarray(free);
        free = CHUNK_BYTES;
      }
      pieces.push(part);
      free -= part.length;
    }
    if (free < CHUNK_BYTES) yield joinBytes(pieces);
  }
}
