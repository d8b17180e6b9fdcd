import type { Columns, Metadata } from '@proj/array';
import { allocateAs, dataView, describe, fail, invalid, joinBytes, toBytes } from '@proj/buffer/internal';
import type { RecordBatch, Schema, Table } from '@proj/record-batch';
import { batchOf, type Chunk, tableOfChunks } from '@proj/record-batch/internal';
import type { Usage } from './decode/body.js';
import { type BatchDecoder, createDecoder } from './decode/decoder.js';
import { beginsAsFile, decodeFooter, type Footer, footerLength, readBlock } from './decode/file.js';
import type { Message } from './decode/message.js';
import { latin1, refuseForeign } from './decode/sniff.js';
import { eachBuffer, type Summary, summarize } from './decode/survey.js';
import { type Block, KIND_BATCH, KIND_DICTIONARY, MAGIC, TAIL_BYTES } from './format.js';
import { abortable, asyncDispose } from './io/abort.js';
import { type FileSource, toRandomAccess } from './io/random-access.js';
import { limitsOf, type ReadOptions } from './options.js';

/** Options of `openStream` and `openFile`. */
export interface OpenOptions<C extends Columns = Columns> extends ReadOptions<C> {
  /** Cancels the source. Pending and later reads reject with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** What an opened stream and an opened file have in common. Batches view the bytes that the source gave. */
export interface Reader<C extends Columns = Columns> extends AsyncIterable<RecordBatch<C>>, AsyncDisposable {
  readonly format: 'stream' | 'file';
  readonly schema: Schema<C>;
  /** A file's footer metadata. `openStream` knows it once it has read to the end. */
  readonly footerMetadata: Metadata;
  /** Reads the batches into a table: all of a file's, or those that a stream has left. */
  readAll(): Promise<Table<C>>;
  /** Outlines the same batches from their metadata alone, so it needs no codec. It uses up a stream. */
  summarize(): Promise<Summary>;
  /** Lets go of the source. Batches that were read stay usable. */
  close(): Promise<void>;
}

/** An opened IPC file. It can be read any number of times, in any order. */
export interface FileReader<C extends Columns = Columns> extends Reader<C> {
  readonly numBatches: number;
  /** Reads one batch, and on first use the dictionaries. Throws `out-of-range`. */
  batch(index: number): Promise<RecordBatch<C>>;
}

type Read = (offset: number, length: number) => Promise<Uint8Array>;

async function readFooter(read: Read, size: number, options: ReadOptions | undefined): Promise<Footer> {
  const limits = limitsOf(options);
  const tail = await read(Math.max(size - TAIL_BYTES, 0), Math.min(size, TAIL_BYTES));
  if (latin1(tail, -6) !== MAGIC) {
    const head = await read(0, Math.min(size, 64));
    if (head[0] === 255 && head[3] === 255)
      invalid('expected the Arrow file format, but the input looks like a stream: use openStream');
    if (!beginsAsFile(head)) refuseForeign(head);
  }
  const length = footerLength(tail, size, limits);
  return decodeFooter(joinBytes([await read(size - TAIL_BYTES - length, length), tail]), size, limits);
}

/** Fetches only the buffers of the selected columns, with one read for each stretch of them. */
async function readSelected(read: Read, decoder: BatchDecoder, message: Message, bodyOffset: number): Promise<void> {
  const buffers: [offset: number, length: number][] = [];
  eachBuffer(decoder, message, (_, offset, length) => buffers.push([offset, length]));
  const stretches: { from: number; to: number; at: number }[] = [];
  const moved = new Map<number, number>();
  let size = 0;
  for (const [offset, length] of buffers.sort((a, b) => a[0] - b[0])) {
    let last = stretches.at(-1);
    // A gap below 64 bytes is no more than padding can be.
    if (!last || offset >= last.to + 64) {
      last = { from: offset, to: offset, at: Math.ceil(size / 8) * 8 };
      stretches.push(last);
    }
    last.to = Math.max(last.to, offset + length);
    moved.set(offset, last.at + offset - last.from);
    size = last.at + last.to - last.from;
  }
  const fetched: Uint8Array[] = [];
  for (let k = 0; k < stretches.length; k += 8) {
    fetched.push(
      ...(await Promise.all(stretches.slice(k, k + 8).map(({ from, to }) => read(bodyOffset + from, to - from)))),
    );
  }
  const body = fetched.length === 1 ? fetched[0] : allocateAs(Uint8Array, size);
  if (fetched.length > 1) for (const [k, bytes] of fetched.entries()) body.set(bytes, stretches[k].at);
  message.body = dataView(body);
  message.moved = moved;
}

/**
 * Opens an IPC file for random access. It reads the footer now, and later only the blocks that are asked
 * for; with `columns`, only those columns' bytes. `request` adds headers or credentials to a URL's requests.
 */
export async function openFile<C extends Columns = Columns>(
  from: FileSource,
  options?: OpenOptions<C> & { readonly request?: RequestInit },
): Promise<FileReader<C>> {
  const signal = options?.signal;
  const source = await toRandomAccess(from, { signal, ...options?.request });
  let isClosed = false;
  const close = async (): Promise<void> => {
    if (isClosed) return;
    isClosed = true;
    await source.close?.();
  };
  const read: Read = async (offset, length) => {
    signal?.throwIfAborted();
    if (isClosed) fail('invalid-state', 'the file was closed');
    const bytes = length ? toBytes(await abortable(source.read(offset, length), signal)) : new Uint8Array(0);
    if (bytes.length < length)
      fail('truncated', `byte ${offset}: asked for ${length} bytes, but the source gave ${bytes.length}`);
    return bytes.subarray(0, length);
  };

  let footer: Footer;
  let decoder: BatchDecoder;
  try {
    footer = await readFooter(read, source.size, options);
    decoder = createDecoder(footer.header, options);
  } catch (error) {
    await close();
    throw error;
  }
  const limits = limitsOf(options);
  const readMetadata = async (block: Block, kind: number, bodyLength = 0): Promise<Message> =>
    readBlock(dataView(await read(block[0], block[1] + bodyLength)), 0, block, kind, limits);
  const readMessage = async (block: Block, kind: number): Promise<Message> => {
    const message = await readMetadata(block, kind, decoder.selection ? 0 : block[2]);
    if (decoder.selection) await readSelected(read, decoder, message, block[0] + block[1]);
    return message;
  };

  // Callers share one load of the dictionaries. After a failed read, the next caller goes on from there.
  let loaded = [...decoder.dictionaries.values()].some((dictionary) => dictionary.isNeeded)
    ? 0
    : footer.dictionaries.length;
  let loading: Promise<void> | undefined;
  const loadDictionaries = async (usage: Usage): Promise<void> => {
    for (; loaded < footer.dictionaries.length; loaded++) {
      decoder.readDictionary(await readMessage(footer.dictionaries[loaded], KIND_DICTIONARY), usage, true);
    }
  };
  const readChunk = async (index: number, usage: Usage): Promise<Chunk> => {
    const count = footer.batches.length;
    if (!Number.isInteger(index) || !footer.batches[index])
      fail('out-of-range', `batch ${describe(index)} is out of range for ${count} batches`);
    loading ??= loadDictionaries(usage).catch((error) => {
      loading = undefined;
      throw error;
    });
    await loading;
    return decoder.readBatch(await readMessage(footer.batches[index], KIND_BATCH), usage, index);
  };
  const batch = async (index: number): Promise<RecordBatch<C>> => {
    const chunk = await readChunk(index, { decompressed: 0 });
    return batchOf(chunk.schema, chunk.data, chunk) as RecordBatch<C>;
  };
  async function* allMetadata(): AsyncGenerator<Message> {
    for (const block of footer.dictionaries) yield readMetadata(block, KIND_DICTIONARY);
    for (const block of footer.batches) yield readMetadata(block, KIND_BATCH);
  }

  return {
    format: 'file',
    schema: decoder.schema as Schema<C>,
    footerMetadata: footer.metadata,
    numBatches: footer.batches.length,
    batch,
    async *[Symbol.asyncIterator]() {
      for (const index of footer.batches.keys()) yield batch(index);
    },
    async readAll() {
      const usage = { decompressed: 0 };
      const chunks: Chunk[] = [];
      for (const index of footer.batches.keys()) chunks.push(await readChunk(index, usage));
      return tableOfChunks(decoder.schema, chunks, { footerMetadata: footer.metadata }) as Table<C>;
    },
    summarize: () => summarize(() => decoder, allMetadata()),
    close,
    [asyncDispose]: close,
  };
}
