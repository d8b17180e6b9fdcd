import { PassThrough } from 'node:stream';
import * as A from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { serializeChunks, tableFromIPC, tableToIPC } from '@proj/ipc';
import { openMessages, serializeMessages } from '@proj/ipc/internal';
import { recordBatch } from '@proj/record-batch';
import { describe, expect, test, vi } from 'vitest';
import { collect, slowly } from '../../../tooling/support/async.mjs';
import { framed } from '../../../tooling/support/craft.mjs';
import { rejects } from '../../../tooling/support/expect.mjs';
import { expectedOf, fixture } from '../../../tooling/support/files.mjs';
import { messagesOf } from '../../../tooling/support/messages.mjs';
import { plainTable } from '../../../tooling/support/plain.mjs';

const numbers = (...n) => messagesOf(tableToIPC(recordBatch({ n })));

const readAll = async (messages, options) => (await openMessages(slowly(messages), options)).readAll();

describe('openMessages', () => {
  test.each(['pyarrow-types.arrows', 'pyarrow-deltas.arrows'])('reads %s', async (name) => {
    expect(plainTable(await readAll(messagesOf(fixture(name)), { validate: 'full' }))).toEqual(expectedOf(name));
  });

  test('views an aligned body, and copies a misaligned one', async () => {
    const [schema, { metadata, body }] = numbers(1, 2);
    for (const shift of [0, 1]) {
      const own = new Uint8Array([...new Array(shift), ...body]).subarray(shift);
      const { values } = (await readAll([schema, { metadata, body: own }])).batches[0].column(0);
      expect([[...values], values.buffer === own.buffer]).toEqual([[1, 2], shift === 0]);
    }
  });

  test('takes a further schema for a following stream', async () => {
    expect((await readAll([...numbers(1), ...numbers(2)])).toRows()).toEqual([{ n: 1 }, { n: 2 }]);
    await rejects(readAll([...numbers(1), ...numbers('a')]), 'invalid-data', /second stream/);
  });

  test('refuses what is not a stream of whole messages', async () => {
    const [schema, { metadata, body }] = numbers(1, 2, 3, 4);
    await rejects(readAll([schema, { metadata, body: body.subarray(0, 8) }]), 'truncated', /^message 1/);
    await rejects(readAll([schema, { metadata, body: body.subarray(0, 12) }]), 'invalid-data', /does not fit/);
    await rejects(readAll([schema, { metadata: metadata.subarray(0, 9), body }]), 'invalid-data', /^message 1/);
    await rejects(readAll([schema], { limits: { maxMetadataBytes: 8 } }), 'limit');
    await rejects(readAll([]), 'invalid-data', /before its schema/);
    await rejects(readAll([null]), 'invalid-argument');
    await rejects(openMessages(body), 'invalid-argument');
  });

  test('cancels its source when a loop is left, and on an abort while it waits', async () => {
    const source = new PassThrough({ objectMode: true });
    for (const message of numbers(1)) source.write(message);
    for await (const _ of await openMessages(source)) break;
    await vi.waitFor(() => expect(source.destroyed).toBe(true));

    const steps = [{ value: numbers(1)[0] }];
    const iterator = { next: () => steps.shift() ?? new Promise(() => {}), return: vi.fn() };
    const controller = new AbortController();
    const reader = await openMessages({ [Symbol.asyncIterator]: () => iterator }, { signal: controller.signal });
    const reading = reader.readAll();
    controller.abort(new Error('enough'));
    await expect(reading).rejects.toThrow('enough');
    expect(iterator.return).toHaveBeenCalledOnce();
  });
});

describe('serializeMessages', () => {
  const words = (text) => recordBatch({ w: A.arrayFrom([...text], A.dictionary(A.utf8())) });

  test.each([
    ['a table', () => tableFromIPC(fixture('pyarrow-types.arrows')), {}],
    ['growing dictionaries', () => slowly(['a', 'ab', 'z'].map(words)), { compression: lz4 }],
    ['no batches', () => [], { schema: words('a').schema }],
  ])('gives the messages that serializeChunks frames, for %s', async (_, source, options) => {
    const expected = Buffer.concat(await collect(serializeChunks(source(), options)));
    expect(framed(await collect(serializeMessages(source(), options))).equals(expected)).toBe(true);
  });

  test('gives bodies as views', async () => {
    const values = A.int32Array([1, 2]);
    const [, { body }] = await collect(serializeMessages(recordBatch({ values })));
    expect(body.map((part) => part.buffer === values.values.buffer)).toEqual([true]);
  });
});
