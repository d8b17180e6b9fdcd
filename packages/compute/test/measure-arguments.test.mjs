import { aggregate, count, countDistinct, max, mean, min, sum } from '@proj/compute';
import { tableFromRows } from '@proj/record-batch';
import { expect, test } from 'vitest';

test.each(Object.entries({ count, countDistinct, max, mean, min, sum }))('%s refuses a second column', (_, measure) => {
  for (const given of [
    ['a', 'b'],
    [0, 1],
    ['a', 'b', 'c'],
    ['a', { by: 'b' }],
  ]) {
    expect(() => measure(...given)).toThrow(/one column for each measure/);
  }
});

test('a measure can be mapped over names', () => {
  const [a, b] = ['a', 'b'].map(sum);
  const table = tableFromRows([
    { a: 0.5, b: 1.5 },
    { a: 1, b: 2 },
  ]);
  expect(aggregate(table, { a, b }).toRows()).toEqual([{ a: 1.5, b: 3.5 }]);
});
