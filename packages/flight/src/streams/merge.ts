// Joins the endpoints of a data set into one run of IPC messages. To the decoder, each endpoint is a stream that
// follows another, and starts with a schema.
import type { Field } from '@proj/array';
import { hasDictionary } from '@proj/array/internal';
import { invalid, joinBytes, toBytes } from '@proj/buffer/internal';
import { type Limits, schemaFromIPC } from '@proj/ipc';
import type { IncomingMessage } from '@proj/ipc/internal';
import type { FlightData } from '../protocol/flight.js';
import { closedError } from '../transport/errors.js';
import { Wakeup } from '../transport/wakeup.js';
import { type Attempt, Download } from './download.js';

/** The ways to get one part of a data set, the best first. Their calls are to notify `wakeup`. */
export type Route = (wakeup: Wakeup) => Attempt[];

export interface MergeSetup {
  readonly ordered: boolean;
  readonly limits: Limits | undefined;
  onMetadata?(metadata: Uint8Array): unknown;
}

const PARALLEL_ENDPOINTS = 4;
const CONTINUATION = -1;

export class Merge {
  /** A schema with no fields, which some servers send for an endpoint that has no rows. */
  blankSchema: IncomingMessage | undefined;
  readonly #setup: MergeSetup;
  readonly #wakeup = new Wakeup();
  readonly #notStarted: Iterator<Route>;
  #running: Download[] = [];
  #schemaInForce: IncomingMessage | undefined;
  #hasDictionaries = false;
  #isStopped = false;

  constructor(routes: readonly Route[], setup: MergeSetup) {
    this.#setup = setup;
    this.#notStarted = routes[Symbol.iterator]();
  }

  async *messages(): AsyncGenerator<IncomingMessage, void> {
    while (this.#startMore()) {
      const next = this.#poll();
      if (next === 'waiting') await this.#wakeup.wait();
      if (next === 'waiting' || next === 'one-done') continue;

      const { message, isSchema, appMetadata } = next.data;
      if (appMetadata.length) await this.#setup.onMetadata?.(appMetadata);
      if (!message) continue;
      const schema = next.schema ?? invalid('expected a schema first, found a batch');
      if (isSchema && !this.#opensReader(schema)) continue;
      if (!this.#isInForce(schema)) yield schema;
      this.#schemaInForce = schema;
      if (!isSchema) yield message;
    }
  }

  /**
   * Until a schema has come, only the first endpoint is heard, so the reader's schema does not depend on timing. And
   * the decoder holds the dictionaries of one stream at a time.
   */
  get #mayInterleave(): boolean {
    return this.#schemaInForce !== undefined && !this.#setup.ordered && !this.#hasDictionaries;
  }

  /** A schema that is given again makes the decoder forget the dictionaries of another endpoint. */
  #isInForce(schema: IncomingMessage): boolean {
    const inForce = this.#schemaInForce;
    if (!inForce || inForce === schema) return inForce === schema;
    return !this.#hasDictionaries && Buffer.compare(schema.metadata, inForce.metadata) === 0;
  }

  /** Notes a schema. Any but the reader's waits for data, so that of an empty endpoint does not matter. */
  #opensReader(schema: IncomingMessage): boolean {
    const fields = this.#fieldsOf(schema);
    this.#hasDictionaries ||= fields.some(({ type }) => hasDictionary(type));
    if (!fields.length) this.blankSchema ??= schema;
    return !this.#schemaInForce && fields.length > 0;
  }

  #fieldsOf({ metadata }: IncomingMessage): readonly Field[] {
    const prefix = toBytes(Int32Array.of(CONTINUATION, metadata.length));
    return schemaFromIPC(joinBytes([prefix, metadata]), { limits: this.#setup.limits }).fields;
  }

  /** Says whether anything is left. */
  #startMore(): boolean {
    if (this.#isStopped) throw closedError('stream');
    while (this.#running.length < PARALLEL_ENDPOINTS) {
      const step = this.#notStarted.next();
      if (step.done) break;
      this.#running.push(new Download(step.value(this.#wakeup), this.#setup.limits));
    }
    return this.#running.length > 0;
  }

  #poll(): { data: FlightData; schema: IncomingMessage | undefined } | 'one-done' | 'waiting' {
    for (const download of this.#mayInterleave ? this.#running : this.#running.slice(0, 1)) {
      const data = download.poll();
      if (data === 'waiting') continue;
      const others = this.#running.filter((other) => other !== download);
      if (data === 'done') {
        this.#running = others;
        return 'one-done';
      }
      // It goes to the back, so that a fast endpoint cannot keep the others waiting.
      if (this.#mayInterleave) this.#running = [...others, download];
      return { data, schema: download.schema };
    }
    return 'waiting';
  }

  /** Cancels what is running. A pending step of `messages` fails. */
  stop(): void {
    this.#isStopped = true;
    for (const download of this.#running) download.stop();
  }
}
