import { arrayFrom, dictionary, int32, runEndEncoded, utf8 } from '@proj/array';
import { recordBatch, Table, tableFromArrays } from '@proj/record-batch';
import { describe, expect, test, vi } from 'vitest';
import { rejects } from '../../../tooling/support/expect.mjs';
import { refusal, valuesOf } from './mock.mjs';
import { sqlServer } from './sql-mock.mjs';

const upTo = (length) => Array.from({ length }, (_, index) => index + 1);
const HANDLES = ['unique', 'text', 'constant'];
const MEBIBYTE_OF_ROWS = 2 ** 18;

async function prepared(setup) {
  const served = await sqlServer(setup);
  return { ...served, statement: await served.client.prepare('select') };
}

/** The first value of each batch. */
async function firstsOf(reader) {
  return (await reader.readAll()).batches.map((batch) => batch.column(0).get(0));
}

describe('runs on one statement', () => {
  test('get their own rows from all endpoints, read in any order and after it is closed', async () => {
    const { statement, statements } = await prepared({ endpoints: 6 });
    const opening = Promise.all(upTo(50).map((n) => statement.query([n])));
    await statement.close();
    await vi.waitFor(() => expect(statements.size).toBe(0), 20_000);
    const readers = await opening;
    for (const n of upTo(50).reverse()) expect(await valuesOf(readers[n - 1])).toEqual(Array(6).fill(n));
  });

  test.each(HANDLES)('and on others with its text get their own rows, with %s handles', async (handles) => {
    const { client, statement, statements } = await prepared({ handles, endpoints: 2 });
    const readers = await Promise.all(
      upTo(20).map((n) => (n % 3 ? client.query('select', [n]) : statement.query([n]))),
    );
    await statement.close();
    expect(await Promise.all(readers.map(valuesOf))).toEqual(upTo(20).map((n) => [n, n]));
    await vi.waitFor(() => expect(statements.size).toBe(0), 20_000);
  });

  test.each(HANDLES)('can be nested in a loop over a large result, with %s handles', async (handles) => {
    const setup = { handles, batchRows: MEBIBYTE_OF_ROWS, batches: (n) => (n === 1 ? 60 : 1) };
    const { statement, statements } = await prepared(setup);
    const outer = [];
    for await (const batch of statement.query([1])) {
      outer.push(batch.column(0).get(0));
      if (outer.length > 2) continue;
      expect(await firstsOf(statement.query([2]))).toEqual([2]);
      expect(await statement.execute([3])).toBe(1);
    }
    expect(outer).toEqual(Array(60).fill(1));
    await statement.close();
    await vi.waitFor(() => expect(statements.size).toBe(0), 20_000);
  });

  test('do not wait for an endless result, nor take all of it in', async () => {
    const setup = { batchRows: MEBIBYTE_OF_ROWS, batches: (n) => (n === 1 ? Number.POSITIVE_INFINITY : 1) };
    const { statement, statements, server, client } = await prepared(setup);
    const endless = await statement.query([1]);
    expect(await firstsOf(statement.query([2]))).toEqual([2]);
    await statement.close();
    expect(server.calls.find(({ method }) => method === 'DoGet').sent).toBeLessThan(80);
    expect([...statements.keys()]).toEqual(['h0']);
    await client.close();
    expect(statements.size).toBe(0);
    await rejects(endless.readAll(), 'invalid-state', /client was closed/);
  });

  test('do not wait for a result that has stalled', async () => {
    let stalls = 1;
    const before = (event, call) => event === 'next batch' && stalls-- > 0 && call.closed;
    const { statement } = await prepared({ before });
    await statement.query([1]);
    expect(await valuesOf(statement.query([2]))).toEqual([2]);
  });

  test('are not touched by a binding that was aborted and lands late', async () => {
    const aborter = new AbortController();
    let land;
    async function before(event) {
      if (event === 'query') land();
      if (event !== 'bind' || land) return;
      aborter.abort(new Error('mine'));
      await new Promise((resolve) => {
        land = resolve;
      });
    }
    const { statement } = await prepared({ before });
    await expect(statement.query([1], { signal: aborter.signal })).rejects.toThrow('mine');
    expect(await valuesOf(statement.query([2]))).toEqual([2]);
  });

  test('go on after a failure, which is not sent again', async () => {
    const before = (event) => event === 'update' && Promise.reject(refusal('UNAVAILABLE'));
    const { statement, uploads } = await prepared({ before });
    await rejects(statement.execute([1]), 'truncated');
    expect(uploads).toHaveLength(1);
    expect(await valuesOf(statement.query([2]))).toEqual([2]);
  });
});

