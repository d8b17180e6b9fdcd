// Flight SQL, against Arrow Java's example server on Derby.
import { connectFlightSql } from '@proj/flight/sql';
import { renameColumns } from '@proj/record-batch';
import { afterAll, expect, test } from 'vitest';
import { rejects } from '../support/expect.mjs';
import { clientOf, text } from './helpers.mjs';
import { startDerby } from './servers.mjs';
import { rowsOf, testRunsAtOnce, wordBatches } from './sql-checks.mjs';

const server = await startDerby();
const client = connectFlightSql(server.url);
afterAll(() => client.close().finally(server.kill));

const wordsIn = async (table) => (await rowsOf(client.query(`select word from ${table}`))).map(({ WORD }) => WORD);

testRunsAtOnce(client);

test('an upload whose dictionary grows is read right', async () => {
  const batches = wordBatches(['a', 'a'], ['a', 'b'], ['c', 'a']).map((batch) => batch.select(['word']));
  const answers = await clientOf(server).doPut({ path: ['words'] }, batches);
  expect(answers.map(text)).toEqual(['a', 'a', 'a', 'b', 'c', 'a']);
});

test('the server describes itself', async () => {
  expect(await client.serverInfo()).toMatchObject({ name: 'Apache Derby', readOnly: false });
  expect(await client.catalogs().readAll()).toMatchObject({ names: ['catalog_name'], numRows: 0 });
  expect(await rowsOf(client.schemas({ schemaPattern: 'AP%' }))).toEqual([
    { catalog_name: null, db_schema_name: 'APP' },
  ]);
  expect(await rowsOf(client.tableTypes())).toContainEqual({ table_type: 'VIEW' });
  expect(await rowsOf(client.tables({ namePattern: 'INT%' }))).toMatchObject([{ table_name: 'INTTABLE' }]);
});

// This server finds the columns by their names, which Derby keeps in capitals.
const capitalized = (batches) => batches.map((batch) => renameColumns(batch, { n: 'N', word: 'WORD' }));

test('bulk ingestion appends and replaces', async () => {
  await client.execute('create table loaded (n integer, word varchar(9))');
  async function* source() {
    yield* capitalized(wordBatches(['a', 'a'], [], ['a', 'b']));
  }
  await client.ingest('LOADED', source(), { mode: 'append' });
  await client.ingest('LOADED', capitalized(wordBatches(['c'])), { mode: 'append' });
  expect(await wordsIn('loaded')).toEqual(['a', 'a', 'a', 'b', 'c']);
  await client.ingest('LOADED', source(), { mode: 'replace', createIfMissing: false });
  expect(await wordsIn('loaded')).toEqual(['a', 'a', 'a', 'b']);
});

test('a source that fails leaves the table as it was', async () => {
  await client.execute('create table broken (n integer, word varchar(9))');
  await client.execute("insert into broken values (3, 'old')");
  const error = new Error('mine');
  async function* source() {
    yield* capitalized(wordBatches(['a']));
    throw error;
  }
  for (const mode of ['append', 'replace']) {
    await expect(client.ingest('BROKEN', source(), { mode, createIfMissing: false })).rejects.toBe(error);
    expect(await wordsIn('broken')).toEqual(['old']);
  }
});

test('it lacks transactions, and cannot create a table to ingest into', async () => {
  await rejects(client.transaction(expect.unreachable), 'unsupported', /transactions/);
  await rejects(client.ingest('FRESH', wordBatches(['a'])), 'unsupported', /bulk ingestion in the mode 'create'/);
});
