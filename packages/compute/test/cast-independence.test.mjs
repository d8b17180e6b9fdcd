// A cast may view its source's bytes, and still never changes with it.
import * as A from '@proj/array';
import { cast } from '@proj/compute';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { rebatch, tableFromArrays } from '@proj/record-batch';
import { describe, expect, test } from 'vitest';
import { samples } from '../../../tooling/support/samples.mjs';

/** Overwrites every slot that can be: nulls with a value, and values with another one or a null. */
function scramble(array) {
  const inner = [array.indices, array.dictionary, array.runValues];
  if (typeof array.child === 'function') inner.push(...array.type.children.map((_, k) => array.child(k)));
  else if (array.layout !== 'map') inner.push(array.child);
  for (const part of inner) if (part) scramble(part);
  if (!array.set) return;
  const values = array.toArray();
  const last = values.findLast((value) => value !== null) ?? null;
  for (const [index, value] of values.entries()) array.set(index, value === null || index % 3 > 0 ? last : null);
}

function attempt(source, type) {
  try {
    return cast(source, type, { lossy: true });
  } catch (error) {
    if (error.name !== 'ArrowError') throw error;
    return undefined;
  }
}

const small = [
  [A.int32(), [1, null, 3, 2]],
  [A.int64(), [1n, null, 3n, 2n]],
  [A.decimal128(9, 0), ['1', null, '3', '2']],
  [A.fixedSizeBinary(13), [65, null, 66, 67].map((byte) => byte && new Uint8Array(13).fill(byte))],
  [A.dictionary(A.int32()), [1, null, 3, 1]],
  [A.runEndEncoded(A.int32()), [1, null, 3, 3]],
  [A.list(A.int32()), [[1], null, [3], [null]]],
  [A.struct({ a: A.int32() }), [{ a: 1 }, null, { a: null }, { a: 3 }]],
  [A.denseUnion({ a: A.int32() }), [1, null, 3, 2]],
].map(([type, values]) => ({ name: A.typeName(type), type, values }));

const targets = [
  ...[...samples, ...small].map(({ type }) => type),
  ...[A.date32(), A.utf8()].flatMap((item) => [
    A.dictionary(item, A.uint32()),
    A.runEndEncoded(item),
    A.largeList(item),
    A.struct({ a: item }),
    A.sparseUnion({ a: item }),
  ]),
];

describe.each([...small, ...samples])('of $name', ({ type, values }) => {
  const raw = (array) => structuredClone(array.toArray({ temporal: 'raw' }));
  const pairs = () =>
    [type, ...targets].flatMap((to) => {
      const source = A.arrayFrom(values, type);
      const result = attempt(source, to);
      return result ? [{ source, result, label: A.typeName(to) }] : [];
    });

  test('no result changes with its source', () => {
    for (const { source, result, label } of pairs()) {
      const before = raw(result);
      const options = { temporal: 'raw' };
      result.get(0, options);
      scramble(source);
      const read = before.map((_, index) => result.get(index, options));
      expect([read, raw(result)], label).toEqual([before, before]);
    }
  });

  test('no source changes with its result', () => {
    for (const { source, result, label } of pairs()) {
      const before = raw(source);
      if (result.layout === 'primitive' || result.layout === 'decimal') result.set(0, null);
      if (A.typeEquals(result.type, type)) scramble(result);
      expect(raw(source), label).toEqual(before);
    }
  });
});

test('text keeps the nulls that its integers had', () => {
  const source = A.int32Array([1, null, 3]);
  const text = cast(source, A.utf8());
  source.set(1, 2);
  source.set(0, null);
  expect(text.toArray()).toEqual(['1', null, '3']);
});

test('the source is still written in place, and its views see that', () => {
  const storage = Int32Array.of(1, 2, 3);
  const source = A.int32Array(storage);
  const view = source.sliceView(1);
  const unsigned = cast(view, A.uint32());
  source.set(1, -5);
  expect([[...storage], view.toArray(), unsigned.toArray()]).toEqual([
    [1, -5, 3],
    [-5, 3],
    [2, 3],
  ]);
});

test.each([
  [0, 1, 2],
  [2, 1, 0],
  [1, 0, 2],
  [1, 2, 0],
])('a chain of casts comes apart in any order: %i, %i, %i', (...order) => {
  const chain = [A.int32Array([7, 7, 7])];
  chain.push(cast(chain[0], A.uint32()));
  chain.push(cast(chain[1], A.int32()));
  const views = chain.map((array) => array.sliceView(0));
  for (const k of order) {
    for (const view of views) view.get(k);
    chain[k].set(k, k);
  }
  expect(views.map((view) => [0, 1, 2].map((index) => view.get(index)))).toEqual([
    [0, 7, 7],
    [7, 1, 7],
    [7, 7, 2],
  ]);
});

test('the batches of a table that was read keep their values, and can be posted', () => {
  const table = rebatch(tableFromIPC(tableToIPC(tableFromArrays({ n: [1n, null, 3n], m: [4n, 5n, 6n] }))), 2);
  const result = cast(table, { n: A.timestamp('ns') });
  result.row(0);
  const posted = A.arrayFromMessage(structuredClone(A.arrayToMessage(result.column('n').chunks[0]).message));
  for (const chunk of table.column('n').chunks) chunk.set(0, 9n);
  expect([result.row(0).n, result.column('n').toArray(), posted.toArray()]).toEqual([1n, [1n, null, 3n], [1n, null]]);
});
