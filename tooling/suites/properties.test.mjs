// Random nested types, held against plain arrays.

import { isDeepStrictEqual } from 'node:util';
import * as A from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { FileSerializer, MemorySink, StreamSerializer, tableFromIPC, tableToIPC } from '@proj/ipc';
import { concatTables, recordBatch } from '@proj/record-batch';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../support/arbitraries.mjs';
import { caseCount } from '../support/case-count.mjs';

const check = (property) =>
  fc.assert(fc.property(cases, property), { seed: Number(process.env.SEED ?? 1), numRuns: caseCount(600) });

function expectValues(array, values) {
  A.validate(array);
  expect(array.toArray()).toEqual(values);
  expect(values.map((_, i) => array.get(i))).toEqual(values);
}

test('build and slice', () =>
  check(({ type, first, second, start, end }) => {
    const array = A.arrayFrom(first, type);
    expectValues(array, first);
    expectValues(array.sliceView(start, end), first.slice(start, end));
    expectValues(array.sliceView(1).slice(start, end), first.slice(1).slice(start, end));
    expect(A.equals(array.sliceView(start, end), A.arrayFrom(first.slice(start, end), type))).toBe(true);

    const builder = A.arrayBuilder(type).appendAll(first);
    expect(() => builder.appendAll([...second, Symbol()])).toThrow();
    expectValues(builder.append(null).appendAll(second).flush(), [...first, null, ...second]);
  }));

test('build with an allocator that grows its memory at every call', () =>
  check(({ type, first, second }) => {
    const memory = new WebAssembly.Memory({ initial: 0 });
    const allocate = (size) => {
      const start = memory.grow(Math.ceil(size / 65536)) * 65536;
      return new Uint8Array(memory.buffer, start, size);
    };
    const options = { allocator: { allocate, memory } };
    const array = A.arrayFrom(first, type, options);
    const built = A.arrayBuilder(type, options).appendAll(array).appendAll(second).flush();
    expectValues(array, first);
    expectValues(built, [...first, ...second]);
  }));

test('equals', () =>
  check(({ type, first, second, start }) => {
    const chunked = (values) =>
      concatTables(
        [values.slice(0, start), values.slice(start)].map((part) => recordBatch({ x: A.arrayFrom(part, type) })),
      );
    const changed = first.map((value, i) => (i === start && second.length > 0 ? second[0] : value));
    for (const other of [first, changed, second]) {
      expect(A.equals(chunked(first).column(0), A.arrayFrom(other, type))).toBe(isDeepStrictEqual(first, other));
    }
  }));

test('concat and take', () =>
  check(({ type, first, second, start, end }) => {
    const joined = A.concat([A.arrayFrom(first, type).sliceView(start, end), A.arrayFrom(second, type)]);
    const model = [...first.slice(start, end), ...second];
    expectValues(joined, model);
    expectValues(A.take(joined, [...model.keys()].reverse()), model.toReversed());
    const batches = [first, second].map((values) => recordBatch({ x: A.arrayFrom(values, type) }).sliceView(1));
    const all = [...first.slice(1), ...second.slice(1)];
    for (const count of all.length > 0 ? [0, 2, 30] : [0]) {
      const indices = Array.from({ length: count }, (_, i) => (i * 7 + end) % all.length);
      expectValues(
        A.take(concatTables(batches).column(0), indices),
        indices.map((index) => all[index]),
      );
    }
  }));

test('IPC', () =>
  check(({ type, first, second, start, end }) => {
    const lists = [first.slice(start, end), second, [...second, ...first]];
    const arrays = [
      A.arrayFrom(first, type).sliceView(start, end),
      ...lists.slice(1).map((values) => A.arrayFrom(values, type)),
    ];
    const batches = arrays.map((x) => recordBatch({ x }));
    const outputs = [tableToIPC(batches), tableToIPC(batches, { format: 'file', compression: lz4 })];
    for (const Serializer of [StreamSerializer, FileSerializer]) {
      const sink = new MemorySink();
      new Serializer(sink).write(batches).end();
      outputs.push(sink.bytes, sink.bytes.subarray(Serializer === FileSerializer ? 8 : 0));
    }
    for (const bytes of outputs) {
      const column = tableFromIPC(bytes, { codecs: [lz4], validate: 'full' }).column(0);
      expect(column.type).toEqual(type);
      expectValues(column, lists.flat());
    }
  }));
