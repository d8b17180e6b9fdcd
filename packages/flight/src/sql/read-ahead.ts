// Takes a result in before it is read, because the server needs its statement or transaction until it has sent all.
import type { IncomingMessage } from '@proj/ipc/internal';
import { closedError } from '../transport/errors.js';
import { Wakeup } from '../transport/wakeup.js';

/** A result up to this size is taken in unasked. */
const AHEAD_BYTES = 2 ** 22;
/** How much more `hurry` takes in, and how long it waits for that. */
const HURRY = { bytes: 2 ** 25, milliseconds: 1000 };
/** Counted for each message, so that empty ones cannot pile up. */
const MESSAGE_OVERHEAD_BYTES = 512;

/** A message, or the application's metadata, which has to reach the reader in its place among them. */
export type Arrival = { readonly message: IncomingMessage } | { readonly appMetadata: Uint8Array };

interface Source {
  /** Gives all of the result to `put`, and waits for it each time. */
  run(put: (arrival: Arrival) => Promise<void>): Promise<void>;
  stop(): void;
  onMetadata?(metadata: Uint8Array): unknown;
}

function sizeOf(arrival: Arrival): number {
  const parts = 'message' in arrival ? [arrival.message.metadata, arrival.message.body] : [arrival.appMetadata];
  return parts.reduce((sum, part) => sum + part.length, MESSAGE_OVERHEAD_BYTES);
}

export class ReadAhead implements AsyncIterableIterator<IncomingMessage> {
  /** Resolves once `state` is no longer `arriving`. */
  readonly ended: Promise<void>;
  state: 'arriving' | 'whole' | 'broken' = 'arriving';
  readonly #source: Source;
  readonly #wakeup = new Wakeup();
  #error: unknown;
  #queue: Arrival[] = [];
  #queuedBytes = 0;
  #hurriedBytesLeft = 0;

  constructor(source: Source) {
    this.#source = source;
    this.ended = this.#waitWhile(() => true);
    source
      .run((arrival) => this.#put(arrival))
      .then(
        () => this.#end('whole'),
        (error) => this.#end('broken', error),
      );
  }

  /** Returns at the end of the result at the latest. */
  async #waitWhile(condition: () => boolean): Promise<void> {
    while (this.state === 'arriving' && condition()) await this.#wakeup.wait();
  }

  async #put(arrival: Arrival): Promise<void> {
    if (this.state !== 'arriving') throw this.#error;
    this.#queue.push(arrival);
    this.#queuedBytes += sizeOf(arrival);
    this.#hurriedBytesLeft -= sizeOf(arrival);
    this.#wakeup.notify();
    await this.#waitWhile(() => this.#queuedBytes >= AHEAD_BYTES && this.#hurriedBytesLeft <= 0);
  }

  #end(state: 'whole' | 'broken', error?: unknown): void {
    if (this.state !== 'arriving') return;
    this.state = state;
    this.#error = error;
    this.#source.stop();
    this.#wakeup.notify();
  }

  /** Resolves once the result has ended, or has proved large or slow. */
  async hurry(): Promise<void> {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      this.#wakeup.notify();
    }, HURRY.milliseconds);
    this.#hurriedBytesLeft = HURRY.bytes;
    this.#wakeup.notify();
    await this.#waitWhile(() => !isLate && this.#hurriedBytesLeft > 0);
    clearTimeout(timer);
  }

  /** Cancels a result that is still arriving. Its reader fails with `error`, after the messages that came. */
  cut(error: unknown): void {
    this.#end('broken', error);
  }

  async next(): Promise<IteratorResult<IncomingMessage>> {
    while (true) {
      await this.#waitWhile(() => !this.#queue.length);
      const arrival = this.#queue.shift();
      if (!arrival && this.state === 'broken') throw this.#error;
      if (!arrival) return { done: true, value: undefined };
      this.#queuedBytes -= sizeOf(arrival);
      this.#wakeup.notify();
      if ('message' in arrival) return { done: false, value: arrival.message };
      await this.#source.onMetadata?.(arrival.appMetadata);
    }
  }

  async return(): Promise<IteratorResult<IncomingMessage>> {
    this.cut(closedError('stream'));
    this.#queue = [];
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
