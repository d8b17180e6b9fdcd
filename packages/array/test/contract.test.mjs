// What every layout must do, whole and as a view.
import { arrayBuilder, arrayFrom, arrayFromData, concat, equals, filter, take, validate } from '@proj/array';
import { describe, expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';
import { repeated, samples } from '../../../tooling/support/samples.mjs';

const memoriesOf = ({ buffers, children, dictionary }) => [
  ...buffers.filter((view) => view?.length).map((view) => view.buffer),
  ...[...children, dictionary].filter(Boolean).flatMap(memoriesOf),
];

describe.each(samples)('$name', ({ type, values: few }) => {
  const all = repeated(few);
  describe.each([
    ['whole', () => arrayFrom(all, type), all],
    ['from row 3', () => arrayFrom(all, type).sliceView(3, -1), all.slice(3, -1)],
  ])('%s', (_, make, values) => {
    test('reads by index', () => {
      const array = make();
      expect([array.type, array.length, array.isEmpty]).toEqual([type, values.length, false]);
      expect(values.map((_, i) => array.get(i))).toEqual(values);
      expect([array.front(), array.back(), array.at(-2)]).toEqual([values[0], values.at(-1), values.at(-2)]);
      for (const index of [-1, values.length, 0.5, Number.NaN]) expect(array.get(index)).toBeUndefined();
      for (const index of [values.length, -values.length - 1]) refuses(() => array.at(index), 'out-of-range');
      const marked = /Union|^runEnd/.test(type.kind) ? 0 : values.filter((value) => value === null).length;
      expect(array.nullCount).toBe(marked);
    });

    test('converts and iterates', () => {
      const array = make();
      expect(array.toArray()).toStrictEqual(values);
      expect([...array]).toEqual(values);
      expect([...array.reversed()]).toEqual(values.toReversed());
      expect(array.visit((typed) => typed)).toBe(array);
      expect(array.visit({ [array.layout]: () => 'own', default: () => 'other' })).toBe('own');
    });

    test('views share memory, and copies do not', () => {
      const array = Object.assign(make(), { name: 'named' });
      const own = new Set(memoriesOf(array.data));
      const view = array.sliceView(2, 9);
      expect(new Set(memoriesOf(view.data))).toEqual(own);
      for (const [copy, expected] of [
        [array.slice(2, 9), values.slice(2, 9)],
        [array.clone(), values],
        [view.clone(), values.slice(2, 9)],
      ]) {
        validate(copy);
        expect([copy.toArray(), copy.name]).toEqual([expected, 'named']);
        expect(memoriesOf(copy.data).some((memory) => own.has(memory))).toBe(false);
      }
      for (const empty of [array.slice(4, 2), array.sliceView(4, 4)]) {
        expect([empty.isEmpty, empty.toArray()]).toEqual([true, []]);
        refuses(() => empty.front(), 'out-of-range');
        refuses(() => empty.back(), 'out-of-range');
      }
    });

    test('compares by value', () => {
      const array = make();
      expect(equals(array, arrayFrom(values, type))).toBe(true);
      expect(equals(array, arrayFromData(array.data))).toBe(true);
      expect(equals(array, array.sliceView(1))).toBe(false);
      expect(equals(array.sliceView(1), array.sliceView(0, -1))).toBe(type.kind === 'null');
    });

    test('concatenates, takes and filters', () => {
      const array = make();
      const indices = [7, 0, 1, 2, 7, values.length - 1];
      const results = [
        [concat([array, arrayFrom([], type), arrayFrom(few.toReversed(), type)]), [...values, ...few.toReversed()]],
        [take(array, indices), indices.map((i) => values[i])],
        [
          filter(
            array,
            values.map((_, i) => i % 3 > 0),
          ),
          values.filter((_, i) => i % 3 > 0),
        ],
      ];
      for (const [result, expected] of results) {
        validate(result);
        expect(result.toArray()).toEqual(expected);
      }
    });

    test('cannot be read after release', () => {
      const array = make();
      array.get(0);
      array[Symbol.dispose]();
      for (const read of [() => array.get(0), () => array.toArray(), () => [...array], () => array.clone()])
        refuses(read, 'invalid-state');
    });
  });

  test.each([{ decimal: 'unscaled', temporal: 'raw', map: 'Map' }, {}])(
    'builds from what it gives under %j',
    (options) => {
      const array = arrayFrom(few, type);
      expect(equals(arrayFrom(array.toArray(options), type), array)).toBe(true);
    },
  );

  test('builds a value at a time, and a refused one changes nothing', () => {
    const builder = arrayBuilder(type);
    for (const value of few) {
      builder.append(value);
      const { length } = builder;
      refuses(() => builder.appendAll([few[3], few[0], Symbol('bad')]), 'invalid-argument', `row ${length + 2}`);
      expect(builder.length).toBe(length);
    }
    const array = builder.flush();
    validate(array);
    expect(builder.append(few[2]).flush().toArray()).toEqual([few[2]]);
    expect(array.toArray()).toEqual(few);
  });

  test('builds into a WebAssembly memory that grows with every allocation', () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const held = new Set();
    const allocator = {
      memory,
      allocate(size) {
        const start = memory.grow(Math.ceil(size / 65536)) * 65536;
        held.add(start);
        return new Uint8Array(memory.buffer, start, size).fill(0xaa);
      },
      free: (bytes) => expect(held.delete(bytes.byteOffset)).toBe(true),
    };
    const array = arrayFrom(all, type, { allocator });
    expect(array.get(0)).toEqual(all[0]);
    memory.grow(1);
    expect([array.get(2), array.toArray()]).toEqual([all[2], all]);
    expect(memoriesOf(array.data).every((buffer) => buffer === memory.buffer)).toBe(true);
    array.release();
    refuses(() => arrayFrom([...all, Symbol('bad')], type, { allocator }), 'invalid-argument');
    expect(held.size).toBe(0);
  });
});
