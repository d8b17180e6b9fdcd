// aggregate and distinct against plain arrays, on every layout and on random types in sliced chunks.

import { inspect } from 'node:util';
import * as A from '@proj/array';
import { eachView } from '@proj/array/internal';
import { aggregate, count, countDistinct, distinct, max, min } from '@proj/compute';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../../tooling/support/arbitraries.mjs';
import { caseCount } from '../../../tooling/support/case-count.mjs';
import { refuses } from '../../../tooling/support/expect.mjs';
import { repeated, samples } from '../../../tooling/support/samples.mjs';
import { hasOrder, modelIndices } from './order-model.mjs';
import { tableOf, times } from './tables.mjs';

const numRuns = Number(process.env.RUNS ?? caseCount(200));

const textOf = (value) =>
  JSON.stringify(value, (_, part) => {
    if (typeof part === 'number' || typeof part === 'bigint') return `${typeof part} ${part}`;
    return typeof part === 'string' ? inspect(part) : part;
  });

function groupsOf(keys) {
  const groups = new Map();
  for (const [row, key] of keys.entries()) groups.set(textOf(key), [...(groups.get(textOf(key)) ?? []), row]);
  return [...groups.values()];
}

function buffersOf(table) {
  const buffers = new Set();
  for (const part of table.parts) eachView(part, (view) => buffers.add(view.buffer));
  return buffers;
}

function expectRows(result, source, rows) {
  for (const column of result.columns) A.validate(column);
  expect(result.toRows()).toEqual(rows);
  const theirs = buffersOf(source);
  expect([...buffersOf(result)].filter((buffer) => theirs.has(buffer))).toEqual([]);
}

function checkAll(type, chunks) {
  let next = 0;
  const table = tableOf(...chunks.map((x) => ({ x, k: A.int32Array(times(x.length, () => next++ % 3)) })));
  const rows = table.toRows();
  const values = rows.map(({ x }) => x);
  const byValue = groupsOf(values);
  const counted = byValue.map((group) => ({ x: values[group[0]], n: group.length }));
  expectRows(aggregate(table, { n: count() }, { by: 'x' }), table, counted);
  expect(distinct(table.column('x')).toArray()).toEqual(counted.map(({ x }) => x));
  const firstRows = (groups) => groups.map(([first]) => rows[first]);
  expectRows(distinct(table, 'x'), table, firstRows(byValue));
  expectRows(distinct(table), table, firstRows(groupsOf(rows)));
  expectRows(aggregate(table, {}, { by: ['x', 'k'] }), table, firstRows(groupsOf(rows)));

  if (!hasOrder(type)) refuses(() => aggregate(table, { low: min('x') }), 'unsupported', /column "x.*no order/);
  const measures = {
    n: count('x'),
    kinds: countDistinct('x'),
    ...(hasOrder(type) && { low: min('x'), high: max('x') }),
  };
  const model = (all) => {
    const own = all.filter((value) => value !== null);
    const first = (descending) => own[modelIndices(type, own, { descending })[0]] ?? null;
    return {
      n: own.length,
      kinds: groupsOf(own).length,
      ...(hasOrder(type) && { low: first(false), high: first(true) }),
    };
  };
  const byKey = groupsOf(rows.map(({ k }) => k)).map((group, k) => ({ k, ...model(group.map((row) => values[row])) }));
  expectRows(aggregate(table, measures, { by: 'k' }), table, byKey);
  expectRows(aggregate(table, measures), table, [model(values)]);
  expectRows(aggregate(table.sliceView(0, 0), measures), table, [model([])]);
}

test.each(samples)('$name, in many views of one array and in arrays of their own', ({ type, values }) => {
  const whole = A.arrayFrom(repeated(values, 70), type);
  const views = times(40, (k) => whole.sliceView(k * 7 + 1, k * 7 + 8));
  checkAll(type, [...views, A.arrayFrom(values.toReversed(), type), whole]);
});

test('random types', () => {
  const property = fc.property(cases, ({ type, first, second, start, end }) => {
    const chunks = [A.arrayFrom(first, type).sliceView(start, end), A.arrayFrom([], type)];
    checkAll(type, [...chunks, A.arrayFrom([...second, ...first], type)]);
  });
  fc.assert(property, { numRuns });
});
