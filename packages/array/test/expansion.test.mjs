import * as A from '@proj/array';
import { describe, expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';

const { arrayFrom, arrayFromData } = A;
const repeat = (value, count) => A.runEndEncodedArray(A.int32Array([count]), value);

/** `count` views of one string. */
function viewsOf(bytes, count) {
  const views = new Int32Array(count * 4);
  const view = [bytes.length, Buffer.from(bytes).readInt32LE(0), 0, 0];
  for (let i = 0; i < count; i++) views.set(view, i * 4);
  return arrayFromData({ type: A.utf8View(), length: count, buffers: [null, views, bytes] });
}

/** Lists that each hold all 100 of the level below. */
function overlapping(depth) {
  let array = A.int32Array(new Int32Array(100));
  for (let level = 0; level < depth; level++) {
    const buffers = [null, new Int32Array(100), new Int32Array(100).fill(100)];
    array = arrayFromData({ type: A.listView(array.type), length: 100, buffers, children: [array] });
  }
  return array;
}

describe('modest data converts by default', () => {
  test('1.3 million dates in one run', () => {
    expect(
      repeat(A.date32Array([1]), 1.3e6)
        .toArray()
        .at(-1),
    ).toEqual(new Date(864e5));
  });

  test('5,000 rows of 600 null columns', () => {
    const columns = Object.fromEntries(Array.from({ length: 600 }, (_, k) => [`f${k}`, A.nullArray(5000)]));
    expect(Object.values(A.structArray(columns).toArray()[4999])).toEqual(new Array(600).fill(null));
  });

  test('25,000 vectors of 768 floats from a dictionary', () => {
    const vector = A.fixedSizeListArray(A.float32Array(new Float32Array(768).fill(0.5)), 768);
    expect(A.dictionaryArray(A.int8Array(new Int8Array(25_000)), vector).toArray()[24_999][767]).toBe(0.5);
  });
});

describe('what keeps nothing has no total budget', () => {
  const text = viewsOf(new Uint8Array(20_000).fill(97), 15_000);

  test('validation, of text that is sound and of text that is not', () => {
    A.validate(text);
    const long = new Uint8Array(2 ** 20).fill(97);
    A.validate(viewsOf(long, 100_000));
    long[70_000] = 0xff;
    refuses(() => A.validate(viewsOf(long, 100_000)), 'invalid-data', /^row 0: expected UTF-8/);
  });

  test('equals', () => {
    expect(A.equals(text, viewsOf(new Uint8Array(20_000).fill(97), 15_000))).toBe(true);
    expect(A.equals(overlapping(8), overlapping(8))).toBe(true);
    const dates = (day) => repeat(A.date32Array([day]), 2 ** 31 - 1);
    expect([A.equals(dates(1), dates(1)), A.equals(dates(1), dates(2))]).toEqual([true, false]);
  });
});

test('a refusal names maxExpansion only where the call has it', () => {
  const endless = A.listArray([0, 9e7], A.nullArray(9e7));
  for (const read of [() => endless.toArray(), () => endless.get(0, {}), () => [...endless.iterate({})]]) {
    refuses(read, 'limit', /maxExpansion/);
  }
  for (const read of [() => [...endless], () => endless.at(0), () => A.filter(endless, () => true)]) {
    refuses(read, 'limit', /^(?!.*maxExpansion)/);
  }
});

describe('the work is linear', () => {
  test('a page converts about as many dictionary entries as it has rows', () => {
    const words = A.utf8Array(Array.from({ length: 40_000 }, (_, i) => `${i}`.padStart(20)));
    const indices = A.int32Array(Int32Array.from({ length: 80_000 }, (_, i) => i >> 1));
    const page = A.structArray({ word: A.dictionaryArray(indices, words) }).sliceView(70_000, 70_050);
    const decoded = [];
    const { decode } = TextDecoder.prototype;
    TextDecoder.prototype.decode = function (bytes) {
      decoded.push(bytes.length);
      return decode.call(this, bytes);
    };
    try {
      expect(page.toArray()[49]).toEqual({ word: '35024'.padStart(20) });
    } finally {
      TextDecoder.prototype.decode = decode;
    }
    expect(decoded.reduce((sum, size) => sum + size, 0)).toBeLessThan(50 * 20 * 8);
  });

  test.each([
    ['runs of lists of a dictionary', A.runEndEncoded(A.list(A.dictionary(A.utf8())))],
    ['a dictionary of lists of runs', A.dictionary(A.list(A.runEndEncoded(A.utf8())))],
    ['a union of dictionaries', A.denseUnion({ n: A.list(A.int8()), s: A.list(A.dictionary(A.utf8())) })],
  ])('building %s', (_, type) => {
    // In quadratic time, this many rows would outlast the suite's time-out many times over.
    const values = Array.from({ length: 60_000 }, (_, i) => [`${i >> 1}`]);
    const array = arrayFrom(values, type);
    expect([array.length, array.get(59_999), array.get(2)]).toEqual([60_000, ['29999'], ['1']]);
  });
});
