// The viewer's summaries, filters and search.
import { readFileSync } from 'node:fs';
import {
  arrayFrom,
  date32,
  decimal128,
  dictionary,
  duration,
  field,
  float32,
  int32,
  list,
  runEndEncoded,
  time32,
  timestamp,
  uint64,
  utf8,
  utf8View,
} from '@proj/array';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { RecordBatch, recordBatch, Schema } from '@proj/record-batch';
import { expect, test } from 'vitest';
import { codecs, fixture } from '../support/files.mjs';
import { GRID, header } from './viewer-driver.mjs';
import {
  click,
  columnAt,
  download,
  filter,
  interceptAnswers,
  open,
  page,
  press,
  search,
  settled,
  shownError,
} from './viewer-page.mjs';

const openValues = (values, type) =>
  open(tableToIPC(recordBatch({ row: values.map((_, row) => row), value: arrayFrom(values, type) })));
const keptRows = async () => (await columnAt(0)).map(Number);
const days = ['2024-01-01', '2024-01-02', '2024-01-03'].map((day) => new Date(day));
const both = (bound) => ({ from: bound, to: bound });

test.each([
  ['int64', [2n ** 62n, 2n ** 62n + 1n, 2n ** 62n + 2n], undefined, both(`${2n ** 62n + 1n}`)],
  ['uint64', [0n, 2n ** 64n - 1n, 2n ** 64n - 2n], uint64(), { from: `${2n ** 64n - 1n}` }],
  ['int32', [1, 2, 3], int32(), { from: ' 1.5 ', to: '2.5' }],
  ['float32', [Number.NaN, 0.1, 0.2], float32(), both('0.1')],
  ['decimals', ['1.00', '1.01', null], decimal128(30, 2), { from: '1.001' }],
  ['dates', days, date32(), both('2024-01-02')],
  ['nanoseconds', [0n, 1n, 2n], timestamp('ns', 'Europe/Oslo'), both('1970-01-01T01:00:00.000000001+01:00')],
  ['times', [0, 60, 120], time32('s'), both('00:01:00')],
  ['durations', [1n, 90n, 91n], duration('ms'), { from: '90ms', to: '90' }],
  ['runs of numbers', [1, 5, 9], runEndEncoded(int32()), both('5')],
  ['text', ['Oslo', 'Åre', null], utf8View(), { contains: 'åR' }],
  ['common values', ['a', '', 'a'], dictionary(utf8()), { values: ['(empty)'] }],
  ['booleans', [true, false, null], undefined, { values: ['false'] }],
  ['null lists', [[1], null, []], list(int32()), { nulls: 'only' }],
  ['values that are not null', [null, 1, null], int32(), { nulls: 'none' }],
])('filters %s', async (_, values, type, entered) => {
  await openValues(values, type);
  await filter(1, entered);
  expect([await keptRows(), await page.textContent('#count')]).toEqual([[1], '1 of 3 rows']);
});

test.each([
  ['number', [1, 2], int32(), '1,5'],
  ['decimal', ['1.00', '2.00'], decimal128(5, 2), 'cheap'],
  ['date', days.slice(1), date32(), '2024-02-30'],
])('refuses a bad %s in the dialog, and keeps the rows', async (_, values, type, from) => {
  await openValues(values, type);
  await filter(1, { from });
  expect(await shownError('#filter-error')).toMatch(new RegExp(`^Cannot filter: .*${from}`));
  await press('Escape');
  expect([await keptRows(), await page.textContent('#filters')]).toEqual([[0, 1], '']);
});

test('every type has a summary, and its own range or commonest value is a filter that matches', async () => {
  await open(fixture('pyarrow-types.arrow'));
  await page.setViewportSize({ width: 9000, height: 700 });
  await settled();
  expect(await page.locator('.nulls', { hasText: /null/ }).count()).toBe(38);
  for (let column = 0; column < 38; column++) {
    const [from, to] = await page.locator(`${header(column)} .range span`).allTextContents();
    const values = (await page.locator(`${header(column)} .common .text`).allTextContents()).slice(0, 1);
    if (!from && values.length === 0) continue;
    await filter(column, from ? { from, to } : { values });
    expect([column, await shownError('#filter-error'), await shownError()]).toEqual([column, undefined, undefined]);
    expect(await page.textContent('#count')).toMatch(/^[1-4] of 4 rows/);
    await page.click('#filters button');
  }
});

test('the keyboard sets and removes a filter, also among columns of one odd name', async () => {
  const schema = new Schema([field('__proto__', int32()), field('__proto__', int32())]);
  await open(tableToIPC(new RecordBatch(schema, [arrayFrom([0, 1, 2]), arrayFrom([9, 8, 7])])));
  await page.focus(GRID);
  await press('ArrowRight', 'f');
  await press('8', 'Enter');
  await page.getByRole('button', { name: 'Remove the filter __proto__ ≥ 8' }).waitFor();
  await settled();
  expect(await keptRows()).toEqual([0, 1]);
  await press('Shift+Tab', 'Enter');
  expect([await keptRows(), await page.locator(`${GRID}:focus`).count()]).toEqual([[0, 1, 2], 1]);
});

const towns = tableToIPC(recordBatch({ row: [0, 1, 2], from: ['Oslo', 'Lima', 'Pune'], to: ['Lund', null, 'Lille'] }));

test('searches all columns of text, and saves no rows as a file with a schema', async () => {
  await open(towns);
  await search('LI');
  expect(await keptRows()).toEqual([1, 2]);
  await search('.*');
  expect([await keptRows(), await page.textContent('#count')]).toEqual([[], '0 of 3 rows']);
  const saved = tableFromIPC(readFileSync((await download('#save-arrow')).path), { codecs });
  expect([saved.names, saved.numRows]).toEqual([['row', 'from', 'to'], 0]);
});

test('ends on the last search, and saves its rows, however late the one before is answered', async () => {
  const answers = await interceptAnswers();
  await open(towns);
  await answers.hold();
  await page.fill('#search', 'l');
  await answers.caught();
  await page.fill('#search', 'lim');
  const saving = page.waitForEvent('download');
  await page.click('#save-csv');
  await answers.release();
  expect(readFileSync(await (await saving).path(), 'utf8')).toBe('row,from,to\r\n1,Lima,\r\n');
  await settled();
  expect(await keptRows()).toEqual([1]);
});

test('a new file starts with no filter and no search', async () => {
  await open(towns);
  await filter(0, { from: '1' });
  await search('l');
  await click('#sample');
  const state = [page.textContent('#count'), page.textContent('#filters'), page.inputValue('#search')];
  expect(await Promise.all(state)).toEqual(['1,000 rows', '', '']);
});
