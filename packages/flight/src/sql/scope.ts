// Where statements run: in a transaction, or each committed by itself.
import { decodeResult } from '../protocol/flight.js';
import { decodeRowCount } from '../protocol/flight-sql.js';
import { collect } from '../streams/results.js';
import type { CallContext } from '../transport/context.js';
import { type GrpcStatus, statusOf } from '../transport/errors.js';
import type { CallOptions } from '../transport/options.js';
import type { Transport } from '../transport/transport.js';

/** Something that the server keeps for the client. */
export interface Held {
  /** Takes in what is still to come from the server, if that is little. */
  hurry?(): Promise<void>;
  release(): Promise<void>;
}

export interface Scope {
  readonly transport: Transport;
  readonly transactionId: Uint8Array | undefined;
  /** What has to be released when the scope ends. */
  readonly held: Set<Held>;
  /** Runs one use of a method. */
  enter<V>(options: CallOptions | undefined, work: (context: CallContext) => Promise<V>): Promise<V>;
  /** Told of an update of which the server may have run any part. */
  onCutShort(error: unknown): void;
}

/** Closing the client waits for these calls, and must not wait long for a server that is stuck. */
const CLEANUP_TIMEOUT_MS = 3000;
/** A call can end with these though the server has not answered. */
const INTERRUPTIONS: readonly GrpcStatus[] = ['CANCELLED', 'DEADLINE_EXCEEDED', 'UNAVAILABLE'];

export function ignore(): void {}

export function autocommitScope(transport: Transport): Scope {
  return {
    transport,
    transactionId: undefined,
    held: new Set(),
    enter: async (options, work) => work(transport.contextFor(options)),
    onCutShort: ignore,
  };
}

/** What cannot be released, the server drops in time. */
export async function releaseAll({ held }: Scope): Promise<void> {
  await Promise.allSettled(Array.from(held, (item) => item.release()));
}

export function cleanupContext(origin: CallContext): CallContext {
  return { ...origin, signal: undefined, deadline: performance.now() + CLEANUP_TIMEOUT_MS, isCleanup: true };
}

/** A statement or a transaction goes on in the session where it began, whose headers may also name its database. */
export function following(origin: CallContext, context: CallContext): CallContext {
  const headers = new Map([...origin.headers, ...context.headers]);
  const isSameName = headers.get('authorization') === origin.headers.get('authorization');
  return { ...context, headers, ownSessions: isSameName ? origin.ownSessions : context.ownSessions };
}

export async function act(transport: Transport, request: Uint8Array, context: CallContext): Promise<Uint8Array[]> {
  return collect(transport.call('DoAction', { request, context }), decodeResult);
}

/** The outcome of an update, from the server's answers to it. */
export async function countRows(scope: Scope, answers: Promise<Uint8Array[]>): Promise<number> {
  try {
    return decodeRowCount(await answers);
  } catch (error) {
    const status = statusOf(error);
    if (!status || INTERRUPTIONS.includes(status)) scope.onCutShort(error);
    throw error;
  }
}
