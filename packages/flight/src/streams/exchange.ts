// One call that uploads and downloads at once.
import type { Columns } from '@proj/array';
import type { Reader } from '@proj/ipc';
import type { OutgoingMessage } from '@proj/ipc/internal';
import { encodeData } from '../protocol/flight.js';
import { NO_BYTES } from '../protocol/protobuf.js';
import type { Call } from '../transport/call.js';
import type { Transport } from '../transport/transport.js';
import type { Route } from './merge.js';
import { openDataSet, type Reading } from './read.js';

interface Offer {
  /** Encoded. */
  readonly descriptor: Uint8Array;
  readonly messages: AsyncIterable<OutgoingMessage> | readonly [];
}

/** A server that ends the call has said all that it has to say, and the rest of the messages are not pulled. */
async function sendWhileHeard(call: Call, { descriptor, messages }: Offer): Promise<void> {
  // The descriptor does not wait for the source, which may itself be waiting for the server to speak.
  const announcing = call.send(encodeData(undefined, descriptor));
  for await (const message of messages) {
    await announcing;
    await call.send(encodeData(message));
    if (call.hasEnded) return;
  }
  await announcing;
  call.finishSending();
}

/** If the messages fail, the call is cancelled, and the reader fails with their error. */
export function exchange<C extends Columns>(
  transport: Transport,
  offer: Offer,
  reading: Reading<C>,
): Promise<Reader<C>> {
  let started: Call | undefined;
  const route: Route = (wakeup) => [
    () => {
      const call = transport.call('DoExchange', { context: reading.context, wakeup });
      sendWhileHeard(call, offer).catch((error) => call.cancel(error));
      started = call;
      return call;
    },
  ];
  // A server may answer with metadata alone, or with nothing.
  return openDataSet({ routes: [route], ordered: true, schema: NO_BYTES, settled: () => started?.cancelled }, reading);
}
