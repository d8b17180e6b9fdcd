// The short cut of support/equality.mjs must accept nothing that Vitest alone would refuse.
import { int32Array } from '@proj/array';
import { expect, test } from 'vitest';

function iterableOf(items) {
  const iterable = { [Symbol.iterator]: iterate };
  contents.set(iterable, items);
  return iterable;
}
const contents = new WeakMap();
function iterate() {
  return contents.get(this).values();
}

class Hidden {
  #items;
  constructor(items) {
    this.#items = items;
  }
  [Symbol.iterator]() {
    return this.#items.values();
  }
}

test.each([
  ['zeros', 0, -0],
  ['a number and a bigint', 1, 1n],
  ['null and undefined', null, undefined],
  ['lengths', [1], [1, undefined]],
  ['members of arrays', Object.assign([1], { more: 1 }), [1]],
  ['dates', new Date(0), new Date(1)],
  ['classes of typed arrays', Int8Array.of(1), Uint8Array.of(1)],
  ['zeros in typed arrays', Float64Array.of(0), Float64Array.of(-0)],
  ['arrays of ours', int32Array([1]), int32Array([2])],
  ['private content', new Hidden([1]), new Hidden([2])],
  ['content that only iteration shows', iterableOf([1]), iterableOf([2])],
])('toEqual tells %s apart', (_, a, b) => {
  expect([{ a }]).not.toEqual([{ a: b }]);
  expect([{ a: b }]).not.toEqual([{ a }]);
});

test('toEqual still takes cycles and matchers', () => {
  const cycle = () => {
    const list = [];
    list.push(list, list);
    return list;
  };
  expect(cycle()).toEqual(cycle());
  expect([{ a: 1 }]).toEqual([{ a: expect.any(Number) }]);
});