describe('parameters', () => {
  const eleven = upTo(11).map((n) => `$${n}`);
  const named = (names, values) => Object.fromEntries(names.map((name, index) => [name, values[index]]));
  const columns = (object) =>
    tableFromArrays(
      named(
        Object.keys(object),
        Object.values(object).map((n) => [n]),
      ),
    );
  const sorted = [1, 10, 11, 2, 3, 4, 5, 6, 7, 8, 9];

  test.each([
    [eleven.toSorted(), upTo(11), sorted],
    [eleven.toSorted(), named(eleven, upTo(11)), sorted],
    [eleven.toSorted(), columns(named([...'abcdefghijk'], upTo(11))), sorted],
    [eleven.toSorted(), columns(named(eleven.toSorted(), sorted)), sorted],
    [
      ['$3', '$1'],
      [1, 2, 3],
      [3, 1],
    ],
    [
      ['$3', '$1'],
      [1, 3],
      [3, 1],
    ],
    [
      ['$2', '$1', '$2'],
      [1, 2],
      [2, 1, 2],
    ],
    [
      ['?2', '?1'],
      [1, 2],
      [2, 1],
    ],
    [
      ['@p2', '@p1'],
      [1, 2],
      [2, 1],
    ],
    [
      ['1', '0'],
      [1, 2],
      [2, 1],
    ],
    [
      ['col2', 'col1'],
      [1, 2],
      [1, 2],
    ],
    [['', ''], columns({ $2: 2, $1: 1 }), [1, 2]],
    [['a', 'a'], columns({ a: 1, b: 2 }), [1, 2]],
    [[':b', ':a'], { a: 1, b: 2 }, [2, 1]],
    [['$b', '$a'], columns({ a: 1, b: 2 }), [2, 1]],
  ])('go to their placeholders among %j (%#)', async (declared, parameters, expected) => {
    const { client, uploads } = await sqlServer({ declared });
    await client.execute('update', parameters);
    const [{ table }] = uploads;
    expect(table.names).toEqual(declared);
    expect(declared.map((_, index) => table.column(index).get(0))).toEqual(expected);
  });

  test.each([
    [['$1', '$4'], [1, 2, 3], /takes 4 parameters, but got 3/],
    [['$1', '$2'], columns({ a: 1 }), /takes 2 parameters, but got 1/],
    [['$1', '$2'], { $1: 1, $3: 3 }, /leave out a number/],
    [['$1', '$3'], { $1: 1, $2: 2 }, /\$1, \$2/],
    [[':a'], { a: 1, b: 2 }, /names :a, but the object has a, b/],
  ])('that do not fit %j are refused (%#)', async (declared, parameters, message) => {
    const { client, uploads } = await sqlServer({ declared });
    await rejects(client.execute('update', parameters), 'invalid-argument', message);
    expect(uploads).toEqual([]);
  });

  test('are sent with no empty batch and no encoding', async () => {
    const { client, uploads } = await sqlServer();
    const batches = [[], ['a', 'a'], [], ['b', null, 'a'], []].map((words) =>
      recordBatch({
        n: arrayFrom(
          words.map(() => 7),
          runEndEncoded(int32()),
        ),
        word: arrayFrom(words, dictionary(utf8())),
      }),
    );
    const given = new Table(batches[0].schema, batches);
    expect(await client.execute('update', given)).toBe(5);
    const [{ table }] = uploads;
    expect(table.batches.map(({ numRows }) => numRows)).toEqual([2, 3]);
    expect(table.schema.fields.map(({ type }) => type.kind)).toEqual(['int32', 'utf8']);
    expect(table.toRows()).toEqual(given.toRows());
    expect(await client.query('select', batches[0]).readAll()).toMatchObject({ numRows: 0 });
    expect(uploads).toHaveLength(1);
  });

  test('may be changed as soon as the call has returned', async () => {
    const { client, statement } = await prepared();
    const values = [0];
    const memory = new Int32Array(1);
    const table = tableFromArrays({ n: memory });
    const readers = [1, 2].flatMap((n) => {
      values[0] = n;
      memory[0] = n;
      return [client.query('select', values), statement.query(table)];
    });
    expect(await Promise.all(readers.map(valuesOf))).toEqual([[1], [1], [2], [2]]);
  });
});
