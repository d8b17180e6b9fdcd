import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import { afterAll, expect, test } from 'vitest';
import { bundle } from '../size/bundle.mjs';
import { codecs, expectedOf, fixture, root } from '../support/files.mjs';
import { messagesOf } from '../support/messages.mjs';
import { plainTable } from '../support/plain.mjs';
import { serve } from '../support/server.mjs';
import { launch } from './chromium.mjs';

const { code } = await bundle("import './browser/page.mjs';");
const stream = tableToIPC([1, 2].map((n) => recordBatch({ n: [n] })));
const cut = messagesOf(stream).at(-1).at + 5;
const isolated = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
let slow;

const [url, stop] = await serve(({ url: path }, response) => {
  const send = (type, body, headers) =>
    response.writeHead(200, { 'Content-Type': type, ...isolated, ...headers }).end(body);
  const html = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/page.js"></script>';
  if (path === '/open') send('text/html', html);
  else if (path === '/strict') send('text/html', html, { 'Content-Security-Policy': "script-src 'self'" });
  else if (path === '/page.js') send('text/javascript', code);
  else if (path === '/zstd.wasm')
    send('application/wasm', readFileSync(join(root, 'node_modules/@bokuweb/zstd-wasm/dist/web/zstd.wasm')));
  else if (path.endsWith('.feather')) send('application/octet-stream', fixture(path));
  else if (path === '/slow') {
    slow = response.writeHead(200, { 'Content-Type': 'application/vnd.apache.arrow.stream' });
    slow.write(stream.subarray(0, cut));
  } else {
    if (!slow.writableEnded) slow.end(stream.subarray(cut));
    response.end();
  }
});
const browser = await launch();
afterAll(() => browser.close().then(stop));

async function check(policy, name) {
  const page = await browser.newPage();
  const [message] = await Promise.all([
    page.waitForEvent('console', (own) => own.type() === 'log'),
    page.goto(`${url}/${policy}#${name}`),
  ]);
  return JSON.parse(message.text());
}

test('a fetch is read as it streams', async () => {
  expect(await check('open', 'stream')).toEqual({ value: [[{ n: 1 }], [{ n: 2 }]] });
});

test('a batch is transferred to a worker and back', async () => {
  expect(await check('open', 'worker')).toEqual({
    value: {
      left: [0, 0, 0, 0],
      rows: [
        { n: 100, s: 'a' },
        { n: 2, s: null },
      ],
    },
  });
});

test.each([
  ['open', 'works'],
  ['strict', 'unsupported'],
])('LZ4 works under the %s policy', async (policy, wasm) => {
  const { value } = await check(policy, 'lz4');
  expect(value.wasm).toBe(wasm);
  expect(plainTable(tableFromIPC(Uint8Array.from(value.written), { codecs }))).toEqual(
    expectedOf('pandas-lz4.feather'),
  );
});

test('libzstd loads, or says that it cannot', async () => {
  expect([await check('open', 'zstd'), await check('strict', 'zstd')]).toEqual([
    { value: 400 },
    { error: 'unsupported' },
  ]);
});

test('strings go into shared memory and out of it', async () => {
  expect(await check('open', 'shared')).toEqual({ value: ['grün, and long enough for the decoder'] });
});
