import type { Columns } from '@proj/array';
import { opaque } from '@proj/buffer/internal';
import type { AsyncWritable, Limits, SerializerOptions } from '@proj/ipc';
import type { Schema } from '@proj/record-batch';
import {
  decodeActionType,
  decodeInfo,
  decodeResult,
  decodeSchemaResult,
  encodeAction,
  encodeCriteria,
  encodeDescriptor,
} from './protocol/flight.js';
import type { ActionType, Descriptor, FlightEndpoint, FlightInfo } from './protocol/model.js';
import { NO_BYTES } from './protocol/protobuf.js';
import { exchange } from './streams/exchange.js';
import { askAbout, type DownloadOptions, readDescriptor, readTicket } from './streams/read.js';
import { type Answers, answers, asyncDispose, type PendingReader, pendingReader } from './streams/results.js';
import { messagesOf, upload } from './streams/upload.js';
import type { CallOptions, ConnectOptions } from './transport/options.js';
import { TicketSessions } from './transport/ticket-sessions.js';
import { Transport } from './transport/transport.js';

/** Options of the methods that read a schema and no data. */
export interface InfoOptions extends CallOptions {
  /** Bounds on the schemas that the server sends. */
  readonly limits?: Limits;
}

/** A Flight client. Any number of its calls may run at once. */
export interface FlightClient extends AsyncDisposable {
  /** Lists the data sets on offer. What `criteria` mean is up to the server. */
  listFlights(options?: InfoOptions & { readonly criteria?: string | Uint8Array }): Answers<FlightInfo>;
  /** Asks for a data set's endpoints and size. */
  getFlightInfo(descriptor: Descriptor, options?: InfoOptions): Promise<FlightInfo>;
  /** Asks for a data set's schema. */
  getSchema(descriptor: Descriptor, options?: InfoOptions): Promise<Schema>;
  /**
   * Reads one part of a data set: a ticket, or an endpoint from where it says. Batches view the messages that arrived.
   * The call runs at most about 8 MiB and one message ahead of the reader. Leaving a loop over the reader, or closing
   * it, cancels the call.
   */
  doGet<C extends Columns = Columns>(
    ticket: string | Uint8Array | FlightEndpoint,
    options?: CallOptions & DownloadOptions<C>,
  ): PendingReader<C>;
  /**
   * Reads a whole data set as `doGet` does, from up to four of its endpoints at a time. Their batches come as they
   * arrive, unless the server says that order matters or the schema has dictionaries.
   *
   * The reader has the first schema with fields that an endpoint sends, or else that of {@link FlightInfo}. Other
   * endpoints may differ from it in metadata, nullability and dictionary encoding. A column with another encoding is
   * copied into the reader's. If nulls come in a field that was not nullable, it is nullable in that batch and in the
   * table of `readAll`. Any other difference is `invalid-data`, unless the endpoint has no batches.
   */
  read<C extends Columns = Columns>(
    descriptor: Descriptor,
    options?: CallOptions & DownloadOptions<C>,
  ): PendingReader<C>;
  /**
   * Uploads batches, copying one at a time at the server's pace, and gives the metadata that the server answered with.
   *
   * If the source fails, the call is cancelled and the source's error is thrown. pyarrow's servers take that for a
   * finished upload, so the client first sends an invalid message, and allows half a second for its refusal. A server
   * that is further behind must check for cancellation before it commits.
   *
   * A batch is one message, and many servers accept only 4 MB: cut a large one with `sliceView`. A dictionary that has
   * grown is sent again in full, because Arrow Java misreads deltas. Pass `dictionaryDeltas: true` if your server takes
   * them.
   */
  doPut(
    descriptor: Descriptor,
    source: AsyncWritable | PromiseLike<AsyncWritable>,
    options?: CallOptions & Omit<SerializerOptions, 'footerMetadata'>,
  ): Promise<Uint8Array[]>;
  /**
   * Uploads as `doPut` does while it reads as `doGet` does, in one call. With no source, only the descriptor is sent.
   * Read while you send, since each side is held to the pace of the other.
   *
   * If the server ends the call early, its answer stands and the source is stopped. The option `schema` describes the
   * answer. An answer of metadata alone is a table with no columns.
   */
  doExchange<C extends Columns = Columns>(
    descriptor: Descriptor,
    source?: AsyncWritable | PromiseLike<AsyncWritable>,
    options?: CallOptions & DownloadOptions<C> & Pick<SerializerOptions, 'compression' | 'dictionaryDeltas'>,
  ): PendingReader<C>;
  /** Lists the actions that `doAction` can run. */
  listActions(options?: CallOptions): Answers<ActionType>;
  /** Runs an action of the server's own, and gives the bodies of its results. */
  doAction(type: string, body?: string | Uint8Array, options?: CallOptions): Answers<Uint8Array>;
  /** Cancels all calls and closes all connections, so that the process can exit. Batches that were read stay usable. */
  close(): Promise<void>;
}

