// What must hold with every version of apache-arrow. tooling/partners runs it with the older ones.
import * as A from '@proj/array';
import { fromApacheArrow, toApacheArrow } from '@proj/interop';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { concatTables, equals, RecordBatch, recordBatch, Schema, Table } from '@proj/record-batch';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cases as randomCases } from '../../../tooling/support/arbitraries.mjs';
import { refuses } from '../../../tooling/support/expect.mjs';
import { cases, kindsIn, memoryOf, RANGES, tableOf, twoIds } from './tables.mjs';

const NEVER_HELD = ['listView', 'largeListView', 'runEndEncoded', 'int64 indices', 'uint64 indices'];

/** Tells whether a version holds a type, given the kinds that it lacks and later ones have. */
export const holdsAllBut = (lacks) => (type) => !kindsIn(type).some((kind) => [...NEVER_HELD, ...lacks].includes(kind));

/** apache-arrow's own reading of a vector, with its proxies and nested vectors made plain. */
function reading(value) {
  if (value === null || typeof value !== 'object') return value;
  if (ArrayBuffer.isView(value)) return Array.from(value);
  if (typeof value.get !== 'function') return Array.from(value, reading);
  return Array.from({ length: value.length }, (_, i) => {
    try {
      return reading(value.get(i));
    } catch (error) {
      return error.message;
    }
  });
}

/** Whether any of apache-arrow's chunks, at any depth, is of bools that are all null. */
function hasNullBools(chunks) {
  return chunks.some(
    ({ type, length, nullCount, children }) =>
      (`${type}` === 'Bool' && length > 0 && nullCount === length) || hasNullBools(children),
  );
}

const nulls = (count) => new Array(count).fill(null);
const words = (text, type = A.dictionary(A.utf8())) => recordBatch({ x: A.arrayFrom([...text], type) });

