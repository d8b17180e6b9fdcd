// One face for every source of chunks.
import type { Bytes } from '@proj/buffer';
import { badArgument, fail, toBytes } from '@proj/buffer/internal';
import { networkFailure } from './abort.js';

/** What `openStream` reads. A Node stream is an async iterable. */
export type StreamSource =
  ReadableStream<Uint8Array> | Response | Blob | AsyncIterable<Bytes> | Iterable<Bytes> | Bytes;

interface ByteStream {
  /** The next chunk, or `undefined` at the end. */
  next(): Promise<Uint8Array | undefined>;
  /** Stops the source without waiting for it, even while `next` is pending. */
  cancel(): void;
}

const ignore = (): void => {};

export function checkStatus(response: Response): void {
  if (response.ok) return;
  response.body?.cancel().catch(ignore);
  fail(
    'invalid-data',
    `expected Arrow IPC, but the server answered HTTP ${response.status} ${response.statusText}`.trim(),
  );
}

export function isBytes(source: unknown): source is Bytes {
  return ArrayBuffer.isView(source) || /ArrayBuffer$/.test((source as ArrayBuffer)?.[Symbol.toStringTag]);
}

export function toByteStream(source: StreamSource): ByteStream {
  if (Object(source) !== source) badArgument('a stream, a Response, a Blob, an async iterable or bytes', source);
  if (isBytes(source)) return toByteStream([source]);
  if ('status' in source && 'body' in source) {
    checkStatus(source);
    const body = toByteStream(source.body ?? []);
    return { next: () => body.next().catch(networkFailure), cancel: body.cancel };
  }
  if ('stream' in source && 'size' in source) return toByteStream(source.stream());

  const chunkOf = (step: { done?: boolean; value?: unknown }): Uint8Array | undefined =>
    step.done ? undefined : toBytes(step.value as Bytes);
  if ('getReader' in source) {
    if (source.locked) fail('invalid-state', 'the stream is locked, or its body was already read');
    const reader = source.getReader();
    return { next: async () => chunkOf(await reader.read()), cancel: () => void reader.cancel().catch(ignore) };
  }
  const iterator =
    (source as AsyncIterable<Bytes>)[Symbol.asyncIterator]?.() ??
    (source as Iterable<Bytes>)[Symbol.iterator]?.() ??
    badArgument('a stream, a Response, a Blob, an async iterable or bytes', source);
  return {
    next: async () => chunkOf(await iterator.next()),
    cancel() {
      // A Node stream's iterator would only notice after its pending read.
      (source as { destroy?(): void }).destroy?.();
      (async () => iterator.return?.())().catch(ignore);
    },
  };
}
