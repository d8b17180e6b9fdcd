import * as A from '@proj/array';
import { fromApacheArrow, toApacheArrow } from '@proj/interop';
import { recordBatch } from '@proj/record-batch';
import { expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';
import { testApacheArrow } from './apache-arrow-suite.mjs';
import { arrow, flechette } from './peers.mjs';

testApacheArrow(arrow);

const ours = recordBatch({ n: [1, 2] });

test('a vector becomes a column with no name, which a batch takes', () => {
  const column = fromApacheArrow(arrow.makeVector(Int32Array.of(1, 2)));
  expect([column.name, recordBatch({ n: column }).toRows()]).toEqual([undefined, ours.toRows()]);
});

test('one cast covers every column that is refused', () => {
  const runs = A.arrayFrom(['a'], A.runEndEncoded(A.utf8()));
  const batch = recordBatch({ n: [1], runs, "it's": A.arrayFrom([[1]], A.listView(A.int8())) });
  refuses(
    () => toApacheArrow(batch, arrow),
    'unsupported',
    `column "runs": this apache-arrow has no runEndEncoded: use cast(table, { runs: utf8(), ['it\\'s']: list(int8()) })`,
  );
});

test('offsets that leave their values are refused', () => {
  const x = A.arrayFromData({ type: A.utf8(), length: 1, buffers: [null, Int32Array.of(0, 9), new Uint8Array(2)] });
  refuses(
    () => toApacheArrow(recordBatch({ x }), arrow),
    'invalid-data',
    /^column "x": offsets 0 to 9 are not an ascending range within 0 to 2/,
  );
});

test('wrong calls are refused', () => {
  const other = flechette.tableFromArrays({ n: [1] });
  for (const wrong of [undefined, null, 7, [], {}, new Uint8Array(8), ours, other, other.getChild('n')]) {
    refuses(() => fromApacheArrow(wrong), 'invalid-argument', /Table, RecordBatch or Vector of apache-arrow/);
  }
  for (const wrong of [undefined, {}, flechette, arrow.Table]) {
    refuses(() => toApacheArrow(ours, wrong), 'invalid-argument', /import \* as arrow from 'apache-arrow'/);
  }
  for (const wrong of [undefined, 'x', [{ n: 1 }], arrow, toApacheArrow(ours, arrow)]) {
    refuses(() => toApacheArrow(wrong, arrow), 'invalid-argument', /a table, a record batch or an array/);
  }
});
