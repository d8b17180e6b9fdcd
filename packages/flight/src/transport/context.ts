// The signal, the clock and the headers of one use of a method, which may take several calls.
import { badArgument } from '@proj/buffer/internal';
import { flightError } from './errors.js';
import { type HeaderMap, toHeaderMap } from './headers.js';
import type { Identity } from './identity.js';
import { type CallOptions, checkTimeout } from './options.js';

export interface CallContext {
  readonly signal?: AbortSignal;
  /** On the clock of `performance.now`. */
  readonly deadline: number;
  readonly headers: HeaderMap;
  /** By a server's URL: a session that is not the client's, in which these calls began and so must go on. */
  readonly ownSessions?: Map<string, Identity>;
  /** Whether the call frees something on the server, and so may run while the client closes. */
  readonly isCleanup?: boolean;
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Checks the options of a method, and starts its clock. */
export function createContext(options: CallOptions = {}, defaultTimeout = Number.POSITIVE_INFINITY): CallContext {
  if (typeof options !== 'object' || options === null) badArgument('options as an object', options);
  const { signal, headers, timeout = defaultTimeout } = options;
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') badArgument('an AbortSignal', signal);
  checkTimeout(timeout);
  return { signal, headers: toHeaderMap(headers), deadline: performance.now() + timeout, ownSessions: new Map() };
}

/**
 * Calls `interrupt` with an error when the signal aborts or the time is up, and throws that error if it is so
 * already. Returns the function that stops watching.
 */
export function watch(
  { signal, deadline }: CallContext,
  label: string,
  interrupt: (error: unknown) => void,
): () => void {
  const timeoutError = () => flightError({ call: label, status: 'DEADLINE_EXCEEDED', text: 'the timeout has passed' });
  const timeLeft = deadline - performance.now();
  signal?.throwIfAborted();
  if (timeLeft <= 0) throw timeoutError();

  const timer = timeLeft <= LONGEST_TIMER_MS ? setTimeout(() => interrupt(timeoutError()), timeLeft) : undefined;
  const abort = (): void => interrupt(signal?.reason);
  signal?.addEventListener('abort', abort);
  return () => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  };
}

/** Waits for something that is not a call, for as long as the context allows. */
export async function waitWithin(context: CallContext, label: string, work: Promise<unknown>): Promise<void> {
  let stopWatching: (() => void) | undefined;
  const interruption = new Promise((_, reject) => {
    stopWatching = watch(context, label, reject);
  });
  try {
    await Promise.race([work, interruption]);
  } finally {
    stopWatching?.();
  }
}
