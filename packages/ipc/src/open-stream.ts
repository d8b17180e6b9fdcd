import type { Columns } from '@proj/array';
import { fail } from '@proj/buffer/internal';
import type { RecordBatch, Schema, Table } from '@proj/record-batch';
import { batchOf, type Chunk, tableOfChunks } from '@proj/record-batch/internal';
import type { BatchDecoder } from './decode/decoder.js';
import type { Message } from './decode/message.js';
import { createStreamDecoder, requireSchema } from './decode/stream.js';
import { summarize } from './decode/survey.js';
import { KIND_SCHEMA } from './format.js';
import { abortable, asyncDispose } from './io/abort.js';
import { type StreamSource, toByteStream } from './io/byte-stream.js';
import { MessageStream } from './io/message-stream.js';
import { type OpenOptions, openFile, type Reader } from './open-file.js';
import { limitsOf } from './options.js';

/**
 * Opens an IPC stream or file for reading from front to back, and resolves once the schema is known.
 * It takes over the chunks that the source yields. Leaving a loop over it, an error, `close` and the
 * signal all cancel the source.
 */
export async function openStream<C extends Columns = Columns>(
  from: StreamSource | PromiseLike<StreamSource>,
  options?: OpenOptions<C>,
): Promise<Reader<C>> {
  const signal = options?.signal;
  const source = toByteStream(await from);
  const decoder = createStreamDecoder(options);
  let state: 'open' | 'finished' | 'closed' = 'open';
  const stop = (next: typeof state): void => {
    signal?.removeEventListener('abort', cancel);
    if (state !== 'open') return;
    state = next;
    if (next === 'closed') source.cancel();
  };
  const cancel = (): void => stop('closed');
  const checkOpen = (): void => {
    signal?.throwIfAborted();
    if (state === 'closed') fail('invalid-state', 'the stream was closed, or has failed');
  };
  signal?.addEventListener('abort', cancel);

  let stream: MessageStream;
  let schema: Schema;
  try {
    stream = new MessageStream(async () => {
      checkOpen();
      const chunk = await abortable(source.next(), signal);
      // A cancelled source reports its end, which must not pass for the end of the data.
      checkOpen();
      return chunk;
    }, limitsOf(options));
    const wholeFile = await stream.open();
    if (wholeFile) {
      stop('finished');
      return await openFile(wholeFile, options);
    }
    const first = await stream.take();
    if (first) decoder.accept(first, { decompressed: 0 });
    schema = requireSchema(decoder);
  } catch (error) {
    cancel();
    throw error;
  }

  let isReading = false;
  async function* messages(): AsyncGenerator<Message> {
    if (isReading) fail('invalid-state', 'the stream is already being read');
    isReading = true;
    try {
      for (checkOpen(); state === 'open'; checkOpen()) {
        const message = await stream.take();
        if (!message) stop('finished');
        else if (message.kind === KIND_SCHEMA) decoder.accept(message, { decompressed: 0 });
        else yield message;
      }
    } finally {
      isReading = false;
      cancel();
    }
  }
  async function* chunks(isPerBatch: boolean): AsyncGenerator<Chunk> {
    const usage = { decompressed: 0 };
    for await (const message of messages()) {
      const chunk = decoder.accept(message, usage);
      if (!chunk) continue;
      if (isPerBatch) usage.decompressed = 0;
      yield chunk;
    }
  }
  const close = async (): Promise<void> => cancel();

  return {
    format: stream.isFile ? 'file' : 'stream',
    schema: schema as Schema<C>,
    get footerMetadata() {
      return stream.footerMetadata;
    },
    async *[Symbol.asyncIterator]() {
      for await (const chunk of chunks(true)) yield batchOf(chunk.schema, chunk.data, chunk) as RecordBatch<C>;
    },
    async readAll() {
      const all: Chunk[] = [];
      for await (const chunk of chunks(false)) all.push(chunk);
      return tableOfChunks(schema, all, stream) as Table<C>;
    },
    summarize: () => summarize(() => decoder.batches as BatchDecoder, messages()),
    close,
    [asyncDispose]: close,
  };
}
