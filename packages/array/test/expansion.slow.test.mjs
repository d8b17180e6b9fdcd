// Each of these has to make tens of millions of values to reach the default budget.
import * as A from '@proj/array';
import { expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';

test('a length that no bytes back cannot exhaust memory', () => {
  const endless = A.nullArray(2 ** 31 - 1);
  let overlapping = A.date32Array(new Int32Array(100));
  for (let depth = 0; depth < 5; depth++) {
    const buffers = [null, new Int32Array(100), new Int32Array(100).fill(100)];
    overlapping = A.arrayFromData({
      type: A.listView(overlapping.type),
      length: 100,
      buffers,
      children: [overlapping],
    });
  }
  const dates = A.runEndEncodedArray(A.int32Array([1e7]), A.date32Array([0]));
  // As hash tables, these rows would take most of a gigabyte.
  const wide = A.structArray(Object.fromEntries(Array.from({ length: 1366 }, (_, k) => [`f${k}`, A.nullArray(1e4)])));
  for (const array of [endless, A.listArray([0, 9e7], endless), dates, overlapping, wide])
    refuses(() => array.toArray(), 'limit');
  refuses(() => overlapping.get(0), 'limit');
  expect([endless.get(2 ** 30), overlapping.slice(1).length]).toEqual([null, 99]);
  refuses(() => A.nullArray(1000).toArray({ maxExpansion: 100 }), 'limit', /maxExpansion/);
  expect(A.nullArray(2e7).toArray({ maxExpansion: Infinity })).toHaveLength(2e7);
});

test('iteration has no total budget, over values of which a window would be too much', () => {
  const lists = A.runEndEncodedArray(A.int32Array([40]), A.listArray([0, 2e6], A.nullArray(2e6)));
  expect(Array.from(lists, (list) => list.length)).toEqual(new Array(40).fill(2e6));
});
