// take, filter and sort against plain arrays, on random types in sliced chunks.

import * as A from '@proj/array';
import { filter, sort, sortIndices, take } from '@proj/compute';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../../tooling/support/arbitraries.mjs';
import { caseCount } from '../../../tooling/support/case-count.mjs';
import { refuses } from '../../../tooling/support/expect.mjs';
import { repeated, samples } from '../../../tooling/support/samples.mjs';
import { compare, hasOrder, modelIndices } from './order-model.mjs';
import { chunked, tableOf, times } from './tables.mjs';

const numRuns = Number(process.env.RUNS ?? caseCount(300));
const directions = fc.record({
  descending: fc.boolean(),
  nulls: fc.constantFrom('first', 'last'),
  collator: fc.constantFrom(undefined, undefined, new Intl.Collator('en', { sensitivity: 'base' })),
});
const naturals = fc.array(fc.nat(), { maxLength: 60, size: 'max' });

/** A sliced chunk, an empty one and a whole one, beside the number of each row. */
function build({ type, first, second, start, end }) {
  const chunks = [A.arrayFrom(first, type).sliceView(start, end), A.arrayFrom([], type), A.arrayFrom(second, type)];
  let row = 0;
  const table = tableOf(...chunks.map((x) => ({ x, row: A.int32Array(times(x.length, () => row++)) })));
  return { table, values: [...first.slice(start, end), ...second] };
}

function expectRows(result, values, rows) {
  for (const column of result.columns) A.validate(column);
  expect(result.toRows()).toEqual(rows.map((row) => ({ x: values[row], row })));
}

test('take', () => {
  const property = fc.property(cases, naturals, (given, picks) => {
    const { table, values } = build(given);
    const rows = values.length > 0 ? picks.map((pick) => pick % values.length) : [];
    expectRows(take(table, rows), values, rows);
    expect(take(table.column('x'), Int32Array.from(rows)).toArray()).toEqual(rows.map((row) => values[row]));
    const [batch] = table.batches;
    const inBatch = rows.filter((row) => row < batch.numRows);
    expectRows(take(batch, inBatch), values, inBatch);
  });
  fc.assert(property, { numRuns });
});

test('filter', () => {
  const flags = fc.array(fc.constantFrom(true, true, false, null), { minLength: 43, maxLength: 43 });
  const property = fc.property(cases, flags, (given, all) => {
    const { table, values } = build(given);
    const mask = all.slice(3, 3 + values.length);
    const rows = [...values.keys()].filter((row) => mask[row]);
    expectRows(filter(table, mask), values, rows);
    expectRows(filter(table, A.boolArray(all).sliceView(3, 3 + values.length)), values, rows);
    expectRows(filter(table, chunked(A.bool(), mask.slice(0, 5), mask.slice(5)).column('x')), values, rows);
    expectRows(
      filter(table, ({ row }) => mask[row]),
      values,
      rows,
    );
    expectRows(
      filter(table, { x: (_, row) => mask[row] }),
      values,
      rows.filter((row) => values[row] !== null),
    );
  });
  fc.assert(property, { numRuns });
});

test('sort', () => {
  const property = fc.property(cases, directions, fc.nat(12), (given, direction, limit) => {
    const { table, values } = build(given);
    if (!hasOrder(given.type)) return refuses(() => sort(table, 'x'), 'unsupported', /^column "x.*has no order/);
    const rows = modelIndices(given.type, values, direction);
    expect([...sortIndices(table.column('x'), direction)]).toEqual(rows);
    expectRows(sort(table, { column: 'x', ...direction }), values, rows);

    // A second key shows that the first leaves exactly its equal values tied.
    const backwards = [...values.keys()].reverse().sort((a, b) => compare(given.type, values[a], values[b], direction));
    const keys = [
      { column: 'x', ...direction },
      { column: 'row', descending: true },
    ];
    expect([...sortIndices(table, keys)]).toEqual(backwards);
    expect([...sortIndices(table, keys, { limit })]).toEqual(backwards.slice(0, limit));
    expectRows(sort(table, keys[0], { limit }), values, rows.slice(0, limit));

    // Rows that are in order, but for two neighbours, are not taken for sorted.
    const nearly = backwards.toSpliced(limit, 2, ...backwards.slice(limit, limit + 2).reverse());
    expectRows(sort(take(table, nearly), keys), values, backwards);
    expectRows(sort(take(table, backwards), keys), values, backwards);
  });
  fc.assert(property, { numRuns: numRuns * 2 });
});

test.each(samples.filter(({ type }) => hasOrder(type)))(
  'sorts enough of $name for radix passes',
  ({ type, values }) => {
    const many = repeated(values, 30);
    const column = chunked(type, many, many).sliceView(3, -4).column('x');
    for (const direction of [{}, { descending: true }, { nulls: 'first' }, { descending: true, nulls: 'first' }]) {
      expect([...sortIndices(column, direction)]).toEqual(modelIndices(type, column.toArray(), direction));
    }
  },
);

test('sorts strings with long common prefixes, NULs and every length', () => {
  const tail = fc.string({ unit: fc.constantFrom('\0', 'a', 'b', 'ÿ', '\uffff', '😀'), maxLength: 6 });
  const text = fc.tuple(fc.constantFrom(0, 1, 2, 11, 255, 256, 600), tail).map(([n, end]) => 'a'.repeat(n) + end);
  const types = fc.constantFrom(A.utf8(), A.largeUtf8(), A.utf8View());
  const property = fc.property(
    fc.array(text, { maxLength: 300, size: 'max' }),
    types,
    directions,
    (texts, type, direction) => {
      const sorted = sort(chunked(type, texts.slice(0, 70), texts.slice(70)).column('x'), direction);
      expect(sorted.toArray()).toEqual(modelIndices(type, texts, direction).map((row) => texts[row]));
    },
  );
  fc.assert(property, { numRuns: numRuns / 3 });
});
