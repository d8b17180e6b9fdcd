import { arrayFrom, dictionary, list, utf8 } from '@proj/array';
import { tableFromArrays } from '@proj/record-batch';
import { describe, expect, test, vi } from 'vitest';
import { rejects } from '../../../tooling/support/expect.mjs';
import { clientOf, encode, failureOf, flightData, numbers, text, valuesOf } from './mock.mjs';

const TARGET = { path: ['any'] };
const never = new Promise(() => {});

async function* echo({ requests }) {
  for await (const data of requests) yield encode({ 2: data.bytes(2), 1000: data.bytes(1000) });
}

describe('doExchange', () => {
  test('lets each batch depend on the answer to the last', async () => {
    const { client } = await clientOf({ DoExchange: echo });
    let hear;
    async function* source() {
      for (let n = 1; n < 10; ) {
        const heard = new Promise((resolve) => {
          hear = resolve;
        });
        yield numbers(n);
        n = 2 * (await heard);
      }
    }
    const seen = [];
    for await (const batch of client.doExchange(TARGET, source())) {
      seen.push(batch.row(0).n);
      hear(seen.at(-1));
    }
    expect(seen).toEqual([1, 2, 4, 8]);
  });

  test('holds its source to the pace of its reader', async () => {
    const { client } = await clientOf({ DoExchange: echo, DoAction: () => [] });
    let pulled = 0;
    function* source() {
      for (; pulled < 100; pulled++) yield tableFromArrays({ n: new Int32Array(2 ** 18) });
    }
    let taken = 0;
    for await (const _ of client.doExchange(TARGET, source())) {
      await client.doAction('pause');
      expect(pulled - ++taken).toBeLessThan(50);
    }
    expect(taken).toBe(100);
  });

  test('gives an answer that comes before a stuck source has given anything', async () => {
    const { client } = await clientOf({ DoExchange: () => flightData(numbers(7)) });
    expect(await valuesOf(client.doExchange(TARGET, never))).toEqual([7]);
  });

  test.each([
    ['the server ends', () => flightData(numbers(1)), (reader) => reader.readAll()],
    ['the reader is closed', echo, (reader) => reader.close()],
  ])('stops its source when %s', async (_, DoExchange, use) => {
    const { client, server } = await clientOf({ DoExchange });
    const onStop = vi.fn();
    async function* endless() {
      try {
        while (true) yield await new Promise((resolve) => setImmediate(resolve, numbers(1)));
      } finally {
        onStop();
      }
    }
    await use(await client.doExchange(TARGET, endless()));
    await vi.waitFor(() => expect(onStop).toHaveBeenCalled(), 20_000);
    await server.calls[0].closed;
  });

  test('fails with the error of its source', async () => {
    const { client } = await clientOf({ DoExchange: echo });
    const fault = new Error('the source broke');
    expect(await failureOf(client.doExchange(TARGET, Promise.reject(fault)).readAll())).toBe(fault);
  });

  test('takes an answer of metadata alone', async () => {
    const { client } = await clientOf({ DoExchange: () => [encode({ 3: 'stored' })] });
    const notes = [];
    const table = await client
      .doExchange(TARGET, undefined, { onMetadata: (note) => notes.push(text(note)) })
      .readAll();
    expect([table.numRows, table.names, notes]).toEqual([0, [], ['stored']]);
  });
});

test('a method that the server lacks is named', async () => {
  const { client } = await clientOf({});
  await rejects(client.doExchange(TARGET, numbers(1)), 'unsupported', /^DoExchange/);
  await rejects(client.listActions(), 'unsupported', /^ListActions/);
});

describe.each(['doPut', 'doExchange'])('%s sends a grown dictionary whole, unless asked for deltas', (method) => {
  const growing = [['first'], ['first', 'second']];
  test.each([
    ['in a column', (words) => arrayFrom(words, dictionary(utf8()))],
    ['in a list', (words) => arrayFrom([words], list(dictionary(utf8())))],
  ])('%s', async (_, columnOf) => {
    let sent;
    async function keep({ requests }) {
      sent = '';
      for await (const data of requests) sent += text(data.bytes(1000));
      return [];
    }
    const { client } = await clientOf({ DoPut: keep, DoExchange: keep });
    const source = growing.map((words) => tableFromArrays({ n: columnOf(words) }));
    await client[method](TARGET, source);
    expect(sent).toContain('firstsecond');
    await client[method](TARGET, source, { dictionaryDeltas: true });
    expect([sent.includes('second'), sent.includes('firstsecond')]).toEqual([true, false]);
  });
});
