// Opening files in the viewer, and how it shows them. ARROW_PUBLIC_FILES names the folder of old writers' files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { arrayFrom, duration, timestamp } from '@proj/array';
import { uuid } from '@proj/array/extensions';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { formatTable, recordBatch, Schema, Table, tableFromRows } from '@proj/record-batch';
import { expect, test } from 'vitest';
import { codecs, expectedOf, fixture, root } from '../support/files.mjs';
import { messagesOf } from '../support/messages.mjs';
import { plainTable } from '../support/plain.mjs';
import { GRID, header, sortButton } from './viewer-driver.mjs';
import {
  allRows,
  click,
  columnAt,
  DESKTOP,
  download,
  drop,
  open,
  page,
  press,
  rowNumbers,
  rowsOf,
  scrollTo,
  shownError,
} from './viewer-page.mjs';

const publicFile = (name) =>
  readFileSync(join(process.env.ARROW_PUBLIC_FILES ?? join(root, '../shared/public-files'), name));
const count = () => page.textContent('#count');
const linesOf = (table) =>
  page.$$eval(`${table} tbody tr`, (rows) => rows.map((row) => Array.from(row.cells, (cell) => cell.textContent)));
const numbered = [0, 1, 2].map((k) => recordBatch({ n: Int32Array.from({ length: 40 }, (_, i) => k * 40 + i) }));

test("shows pandas' file, scrolls through it, and downloads it again", async () => {
  await open(fixture('pandas-zstd.feather'), 'pandas-zstd.feather');
  expect(await page.textContent('#summary')).toBe(
    'pandas-zstd.feather 400 rows · 6 columns · 3 batches · file format · zstd · 10.9 kB',
  );
  expect(await count()).toBe('400 rows');
  await scrollTo({ down: 1 });
  expect([(await rowNumbers()).at(-1), (await columnAt(0)).at(-1)]).toEqual([400, '400']);

  const bytes = readFileSync((await download('#save-arrow')).path);
  expect(plainTable(tableFromIPC(bytes, { codecs }))).toEqual(expectedOf('pandas-zstd.feather'));
  expect(() => tableFromIPC(bytes)).toThrow(/compressed with LZ4/);
});

test('counts one and none in the right words', async () => {
  const batch = recordBatch({ a: [1] });
  await open(tableToIPC(batch));
  expect(await page.textContent('#facts')).toMatch(/^1 row · 1 column · 1 batch · stream format/);
  expect(await count()).toBe('1 row');
  await open(tableToIPC(new Table(batch.schema, [])));
  expect(await page.textContent('#facts')).toMatch(/^0 rows · 1 column · 0 batches/);
  expect([await count(), await rowsOf(), await page.textContent('.type')]).toEqual(['0 rows', [], 'int32']);
});

test.each([
  { screen: 'desktop', size: DESKTOP },
  { screen: 'phone', size: { width: 360, height: 700 } },
])('on a $screen, the rows of 38 columns come first, under a header that stays in view', async ({ screen, size }) => {
  await page.setViewportSize(size);
  const { schema, batches } = tableFromIPC(fixture('pyarrow-types.arrow'), { codecs });
  await open(tableToIPC(new Table(schema, Array(10).fill(batches).flat())));
  await page.screenshot({ path: join(root, `.cache/viewer-${screen}.png`) });
  const topOf = async (selector) => (await page.locator(selector).first().boundingBox()).y;
  const [headerTop, rowTop] = [await topOf('.type'), await topOf('[role=gridcell]')];
  expect(rowTop).toBeLessThan(size.height / 2);
  const extent = await page.$eval('html', (html) => ({ width: html.scrollWidth, height: html.scrollHeight }));
  expect(extent).toEqual(size);

  await scrollTo({ down: 1, right: 1 });
  expect([(await rowNumbers()).at(-1), await page.isVisible(header(37))]).toEqual([40, true]);
  expect(await topOf('.type')).toBe(headerTop);
});

