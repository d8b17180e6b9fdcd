// What may differ between the endpoints of one result, and what may come between their batches.
import { arrayFrom, dictionary, field, int8, int32, list, struct, utf8 } from '@proj/array';
import { RecordBatch, Schema, Table } from '@proj/record-batch';
import { describe, expect, test } from 'vitest';
import { rejects } from '../../../tooling/support/expect.mjs';
import { clientOf, encode, failureOf, flightData, flightInfo, numbers, text, valuesOf } from './mock.mjs';

const DATA_SET = { path: ['any'] };

async function readerOf(parts, infoOptions = { ordered: true }) {
  const endpoints = parts.map((_, index) => ({ ticket: `${index}` }));
  const { client } = await clientOf({
    GetFlightInfo: () => [flightInfo(endpoints, infoOptions)],
    DoGet: ({ request }) => flightData(parts[request.text(1)]),
  });
  return client.read(DATA_SET, { validate: 'full' });
}

const batchOf = (values, type, options) =>
  new RecordBatch(new Schema([field('n', type, options)]), [arrayFrom(values, type)]);
const NOT_NULL = { nullable: false };

describe('endpoints that differ', () => {
  test.each([
    ['nullability', [[1], int32(), NOT_NULL], [[null, 2], int32()]],
    ['nullability in a list', [[[1]], list(field('item', int32(), NOT_NULL))], [[[null]], list(int32())]],
    ['having a dictionary', [['a'], utf8()], [['b', null], dictionary(utf8())]],
    ['lacking a dictionary', [['a'], dictionary(utf8())], [['b', null], utf8()]],
    ['the type of indices', [['a'], dictionary(utf8())], [['b'], dictionary(utf8(), int8())]],
    [
      'a dictionary in a struct',
      [[{ a: 'x' }], struct({ a: utf8() })],
      [[{ a: 'y' }], struct({ a: dictionary(utf8()) })],
    ],
  ])('in %s are read as one', async (_, first, second) => {
    const parts = [first, second, first].map((part) => batchOf(...part));
    const expected = [...first[0], ...second[0], ...first[0]];
    expect(await valuesOf(await readerOf(parts))).toEqual(expected);
    const looped = [];
    for await (const batch of await readerOf(parts)) looped.push(...batch.column('n').toArray());
    expect(looped).toEqual(expected);
  });

  test('make a field nullable only if nulls came', async () => {
    async function isNullable(later) {
      const reader = await readerOf([batchOf([1], int32(), NOT_NULL), batchOf([later], int32())]);
      return (await reader.readAll()).schema.fields[0].nullable;
    }
    expect([await isNullable(2), await isNullable(null)]).toEqual([false, true]);
  });

  test('keep their own dictionaries when plain ones come between', async () => {
    const words = ['a', 'b', 'c', 'd', 'e', 'f'];
    const parts = words.map((word, k) => Array(9).fill(batchOf([word], k % 2 ? dictionary(utf8()) : utf8())));
    const values = await valuesOf(await readerOf(parts, { ordered: false }));
    expect(values.sort()).toEqual(words.flatMap((word) => Array(9).fill(word)));
  });

  test.each([
    ['a type in a list', batchOf([[1]], list(int32())), batchOf([['a']], list(utf8()))],
    ['a name in a struct', batchOf([{ a: 1 }], struct({ a: int32() })), batchOf([{ b: 1 }], struct({ b: int32() }))],
    ['the values of a dictionary', batchOf([1], int32()), batchOf(['a'], dictionary(utf8()))],
  ])('in %s are refused', async (_, ...parts) => {
    await rejects((await readerOf(parts)).readAll(), 'invalid-data', /field 0 differs/);
  });

  test('do not matter if they have no rows', async () => {
    const noRows = new Table(numbers('text').schema, []);
    expect(await valuesOf(await readerOf([[], numbers(1), [], noRows, numbers(2)]))).toEqual([1, 2]);
    expect((await readerOf([[]], { schema: noRows.schema })).schema.fields).toEqual(noRows.schema.fields);
  });
});

describe('metadata', () => {
  /** A FlatBuffer whose root table has no field, and so the header type NONE. */
  const NONE = Uint8Array.of(8, 0, 0, 0, 4, 0, 4, 0, 4, 0, 0, 0);
  async function* annotated() {
    let count = 0;
    for await (const data of flightData([numbers(1), numbers(2)])) {
      yield encode({ 2: NONE, 3: `before ${count}` });
      yield Buffer.concat([encode({ 3: `with ${count++}` }), data]);
    }
    yield encode({ 3: 'after' });
  }
  const handlers = { GetFlightInfo: () => [flightInfo([{ ticket: 't' }])], DoGet: annotated, DoExchange: annotated };

  test.each([
    ['doGet', (client, options) => client.doGet('t', options)],
    ['read', (client, options) => client.read(DATA_SET, options)],
    ['doExchange', (client, options) => client.doExchange(DATA_SET, undefined, options)],
  ])('comes in its place among the batches of %s', async (_, open) => {
    const { client } = await clientOf(handlers);
    const seen = [];
    for await (const batch of open(client, { onMetadata: (note) => seen.push(text(note)) })) seen.push(batch.row(0).n);
    expect(seen).toEqual(['before 0', 'with 0', 'before 1', 'with 1', 1, 'before 2', 'with 2', 2, 'after']);
    expect(await valuesOf(open(client))).toEqual([1, 2]);
  });

  test('fails the read if its handler does, or if it has a body', async () => {
    const { client } = await clientOf({ ...handlers, DoExchange: () => [encode({ 2: NONE, 1000: 'rows' })] });
    const fault = new Error('no use');
    expect(await failureOf(client.doGet('t', { onMetadata: () => Promise.reject(fault) }))).toBe(fault);
    await rejects(client.doExchange(DATA_SET), 'invalid-data', /no header/);
  });
});