/**
 * Makes a client for the server at `grpc://host:port`, `grpc+tcp://host:port` or `grpc+tls://host[:443]`. It connects
 * and signs in at its first call, so that is where a server that is down or refuses shows.
 *
 * Cookies and new tokens from a server are sent back to it. So that calls share one session, the first goes alone and
 * the others wait for its answer. After a second of silence the next one goes, and none waits more than three. A
 * session that comes too late serves only the call that opened it and its tickets, as does that of a call with its own
 * `authorization` header.
 *
 * An `UNAUTHENTICATED` call fails and drops the server's token and cookies, so the next sends your credentials again.
 * No action, upload, exchange or SQL update is ever sent twice.
 *
 * The environment variables `grpc_proxy`, `https_proxy`, `http_proxy` and `no_proxy` apply, except to loopback.
 *
 * @example
 * ```ts
 * import { connectFlight } from '@proj/flight';
 * import { writeFile } from '@proj/ipc/node';
 *
 * const client = connectFlight('grpc+tls://data.example.com', { token: 'secret' });
 * await writeFile('trips.arrow', client.read({ path: ['trips'] }, { timeout: 60_000 }));
 * await client.close();
 * ```
 */
export function connectFlight(url: string | URL, connectOptions?: ConnectOptions): FlightClient {
  const transport = new Transport(url, connectOptions);
  const callWith = (request: Uint8Array, options?: CallOptions) => ({
    request,
    context: transport.contextFor(options),
  });
  const tickets = new TicketSessions();
  const close = (): Promise<void> => transport.close();

  return opaque({
    listFlights: (options) =>
      answers(
        () => transport.call('ListFlights', callWith(encodeCriteria(options?.criteria ?? ''), options)),
        (answer) => decodeInfo(answer, options?.limits),
      ),
    async getFlightInfo(descriptor, options) {
      const call = callWith(encodeDescriptor(descriptor), options);
      const info = decodeInfo(await askAbout(transport, 'GetFlightInfo', call), options?.limits);
      tickets.note(info.endpoints, call.context);
      return info;
    },
    async getSchema(descriptor, options) {
      const answer = await askAbout(transport, 'GetSchema', callWith(encodeDescriptor(descriptor), options));
      return decodeSchemaResult(answer, options?.limits);
    },
    doGet: (ticket, options) =>
      pendingReader(() =>
        readTicket(transport, ticket, { options, context: tickets.contextFor(ticket, transport.contextFor(options)) }),
      ),
    read: (descriptor, options) =>
      pendingReader(() =>
        readDescriptor(transport, encodeDescriptor(descriptor), { options, context: transport.contextFor(options) }),
      ),
    doPut: async (descriptor, source, options) =>
      upload(transport, {
        descriptor: encodeDescriptor(descriptor),
        context: transport.contextFor(options),
        messages: messagesOf(source, options),
      }),
    doExchange: (descriptor, source, options) =>
      pendingReader(() => {
        const context = transport.contextFor(options);
        const { compression, dictionaryDeltas } = options ?? {};
        const messages = source === undefined ? ([] as const) : messagesOf(source, { compression, dictionaryDeltas });
        return exchange(transport, { descriptor: encodeDescriptor(descriptor), messages }, { options, context });
      }),
    listActions: (options) =>
      answers(() => transport.call('ListActions', callWith(NO_BYTES, options)), decodeActionType),
    doAction: (type, body = '', options) =>
      answers(() => transport.call('DoAction', callWith(encodeAction(type, body), options)), decodeResult),
    close,
    [asyncDispose]: close,
  });
}