test('keeps the schema and the metadata folded below the rows', async () => {
  await open(fixture('pyarrow-types.arrow'));
  expect(await page.isVisible('#schema')).toBe(false);
  await click('summary');
  expect([await page.isVisible('#schema'), await page.isVisible('#metadata')]).toEqual([true, true]);
  expect((await linesOf('#schema'))[4]).toEqual(['int64', 'int64', 'yes', '33 bytes']);
  expect(await linesOf('#metadata')).toEqual(
    expect.arrayContaining([
      ['schema', 'origin', 'make.py'],
      ['column uuid', 'ARROW:extension:name', 'arrow.uuid'],
    ]),
  );
});

test('shows zones, durations and UUIDs', async () => {
  const id = '123e4567-e89b-12d3-a456-426614174000';
  const ids = tableFromRows([{ id }], new Schema([uuid.field('id')]), { extensions: [uuid] });
  const [batch] = ids.batches;
  batch.addColumn('at', arrayFrom([0n], timestamp('us', 'Asia/Kolkata')));
  batch.addColumn('took', arrayFrom([90n], duration('ms')));
  await open(tableToIPC(batch));
  expect(await rowsOf()).toEqual([[id, '1970-01-01T05:30:00+05:30', '90ms']]);
  expect(await page.locator('.type').first().textContent()).toBe('arrow.uuid on fixedSizeBinary(16)');
});

test('shows the cells of every type as formatTable does', async () => {
  const table = tableFromIPC(fixture('pyarrow-types.arrow'), { codecs });
  await open(fixture('pyarrow-types.arrow'));
  const printed = formatTable(table, { maxColumns: Infinity, maxWidth: Infinity }).split('\n').slice(3, -1);
  const wordsOf = (line) => line.trim().split(/ +/);
  expect((await allRows()).map((cells) => wordsOf(cells.join(' ')))).toEqual(printed.map(wordsOf));
});

test("keeps a file's text as text, and tells a null from the word", async () => {
  const markup = '<img src=x onerror="document.title=1">';
  await open(tableToIPC(recordBatch({ [markup]: [markup, 'two\nlines', '  indented', '', 'null', null] })), markup);
  expect(await columnAt(0)).toEqual([markup, 'two\\nlines', '  indented', '', 'null', 'null']);
  expect([await page.locator('img').count(), await page.locator('[role=gridcell].null').count()]).toEqual([0, 1]);
});

test('opens the sample', async () => {
  await click('#sample');
  expect(await page.textContent('#summary')).toMatch(/^bakery.arrow 1,000 rows · 10 columns · 4 batches/);
  expect((await rowsOf())[0].slice(0, 2)).toEqual(['1', expect.stringMatching(/^2025-03-29T07:.*\+01:00$/)]);
});

test('reads the compression of Arrow 0.17', async () => {
  await open(publicFile('arrow-0.17-lz4.feather'));
  expect(await columnAt(0)).toEqual(['0', '1', '2', '3', '4']);
});

test('reads Feather V1, sorts it, and downloads it as an Arrow file', async () => {
  await open(publicFile('matlab-v1.feather'));
  expect(await page.textContent('#facts')).toMatch(/^2 rows · 10 columns · 1 batch · Feather V1/);
  expect((await allRows())[1]).toEqual(['4', '5', '5', '6', '7', 'null', '13', '14', 'null', '16']);
  await click(sortButton(0));
  await click(sortButton(0));
  expect((await allRows()).map((cells) => cells[9])).toEqual(['16', '12']);
  const upgraded = tableFromIPC(readFileSync((await download('#save-arrow')).path), { codecs });
  expect(upgraded.column('uint64').toArray()).toEqual([16n, 12n]);
});

/** Too many rows to load, in three batches of which only the middle one is true. */
const flags = [false, true, false].map((flag) => recordBatch({ flag: Array(3_400_000).fill(flag) }));

