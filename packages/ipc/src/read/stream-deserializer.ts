import type { Columns } from '@proj/array';
import type { Bytes } from '@proj/buffer';
import { fail, toBytes } from '@proj/buffer/internal';
import type { RecordBatch, Schema } from '@proj/record-batch';
import { PushDecoder } from '../decode/push.js';
import type { ReadOptions } from '../decode/settings.js';
import { acceptMessage, createStreamDecoder, requireSchema, type StreamDecoder } from '../decode/stream.js';
import { tableSettings, toRecordBatch } from './tables.js';

/**
 * Decodes an IPC stream from chunks that are cut at any byte, synchronously and with no I/O.
 *
 * @example
 * ```js
 * import { StreamDeserializer, tableToIPC } from '@proj/ipc';
 * import { recordBatch } from '@proj/record-batch';
 *
 * const bytes = tableToIPC(recordBatch({ n: [1, 2] }));
 * const deserializer = new StreamDeserializer();
 * deserializer.push(bytes.subarray(0, 99)); // => []
 * deserializer.push(bytes.subarray(99))[0].numRows; // => 2
 * deserializer.end();
 * ```
 */
export class StreamDeserializer<C extends Columns = Columns> {
  #decoder: StreamDecoder;
  #framer: PushDecoder;
  #finished: RecordBatch<C>[] = [];
  #failure: { error: unknown } | undefined;
  #ended = false;

  /** Starts before the first byte of a stream. */
  constructor(options?: ReadOptions<C>) {
    const settings = tableSettings(options);
    const usage = { decompressed: 0 };
    this.#decoder = createStreamDecoder(settings);
    this.#framer = new PushDecoder({
      limits: settings.limits,
      emit: (message) => {
        const batch = acceptMessage(this.#decoder, message, usage);
        if (!batch) return;
        usage.decompressed = 0;
        this.#finished.push(toRecordBatch(batch));
      },
    });
  }

  /** The stream's schema, or `undefined` until it has arrived. */
  get schema(): Schema<C> | undefined {
    return this.#decoder.schema as Schema<C> | undefined;
  }

  /**
   * Takes over `chunk` and returns the batches that it finishes. They view it, so push a copy of memory
   * that is to be reused. A fault that comes after a finished batch is thrown by the next call.
   */
  push(chunk: Bytes): RecordBatch<C>[] {
    if (this.#failure) throw this.#failure.error;
    if (this.#ended) fail('invalid-state', 'push() came after end()');
    const bytes = toBytes(chunk);
    try {
      this.#framer.push(bytes);
    } catch (error) {
      this.#failure = { error };
      if (!this.#finished.length) throw error;
    }
    return this.#finished.splice(0);
  }

  /** Says that the input is over. Throws `truncated` if it stopped inside a message. */
  end(): void {
    if (this.#failure) throw this.#failure.error;
    this.#ended = true;
    this.#framer.end();
    requireSchema(this.#decoder);
  }

  /** @internal Keeps Vue from making a proxy, which could not reach private members. */
  get [Symbol.toStringTag](): string {
    return 'StreamDeserializer';
  }
}
