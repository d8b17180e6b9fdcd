import type { Columns } from '@proj/array';
import type { Bytes } from '@proj/buffer';
import { dataView, toBytes } from '@proj/buffer/internal';
import type { Table } from '@proj/record-batch';
import { type Chunk, tableOfChunks } from '@proj/record-batch/internal';
import { createDecoder } from './decode/decoder.js';
import { beginsAsFile, decodeFooter, readBlock } from './decode/file.js';
import { createFrame } from './decode/framer.js';
import { createStreamDecoder, requireSchema, type StreamDecoder } from './decode/stream.js';
import { KIND_BATCH, KIND_DICTIONARY } from './format.js';
import { limitsOf, type ReadOptions } from './options.js';

/** Decodes all messages of a stream in memory. */
export function decodeStream(bytes: Uint8Array, decoder: StreamDecoder, options: ReadOptions | undefined): Chunk[] {
  const usage = { decompressed: 0 };
  const chunks: Chunk[] = [];
  const frame = createFrame(limitsOf(options), (message) => {
    const chunk = decoder.accept(message, usage);
    if (chunk) chunks.push(chunk);
  });
  frame(bytes, true);
  return chunks;
}

/**
 * Reads an IPC stream or file (Feather V2). The table views `input`, which must not change afterwards.
 * Only compressed, misaligned and big-endian buffers, and dictionaries with deltas, are copied.
 */
export function tableFromIPC<C extends Columns = Columns>(input: Bytes, options?: ReadOptions<C>): Table<C> {
  const bytes = toBytes(input);
  if (!beginsAsFile(bytes)) {
    const decoder = createStreamDecoder(options);
    const chunks = decodeStream(bytes, decoder, options);
    return tableOfChunks(requireSchema(decoder), chunks) as Table<C>;
  }
  const limits = limitsOf(options);
  const footer = decodeFooter(bytes, bytes.length, limits);
  const decoder = createDecoder(footer.header, options);
  const view = dataView(bytes);
  const usage = { decompressed: 0 };
  for (const block of footer.dictionaries) {
    decoder.readDictionary(readBlock(view, block[0], block, KIND_DICTIONARY, limits), usage, true);
  }
  const chunks = footer.batches.map((block, k) =>
    decoder.readBatch(readBlock(view, block[0], block, KIND_BATCH, limits), usage, k),
  );
  return tableOfChunks(decoder.schema, chunks, { footerMetadata: footer.metadata }) as Table<C>;
}
