import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { lz4 } from '@proj/compression-lz4';
import { openFile, openStream, tableFromIPC, tableToIPC, toResponse } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../../tooling/support/server.mjs';

const page = (n) => recordBatch({ n: Int32Array.of(n) });
const { schema } = page(0);
const failure = new Error('the query failed');
const never = new Promise(() => {});
const tableOf = async (response) => tableFromIPC(await response.arrayBuffer(), { codecs: [lz4] });

/** A reader of `length` batches, which then does what `atEnd` does. */
function readerOf(length, atEnd = () => {}) {
  const reader = {
    schema,
    pulled: 0,
    close: vi.fn(),
    async *[Symbol.asyncIterator]() {
      while (reader.pulled < length) yield page(reader.pulled++);
      await atEnd();
    },
  };
  return reader;
}

test.each([
  ['a batch', () => page(0)],
  ['a list', () => [page(0)]],
  ['a promise', async () => page(0)],
  ['a pending reader', () => openStream(tableToIPC(page(0)))],
  ['a Node stream', () => Readable.from([page(0)])],
  ['a web stream', () => Readable.toWeb(Readable.from([page(0)]))],
])('serves %s', async (_, make) => {
  const response = await toResponse(make());
  expect([response.status, response.headers.get('content-type')]).toEqual([200, 'application/vnd.apache.arrow.stream']);
  expect((await tableOf(response)).toRows()).toEqual([{ n: 0 }]);
});

test('takes write options, a status and headers, and keeps the metadata of a footer', async () => {
  const bytes = tableToIPC(page(7), { format: 'file', footerMetadata: { by: 'us' } });
  const options = { format: 'file', compression: lz4, status: 201, headers: [['ETag', '"1"']] };
  const response = await toResponse(openStream(bytes), options);
  expect(response.status).toBe(201);
  expect(Object.fromEntries(response.headers)).toEqual({
    'content-type': 'application/vnd.apache.arrow.file',
    etag: '"1"',
  });
  const file = await openFile(new Uint8Array(await response.arrayBuffer()));
  expect([file.footerMetadata.get('by'), (await file.summarize()).compression]).toEqual(['us', ['lz4']]);
  const typed = await toResponse(page(0), { headers: { 'content-type': 'a/b' } });
  expect(typed.headers.get('content-type')).toBe('a/b');
});

test('no batches make a valid stream, and the reader is closed at the end', async () => {
  const reader = readerOf(0);
  expect(await tableOf(await toResponse(reader))).toMatchObject({ names: ['n'], numRows: 0 });
  expect(reader.close).toHaveBeenCalledOnce();
  expect((await tableOf(await toResponse([]))).names).toEqual([]);
});

test.each([
  ['a failure before the first batch', readerOf(0, () => Promise.reject(failure)), {}, failure.message],
  ['a bad format', readerOf(1), { format: 'csv' }, 'format'],
  ['a bad status', readerOf(1), { status: 9 }, 'status'],
])('%s rejects, and closes the source', async (_, reader, options, message) => {
  await expect(toResponse(reader, options)).rejects.toThrow(message);
  expect(reader.close).toHaveBeenCalledOnce();
});

test('pulls a batch only when one is read', async () => {
  const reader = readerOf(Infinity);
  const body = (await toResponse(reader)).body.getReader();
  await body.read();
  await setImmediate();
  expect(reader.pulled).toBe(1);
  await body.read();
  await setImmediate();
  expect(reader.pulled).toBe(2);
});

test('closes a generator of either kind before anything was read', async () => {
  const closed = vi.fn();
  function* pages() {
    try {
      for (;;) yield page(0);
    } finally {
      closed();
    }
  }
  async function* laterPages() {
    yield* pages();
  }
  for (const source of [pages(), laterPages()]) await (await toResponse(source)).body.cancel();
  expect(closed).toHaveBeenCalledTimes(2);
});

test.each([
  [
    'a reader',
    (close) =>
      Object.assign(
        readerOf(1, () => never),
        { close },
      ),
  ],
  ['a web stream', (cancel) => new ReadableStream({ start: (queue) => queue.enqueue(page(0)), cancel })],
  [
    'a Node stream',
    (destroy) =>
      new Readable({
        objectMode: true,
        read() {},
        destroy,
        construct(ready) {
          this.push(page(0));
          ready();
        },
      }),
  ],
  [
    'an iterator',
    (close) => ({
      [Symbol.asyncIterator]: () => ({
        next: vi.fn(() => never).mockResolvedValueOnce({ value: page(0) }),
        return: close,
      }),
    }),
  ],
])('closes %s while a batch is awaited', async (_, make) => {
  const close = vi.fn();
  const body = (await toResponse(make(close))).body.getReader();
  await body.read();
  const pending = body.read();
  await setImmediate();
  await body.cancel();
  expect(close).toHaveBeenCalledOnce();
  expect((await pending).done).toBe(true);
});

test.each(['stream', 'file'])('a later failure errors a %s, and what was sent is cut short', async (format) => {
  const reader = readerOf(2, () => Promise.reject(failure));
  const { body } = await toResponse(reader, { format });
  const chunks = [];
  await expect(body.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }))).rejects.toBe(failure);
  expect(() => tableFromIPC(Buffer.concat(chunks))).toThrow(expect.objectContaining({ code: 'truncated' }));
  expect(reader.close).toHaveBeenCalledOnce();
});

test('chunks outlive a reused buffer, and can be transferred', async () => {
  const values = new Int32Array(100_000);
  function* pages() {
    for (const n of [1, 2, 3]) yield recordBatch({ n: values.fill(n) });
  }
  const chunks = [];
  for await (const chunk of (await toResponse(pages())).body) {
    chunks.push(structuredClone(chunk, { transfer: [chunk.buffer] }));
  }
  const { batches } = tableFromIPC(Buffer.concat(chunks));
  expect(batches.map((batch) => [...new Set(batch.column('n').values)])).toEqual([[1], [2], [3]]);
});

test('over HTTP, a failure reaches the client, and a client that leaves closes the source', async () => {
  const readers = {
    '/whole': readerOf(2),
    '/cut': readerOf(2, () => Promise.reject(failure)),
    '/slow': readerOf(1, () => never),
  };
  const [url, stop] = await serve(async (request, outgoing) => {
    const { body } = await toResponse(readers[request.url]);
    await pipeline(Readable.fromWeb(body), outgoing).catch(() => {});
  });
  onTestFinished(stop);
  expect((await tableOf(await fetch(`${url}/whole`))).toRows()).toEqual([{ n: 0 }, { n: 1 }]);
  await expect(fetch(`${url}/cut`).then(tableOf)).rejects.toThrow();
  for await (const _ of await openStream(fetch(`${url}/slow`))) break;
  await vi.waitFor(() => expect(readers['/slow'].close).toHaveBeenCalledOnce(), { timeout: 30_000 });
});
