// Flight SQL, against arrow-go's SQLite example server.
import { connectFlightSql } from '@proj/flight/sql';
import { schemaFromIPC } from '@proj/ipc';
import { tableFromArrays } from '@proj/record-batch';
import { afterAll, expect, test } from 'vitest';
import { rejects } from '../support/expect.mjs';
import { startSqlite } from './servers.mjs';
import { rowsOf, runSqlExamples, testRunsAtOnce } from './sql-checks.mjs';

const server = await startSqlite();
const client = connectFlightSql(server.url);
afterAll(() => client.close().finally(server.kill));

test("the manual's examples run", () => runSqlExamples(server));

testRunsAtOnce(client);

test('a query gives rows, or a schema and none', async () => {
  expect(await rowsOf(await client.query('select keyName, value from intTable where id > 2'))).toEqual([
    { keyName: 'negative one', value: -1 },
    { keyName: null, value: null },
  ]);
  expect(await client.query('select id from intTable where id < ?', [0]).readAll()).toMatchObject({
    names: ['id'],
    numRows: 0,
  });
});

// This server refuses booleans, and frees binary values before it binds them. The unit tests cover those two.
test('parameters of each kind are bound, and are never SQL', async () => {
  await client.execute('create table kinds (i integer, big integer, f real, t text, missing text)');
  const row = {
    i: -7n,
    big: 2n ** 63n - 1n,
    f: 0.1,
    t: "'); drop table kinds; -- 😀",
    missing: null,
  };
  expect(await client.execute('insert into kinds values (?, ?, ?, ?, ?)', Object.values({ ...row, i: -7 }))).toBe(1);
  expect((await client.query('select * from kinds where t = ?', [row.t]).readAll()).toRows()).toEqual([row]);
});

test('a table of parameters runs a statement for each row', async () => {
  await client.execute('create table many (n integer, word text)');
  const n = Array.from({ length: 5000 }, (_, index) => index);
  const table = tableFromArrays({ n, word: n.map(String) });
  const insert = 'insert into many values (?, ?)';
  expect(await client.execute(insert, table)).toBe(5000);
  expect(await client.execute(insert, table.sliceView(0, 0))).toBe(0);
  expect(await rowsOf(client.query('select * from many order by n'))).toEqual(table.toRows());
  const [wanted] = tableFromArrays({ n: [3, 1] }).batches;
  expect(await rowsOf(client.query('select word from many where n = ?', wanted))).toEqual([
    { word: '3' },
    { word: '1' },
  ]);
  expect(await client.execute('delete from many where n >= 10')).toBe(4990);
  expect(await client.execute('delete from many where n >= 10')).toBe(0);
});

test('a prepared statement runs again, also many times at once', async () => {
  const statement = await client.prepare('select id from intTable where id = ?');
  const ids = [3, 1, 4, 1, 2];
  const results = await Promise.all(ids.map((id) => rowsOf(statement.query([id]))));
  expect(results).toEqual(ids.map((id) => [{ id }]));
  // This server refuses to close a handle that it does not have.
  await statement.close();
  await rejects(statement.query([1]), 'invalid-state');
});

test('a prepared statement needs no parameters', async () => {
  const update = await client.prepare('update foreignTable set value = value + 1');
  const select = await client.prepare('select sum(value) as total from foreignTable');
  expect([await update.execute(), await update.execute([])]).toEqual([3, 3]);
  expect(await rowsOf(select.query())).toEqual([{ total: 6 }]);
});

test('tables gives the catalogue', async () => {
  expect(await rowsOf(client.tables())).toContainEqual({
    catalog_name: 'main',
    db_schema_name: '',
    table_name: 'intTable',
    table_type: 'table',
  });
  const filter = { catalog: 'main', namePattern: 'foreign%', types: ['view', 'table'], includeSchema: true };
  const rows = await rowsOf(client.tables(filter));
  expect(rows.map((row) => schemaFromIPC(row.table_schema).fields.map(({ name }) => name))).toEqual([
    ['id', 'foreignName', 'value'],
  ]);
  expect(await rowsOf(client.tables({ schemaPattern: 'none' }))).toEqual([]);
});

test("errors have the server's text, and leave the client usable", async () => {
  await rejects(client.query('select * from nowhere'), 'invalid-data', /UNKNOWN.*no such table: nowhere/);
  await rejects(client.execute('selec'), 'invalid-data', /syntax error/);
  await expect(client.execute('insert into nowhere values (?)', [1])).rejects.toThrow(/no such table/);
  expect(await rowsOf(client.query('select count(*) as n from intTable'))).toEqual([{ n: 4 }]);
});

test('the server describes itself', async () => {
  expect(await client.serverInfo()).toMatchObject({ name: 'db_name', arrowVersion: '18.9.0', readOnly: false });
  expect(await rowsOf(client.catalogs())).toEqual([{ catalog_name: 'main' }]);
  expect(await rowsOf(client.schemas({ catalog: 'main' }))).toEqual([{ catalog_name: 'main', db_schema_name: '' }]);
  expect(await rowsOf(client.schemas({ schemaPattern: 'other' }))).toEqual([]);
  expect(await rowsOf(client.tableTypes())).toContainEqual({ table_type: 'table' });
});

test('a transaction commits when it returns, and rolls back when it throws', async () => {
  await client.execute('create table ledger (n integer)');
  const all = 'select n from ledger order by n';
  async function fill(transaction, first) {
    await transaction.execute(`insert into ledger values (${first})`);
    await transaction.execute('insert into ledger values (?)', [first + 1]);
    const statement = await transaction.prepare('insert into ledger values (?)');
    statement.execute([first + 2]);
  }
  await client.transaction((transaction) => fill(transaction, 1));
  const error = new Error('mine');
  const failing = client.transaction(async (transaction) => {
    await fill(transaction, 4);
    expect(await rowsOf(transaction.query(all))).toContainEqual({ n: 5 });
    throw error;
  });
  await expect(failing).rejects.toBe(error);
  const returned = await client.transaction((transaction) => transaction.query(all));
  expect(await rowsOf(returned)).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
});

test('it lacks bulk ingestion', () =>
  rejects(client.ingest('fresh', tableFromArrays({ n: [1] })), 'unsupported', /bulk ingestion/));
