// Data to and from a pyarrow.flight server.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { arrayFrom, dictionary, utf8 } from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { tableFromIPC } from '@proj/ipc';
import { writeFile } from '@proj/ipc/node';
import { equals, tableFromArrays } from '@proj/record-batch';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { goldFolder, goldSets } from '../gold/sets.mjs';
import { rejects } from '../support/expect.mjs';
import { codecs, fixturePath, root, scratch } from '../support/files.mjs';
import { clientOf, failureOf, plan, reportOf, runExamples, text } from './helpers.mjs';
import { startPyarrow } from './servers.mjs';

const server = await startPyarrow();
afterAll(server.kill);

const MEGABYTE_ROWS = 2 ** 17;
const madeUp = (request) => JSON.stringify(request);
const untilState = (client, name, state) =>
  vi.waitFor(async () => expect((await reportOf(client)).states[name]).toBe(state), 60_000);

test("the manual's example runs", () => runExamples('grpc://127.0.0.1:8815', server));

test('data sets are listed and described', async () => {
  const client = clientOf(server);
  const descriptor = { path: ['listed', 'blåbær'] };
  const table = tableFromArrays({ n: [1, 2] });
  expect((await client.doPut(descriptor, table)).map(text)).toEqual(['2 rows']);
  const info = await client.getFlightInfo(descriptor);
  expect(info).toMatchObject({
    descriptor,
    totalRecords: 2,
    totalBytes: -1,
    ordered: false,
    endpoints: [{ locations: [] }],
  });
  expect(await client.listFlights({ criteria: 'listed' })).toEqual([info]);
  expect((await client.getSchema(descriptor)).fields).toEqual(table.schema.fields);
  expect(info.schema.fields).toEqual(table.schema.fields);
  expect(equals(await client.doGet(info.endpoints[0]).readAll(), table)).toBe(true);
});

test('actions are listed', async () => {
  expect((await clientOf(server).listActions())[0]).toEqual({
    type: 'report',
    description: 'What was sent and stored',
  });
});

describe('an exchange', () => {
  test('carries growing dictionaries and metadata', async () => {
    const words = [['a'], ['a', 'b'], ['a', 'b', 'c']];
    const source = words.map((values) => tableFromArrays({ word: arrayFrom(values, dictionary(utf8())) }));
    const notes = [];
    const options = { compression: lz4, codecs, onMetadata: (note) => notes.push(text(note)) };
    const table = await clientOf(server)
      .doExchange({ path: ['echo'] }, source, options)
      .readAll();
    expect(table.column('word').toArray()).toEqual(words.flat());
    expect(notes).toEqual(['ready', '1 rows', '2 rows', '3 rows', 'done']);
  });

  test('whose source fails is not taken for whole', async () => {
    const client = clientOf(server);
    const fault = new Error('the source broke');
    function* source() {
      yield tableFromArrays({ n: [1] });
      throw fault;
    }
    expect(await failureOf(client.doExchange({ path: ['broken echo'] }, source()).readAll())).toBe(fault);
    await untilState(client, 'broken echo', 'dropped');
  });
});

describe('goes up, is equal in pyarrow, and comes back equal', () => {
  const files = [
    ...['pyarrow-types.arrows', 'pyarrow-deltas.arrows', 'polars.arrows', 'duckdb.arrows'].map((name) => ({
      name,
      file: fixturePath(name),
    })),
    ...goldSets.map((name) => ({ name, file: join(goldFolder, `${name}.stream`) })),
  ];

  test.each(files)('$name', async ({ name, file }) => {
    const client = clientOf(server);
    const table = tableFromIPC(readFileSync(file), { codecs });
    await client.doPut({ path: [name] }, table);
    expect((await client.doAction('differences', JSON.stringify({ name, file }))).map(text)).toEqual([]);
    expect(equals(await client.read({ path: [name] }).readAll(), table)).toBe(true);
  });

  test('compressed, with a dictionary that grows', async () => {
    const client = clientOf(server);
    const words = [Array(999).fill('a'), ['a', 'b'], ['c']];
    const batches = words.map((values) => tableFromArrays({ word: arrayFrom(values, dictionary(utf8())) }));
    await client.doPut({ path: ['words'] }, batches, { compression: lz4 });
    const table = await client.doGet(madeUp({ name: 'words', compression: 'zstd' }), { codecs }).readAll();
    expect(table.column('word').toArray()).toEqual(words.flat());
  });

  test('in one message of 80 MB', async () => {
    const client = clientOf(server);
    const table = tableFromArrays({ n: new Float64Array(1e7).map((_, index) => index) });
    await client.doPut({ path: ['large'] }, table);
    expect(equals(await client.doGet('large').readAll(), table)).toBe(true);
  });
});

test('a reader goes into a file', async () => {
  const [folder, remove] = scratch();
  onTestFinished(remove);
  const path = join(folder, 'weather.arrow');
  await writeFile(path, await clientOf(server).read({ path: ['weather'] }));
  expect(tableFromIPC(readFileSync(path)).column('city').toArray()).toEqual(['Oslo', 'Lima', 'Pune']);
});

test('writeFile keeps the schema of a result with no batches, which need not be awaited', async () => {
  const [folder, remove] = scratch();
  onTestFinished(remove);
  const path = join(folder, 'empty.arrow');
  const client = clientOf(server);
  await client.doPut({ path: ['no batches'] }, [], { schema: tableFromArrays({ n: [1] }).schema });
  await writeFile(path, client.read({ path: ['no batches'] }));
  expect(tableFromIPC(readFileSync(path)).names).toEqual(['n']);
});

