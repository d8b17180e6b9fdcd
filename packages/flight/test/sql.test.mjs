import { field, float64, int16, typeName, utf8 } from '@proj/array';
import { connectFlightSql } from '@proj/flight/sql';
import { schemaToIPC } from '@proj/ipc';
import { Schema } from '@proj/record-batch';
import { expect, test, vi } from 'vitest';
import { rejects } from '../../../tooling/support/expect.mjs';
import {
  closedAfterTest,
  encode,
  Fields,
  flightData,
  flightInfo,
  mockServer,
  numbers,
  refusal,
  tableOf,
  valuesOf,
} from './mock.mjs';
import { pack } from './sql-mock.mjs';

/** The SQL or the handle in a packed request. */
const subjectOf = (any) => new Fields(new Fields(any).bytes(2)).text(1);
const commandOf = (data) => new Fields(data.bytes(1)).bytes(2);

/** A server that keeps no state: binding appends the first value to the handle, and a query answers with its handle. */
async function statelessServer({ parameterSchema, ...handlers } = {}) {
  const log = { bound: [], closed: [] };
  const server = await mockServer({
    DoAction({ request }) {
      if (request.text(1) === 'ClosePreparedStatement') {
        log.closed.push(subjectOf(request.bytes(2)));
        return [];
      }
      const prepared = encode({ 1: 'h', 3: parameterSchema && schemaToIPC(parameterSchema) });
      return [encode({ 1: pack('ActionCreatePreparedStatementResult', prepared) })];
    },
    async DoPut({ request, requests }) {
      const table = await tableOf(requests);
      log.bound.push(table);
      return [encode({ 1: encode({ 1: `${subjectOf(commandOf(request))}+${table.column(0).get(0)}` }) })];
    },
    GetFlightInfo: ({ request }) => [flightInfo([{ ticket: subjectOf(request.bytes(2)) }])],
    DoGet: ({ request }) => flightData(numbers(request.text(1))),
    ...handlers,
  });
  return { server, log, client: closedAfterTest(connectFlightSql(server.url)) };
}

const describeFields = ({ schema }) => schema.fields.map(({ name, type }) => `${name} ${typeName(type)}`);

test('a query with no parameters is not prepared', async () => {
  const { client, server } = await statelessServer();
  expect(await valuesOf(client.query('select 1', []))).toEqual(['select 1']);
  expect(server.calls.map(({ method }) => method)).toEqual(['GetFlightInfo', 'DoGet']);
});

test('each binding uses the newest handle, and so does closing', async () => {
  const { client, server, log } = await statelessServer();
  const statement = await client.prepare('select ?', { headers: { database: 'one' } });
  expect(await Promise.all([1, 2].map((n) => valuesOf(statement.query([n]))))).toEqual([['h+1'], ['h+1+2']]);
  await rejects(statement.query(), 'invalid-argument', /takes parameters/);
  await Promise.all([statement.close(), statement.close()]);
  expect(log.closed).toEqual(['h+1+2']);
  expect(new Set(server.calls.map(({ headers }) => headers.database))).toEqual(new Set(['one']));
  await rejects(statement.execute([1]), 'invalid-state', /statement was closed/);
});

test('a server that does not answer a binding keeps its handle', async () => {
  const { client } = await statelessServer({ DoPut: ({ requests }) => tableOf(requests).then(() => []) });
  expect(await valuesOf(client.query('select ?', [1]))).toEqual(['h']);
});

test.each([
  ['is read', (client) => client.query('select ?', [1]).readAll()],
  ['is closed', async (client) => (await client.query('select ?', [1])).close()],
  ['cannot be bound', (client) => rejects(client.query('select ?', [Symbol()]), 'invalid-argument', /parameter 1/)],
  ['has wrong options', (client) => rejects(client.query('select ?', [1], { validate: 1 }), 'invalid-argument')],
  ['is left open by a client that closes', (client) => client.query('select ?', [1]).then(() => client.close())],
])('the statement behind a query is freed when it %s', async (_, use) => {
  const { client, log } = await statelessServer();
  await use(client);
  await vi.waitFor(() => expect(log.closed).toHaveLength(1), 20_000);
});

test('a run that waits for its turn can time out', async () => {
  const { client } = await statelessServer({ GetFlightInfo: ({ closed }) => closed.then(() => []) });
  const statement = await client.prepare('select ?');
  const stuck = rejects(statement.query([1]), 'invalid-state');
  await rejects(statement.query([2], { timeout: 50 }), 'limit', /DEADLINE_EXCEEDED/);
  await client.close();
  await stuck;
});

test('values get types of their own where the server declares none', async () => {
  const { client, log } = await statelessServer();
  const values = [1, 2 ** 40, 1.5, 2n, 'a', true, null, Uint8Array.of(1), new Date(5)];
  await client.query('select ?', values).readAll();
  expect(log.bound[0].schema.fields.map(({ type }) => type.kind).join(' ')).toBe(
    'int64 int64 float64 int64 utf8 bool null binary timestamp',
  );
  expect(Object.values(log.bound[0].row(0))).toEqual([1n, 2n ** 40n, ...values.slice(2)]);
});

test('values get the names and types that the server declares', async () => {
  const parameterSchema = new Schema([field('a', int16()), field('b', float64()), field('c', utf8())]);
  const { client, log } = await statelessServer({ parameterSchema });
  const statement = await client.prepare('select ?, ?, ?');
  await statement.query([1, null, 2]).readAll();
  expect(describeFields(log.bound[0])).toEqual(['a int16', 'b float64', 'c int64']);
  await rejects(statement.query([1e6, 1, 'a']), 'invalid-argument', /parameter 1.*1000000/);
  await rejects(statement.query([1]), 'invalid-argument', /takes 3 parameters, but got 1/);
  await rejects(statement.query([1, undefined, 'a']), 'invalid-argument', /parameter 2.*or null/);
});

const MINUS_ONE = Uint8Array.of(8, ...Array(9).fill(0xff), 1);
test.each([
  ['bare', [encode({ 1: 3 })], 3],
  ['packed', [pack('DoPutUpdateResult', encode({ 1: 3 }))], 3],
  ['one for each batch', [encode({ 1: 3 }), encode({ 1: 4 })], 7],
  ['zero, which is no bytes', [encode({})], 0],
  ['unknown', [MINUS_ONE], -1],
  ['missing', [], -1],
])('a count of rows may be %s', async (_, results, expected) => {
  const { client } = await statelessServer({ DoPut: () => results.map((result) => encode({ 1: result })) });
  expect(await client.execute('delete from t')).toBe(expected);
});

test('wrong calls are refused', async () => {
  const { client } = await statelessServer({ DoAction: () => Promise.reject(refusal('INVALID_ARGUMENT', 'syntax')) });
  await rejects(client.query(), 'invalid-argument', /SQL as a string/);
  await rejects(client.query('select ?', { timeout: 5 }), 'invalid-argument', /parameters as an array/);
  await rejects(client.execute('select ?', 'a'), 'invalid-argument', /parameters as an array/);
  await rejects(client.tables({ types: 'TABLE' }), 'invalid-argument', /an array of strings/);
  await rejects(client.prepare('selec'), 'invalid-argument', /INVALID_ARGUMENT: syntax/);
});
