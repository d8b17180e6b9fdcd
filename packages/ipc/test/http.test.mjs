import { brotliCompressSync, gzipSync } from 'node:zlib';
import { openFile, tableFromIPC } from '@proj/ipc';
import * as node from '@proj/ipc/node';
import { equals } from '@proj/record-batch';
import { expect, onTestFinished, test } from 'vitest';
import { rejects } from '../../../tooling/support/expect.mjs';
import { serve } from '../../../tooling/support/server.mjs';
import { bytes } from './wide-file.mjs';

/** Serves `state.content`. The other members of `state` are quirks, and what the server has seen. */
async function start(state) {
  const [url, stop] = await serve((request, response) => {
    const { content, tag, ignoresRange, status, maxRange = Infinity, total = content.length } = state;
    const [from, to] = request.headers.range?.match(/\d+/g).map(Number) ?? [];
    const headers = { ...(tag && { ETag: tag }), ...state.headers };
    const isRange = from !== undefined && !ignoresRange;
    const body = isRange ? content.subarray(from, Math.min(to + 1, from + maxRange)) : content;
    if (isRange && !state.hidesSize) headers['Content-Range'] = `bytes ${from}-${from + body.length - 1}/${total}`;
    state.sent = (state.sent ?? 0) + body.length;
    state.token = request.headers.authorization;
    response.writeHead(status ?? (isRange ? 206 : 200), headers).end(body);
  });
  onTestFinished(stop);
  return url;
}

async function expectWhole(reader) {
  expect(equals(await reader.readAll(), tableFromIPC(bytes))).toBe(true);
}

test('fetches ranges, with the given headers', async () => {
  const state = { content: bytes, tag: '"a"' };
  const reader = await openFile(await start(state), {
    columns: ['n'],
    request: { headers: { authorization: 'key' } },
  });
  expect((await reader.batch(2)).column(0).get(0)).toBe(2);
  expect([state.sent < 11500, state.token]).toEqual([true, 'key']);
});

test.each(['ignoresRange', 'hidesSize'])('downloads once if the server %s', async (quirk) => {
  const state = { content: bytes, [quirk]: true };
  expect((await (await openFile(new URL(await start(state)))).readAll()).numRows).toBe(30000);
  expect(state.sent).toBeLessThanOrEqual(bytes.length + 8);
});

test.each([[{ tag: '"b"' }], [{ content: Buffer.concat([bytes, bytes]) }], [{ tag: '"b"', ignoresRange: true }]])(
  'notices change %#',
  async (change) => {
    const state = { content: bytes, tag: '"a"' };
    const reader = await openFile(await start(state));
    Object.assign(state, change);
    await rejects(reader.batch(0), 'invalid-state', /changed/);
  },
);

test('reports a failed status', async () =>
  rejects(openFile(await start({ content: bytes, status: 403 })), 'invalid-data', /403/));

test.each([
  ['gzip', gzipSync],
  ['br', brotliCompressSync],
])('downloads an object that is stored with the Content-Encoding %s', async (encoding, encode) => {
  await expectWhole(await openFile(await start({ content: encode(bytes), headers: { 'Content-Encoding': encoding } })));
});

test('asks again after a range that is shorter than asked, unless it is empty', async () => {
  const state = { content: bytes, maxRange: 5 };
  const url = await start(state);
  expect((await openFile(url)).numBatches).toBe(3);
  state.maxRange = 30001;
  const reader = await openFile(url);
  await expectWhole(reader);
  state.maxRange = 0;
  await rejects(reader.batch(0), 'truncated', /none of the bytes/);
});

test.each([
  [{ tag: '"v1"' }, { tag: 'W/"v1"' }],
  [{ tag: 'W/"v1"' }, { tag: '"v1"' }],
  [{ tag: '"v1"' }, { tag: undefined }],
  [{}, { total: '*' }],
  [{ total: '*' }, {}],
  [{}, { ignoresRange: true }],
])('takes %j followed by %j for the same file', async (first, later) => {
  const state = { content: bytes, ...first };
  const reader = await openFile(await start(state));
  Object.assign(state, later);
  await expectWhole(reader);
});

test.each([
  [{ tag: '"v1"' }, { tag: 'W/"v2"', total: '*' }],
  [
    { tag: '"v1"', headers: { 'Last-Modified': 'a' } },
    { tag: undefined, headers: { 'Last-Modified': 'b' } },
  ],
])('takes %j followed by %j for a change', async (first, later) => {
  const state = { content: bytes, ...first };
  const reader = await openFile(await start(state));
  Object.assign(state, later);
  await rejects(reader.batch(0), 'invalid-state', /changed/);
});

test.each([
  ['@proj/ipc', openFile],
  ['@proj/ipc/node', node.openFile],
])('%s reads a blob: URL', async (_, open) => {
  const url = URL.createObjectURL(new Blob([bytes]));
  onTestFinished(() => URL.revokeObjectURL(url));
  for (const source of [url, new URL(url)]) await expectWhole(await open(source));
});
