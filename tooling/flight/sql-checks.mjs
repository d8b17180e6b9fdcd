// What the suites of Flight SQL servers share.
import { arrayFrom, dictionary, int32Array, utf8 } from '@proj/array';
import { concatTables, recordBatch, Table, tableFromArrays } from '@proj/record-batch';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { pages, runJs, workFolder } from '../support/docs.mjs';

export const rowsOf = async (reader) => (await reader.readAll()).toRows({ int64: 'number' });
export const upTo = (length) => Array.from({ length }, (_, index) => index);

/** Batches of `n` and `word`, each with a dictionary of its own. */
export function wordBatches(...lists) {
  return lists.map((words) =>
    recordBatch({ n: int32Array(words.map(({ length }) => length)), word: arrayFrom(words, dictionary(utf8())) }),
  );
}

/** Each example is a process, which must exit by itself. */
export function runSqlExamples(server) {
  const { blocks } = pages.find(({ path }) => path === 'docs/flight-sql.md');
  const examples = blocks.filter(({ language }) => language === 'js');
  const [folder, remove] = workFolder();
  onTestFinished(remove);
  expect(examples.length).toBeGreaterThan(0);
  for (const { code } of examples) runJs(folder, code.replace('grpc://127.0.0.1:8816', server.url));
}

/** For a server that has parameters and updates. */
export function testRunsAtOnce(client) {
  describe('runs with parameters', () => {
    const keys = upTo(50);
    const select = 'select v as "v" from grouped where k = ? order by v';
    const rowsFor = (key) => upTo(key + 1).map((index) => ({ v: key * 100 + index }));
    const expected = keys.map(rowsFor);

    beforeAll(async () => {
      await client.execute('create table grouped (k integer, v integer)');
      const groups = keys.map((key) =>
        tableFromArrays({ k: int32Array(rowsFor(key).map(() => key)), v: int32Array(rowsFor(key).map(({ v }) => v)) }),
      );
      expect(await client.execute('insert into grouped values (?, ?)', concatTables(groups))).toBe(1275);
    });

    async function prepared(sql) {
      const statement = await client.prepare(sql);
      onTestFinished(() => statement.close());
      return statement;
    }

    test.each([
      ['the client', async () => (key) => client.query(select, [key])],
      ['one statement', () => prepared(select).then((statement) => (key) => statement.query([key]))],
    ])('50 at once on %s get their own rows, also if all are opened first', async (_, setUp) => {
      const query = await setUp();
      expect(await Promise.all(keys.map((key) => rowsOf(query(key))))).toEqual(expected);
      const readers = await Promise.all(keys.map(query));
      for (const key of keys.toReversed()) expect(await rowsOf(readers[key])).toEqual(expected[key]);
    });

    test('a large result may be left, looped over or abandoned while the statement runs again', async () => {
      const wide = `'${'x'.repeat(200)}'`;
      const statement = await prepared(
        `select a.k as "k", ${wide} as "w" from grouped a, grouped b where a.k >= ? and b.k >= ?`,
      );
      const sizeOf = async (key) => (await statement.query([key, key]).readAll()).numRows;
      const large = await statement.query([38, 38]);
      expect(await sizeOf(49)).toBe(50 ** 2);
      let count = 0;
      for await (const batch of large) {
        if (!count) expect(await sizeOf(48)).toBe(99 ** 2);
        count += batch.numRows;
      }
      expect(count).toBe(534 ** 2);
      await (await statement.query([38, 38])).close();
      expect(await sizeOf(49)).toBe(50 ** 2);
    });

    test('exactly the rows given are run', async () => {
      await client.execute('create table words (n integer, word varchar(9))');
      const statement = await prepared('insert into words values (?, ?)');
      const batches = wordBatches([], ['a', 'a'], [], ['bb', 'a', 'ccc'], []);
      const table = new Table(batches[0].schema, batches);
      expect(await statement.execute(table)).toBe(5);
      expect(await statement.execute(batches[0])).toBe(0);
      expect(await rowsOf(client.query('select n as "n", word as "word" from words'))).toEqual(table.toRows());

      const lookup = await prepared(select);
      expect(await rowsOf(lookup.query([1]))).toEqual(expected[1]);
      expect(await rowsOf(lookup.query(tableFromArrays({ k: int32Array([]) })))).toEqual([]);
    });
  });
}
