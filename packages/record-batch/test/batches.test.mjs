import * as A from '@proj/array';
import { uuid } from '@proj/array/extensions';
import { serializeChunks, tableFromIPC, tableToIPC } from '@proj/ipc';
import { batchesFromRows, concatTables, Schema } from '@proj/record-batch';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../../tooling/support/arbitraries.mjs';
import { collect, slowly } from '../../../tooling/support/async.mjs';
import { refuses, rejects } from '../../../tooling/support/expect.mjs';

test('sync and async rows of every type come out as they went in', async () => {
  await fc.assert(
    fc.asyncProperty(cases, async ({ type, first, start }) => {
      const rows = first.map((x) => ({ x }));
      const options = { schema: new Schema({ x: type }), batchSize: start + 1 };
      const sync = batchesFromRows(rows, options);
      for (const batches of [[...sync], await collect(sync), await collect(batchesFromRows(slowly(rows), options))]) {
        expect(batches.length).toBe(Math.ceil(rows.length / options.batchSize));
        for (const [k, batch] of batches.entries()) {
          A.validate(batch.column('x'));
          expect(batch.toRows()).toEqual(rows.slice(k * options.batchSize, (k + 1) * options.batchSize));
        }
      }
    }),
  );
});

test('writers take the batches, and the schema of an empty source', async () => {
  expect(tableFromIPC(tableToIPC(batchesFromRows([{ a: 1 }]))).toRows()).toEqual([{ a: 1 }]);
  const schema = new Schema([uuid.field('id')], { by: 'us' });
  for (const rows of [[], slowly([])]) {
    const table = tableFromIPC(Buffer.concat(await collect(serializeChunks(batchesFromRows(rows, { schema })))));
    expect([table.numRows, table.schema]).toEqual([0, schema]);
  }
  const rows = [{ id: '123e4567-e89b-12d3-a456-426614174000' }];
  const [batch] = batchesFromRows(rows, { schema, extensions: [uuid] });
  expect(batch.toRows({ extensions: [uuid] })).toEqual(rows);
});

test('inference leaves room for what usually follows', () => {
  const rows = [
    { n: 1, deep: { list: [1] }, map: new Map([['k', 1]]), note: null, tags: [], big: 1n },
    { n: 0.5, deep: { list: [2 ** 40] }, map: new Map([['k', 0.5]]), note: 'a', tags: ['b'], big: 2n },
  ];
  expect(concatTables(batchesFromRows(rows, { batchSize: 1 })).toRows({ map: 'Map' })).toEqual(rows);
});

test('a source may reuse its row, and everything in it', () => {
  class Row {
    #n = 0;
    list = [0];
    at = new Date(0);
    bytes = Buffer.alloc(1);
    inner = { set: new Set(), map: new Map() };
    get n() {
      return this.#n;
    }
    advance(n) {
      this.#n = n;
      this.list[0] = n;
      this.bytes[0] = n;
      this.at.setTime(n);
      this.inner.set.clear();
      this.inner.set.add(n);
      this.inner.map.set('k', n);
      return this;
    }
  }
  function* cursor() {
    const row = new Row();
    for (let n = 0; n < 5; n++) yield row.advance(n);
  }
  expect(concatTables(batchesFromRows(cursor(), { batchSize: 3 })).toRows()).toEqual(
    [0, 1, 2, 3, 4].map((n) => ({
      n,
      list: [n],
      at: new Date(n),
      bytes: Uint8Array.of(n),
      inner: { set: [n], map: [['k', n]] },
    })),
  );
});

test('rows are read only as needed, and the source is closed on leaving and on a refusal', async () => {
  for (const wrap of [(rows) => rows, slowly]) {
    const log = [];
    function* cursor() {
      try {
        for (let n = 0; ; n++) {
          log.push(n);
          yield { n: n === 2 ? 'two' : n };
        }
      } finally {
        log.push('closed');
      }
    }
    for await (const _ of batchesFromRows(wrap(cursor()), { batchSize: 2 })) break;
    expect(log.splice(0)).toEqual([0, 1, 'closed']);
    await rejects(collect(batchesFromRows(wrap(cursor()), { batchSize: 2 })), 'invalid-argument', /row 2/);
    expect(log).toEqual([0, 1, 2, 'closed']);
  }
});

test('a row that does not fit is refused with its place in the whole input', () => {
  const after = (row, options) => () => [
    ...batchesFromRows([...Array(5).fill({ a: { b: 1 } }), row], { batchSize: 2, ...options }),
  ];
  refuses(after({ a: { b: 'x' } }), 'invalid-argument', /^column "a.b", row 5: .*"x".*pass a schema$/);
  refuses(after({ c: 1 }), 'invalid-argument', /^row 5: .*"c".*pass a schema$/);
  refuses(after({ a: 'x' }, { batchSize: 9 }), 'invalid-argument', /^column "a", row 5: .*pass a schema$/);
  refuses(after(null), 'invalid-argument', /row 5/);
  const schema = new Schema({ a: A.struct({ b: A.int8() }) });
  refuses(after({ a: { b: 300 } }, { schema }), 'invalid-argument', /^column "a.b", row 5: .*300$/);

  const circle = {};
  circle.next = circle;
  refuses(() => [...batchesFromRows([circle])], 'limit', /contain themselves/);
  refuses(() => [...batchesFromRows([Promise.resolve({})])], 'invalid-argument', /row 0/);
  for (const rows of [undefined, 'text', Promise.resolve([])]) refuses(() => batchesFromRows(rows), 'invalid-argument');
  for (const options of [schema, 5, { batchSize: 0 }, { schema: { a: A.int8() } }]) {
    refuses(() => batchesFromRows([], options), 'invalid-argument');
  }
});
