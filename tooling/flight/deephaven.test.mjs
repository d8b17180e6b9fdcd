// Deephaven, a Java engine that opens a session for every call that comes without one. The first run installs it.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { arrayFrom, dictionary, utf8 } from '@proj/array';
import { connectFlightSql } from '@proj/flight/sql';
import { tableFromArrays } from '@proj/record-batch';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { root } from '../scripts/steps.mjs';
import { rejects } from '../support/expect.mjs';
import { clientOf } from './helpers.mjs';
import { python } from './servers.mjs';

const RELEASE = 'deephaven-server==42.7';
const ANONYMOUS = { headers: { authorization: 'Anonymous' } };

async function startDeephaven() {
  const run = promisify(execFile);
  const folder = join(root, '.cache/flight/deephaven');
  const ownPython = join(folder, 'venv/bin/python');
  await run(python, ['-m', 'venv', join(folder, 'venv')]);
  await run(ownPython, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '--retries=0', RELEASE]);

  const child = spawn(ownPython, [join(root, 'tooling/flight/deephaven-server.py'), folder]);
  const exit = once(child, 'close');
  let complaints = '';
  child.stderr.on('data', (chunk) => {
    complaints += chunk;
  });
  const port = await new Promise((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      const [, found] = line.match(/^listening on (\d+)$/) ?? [];
      if (found) resolve(found);
    });
    exit.then(() => reject(new Error(`Deephaven did not start:\n${complaints}`)), reject);
  });
  async function kill() {
    child.kill('SIGKILL');
    await exit;
  }
  return { url: `grpc://127.0.0.1:${port}`, kill };
}

const server = await startDeephaven();
afterAll(server.kill);

const PARTS = Array.from({ length: 50 }, (_, part) => part);
const rowsOfPart = (part) =>
  Array.from({ length: 100 + part }, (_, row) => ({ n: 1000 * part + row, part, label: `row ${1000 * part + row}` }));
const rowsOf = async (reader) => (await reader.readAll()).toRows();

test('50 first reads at once each give their own rows', async () => {
  const client = clientOf(server, ANONYMOUS);
  const results = await Promise.all(PARTS.map((part) => rowsOf(client.read({ path: ['scope', `part${part}`] }))));
  expect(results).toEqual(PARTS.map(rowsOfPart));
});

test('uploads with growing dictionaries, started at once, are found in one session', async () => {
  const client = clientOf(server, ANONYMOUS);
  const wordsOf = (id) => [[id], [id, id, 'b'], [id, 'b', 'c', null]];
  const ids = ['1', '2', '3'];
  const batchOf = (words) => tableFromArrays({ word: arrayFrom(words, dictionary(utf8())) });
  await Promise.all(ids.map((id) => client.doPut({ path: ['export', id] }, wordsOf(id).map(batchOf))));
  for (const id of ids) {
    const table = await client.read({ path: ['export', id] }).readAll();
    expect(table.column('word').toArray()).toEqual(wordsOf(id).flat());
  }
});

test('data sets and actions are listed', async () => {
  const client = clientOf(server, ANONYMOUS);
  expect((await client.listFlights()).map(({ descriptor }) => descriptor.path)).toContainEqual(['scope', 'part7']);
  expect((await client.listActions()).map(({ type }) => type)).toContain('CreatePreparedStatement');
});

describe('Flight SQL', () => {
  function sqlClient() {
    const client = connectFlightSql(server.url, ANONYMOUS);
    onTestFinished(() => client.close());
    return client;
  }

  test('50 first queries at once each give their own rows', async () => {
    const client = sqlClient();
    const results = await Promise.all(PARTS.map((part) => rowsOf(client.query(`select * from part${part}`))));
    expect(results).toEqual(PARTS.map(rowsOfPart));
  });

  test('a prepared statement runs many times at once, and tables are listed', async () => {
    const client = sqlClient();
    const statement = await client.prepare('select * from part2');
    const results = await Promise.all([1, 2, 3].map(() => rowsOf(statement.query())));
    expect(results).toEqual(Array(3).fill(rowsOfPart(2)));
    expect(await rowsOf(client.tables({ namePattern: 'part7' }))).toMatchObject([{ table_name: 'part7' }]);
  });

  test('parameters and updates are refused in its own words', async () => {
    const client = sqlClient();
    await rejects(client.query('select n from part2 where n > ?', [1]), 'invalid-state', /cannot be published/);
    await rejects(client.execute('delete from part2'), 'invalid-state', /cannot be published/);
  });
});
