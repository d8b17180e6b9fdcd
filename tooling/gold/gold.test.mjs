import { lz4 } from '@proj/compression-lz4';
import { openFile, openStream, tableFromIPC, tableToIPC } from '@proj/ipc';
import { describe, expect, test } from 'vitest';
import { refuses } from '../support/expect.mjs';
import { codecs } from '../support/files.mjs';
import { expectGold } from './expect-gold.mjs';
import { goldBytes, goldSets } from './sets.mjs';

describe.each(goldSets)('%s', (set) => {
  describe.each(['stream', 'arrow_file'])('%s', (extension) => {
    const bytes = goldBytes(set, extension);

    test('gives the schema and values of its JSON', () => expectGold(set, tableFromIPC(bytes, { codecs })));

    test('gives them in chunks and by random access', async () => {
      const chunks = Array.from({ length: Math.ceil(bytes.length / 61) }, (_, k) =>
        bytes.subarray(k * 61, k * 61 + 61),
      );
      expectGold(set, await (await openStream(chunks, { codecs })).readAll());
      if (extension === 'arrow_file') expectGold(set, await (await openFile(bytes, { codecs })).readAll());
    });

    test('passes full validation, unless its decimals pass their precision', () => {
      const read = () => tableFromIPC(bytes, { codecs, validate: 'full' });
      if (/^[01]\..*decimal$/.test(set)) refuses(read, 'invalid-data', /exceeds precision/);
      else expect(read().numColumns).toBeGreaterThan(0);
    });
  });

  test.each([
    ['stream', null],
    ['file', lz4],
  ])('survives being written as a %s', (format, compression) => {
    const table = tableFromIPC(goldBytes(set, 'stream'), { codecs });
    expectGold(set, tableFromIPC(tableToIPC(table, { format, compression }), { codecs }));
  });
});

test.each(goldSets.filter((set) => set.endsWith('zstd')))('%s names the missing codec', (set) => {
  refuses(
    () => tableFromIPC(goldBytes(set, 'stream'), { codecs: [lz4] }),
    'unsupported',
    'batch 0 is compressed with ZSTD: pass { codecs: [zstd] } from @proj/compression-zstd',
  );
});
