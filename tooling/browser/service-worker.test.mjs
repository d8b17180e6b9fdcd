// A service worker answers a page's requests with `toResponse`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bundle } from '../size/bundle.mjs';
import { scratch } from '../support/files.mjs';
import { launch } from './chromium.mjs';
import { serveFolder } from './pages.mjs';

const WORKER = `
  import { toResponse } from '@proj/ipc';
  import { recordBatch } from '@proj/record-batch';

  async function* pages(failAt) {
    for (const n of [0, 1, 2]) {
      if (String(n) === failAt) throw new Error('the query failed');
      yield recordBatch({ n: [n] });
    }
  }
  addEventListener('activate', (event) => event.waitUntil(clients.claim()));
  addEventListener('fetch', (event) => {
    const failAt = new URL(event.request.url).searchParams.get('failAt');
    event.respondWith(toResponse(pages(failAt)).catch(({ message }) => new Response(message)));
  });`;

const PAGE = `
  import { openStream } from '@proj/ipc';

  const valuesOf = async (response) => (await (await openStream(response)).readAll()).column('n').toArray();
  navigator.serviceWorker.oncontrollerchange = async () => {
    const whole = await fetch('/pages');
    globalThis.found = {
      type: whole.headers.get('Content-Type'),
      values: await valuesOf(whole),
      earlyFailure: await (await fetch('/pages?failAt=0')).text(),
      lateFailure: await valuesOf(fetch('/pages?failAt=2')).catch(() => 'refused'),
    };
  };
  navigator.serviceWorker.register('/worker.js', { type: 'module' });`;

test('a service worker serves batches, and no failure looks like a result', async () => {
  const [folder, remove] = scratch();
  onTestFinished(remove);
  writeFileSync(join(folder, 'worker.js'), (await bundle(WORKER)).code);
  writeFileSync(join(folder, 'page.js'), (await bundle(PAGE)).code);
  const [url, stop] = await serveFolder(folder, '<script type="module" src="/page.js"></script>');
  const browser = await launch();
  onTestFinished(() => browser.close().then(stop));
  const page = await browser.newPage();
  await page.goto(url);
  expect(await (await page.waitForFunction('globalThis.found')).jsonValue()).toEqual({
    type: 'application/vnd.apache.arrow.stream',
    values: [0, 1, 2],
    earlyFailure: 'the query failed',
    lateFailure: 'refused',
  });
});
