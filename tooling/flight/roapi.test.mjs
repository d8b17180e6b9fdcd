// Flight SQL, against ROAPI. It has no parameters, so its queries differ in their text.
import { connectFlightSql } from '@proj/flight/sql';
import { tableFromArrays } from '@proj/record-batch';
import { afterAll, expect, test } from 'vitest';
import { rejects } from '../support/expect.mjs';
import { startRoapi } from './roapi-server.mjs';
import { rowsOf, upTo } from './sql-checks.mjs';

const numbers = tableFromArrays({ n: upTo(5000) });
const server = await startRoapi({ numbers });
const client = connectFlightSql(server.url);
afterAll(() => client.close().finally(server.kill));

const keys = upTo(50);
const select = (key) => `select n from numbers where n % 50 = ${key} order by n`;
const rowsFor = (key) => upTo(100).map((index) => ({ n: index * 50 + key }));

test('50 queries at once get their own rows', async () => {
  expect(await Promise.all(keys.map((key) => rowsOf(client.query(select(key)))))).toEqual(keys.map(rowsFor));
});

test('50 runs of one statement get all rows, also after it is closed', async () => {
  const statement = await client.prepare(select(7));
  const readers = await Promise.all(keys.map(() => statement.query()));
  await statement.close();
  for (const reader of readers.reverse()) expect(await rowsOf(reader)).toEqual(rowsFor(7));
});

test('the server describes itself', async () => {
  expect(await client.serverInfo()).toMatchObject({ name: 'RoAPI Flight SQL Server', readOnly: undefined });
  expect(await rowsOf(client.catalogs())).toEqual([{ catalog_name: 'roapi' }]);
  expect(await rowsOf(client.schemas())).toEqual([{ catalog_name: 'roapi', db_schema_name: 'public' }]);
  expect(await rowsOf(client.tables())).toMatchObject([{ table_name: 'numbers' }]);
});

test('what it lacks is named', async () => {
  await rejects(client.tableTypes(), 'unsupported', /table types/);
  await rejects(client.query('select n from numbers where n = $1', [1]), 'unsupported', /parameters/);
  await rejects(client.transaction(expect.unreachable), 'unsupported', /transactions/);
  await rejects(client.ingest('numbers', numbers), 'unsupported', /bulk ingestion/);
});