describe('endpoints', () => {
  const values = [0, 1, 2, 3, 4, 5, 6];
  const expected = values.flatMap((value) => Array(3).fill(BigInt(value)));

  test.each([true, false])('on two servers are all read, with ordered: %s', async (ordered) => {
    const other = await startPyarrow();
    onTestFinished(other.kill);
    const endpoints = values.map((value) => ({
      ticket: madeUp({ name: `part ${value}`, value, batches: 3, delay: value === 0 ? 0.3 : 0 }),
      locations: value % 2 ? [other.url] : ['arrow-flight-reuse-connection://?'],
    }));
    const found = (await clientOf(server).read(plan(endpoints, { ordered })).readAll()).column('n').toArray();
    expect(ordered ? found : found.sort()).toEqual(expected);
    expect((await reportOf(clientOf(other))).sent).toEqual({ 'part 1': 3, 'part 3': 3, 'part 5': 3 });
  });

  test('may be none', async () => {
    expect(await clientOf(server).read(plan([])).readAll()).toMatchObject({ names: ['city', 'rain'], numRows: 0 });
  });
});

test('a slow reader slows the server, and leaving cancels it', async () => {
  const client = clientOf(server);
  let taken = 0;
  for await (const _ of client.doGet(madeUp({ name: 'slow', batches: 2000, rows: MEGABYTE_ROWS }))) {
    taken++;
    // Each report is a round trip, during which the server could run ahead.
    for (let look = 0; look < 10; look++) expect((await reportOf(client)).sent.slow - taken).toBeLessThan(16);
    if (taken === 50) break;
  }
  await untilState(client, 'slow', 'cancelled');
  expect((await reportOf(client)).sent.slow).toBeLessThan(100);
});

describe('after close, a process exits', () => {
  const endless = madeUp({ batches: 1e9, rows: 1000 });
  const large = 'Array(99).fill(tableFromArrays({ n: new Int32Array(1e6) }))';

  test.each([
    { during: 'a read', before: `const reader = await client.doGet('${endless}')`, call: 'reader.readAll()' },
    { during: 'an upload', before: 'await client.listFlights()', call: `client.doPut({ path: ['a'] }, ${large})` },
    { during: 'a TLS handshake', scheme: 'grpc+tls', before: '', call: 'client.listFlights()' },
  ])('though the server froze during $during', async ({ scheme = 'grpc', before, call }) => {
    const { port, pid, kill } = await startPyarrow();
    onTestFinished(kill);
    const program = `import { connectFlight } from '@proj/flight';
      import { tableFromArrays } from '@proj/record-batch';
      const client = connectFlight('${scheme}://localhost:${port}', { timeout: 1e6 });
      ${before};
      process.kill(${pid}, 'SIGSTOP');
      setTimeout(client.close, 300);
      await ${call}.catch((error) => console.log(error.message));`;
    const options = { cwd: join(root, 'tooling'), timeout: 60_000 };
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], options);
    expect(text(output)).toBe('the client was closed\n');
  });
});

describe('failures', () => {
  test("have the status and the server's text", async () => {
    const client = clientOf(server);
    expect(await failureOf(client.read({ path: ['nothing'] }))).toMatchObject({
      name: 'ArrowError',
      message: expect.stringMatching(/GetFlightInfo at .*no table is named nothing/s),
    });
    await rejects(client.doAction('dance'), 'unsupported', /no action is named dance/);
    await rejects(
      client.doGet(madeUp({ batches: 50, rows: MEGABYTE_ROWS, error: 'out of ink' })).readAll(),
      'truncated',
      /INTERNAL: out of ink/,
    );
  });

  test('a server that is killed in mid-stream cuts the result, and one that returns is found again', async () => {
    const doomed = await startPyarrow();
    onTestFinished(doomed.kill);
    const client = clientOf(doomed);
    async function readAndKill() {
      for await (const _ of client.doGet(madeUp({ batches: 2000, rows: MEGABYTE_ROWS }))) await doomed.kill();
    }
    expect(await failureOf(readAndKill())).toMatchObject({ code: 'truncated', status: 'UNAVAILABLE' });
    await rejects(client.listFlights(), 'truncated', /UNAVAILABLE/);

    onTestFinished((await startPyarrow({ port: doomed.port })).kill);
    await vi.waitFor(async () => expect(await client.listFlights()).toHaveLength(1), 60_000);
  });

  test('a server that is killed during an upload fails it', async () => {
    const doomed = await startPyarrow();
    onTestFinished(doomed.kill);
    const client = clientOf(doomed);
    async function* source() {
      yield tableFromArrays({ n: [1] });
      await untilState(client, 'lost', 'started');
      await doomed.kill();
    }
    expect(await failureOf(client.doPut({ path: ['lost'] }, source()))).toMatchObject({ status: 'UNAVAILABLE' });
  });

  test.each([1, 1e6])('an upload of %d rows whose source fails is not stored', async (rows) => {
    const client = clientOf(server);
    const fault = new Error('the source broke');
    for (let round = 0; round < 10; round++) {
      const name = `broken ${rows} ${round}`;
      async function* source() {
        yield tableFromArrays({ n: new Int32Array(rows) });
        await untilState(client, name, 'started');
        yield tableFromArrays({ n: new Int32Array(rows) });
        throw fault;
      }
      await expect(client.doPut({ path: [name] }, source())).rejects.toBe(fault);
      await vi.waitFor(async () => expect((await reportOf(client)).states[name]).not.toBe('started'), 60_000);
      expect((await reportOf(client)).states[name]).toBe('dropped');
    }
  });
});