test('of a file that is too large to load, reads only the batches that it shows', async () => {
  const bytes = tableToIPC(flags, { format: 'file' });
  const [, , middle, last] = messagesOf(bytes, 8);
  const inBody = last.at - middle.body.length / 2;
  const noteReads = `
    const { slice } = Blob.prototype;
    globalThis.reads = [];
    Blob.prototype.slice = function (...range) {
      globalThis.reads.push(range);
      return slice.apply(this, range);
    };`;
  async function serveWorker(route) {
    const response = await route.fetch();
    await route.fulfill({ response, body: noteReads + (await response.text()) });
  }
  await page.route(/worker\/main\.js/, serveWorker, { times: 1 });
  const readsBody = async () =>
    (
      await page
        .workers()
        .at(-1)
        .evaluate(() => globalThis.reads)
    ).some(([from, to]) => from <= inBody && to > inBody);
  await open(bytes);
  await scrollTo({ down: 1 });
  expect([(await rowNumbers()).at(-1), await readsBody()]).toEqual([10_200_000, false]);
  await scrollTo({ down: 0.5 });
  expect([(await columnAt(0))[0], await readsBody()]).toEqual(['true', true]);
});

test('takes a dropped stream that is too large to load, scrolls in both directions, and saves it', async () => {
  await drop([{ bytes: tableToIPC(flags) }]);
  for (const [down, flag] of [
    [1, 'false'],
    [0.5, 'true'],
    [0, 'false'],
  ]) {
    await scrollTo({ down });
    expect((await columnAt(0)).at(-1)).toBe(flag);
  }
  const saved = tableFromIPC(readFileSync((await download('#save-arrow')).path), { codecs });
  expect(saved.batches.map((batch) => [batch.numRows, batch.row(0).flag])).toEqual(
    [false, true, false].map((flag) => [3_400_000, flag]),
  );
});

test.each([
  { kind: 'HTML', bytes: '<html>Not found</html>', reason: /looks like HTML/ },
  { kind: 'no bytes', bytes: '', reason: /empty/ },
  { kind: 'Parquet', bytes: fixture('pandas.parquet'), reason: /looks like Parquet/ },
  { kind: 'half a file', bytes: fixture('polars.arrow').subarray(0, 2000), reason: /cut short/ },
  { kind: 'half a Feather V1 file', bytes: publicFile('matlab-v1.feather').subarray(0, 500), reason: /cut short/ },
  { kind: 'metadata V3', bytes: publicFile('metadata-v3.arrow'), reason: /V3/ },
])('says what is wrong with $kind, and shows no rows of the file before', async ({ bytes, reason }) => {
  await open(tableToIPC(numbered));
  await open(bytes, 'bad.arrow');
  expect(await shownError()).toMatch(/^Cannot open bad.arrow: /);
  expect(await shownError()).toMatch(reason);
  expect(await page.isVisible(GRID)).toBe(false);
  await open(tableToIPC(numbered));
  expect([await shownError(), await page.isVisible(GRID)]).toEqual([undefined, true]);
});

test('shows damaged rows as an error, and the rows around them', async () => {
  const words = Array.from({ length: 75 }, (_, row) => `word ${row}.`);
  const bytes = Buffer.from(tableToIPC(recordBatch({ words })));
  bytes[bytes.indexOf('word 30.')] = 0xff;
  await open(bytes);
  expect([await shownError(), (await columnAt(0))[0]]).toEqual([undefined, words[0]]);
  await page.focus(GRID);
  await press(...Array(31).fill('ArrowDown'));
  expect([await shownError(), (await columnAt(0)).join('')]).toEqual([expect.stringMatching(/"words".*UTF-8/), '']);
  await scrollTo({ down: 1 });
  expect([await shownError(), (await columnAt(0)).slice(-10)]).toEqual([undefined, words.slice(-10)]);
});
