import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { createServer } from '../../examples/viewer/node_modules/vite/dist/node/index.js';
import { codecs, expectedOf, fixturePath, root } from '../support/files.mjs';
import { messagesOf } from '../support/messages.mjs';
import { plainTable } from '../support/plain.mjs';
import { launch } from './chromium.mjs';

const server = await (
  await createServer({ root: join(root, 'examples/viewer'), logLevel: 'error', server: { host: '127.0.0.1' } })
).listen();
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
afterAll(() => Promise.all([browser.close(), server.close()]));
beforeEach(() => page.goto(server.resolvedUrls.local[0]));

const pick = (bytes) =>
  page.setInputFiles('#file', { name: 'data.arrow', mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) });
const shows = (text) => page.getByText(text).waitFor();
const cells = (table, row) => page.locator(`${table} tr:nth-child(${row + 1}) td`).allTextContents();
async function goTo(number) {
  await page.fill('#page', `${number}`);
  await page.press('#page', 'Enter');
}

test("shows pandas' file, pages through it, and downloads it again", async () => {
  await page.setInputFiles('#file', fixturePath('pandas-zstd.feather'));
  await shows('Rows 1 to 25 of 400');
  expect(await page.textContent('#summary')).toBe('pandas-zstd.feather: file format · 400 rows · 3 batches · zstd');
  expect(await cells('#schema', 1)).toEqual(['station', 'int64', expect.stringMatching(/^\d+$/)]);
  await page.screenshot({ path: join(root, '.cache/viewer.png') });
  await page.click('#next');
  await shows('Rows 26 to 50');
  expect((await cells('#rows', 1))[0]).toBe('26');

  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  const bytes = readFileSync(await download.path());
  expect(plainTable(tableFromIPC(bytes, { codecs }))).toEqual(expectedOf('pandas-zstd.feather'));
  expect(() => tableFromIPC(bytes)).toThrow(/compressed with LZ4/);
});

const numbered = [0, 1, 2].map((k) => recordBatch({ n: Int32Array.from({ length: 40 }, (_, i) => k * 40 + i) }));

test('reads only the batches that it shows', async () => {
  const bytes = tableToIPC(numbered, { format: 'file' });
  const [, , middle, last] = messagesOf(bytes, 8);
  const bodyAt = last.at - middle.body.length;
  await page.evaluate(() => {
    const { slice } = Blob.prototype;
    globalThis.reads = [];
    Blob.prototype.slice = function (...range) {
      globalThis.reads.push(range);
      return slice.apply(this, range);
    };
  });
  const readsBody = async () =>
    (await page.evaluate(() => globalThis.reads)).some(([from, to]) => from <= bodyAt && to > bodyAt);
  await pick(bytes);
  await shows('Rows 1 to 25');
  await goTo(5);
  await shows('Rows 101 to 120');
  expect(await readsBody()).toBe(false);
  await goTo(2);
  await shows('Rows 26 to 50');
  expect(await readsBody()).toBe(true);
});

test('takes a dropped stream, and pages in both directions', async () => {
  await page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'dropped.arrows'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [...tableToIPC(numbered)],
  );
  await shows('Rows 1 to 25');
  for (const number of [4, 2]) {
    await goTo(number);
    await shows(`to ${number * 25} of`);
    expect(await cells('#rows', 25)).toEqual([`${number * 25 - 1}`]);
  }
});

test("shows errors, and keeps a file's text as text", async () => {
  await pick('<html>Not found</html>');
  await shows('looks like HTML');
  const markup = '<img src=x onerror="document.title=1">';
  await pick(tableToIPC(recordBatch({ [markup]: [markup] })));
  await shows('Rows 1 to 1');
  expect([await cells('#rows', 1), await page.locator('img').count(), await page.isHidden('#error')]).toEqual([
    [markup],
    0,
    true,
  ]);
});
