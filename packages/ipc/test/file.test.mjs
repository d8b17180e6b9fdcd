import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FileSerializer, openFile, tableFromIPC, tableToIPC } from '@proj/ipc';
import * as node from '@proj/ipc/node';
import { recordBatch } from '@proj/record-batch';
import { afterAll, describe, expect, test } from 'vitest';
import { rejects } from '../../../tooling/support/expect.mjs';
import { codecs, expectedOf, fixture, fixtureNames, fixturePath, scratch } from '../../../tooling/support/files.mjs';
import { plainTable } from '../../../tooling/support/plain.mjs';
import { bytes, part } from './wide-file.mjs';

function counting(whole) {
  const source = {
    size: whole.length,
    total: 0,
    read(offset, length) {
      source.total += length;
      return whole.slice(offset, offset + length);
    },
  };
  return source;
}

describe('openFile', () => {
  test.each(fixtureNames.filter((name) => !name.endsWith('.arrows')))('reads %s, whole and by column', async (name) => {
    const { names, columns } = expectedOf(name);
    for (const source of [
      fixture(name),
      new Blob([fixture(name)]),
      fixturePath(name),
      pathToFileURL(fixturePath(name)),
    ]) {
      const reader = await node.openFile(source, { codecs });
      expect(plainTable(await reader.readAll())).toEqual({ names, columns });
      await reader.close();
    }
    const some = [...names.keys()].filter((k) => k % 2 === 0).reverse();
    const table = await (await openFile(fixture(name), { codecs, columns: some })).readAll();
    expect(plainTable(table).columns).toEqual(some.map((k) => columns[k]));
  });

  test('reads only the footer and what is asked for', async () => {
    const source = counting(bytes);
    const reader = await openFile(source);
    expect([reader.numBatches, source.total < 1000]).toEqual([3, true]);
    expect((await reader.summarize()).columnBytes.slice(0, 2)).toEqual([240000, 30000]);
    expect(source.total).toBeLessThan(2500);
    const [last, first] = await Promise.all([reader.batch(2), reader.batch(0)]);
    expect([last.toRows()[0], first.column('word').get(0)]).toEqual([{ wide: 2, n: 2, word: 'w2' }, 'w0']);
    expect(source.total).toBeLessThan(2 * 130000 + 4000);
    for (const index of [3, -1, 0.5]) await rejects(reader.batch(index), 'out-of-range');

    const narrow = counting(bytes);
    expect((await (await openFile(narrow, { columns: ['n'] })).batch(1)).column(0).get(9999)).toBe(1);
    expect(narrow.total).toBeLessThan(11500);
    await reader.close();
    await rejects(reader.batch(0), 'invalid-state');
  });

  test('says what is wrong with its source', async () => {
    await rejects(openFile(tableToIPC(part(0))), 'invalid-data', /openStream/);
    await rejects(openFile(Buffer.from('PAR1 and so on PAR1')), 'invalid-data', /Parquet/);
    await rejects(openFile(bytes.subarray(0, -1)), 'truncated');
    await rejects(openFile({ size: bytes.length, read: () => new Uint8Array(1) }), 'truncated');
    for (const source of ['data.arrow', null, {}]) await rejects(openFile(source), 'invalid-argument');
  });
});

describe('paths', () => {
  const [folder, remove] = scratch();
  afterAll(remove);
  const fresh = () => join(fs.mkdtempSync(join(folder, 'case-')), 'data.arrow');
  const siblings = (path) => fs.readdirSync(join(path, '..'));

  test('a file is replaced through a link, and keeps its mode', async () => {
    const path = fresh();
    fs.writeFileSync(path, 'old', { mode: 0o600 });
    fs.symlinkSync(path, `${path}.link`);
    await node.writeFile(`${path}.link`, await openFile(bytes));
    expect(Buffer.compare(fs.readFileSync(path), bytes)).toBe(0);
    expect([fs.statSync(path).mode & 0o777, siblings(path)]).toEqual([0o600, ['data.arrow', 'data.arrow.link']]);
  });

  test('a failure leaves the old file, and nothing else', async () => {
    const path = fresh();
    fs.writeFileSync(path, 'old');
    await rejects(node.writeFile(path, [part(0), recordBatch({ other: [1] })]), 'invalid-argument');
    await expect(node.writeFile(path, part(0), { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect([`${fs.readFileSync(path)}`, siblings(path)]).toEqual(['old', ['data.arrow']]);
  });

  test('a file that changes while it is open is an error', async () => {
    const path = fresh();
    fs.writeFileSync(path, bytes);
    const reader = await node.openFile(path);
    fs.appendFileSync(path, 'more');
    await rejects(reader.batch(0), 'invalid-state', /changed/);
    await reader.close();
  });

  test('offsets past 4 GiB are written and read', async () => {
    const path = fresh();
    const descriptor = fs.openSync(path, 'w');
    let position = 0;
    // The bodies of zeros become holes, so the file takes no room.
    const write = (chunk) => {
      if (chunk.length < 1e6) fs.writeSync(descriptor, chunk, 0, chunk.length, position);
      position += chunk.length;
    };
    const zeros = recordBatch({ n: new Int32Array(2 ** 26) });
    new FileSerializer({ write })
      .write(new Array(17).fill(zeros))
      .write(recordBatch({ n: [1, 2] }))
      .end();
    fs.closeSync(descriptor);
    const reader = await node.openFile(path);
    expect([position > 2 ** 32, (await reader.batch(17)).toRows()]).toEqual([true, [{ n: 1 }, { n: 2 }]]);
    await reader.close();
  });

  test('the stream format can be asked for', async () => {
    const path = fresh();
    await node.writeFile(pathToFileURL(path), part(1), { format: 'stream' });
    expect([fs.readFileSync(path)[0], tableFromIPC(fs.readFileSync(path)).numRows]).toEqual([255, 10000]);
  });
});
