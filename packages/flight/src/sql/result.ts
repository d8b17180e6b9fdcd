// Opens a result that ties up a statement or a transaction on the server until all of it has arrived.
import type { Columns } from '@proj/array';
import { ArrowError } from '@proj/buffer';
import type { Reader } from '@proj/ipc';
import { openMessages } from '@proj/ipc/internal';
import { decodeRawInfo } from '../protocol/flight.js';
import { conform } from '../streams/conform.js';
import { Merge } from '../streams/merge.js';
import { askAbout, checkDownloadOptions, messagesOf, type Reading, routeTo } from '../streams/read.js';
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

export async function openResult<C extends Columns>(
  scope: Scope,
  command: Uint8Array,
  { context, options }: Reading<C>,
): Promise<{ reader: Reader<C>; arrival: ReadAhead }> {
  const { transport } = scope;
  const { limits, onMetadata } = checkDownloadOptions(options);
  const info = decodeRawInfo(await askAbout(transport, 'GetFlightInfo', { request: command, context }));
  const routes = info.endpoints.map((endpoint) => routeTo(transport, endpoint, context));
  let merge: Merge;
  const arrival = new ReadAhead({
    async run(put) {
      merge = new Merge(routes, { ordered: info.ordered, limits, onMetadata: (appMetadata) => put({ appMetadata }) });
      for await (const message of messagesOf(merge, info.schema, limits)) await put({ message });
    },
    stop: () => merge.stop(),
    onMetadata,
  });
  holdUntilEnded(scope, arrival);
  return { reader: await openMessages(arrival, { ...options, signal: context.signal }, conform), arrival };
}
