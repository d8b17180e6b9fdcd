// The viewer on a million rows, on more than an element's height can hold, and on a thousand columns.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nullArray } from '@proj/array';
import { tableToIPC } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import pl from 'nodejs-polars';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../support/files.mjs';
import { GRID, header, sortButton } from './viewer-driver.mjs';
import {
  click,
  cursor,
  download,
  filter,
  open,
  page,
  press,
  rowNumbers,
  rowsOf,
  scrollTo,
  search,
  settled,
} from './viewer-page.mjs';
import { serveBuild } from './viewer-server.mjs';
import { makeTrips, writeTrips } from './viewer-trips.mjs';

/** Holds the rows that are drawn against the plain rows at the same positions. */
async function expectRowsOf(trips) {
  const shown = (await rowsOf()).map(([id, city, km, note, at]) => ({
    id: BigInt(id),
    city,
    km: km === 'null' ? null : Number(km),
    note,
    at: new Date(at),
  }));
  expect(shown.length).toBeGreaterThan(5);
  expect(shown).toEqual((await rowNumbers()).map((number) => trips[number - 1]));
}

test('the production build shows, summarizes, sorts, filters and saves a million rows', async () => {
  const [folder, removeFolder] = scratch();
  const server = await serveBuild();
  onTestFinished(() => server.close().finally(removeFolder));
  const trips = makeTrips();
  writeTrips(join(folder, 'trips.arrow'), trips);
  await page.goto(server.url);
  await page.evaluate(() => {
    const bar = document.querySelector('#progress');
    globalThis.percents = new Set();
    new MutationObserver(() => globalThis.percents.add(bar.value)).observe(bar, { attributes: true });
  });
  await page.setInputFiles('#file', join(folder, 'trips.arrow'));
  await settled();
  expect(await page.evaluate(() => globalThis.percents.size)).toBeGreaterThan(5);
  for (const down of [0, 0.37, 1]) {
    await scrollTo({ down });
    await expectRowsOf(trips);
  }
  expect((await rowNumbers()).at(-1)).toBe(1e6);

  const textsOf = (column, part) => page.locator(`${header(column)} ${part}`).allTextContents();
  const countOf = (test) => trips.filter(test).length.toLocaleString('en-US');
  expect(await textsOf(0, '.range span')).toEqual([`${trips[0].id}`, `${trips.at(-1).id}`]);
  const bins = await page.$$eval(`${header(0)} .histogram > *`, (bars) => bars.map((bar) => bar.title));
  expect(bins).toEqual(Array(20).fill('50,000 rows'));
  expect((await textsOf(1, '.common span')).slice(0, 2)).toEqual(['Oslo', countOf(({ city }) => city === 'Oslo')]);
  expect(await textsOf(2, '.nulls')).toEqual([`${countOf(({ km }) => km === null)} nulls`]);

  await click(sortButton(2));
  await click(sortButton(2));
  const sorted = trips.toSorted((a, b) => (b.km ?? -1) - (a.km ?? -1));
  for (const down of [0, 0.5, 1]) {
    await scrollTo({ down });
    await expectRowsOf(sorted);
  }

  const firstId = 2n ** 60n + 1001n;
  await filter(0, { from: `${firstId}` });
  await filter(1, { values: ['Lima', 'Kobe'] });
  await filter(2, { to: '20000.25' });
  await search('TRIP 7');
  const isMatch = ({ id, city, km, note }) =>
    id >= firstId && ['Lima', 'Kobe'].includes(city) && km !== null && km <= 20000.25 && note.startsWith('Trip 7');
  const matches = sorted.filter(isMatch);
  expect(await page.textContent('#count')).toBe(`${countOf(isMatch)} of 1,000,000 rows`);
  await scrollTo({ down: 1 });
  await expectRowsOf(matches);

  const notes = matches.map(({ note }) => note);
  const saved = async (button) => readFileSync((await download(button)).path);
  expect(
    pl
      .readIPC(await saved('#save-arrow'))
      .getColumn('note')
      .toArray(),
  ).toEqual(notes);
  expect(
    pl
      .readCSV(await saved('#save-csv'))
      .getColumn('note')
      .toArray(),
  ).toEqual(notes);
});

test('among two billion rows, the keys and the wheel still move by rows', async () => {
  await open(tableToIPC(recordBatch({ none: nullArray(2e9) })));
  await page.focus(GRID);
  await press('Control+End');
  expect([(await rowNumbers()).at(-1), await cursor()]).toEqual([2e9, { text: 'null', isInView: true }]);
  const [top] = await rowNumbers();
  await page.hover(GRID);
  await page.mouse.wheel(0, -84);
  await expect.poll(async () => (await rowNumbers())[0], { timeout: 10_000 }).toBe(top - 3);
});

test('the keys reach each corner of a thousand columns, of which few are drawn', async () => {
  const columnOf = (k) => [`c${k}`, Int32Array.from({ length: 100 }, (_, row) => k * 1000 + row)];
  await open(tableToIPC(recordBatch(Array.from({ length: 1000 }, (_, k) => columnOf(k)))));
  await page.focus(GRID);
  const pageRows = (await rowNumbers()).length - 1;
  for (const [keys, value] of [
    [['ArrowDown', 'ArrowDown', 'ArrowRight'], 1001],
    [['PageDown'], 1001 + pageRows],
    [['End'], 999_001 + pageRows],
    [['Control+End', 'ArrowDown', 'ArrowRight'], 999_099],
    [['PageUp', 'ArrowLeft', 'ArrowUp'], 998_098 - pageRows],
    [['Home'], 98 - pageRows],
    [['Control+Home'], 0],
  ]) {
    await press(...keys);
    expect(await cursor()).toEqual({ text: `${value}`, isInView: true });
  }
  await scrollTo({ right: 1 });
  expect(await page.locator(`${header(999)} .range span`).allTextContents()).toEqual(['999000', '999099']);
  expect(await page.getByRole('columnheader').count()).toBeLessThan(10);
  const sizeOf = (grid) => [grid.ariaRowCount, grid.ariaColCount];
  expect(await page.getByRole('grid', { name: 'Rows' }).evaluate(sizeOf)).toEqual(['101', '1001']);
});
