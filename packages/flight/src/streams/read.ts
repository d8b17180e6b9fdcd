// From a descriptor or a ticket to a reader.
import type { Columns } from '@proj/array';
import { badArgument, invalid } from '@proj/buffer/internal';
import type { Limits, Reader, ReadOptions } from '@proj/ipc';
import { type IncomingMessage, openMessages, serializeMessages } from '@proj/ipc/internal';
import { Schema } from '@proj/record-batch';
import { decodeRawInfo, decodeSchema, encodeTicket } from '../protocol/flight.js';
import { NO_BYTES } from '../protocol/protobuf.js';
import type { CallContext } from '../transport/context.js';
import type { Transport } from '../transport/transport.js';
import { conform } from './conform.js';
import { Merge, type Route } from './merge.js';
import { collect } from './results.js';

/** Options of the methods that read batches. */
export interface DownloadOptions<C extends Columns = Columns> extends ReadOptions<C> {
  /**
   * Is given a copy of each `app_metadata` that the server sends, as the reader gets to it: that of a batch comes just
   * before the batch. The reader waits for a promise that it returns, and fails with what it throws. The client sends
   * no `app_metadata` of its own.
   */
  onMetadata?(metadata: Uint8Array): unknown;
}

/** What is needed to fetch a part of a data set. */
interface Part {
  readonly ticket: string | Uint8Array;
  readonly locations: readonly string[];
}

export interface Reading<C extends Columns> {
  readonly context: CallContext;
  readonly options: DownloadOptions<C> | undefined;
  /** Called when the reader has ended, failed or been closed. It may be called more than once. */
  onEnd?(): void;
}

interface DataSet {
  readonly routes: readonly Route[];
  readonly ordered: boolean;
  /** The encoded schema to give the reader if no endpoint sends one. */
  readonly schema?: Uint8Array;
  /** What to wait for before the reader fails, since its error may end the process. */
  settled?(): Promise<void> | undefined;
}

/** Makes a call that has exactly one answer. */
export async function askAbout(
  transport: Transport,
  method: 'GetFlightInfo' | 'GetSchema',
  call: { request: Uint8Array; context: CallContext },
): Promise<Uint8Array> {
  const answers = await collect(transport.call(method, call), (answer) => answer);
  if (answers.length !== 1) invalid(`expected one answer to ${method}, found ${answers.length}`);
  return answers[0];
}

async function* schemaAlone(encoded: Uint8Array, limits: Limits | undefined): AsyncGenerator<IncomingMessage> {
  const schema = decodeSchema(encoded, limits) ?? new Schema([]);
  for await (const { metadata } of serializeMessages([], { schema })) yield { metadata, body: NO_BYTES };
}

export function routeTo(transport: Transport, { ticket, locations }: Part, context: CallContext): Route {
  const request = encodeTicket(ticket);
  return (wakeup) =>
    transport.serversAt(locations).map((server) => () => transport.call('DoGet', { server, request, context, wakeup }));
}

/** The messages of all endpoints, or a schema alone if none of them sent one with fields. */
export async function* messagesOf(
  merge: Merge,
  schema: Uint8Array | undefined,
  limits: Limits | undefined,
): AsyncGenerator<IncomingMessage, void> {
  let isEmpty = true;
  for await (const message of merge.messages()) {
    isEmpty = false;
    yield message;
  }
  if (!isEmpty) return;
  if (merge.blankSchema && !schema?.length) yield merge.blankSchema;
  else if (schema) yield* schemaAlone(schema, limits);
}

export function checkDownloadOptions<C extends Columns>(options: DownloadOptions<C> | undefined): DownloadOptions<C> {
  const onMetadata = options?.onMetadata;
  if (onMetadata !== undefined && typeof onMetadata !== 'function') badArgument('onMetadata as a function', onMetadata);
  return options ?? {};
}

export function openDataSet<C extends Columns>(
  { routes, ordered, schema, settled }: DataSet,
  { context, options, onEnd }: Reading<C>,
): Promise<Reader<C>> {
  const { limits, onMetadata } = checkDownloadOptions(options);
  const merge = new Merge(routes, { ordered, limits, onMetadata });
  const stop = (): void => {
    merge.stop();
    onEnd?.();
  };

  async function* messages(): AsyncGenerator<IncomingMessage, void> {
    try {
      yield* messagesOf(merge, schema, limits);
    } finally {
      stop();
      await settled?.();
    }
  }

  const generator = messages();
  const iterator: AsyncIterator<IncomingMessage, void> = {
    next: () => generator.next(),
    // A generator's own `return` would wait for a pending `next`, and so for the server.
    return() {
      stop();
      return generator.return();
    },
  };
  return openMessages({ [Symbol.asyncIterator]: () => iterator }, { ...options, signal: context.signal }, conform);
}

/** Reads all endpoints of an encoded descriptor. */
export async function readDescriptor<C extends Columns>(
  transport: Transport,
  descriptor: Uint8Array,
  reading: Reading<C>,
): Promise<Reader<C>> {
  const answer = await askAbout(transport, 'GetFlightInfo', { request: descriptor, context: reading.context });
  const { endpoints, ordered, schema } = decodeRawInfo(answer);
  const routes = endpoints.map((endpoint) => routeTo(transport, endpoint, reading.context));
  return openDataSet({ routes, ordered, schema }, reading);
}

export function readTicket<C extends Columns>(
  transport: Transport,
  ticket: string | Uint8Array | Part,
  reading: Reading<C>,
): Promise<Reader<C>> {
  const isBare = typeof ticket === 'string' || ArrayBuffer.isView(ticket);
  const part = isBare ? { ticket, locations: [] } : ticket;
  if (!Array.isArray(part?.locations)) badArgument('a ticket as a string or a Uint8Array, or an endpoint', ticket);
  return openDataSet({ routes: [routeTo(transport, part, reading.context)], ordered: true }, reading);
}
