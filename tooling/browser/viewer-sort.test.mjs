// Sorting in the viewer, and a second file that comes while it is at work.
import { arrayFrom, field, int32, map, nullArray, utf8 } from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { tableToIPC } from '@proj/ipc';
import { RecordBatch, rebatch, recordBatch, Schema } from '@proj/record-batch';
import { expect, test } from 'vitest';
import { messagesOf } from '../support/messages.mjs';
import { GRID, sortButton } from './viewer-driver.mjs';
import {
  click,
  columnAt,
  drop,
  interceptAnswers,
  open,
  page,
  press,
  rowNumbers,
  rowsOf,
  scrollTo,
  settled,
  shownError,
  startOpening,
} from './viewer-page.mjs';

const scores = Array.from({ length: 120 }, (_, row) => (row === 3 ? null : ((row * 37) % 120) - 60));
const shuffled = rebatch(recordBatch({ score: scores, label: scores.map((score) => `is ${score}`) }), 40);
const ascending = scores.filter((score) => score !== null).sort((a, b) => a - b);
const linesOf = (values) => values.map((score) => [`${score}`, `is ${score}`]);
const topRows = async () => (await rowsOf()).slice(0, 10);
const directions = () =>
  page.$$eval('[role=columnheader]:has(.sort)', (headers) => headers.map((cell) => cell.ariaSort));

test.each(['file', 'stream'])('clicks sort all batches of a %s up, down, and back', async (format) => {
  await open(tableToIPC(shuffled, { format }));
  await scrollTo({ down: 0.5 });
  await click(sortButton(0));
  expect([await topRows(), await directions()]).toEqual([linesOf(ascending.slice(0, 10)), ['ascending', null]]);
  await scrollTo({ down: 1 });
  expect((await rowsOf()).slice(-10)).toEqual(linesOf([...ascending.slice(-9), null]));
  await click(sortButton(0));
  expect([await topRows(), await directions()]).toEqual([
    linesOf(ascending.toReversed().slice(0, 10)),
    ['descending', null],
  ]);
  await click(sortButton(0));
  expect([await topRows(), await directions()]).toEqual([linesOf(scores.slice(0, 10)), [null, null]]);
});

test('the keyboard sorts, and keeps its place, also among columns of one name', async () => {
  const schema = new Schema([field('id', int32()), field('id', utf8())]);
  await open(tableToIPC(new RecordBatch(schema, [arrayFrom([2, 3, 1]), arrayFrom(['c', 'a', 'b'], utf8())])));
  async function idsAfter(...keys) {
    await press(...keys);
    return columnAt(0);
  }
  await page.focus('#save-arrow');
  expect(await idsAfter('Tab', 'Enter')).toEqual(['1', '2', '3']);
  expect(await idsAfter('Space')).toEqual(['3', '2', '1']);
  expect(await idsAfter('ArrowRight', 'Enter')).toEqual(['3', '1', '2']);
});

test('a column with no order says so, and leaves the order as it is', async () => {
  await open(tableToIPC(recordBatch({ n: [2, 1], tags: arrayFrom([[['a', 1]], []], map(utf8(), int32())) })));
  await click(sortButton(0));
  await click(sortButton(1));
  expect(await shownError()).toMatch(/^Cannot sort: column "tags": .* has no order/);
  expect([await columnAt(0), await directions()]).toEqual([
    ['1', '2'],
    ['ascending', null],
  ]);
});

/** A stream of 63 batches, each of 8 MB before compression. */
function largeStream(options) {
  const bytes = tableToIPC(recordBatch({ text: Array(1000).fill('x'.repeat(8000)) }), options);
  const [, { at }] = messagesOf(bytes);
  return [{ bytes: bytes.subarray(0, at) }, { bytes: bytes.subarray(at, -8), times: 63 }];
}

test.each([
  { limit: '500 MB', numRows: 63_000, pieces: () => largeStream() },
  { limit: '500 MB after decompression', numRows: 63_000, pieces: () => largeStream({ compression: lz4 }) },
  {
    limit: '10,000,000 rows',
    numRows: 2e9,
    pieces: () => [{ bytes: tableToIPC(recordBatch({ none: nullArray(2e9) })) }],
  },
])('a file over $limit is not sorted, and can still be scrolled', async ({ limit, numRows, pieces }) => {
  const refusal = `This file is too large to sort or filter: the limit is ${limit}.`;
  await drop(pieces());
  await click(sortButton(0));
  expect([await shownError(), await directions()]).toEqual([refusal, [null]]);
  expect(await page.textContent('#hint')).toContain(refusal);
  await scrollTo({ down: 1 });
  expect([(await rowNumbers()).at(-1), (await columnAt(0)).at(-1)]).toEqual([
    numRows,
    expect.stringMatching(/^xx|null/),
  ]);
});

const first = tableToIPC(shuffled, { format: 'file' });

test.each([
  { work: 'opens', start: () => startOpening(first) },
  { work: 'fails to open', start: () => startOpening('not Arrow') },
  { work: 'scrolls', start: () => page.press(GRID, 'Control+End') },
  { work: 'sorts', start: () => page.click(sortButton(0)) },
  { work: 'writes CSV', start: () => page.click('#save-csv') },
])('a second file takes over while the first $work', async ({ start }) => {
  const answers = await interceptAnswers();
  await open(first);
  await answers.hold();
  await start();
  await answers.caught();
  await open(tableToIPC(recordBatch({ other: ['b', 'a'] })), 'second.arrow');
  expect([await page.textContent('#name'), await rowsOf()]).toEqual(['second.arrow', [['b'], ['a']]]);

  const saved = [];
  page.once('download', (file) => saved.push(file.suggestedFilename()));
  const before = await page.innerHTML('body');
  await answers.release();
  // Nothing should happen, so there is no event to wait for.
  await page.waitForTimeout(300);
  expect([await page.innerHTML('body'), saved]).toEqual([before, []]);
  await click(sortButton(0));
  expect(await rowsOf()).toEqual([['a'], ['b']]);
});

test('rows that arrive after a sort are not shown among the sorted ones', async () => {
  const answers = await interceptAnswers();
  await open(first);
  await scrollTo({ down: 1 });
  await answers.hold();
  await page.press(GRID, 'Control+Home');
  await answers.caught();
  await click(sortButton(0));
  await answers.release();
  await settled();
  expect(await topRows()).toEqual(linesOf(ascending.slice(0, 10)));
});
