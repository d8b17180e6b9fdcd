// Work on a view costs what the view holds. Time belongs to the benchmark; here, results and memory show it.
import * as A from '@proj/array';
import { cast, sort } from '@proj/compute';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { rebatch } from '@proj/record-batch';
import { describe, expect, test } from 'vitest';
import { refuses } from '../support/expect.mjs';
import { manyViews } from '../support/views.mjs';

function bytesBehind(parts, seen = new Set()) {
  for (const { buffers, children, dictionary } of parts) {
    for (const view of buffers) if (view) seen.add(view.buffer);
    bytesBehind(dictionary ? [dictionary] : children, seen);
  }
  return [...seen].reduce((sum, buffer) => sum + buffer.byteLength, 0);
}

describe.each(manyViews(2000, 50))('40 views of $layout', ({ table, widerType }) => {
  const values = table.column('v').toArray();

  test.each([
    ['cast', () => cast(table, { v: widerType }).column('v')],
    ['clone', () => table.column('v').clone()],
    ['rebatch', () => rebatch(table, 75).column('v')],
    ['IPC', () => tableFromIPC(tableToIPC(table)).column('v')],
  ])('keep their values and about their size through %s', (_, run) => {
    const result = run();
    A.validate(result);
    expect(result.toArray()).toEqual(values);
    expect(bytesBehind(result.parts)).toBeLessThan(5 * bytesBehind(table.parts));
  });

  test('sort as their one array does', () => {
    const whole = A.concat(table.column('v'));
    const sorted = (column) => (whole.layout === 'map' ? column : sort(column)).toArray();
    expect(sorted(table.column('v'))).toEqual(sorted(whole));
  });
});

describe.each([
  ['list', (item) => A.list(item), (text) => [text]],
  ['list view', (item) => A.listView(item), (text) => [text]],
  ['struct', (item) => A.struct({ item }), (item) => ({ item })],
  ['dense union', (item) => A.denseUnion({ item }), (text) => text],
  ['runs', (item) => A.runEndEncoded(item), (text) => text],
])('validate, on a %s', (_, typeOf, wrap) => {
  test.each([A.utf8(), A.utf8View()])('of $kind, finds a fault in just the views that hold it', (item) => {
    const texts = Array.from({ length: 100 }, (_, row) => `a long value ${`${row}`.padStart(3, '0')}`);
    const array = A.arrayFrom(texts.map(wrap), typeOf(item));
    array.data.children.at(-1).buffers[2][60 * 16 + 8] = 0xff;
    for (const view of [array.sliceView(0, 60), array.sliceView(59, 60), array.sliceView(61)]) A.validate(view);
    for (const view of [array, array.sliceView(60, 61), array.sliceView(20)]) {
      refuses(() => A.validate(view), 'invalid-data', /row 60: expected UTF-8/);
    }
  });
});
