import { fail } from '@proj/buffer/internal';
import type { AsyncWritable, SerializerOptions } from '@proj/ipc';
import { type OutgoingMessage, serializeMessages } from '@proj/ipc/internal';
import { decodePutResult, encodeData } from '../protocol/flight.js';
import type { Call } from '../transport/call.js';
import { type CallContext, waitWithin } from '../transport/context.js';
import type { Transport } from '../transport/transport.js';
import { collect } from './results.js';

interface Upload {
  /** Encoded. */
  readonly descriptor: Uint8Array;
  readonly messages: AsyncIterable<OutgoingMessage>;
  readonly context: CallContext;
}

/** A dictionary that grew is sent whole unless deltas are asked for, since Arrow Java's Flight misreads them. */
export async function* messagesOf(
  source: AsyncWritable | PromiseLike<AsyncWritable>,
  options?: SerializerOptions,
): AsyncGenerator<OutgoingMessage> {
  yield* serializeMessages(await source, { ...options, dictionaryDeltas: options?.dictionaryDeltas ?? false });
}

async function sendAll(call: Call, { descriptor, messages }: Upload): Promise<void> {
  let isFirst = true;
  try {
    for await (const message of messages) {
      if (call.hasEnded) fail('truncated', 'the server ended DoPut before it had all the batches');
      await call.send(encodeData(message, isFirst ? descriptor : undefined));
      isFirst = false;
    }
    call.finishSending();
  } catch (error) {
    call.cancel(error);
    throw error;
  }
}

/**
 * Gives the metadata that the server answered with. If the messages fail, the call is cancelled before this fails,
 * since the error may end the process.
 */
export async function upload(transport: Transport, what: Upload): Promise<Uint8Array[]> {
  const call = transport.call('DoPut', { context: what.context });
  const sending = sendAll(call, what);
  // If the call fails, its error says more. It is thrown at once, since the source may be stuck in a read.
  sending.catch(() => {});
  // Answers are read meanwhile, or a server that answers every batch would stall.
  const results = await collect(call, decodePutResult).finally(() => call.cancelled);
  await waitWithin(what.context, 'DoPut', sending);
  return results;
}
