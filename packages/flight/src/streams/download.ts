import type { Limits } from '@proj/ipc';
import type { IncomingMessage } from '@proj/ipc/internal';
import { decodeData, type FlightData } from '../protocol/flight.js';
import type { Call } from '../transport/call.js';
import { statusOf } from '../transport/errors.js';

/** Starts a call that answers with batches. */
export type Attempt = () => Call;

/** One stream of batches. If an attempt fails before its schema has come, the next one is made. */
export class Download {
  /** The latest schema that it sent. */
  schema: IncomingMessage | undefined;
  readonly #untried: Attempt[];
  readonly #limits: Limits | undefined;
  #call: Call;

  constructor([first, ...others]: readonly Attempt[], limits: Limits | undefined) {
    this.#untried = others;
    this.#limits = limits;
    this.#call = first();
  }

  poll(): FlightData | 'waiting' | 'done' {
    while (this.#call.isReady) {
      try {
        const bytes = this.#call.take();
        if (!bytes) return 'done';
        const data = decodeData(bytes, this.#limits);
        if (data.isSchema) this.schema = data.message;
        return data;
      } catch (error) {
        const next = !this.schema && statusOf(error) && this.#untried.shift();
        if (!next) throw error;
        this.#call = next();
      }
    }
    return 'waiting';
  }

  stop(): void {
    this.#call.stop();
  }
}