/** `lacks` are the kinds that a version has no class for, and `faults` what it gets wrong. */
export function testApacheArrow(arrow, { lacks = [], faults = [] } = {}) {
  const holds = holdsAllBut(lacks);
  const held = cases.filter(({ type }) => holds(type));
  const viaIPC = (source) => arrow.tableFromIPC(tableToIPC(source));

  describe('fromApacheArrow', () => {
    test.each(held)('takes $name, sliced anywhere', ({ type, values }) => {
      const theirs = viaIPC(tableOf({ type, values }));
      for (const [start, end] of RANGES) {
        const table = fromApacheArrow(theirs.slice(start, end));
        expect(table.schema.fields[0].type).toEqual(type);
        expect(table.column('x').toArray()).toEqual(values.slice(start, end));
        for (const chunk of table.column('x').chunks) A.validate(chunk);
        expect(equals(tableFromIPC(tableToIPC(table)), table)).toBe(true);
      }
      expect(fromApacheArrow(theirs.getChild('x').slice(2).slice(3, 30)).toArray()).toEqual(values.slice(5, 32));
      expect(fromApacheArrow(theirs.batches[0].slice(11)).column('x').toArray()).toEqual(values.slice(11, 17));
      expect(fromApacheArrow(new arrow.Table(theirs.schema)).schema.fields[0].type).toEqual(type);
      const empty = new arrow.Vector([arrow.makeData({ type: theirs.schema.fields[0].type })]);
      expect(fromApacheArrow(empty).toArray()).toEqual([]);
    });

    test('copies nothing of a slice, but the validity bits of structs and fixed-size lists', () => {
      for (const { name, type, values } of held) {
        const bytes = tableToIPC(tableOf({ type, values }));
        const [chunk] = fromApacheArrow(arrow.tableFromIPC(bytes).slice(3, 14)).column('x').chunks;
        const copies = memoryOf(chunk.data).filter((memory) => memory !== bytes.buffer);
        const allowed = kindsIn(type).filter((kind) => kind === 'struct' || kind === 'fixedSizeList');
        expect(copies.length, name).toBeLessThanOrEqual(allowed.length);
      }
    });

    const item = (type) => new arrow.Field('item', type, true);
    const record = new arrow.Struct([
      new arrow.Field('a', new arrow.Int32(), true),
      new arrow.Field('b', new arrow.Utf8(), true),
    ]);
    test.each([
      ['booleans', [true, null, false]],
      ['numbers', [1.5, null, 2]],
      ['bigints', [1n, null, -2n]],
      ['inferred strings', ['a', null, 'b']],
      ['Dates', [new Date(5), null, new Date(-7)]],
      ['nulls', [null, null, null]],
      ['strings', ['a', 'é', null], new arrow.Utf8()],
      ['large strings', ['a', 'é', null], new arrow.LargeUtf8()],
      ['null strings', [null, null, null], new arrow.Utf8()],
      ['null booleans', [null, null, null], new arrow.Bool()],
      ['null integers', [null, null, null], new arrow.Int32()],
      ['null dictionary strings', [null, null, null], new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8())],
      ['lists', [[1, null], [], null], new arrow.List(item(new arrow.Int32()))],
      ['null lists', [null, null, null], new arrow.List(item(new arrow.Utf8()))],
      ['fixed-size lists', [[1, 2], null, [3, 4]], new arrow.FixedSizeList(2, item(new arrow.Float32()))],
      ['structs', [{ a: 1, b: 'x' }, null, { a: 2, b: 'y' }], record],
      ['structs that end in null', [{ a: 1, b: 'x' }, { a: 2, b: 'y' }, null], record],
    ])('takes the %s of its builders', (_, three, type) => {
      const values = Array.from({ length: 100 }, () => three).flat();
      const vector = arrow.vectorFromArray(values, type);
      for (const start of [0, 13]) {
        const column = fromApacheArrow(vector.slice(start));
        expect(column.toArray()).toEqual(values.slice(start));
        for (const chunk of column.chunks) A.validate(chunk);
      }
    });

    test('takes a fixed-size list that was built with a null at its end', () => {
      const vector = arrow.vectorFromArray([[1, 2], null], new arrow.FixedSizeList(2, item(new arrow.Float32())));
      expect(fromApacheArrow(vector).toArray()).toEqual([[1, 2], null]);
    });

    /** Every slice from one of `starts` on is valid, has these values, and keeps them through IPC. */
    function expectSlices(vector, values, starts) {
      for (const start of starts) {
        const table = fromApacheArrow(new arrow.Table({ x: vector.slice(start) }));
        expect(table.column('x').toArray()).toEqual(values.slice(start));
        const readBack = tableFromIPC(tableToIPC(table), { validate: 'full' });
        expect(readBack.column('x').toArray()).toEqual(values.slice(start));
      }
    }

    test.each(held)('takes the nulls that pad a short column of $name', ({ type, values }) => {
      // apache-arrow throws when it lengthens a union whose children have nulls, as those of a sparse one do.
      const rows = values.slice(0, 5).filter((value) => value !== null || type.kind !== 'denseUnion');
      const short = viaIPC(recordBatch({ x: A.arrayFrom(rows, type) })).getChild('x');
      const long = arrow.makeVector(new Int32Array(100));
      const padded = [...rows, ...nulls(100 - rows.length)];
      // A table adds a chunk of nulls, and a batch lengthens the chunk that it has.
      const sources = [new arrow.Table({ long, x: short })];
      if (type.kind !== 'sparseUnion') sources.push(new arrow.RecordBatch({ long: long.data[0], x: short.data[0] }));
      for (const source of sources) {
        expect(fromApacheArrow(source).column('x').toArray()).toEqual(padded);
        expectSlices(source.getChild('x'), padded, [0, 3, 5, 21]);
      }
    });

    test('takes padding whose children are not nullable', () => {
      const member = new arrow.Field('a', new arrow.Int32());
      for (const [value, type] of [
        [{ a: 1 }, new arrow.Struct([member])],
        [[1], new arrow.FixedSizeList(1, member)],
      ]) {
        const table = new arrow.Table({
          long: arrow.makeVector(new Int8Array(2)),
          x: arrow.vectorFromArray([value], type),
        });
        expectSlices(table.getChild('x'), [value, null], [0, 1]);
      }
    });

    const flag = new arrow.Bool();
    test.each([
      ['alone', nulls(30), flag],
      ['after a value', [true, ...nulls(2000)], flag],
      ['in lists', [nulls(2), null, nulls(20)], new arrow.List(item(flag))],
      ['in fixed-size lists', [nulls(2), nulls(2), nulls(2)], new arrow.FixedSizeList(2, item(flag))],
      ['in structs', [{ item: null }, { item: null }, null], new arrow.Struct([item(flag)])],
    ])('takes booleans that were built from nulls, %s', (_, values, type) => {
      expectSlices(arrow.vectorFromArray(values, type), values, [0, 1, 2]);
    });

    test('refuses a short buffer where a row that it lacks is not null', () => {
      const parts = { length: 4, nullCount: 2, nullBitmap: Uint8Array.of(0b0101), data: Int32Array.of(7, 8) };
      const vector = new arrow.Vector([arrow.makeData({ type: new arrow.Int32(), ...parts })]);
      refuses(() => fromApacheArrow(vector), 'invalid-data', /values buffer has 8 bytes/);
    });

    test('applies an offset that was given by hand to the bitmap alone, as apache-arrow does', () => {
      const parts = { offset: 3, length: 3, nullBitmap: Uint8Array.of(0b101000), data: Int32Array.of(7, 8, 9) };
      const vector = new arrow.Vector([arrow.makeData({ type: new arrow.Int32(), ...parts })]);
      expect([fromApacheArrow(vector).toArray(), [...vector]]).toEqual([
        [7, null, 9],
        [7, null, 9],
      ]);
    });

    test('joins the deltas of a dictionary once, and keeps replacements apart', () => {
      const builder = arrow.makeBuilder({ type: new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()) });
      const chunks = ['ab', 'bc', 'da'].map((text) => builder.append(text[0]).append(text[1]).flush());
      const column = fromApacheArrow(new arrow.Vector(chunks));
      expect(column.toArray().join('')).toBe('abbcda');
      expect(new Set(column.parts.map((part) => part.dictionary)).size).toBe(1);
      const replaced = new arrow.Vector(['ab', 'zb'].flatMap((text) => arrow.vectorFromArray([...text]).data));
      expect(fromApacheArrow(replaced).toArray().join('')).toBe('abzb');
    });

    test('makes a field nullable if it holds nulls', () => {
      const [full, holed] = [
        [1, 2],
        [1, null],
      ].map((values) => arrow.vectorFromArray(values).data[0]);
      const schema = new arrow.Schema(['full', 'holed'].map((name) => new arrow.Field(name, new arrow.Float64())));
      const data = arrow.makeData({ type: new arrow.Struct(schema.fields), children: [full, holed] });
      const batch = fromApacheArrow(new arrow.RecordBatch(schema, data));
      expect(batch.schema.fields.map((field) => field.nullable)).toEqual([false, true]);
    });

    test('keeps the types of two columns with one name', () => {
      expect(fromApacheArrow(viaIPC(twoIds)).toRows()).toEqual([{ id: 1, id_1: 0.5 }]);
    });

    test('refuses buffers that are too short, and children of another type', () => {
      const numbers = { type: new arrow.Int32(), length: 20, data: new Int32Array(20) };
      const tableWith = (props) => new arrow.Table([new arrow.RecordBatch({ x: arrow.makeData(props) })]);
      const short = tableWith({ ...numbers, data: new Int32Array(2) });
      refuses(() => fromApacheArrow(short), 'invalid-data', /^batch 0, column "x": values buffer has 8 bytes/);
      const fewBits = tableWith({ ...numbers, nullCount: 1, nullBitmap: new Uint8Array(1) });
      refuses(() => fromApacheArrow(fewBits), 'invalid-data', /bitmap has 1 bytes/);
      const type = new arrow.Struct([item(new arrow.Float32())]);
      const other = tableWith({ type, length: 20, children: [arrow.makeData(numbers)] });
      refuses(() => fromApacheArrow(other), 'invalid-data', /"x.item": expected float32, found int32/);
    });

    test('takes whole month-day-nano intervals, and slices of them only if they were cut right', () => {
      const { type, values } = cases.find(({ name }) => name === 'intervalMonthDayNano');
      const vector = viaIPC(tableOf({ type, values })).getChild('x');
      expect(fromApacheArrow(vector).toArray()).toEqual(values);
      for (const [start, end] of [
        [0, 5],
        [4, 9],
      ]) {
        const convert = () => fromApacheArrow(vector.slice(start, end)).toArray();
        if (holds(type)) expect(convert()).toEqual(values.slice(start, end));
        else refuses(convert, 'unsupported', /convert first, then sliceView/);
      }
    });
  });

  test('random nested types cross over and back, sliced on both sides', () => {
    const crossesOver = ({ type, first, second, start, end }) => {
      fc.pre(holds(type));
      const arrays = [A.arrayFrom(first, type).sliceView(start, end), A.arrayFrom(second, type)];
      const table = concatTables(arrays.map((x) => recordBatch({ x })));
      const theirs = toApacheArrow(table, arrow);
      expect(reading(theirs.getChild('x'))).toEqual(reading(viaIPC(table).getChild('x')));
      const from = Math.min(start, table.numRows);
      expect(fromApacheArrow(theirs.slice(from)).toRows()).toEqual(table.sliceView(from).toRows());
    };
    fc.assert(fc.property(randomCases, crossesOver), {
      seed: Number(process.env.SEED ?? 1),
      numRuns: 200,
    });
  });

  describe('toApacheArrow', () => {
    test.each(held)('gives $name, sliced anywhere', ({ type, values }) => {
      const table = tableOf({ type, values });
      const expected = reading(viaIPC(table).getChild('x'));
      for (const [start, end] of RANGES) {
        const slice = table.sliceView(start, end);
        const theirs = toApacheArrow(slice, arrow);
        expect(theirs).toBeInstanceOf(arrow.Table);
        expect(reading(theirs.getChild('x'))).toEqual(expected.slice(start, end));
        expect(reading(toApacheArrow(slice.column('x'), arrow).slice(1))).toEqual(expected.slice(start + 1, end));
        expect(fromApacheArrow(theirs).schema).toEqual(table.schema);
        expect(fromApacheArrow(theirs).column('x').toArray()).toEqual(values.slice(start, end));
        for (const format of ['stream', 'file']) {
          const readBack = () => tableFromIPC(arrow.tableToIPC(theirs, format)).column('x').toArray();
          const isLost = faults.includes('writes no bits for null bools') && hasNullBools(theirs.data);
          if (isLost) refuses(readBack, 'invalid-data', /values buffer has 0 bytes/);
          else expect(readBack()).toEqual(values.slice(start, end));
        }
      }
    });

    test.each(cases.filter(({ type }) => !holds(type)))('refuses $name, and names a way out', ({ type, values }) => {
      const table = tableOf({ type, values });
      if (kindsIn(type).includes('intervalMonthDayNano')) {
        return refuses(() => toApacheArrow(table, arrow), 'unsupported', /"x".*intervalMonthDayNano: use version 20/);
      }
      const advice = /^column "x": this apache-arrow has no .*: use cast\(table, (.*)\) from @proj\/compute$/;
      refuses(() => toApacheArrow(table.column('x'), arrow), 'unsupported', /cast\(column, /);
      refuses(() => toApacheArrow(table, arrow), 'unsupported', advice);
      // The advice is code, and the type that it makes takes the same values.
      const [, code] = advice.exec(messageOf(() => toApacheArrow(table, arrow)));
      const { x } = new Function(...Object.keys(A), `return ${code}`)(...Object.values(A));
      expect(fromApacheArrow(toApacheArrow(A.arrayFrom(values, x), arrow)).toArray()).toEqual(values);
    });

    test('shares every buffer of a whole array', () => {
      for (const { name, type, values } of held) {
        const array = A.arrayFrom(values, type);
        const back = fromApacheArrow(toApacheArrow(array, arrow));
        const own = memoryOf(array.data);
        expect(
          memoryOf(back.parts[0]).filter((memory) => !own.includes(memory)),
          name,
        ).toEqual([]);
      }
    });

    test('shares the values of a slice', () => {
      const batch = recordBatch({ n: A.int32Array([1, null, 3, 4, null]), s: A.utf8Array(['a', 'b', null, 'd', 'e']) });
      const theirs = toApacheArrow(batch.sliceView(3), arrow);
      expect(theirs).toBeInstanceOf(arrow.RecordBatch);
      expect(theirs.data.children[0].values.buffer).toBe(batch.column('n').values.buffer);
      expect(theirs.data.children[1].values.buffer).toBe(batch.column('s').data.buffers[2].buffer);
    });

    test('keeps metadata and fields that are not nullable, in both directions', () => {
      const inner = A.field('n', A.int32(), { nullable: false, metadata: { unit: 'm' } });
      const type = A.struct([inner]);
      const schema = new Schema([A.field('x', type, { nullable: false, metadata: { a: 'b' } })], { by: 'us' });
      const batch = new RecordBatch(schema, [A.arrayFrom([{ n: 1 }], type)], { metadata: { part: '1' } });
      const theirs = toApacheArrow(new Table(schema, [batch]), arrow);
      expect(tableFromIPC(arrow.tableToIPC(theirs)).schema).toEqual(schema);
      expect(fromApacheArrow(theirs).schema).toEqual(schema);
      const kept = 'metadata' in theirs.batches[0] ? batch.metadata : new Map();
      expect(fromApacheArrow(theirs).batches[0].metadata).toEqual(kept);
    });

    test('gives batches with different dictionaries one, which files and memoize need', () => {
      const theirs = toApacheArrow(concatTables(['ab', 'zb', 'q'].map((text) => words(text))), arrow);
      expect(theirs.batches.map((batch) => batch.numRows)).toEqual([2, 2, 1]);
      expect([...theirs.getChild('x').memoize()].join('')).toBe('abzbq');
      expect(tableFromIPC(arrow.tableToIPC(theirs, 'file')).column('x').toArray().join('')).toBe('abzbq');
    });

    test('refuses dictionaries that cannot become one', () => {
      const ordered = A.dictionary(A.utf8(), A.int8(), { ordered: true });
      const table = concatTables([words('ab', ordered), words('ba', ordered)]);
      refuses(() => toApacheArrow(table, arrow), 'unsupported', /^column "x": .*orders differ.*cast it/);
    });

    test('refuses repeated names', () => {
      refuses(() => toApacheArrow(twoIds, arrow), 'unsupported', /^column "id": .*one name/);
    });

    test('keeps the rows of a batch with no columns, or refuses it', () => {
      const convert = () => toApacheArrow(recordBatch({ x: [1, 2] }).select([]), arrow);
      if (faults.includes('drops rows with no columns')) refuses(convert, 'unsupported', /2 rows with no columns/);
      else expect(fromApacheArrow(convert()).numRows).toBe(2);
    });
  });
}

function messageOf(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
}
