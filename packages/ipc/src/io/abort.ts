import { ArrowError } from '@proj/buffer';

/** Settles as `work` does, or with the signal's reason as soon as it aborts. */
export function abortable<V>(work: V | Promise<V>, signal: AbortSignal | undefined): V | Promise<V> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Rethrows a failure of `fetch`, which reports a lost connection as a bare `TypeError`. */
export function networkFailure(cause: unknown): never {
  if ((cause as Error)?.name !== 'TypeError') throw cause;
  const detail = ((cause as Error).cause as Error | undefined)?.message ?? (cause as Error).message;
  throw new ArrowError('truncated', `the connection failed: ${detail}`, { cause });
}

/** `Symbol.asyncDispose`, or the symbol that compilers use for `await using` on engines without it. */
export const asyncDispose: typeof Symbol.asyncDispose = /* @__PURE__ */ (() =>
  Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose'))() as never;
