// Some of the columns, and some of the rows.
import { spawn } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import { expect, test } from 'vitest';
import { bin, run } from './command.mjs';

const batch = recordBatch({ a: [1, 2], b: ['x', 'y'], c: [true, null] });

test('convert --columns keeps the order given, and refuses an unknown name', () => {
  const { bytes } = run(['convert', '-c', 'c,a', '-', '-'], tableToIPC(batch, { format: 'file' }));
  expect(JSON.stringify(tableFromIPC(bytes).toRows())).toBe('[{"c":true,"a":1},{"c":null,"a":2}]');
  expect(run(['convert', '-c', 'c,a', '-f', 'csv', '-', '-'], '{"a":1,"b":2,"c":3}').out).toBe('c,a\r\n3,1\r\n');
  const unknown = run(['convert', '-c', 'd', '-', '-'], tableToIPC(batch));
  expect(unknown).toMatchObject({ status: 2, out: '', err: expect.stringContaining('no column is named "d"') });
});

test.each([
  ['fewer rows', '3', [batch], '2 rows, 3 columns'],
  ['just those rows', '2', [batch, batch.sliceView(0, 0)], '2 rows, 3 columns'],
  ['another batch', '2', [batch, batch], '2 rows, 3 columns; more may follow'],
])('head of a pipe with %s', (_, rows, batches, ending) => {
  expect(run(['head', '-n', rows, '-'], tableToIPC(batches)).out.split('\n').at(-2)).toBe(ending);
});

test('head of a pipe that stays open after just those rows', async () => {
  const child = spawn(process.execPath, [bin, 'head', '-n', '2', '-']);
  child.stdin.write(tableToIPC(batch).subarray(0, -8));
  expect(await text(child.stdout)).toMatch(/; more may follow\n$/);
});
