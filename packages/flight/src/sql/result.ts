// Opens a result that ties up a statement or a transaction on the server until all of it has arrived.
import type { Columns } from '@proj/array';
import { ArrowError } from '@proj/buffer';
import { badArgument } from '@proj/buffer/internal';
import type { Limits, Reader } from '@proj/ipc';
import { type IncomingMessage, openMessages, serializeMessages } from '@proj/ipc/internal';
import { Schema } from '@proj/record-batch';
import { decodeRawInfo, decodeSchema, encodeTicket } from '../protocol/flight.js';
import { NO_BYTES } from '../protocol/protobuf.js';
import { conform } from '../streams/conform.js';
import { Merge, type Route } from '../streams/merge.js';
import { askAbout, type Reading } from '../streams/read.js';
import { closedError } from '../transport/errors.js';
import { ReadAhead } from './read-ahead.js';
import type { Scope } from './scope.js';

function holdUntilEnded({ held, transactionId }: Scope, arrival: ReadAhead): void {
  const reason = (): ArrowError =>
    transactionId
      ? new ArrowError('invalid-state', 'the transaction ended before this result had arrived: read it in the callback')
      : closedError('client');
  const result = { hurry: () => arrival.hurry(), release: async () => arrival.cut(reason()) };
  held.add(result);
  arrival.ended.then(() => held.delete(result));
}

/** The schema of a result for which no endpoint sent one with fields. */
async function schemaOfNothing(merge: Merge, encoded: Uint8Array, limits?: Limits): Promise<IncomingMessage> {
  if (merge.blankSchema && !encoded.length) return merge.blankSchema;
  const schema = decodeSchema(encoded, limits) ?? new Schema([]);
  const { value } = await serializeMessages([], { schema }).next();
  return { metadata: value?.metadata ?? NO_BYTES, body: NO_BYTES };
}

export async function openResult<C extends Columns>(
  scope: Scope,
  command: Uint8Array,
  { context, options }: Reading<C>,
): Promise<{ reader: Reader<C>; arrival: ReadAhead }> {
  const { transport } = scope;
  const { limits, onMetadata } = options ?? {};
  if (onMetadata !== undefined && typeof onMetadata !== 'function') badArgument('onMetadata as a function', onMetadata);
  const info = decodeRawInfo(await askAbout(transport, 'GetFlightInfo', { request: command, context }));
  const routes = info.endpoints.map(({ ticket, locations }): Route => {
    const request = encodeTicket(ticket);
    return (wakeup) =>
      transport
        .serversAt(locations)
        .map((server) => () => transport.call('DoGet', { server, request, context, wakeup }));
  });
  let merge: Merge;
  const arrival = new ReadAhead({
    async run(put) {
      merge = new Merge(routes, { ordered: info.ordered, limits, onMetadata: (appMetadata) => put({ appMetadata }) });
      let isEmpty = true;
      for await (const message of merge.messages()) {
        isEmpty = false;
        await put({ message });
      }
      if (isEmpty) await put({ message: await schemaOfNothing(merge, info.schema, limits) });
    },
    stop: () => merge.stop(),
    onMetadata,
  });
  holdUntilEnded(scope, arrival);
  return { reader: await openMessages(arrival, { ...options, signal: context.signal }, conform), arrival };
}
