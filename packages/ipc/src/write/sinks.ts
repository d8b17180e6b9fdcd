import { allocate, GrowableBuffer } from '@proj/buffer';
import { badArgument } from '@proj/buffer/internal';
import type { Sink } from './serializers.js';

/** A sink that copies into one growing buffer. */
export class MemorySink implements Sink {
  #buffer = new GrowableBuffer<Uint8Array>(Uint8Array);
  #length = 0;

  /** Copies the bytes to the end of the buffer. */
  write(bytes: Uint8Array): void {
    this.#buffer.reserve(this.#length + bytes.length).set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** A view of all bytes so far. Later writes leave it alone. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.#buffer.reserve(0).subarray(0, this.#length) as Uint8Array<ArrayBuffer>;
  }

  /** @internal Keeps Vue from making a proxy, which could not reach private members. */
  get [Symbol.toStringTag](): string {
    return 'MemorySink';
  }
}

/** A sink that copies into chunks of one size, so that it never moves a byte twice and can be drained. */
export class ChunkedSink implements Sink {
  #chunkSize: number;
  #chunks: Uint8Array<ArrayBuffer>[] = [];
  /** Free bytes at the end of the last chunk. */
  #free = 0;

  /** Makes an empty sink, whose chunks have `chunkSize` bytes. Default: 65,536. */
  constructor(chunkSize = 65536) {
    this.#chunkSize = Number.isInteger(chunkSize) && chunkSize > 0 ? chunkSize : badArgument('a chunk size', chunkSize);
  }

  /** Copies the bytes into the last chunk, and into new ones as it fills. */
  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      if (!this.#free) {
        this.#chunks.push(allocate(this.#chunkSize));
        this.#free = this.#chunkSize;
      }
      const piece = bytes.subarray(at, at + this.#free);
      this.#chunks[this.#chunks.length - 1].set(piece, this.#chunkSize - this.#free);
      this.#free -= piece.length;
      at += piece.length;
    }
  }

  /** Views of the bytes that have not been taken. Only the last chunk can be short. */
  get chunks(): Uint8Array<ArrayBuffer>[] {
    const last = this.#chunks.at(-1);
    return this.#chunks.map((chunk) => chunk.subarray(0, chunk === last ? chunk.length - this.#free : chunk.length));
  }

  /** Hands the chunks over, and leaves the sink empty. */
  take(): Uint8Array<ArrayBuffer>[] {
    const { chunks } = this;
    this.#chunks = [];
    this.#free = 0;
    return chunks;
  }

  /** @internal Keeps Vue from making a proxy, which could not reach private members. */
  get [Symbol.toStringTag](): string {
    return 'ChunkedSink';
  }
}
