// Every history of a dictionary in every layout, through every writer and every reader.
import { lz4 } from '@proj/compression-lz4';
import { tableFromIPC } from '@proj/ipc';
import { afterAll, describe, expect, test } from 'vitest';
import { dictionaryCases, fileWriters } from '../../../tooling/support/dictionary-files.mjs';
import { codecs, scratch } from '../../../tooling/support/files.mjs';
import { footerDictionaries } from '../../../tooling/support/messages.mjs';
import { fileReaders } from './readers.mjs';

const [folder, remove] = scratch();
afterAll(remove);

const readings = new Map();

/** The rows that each reader gives. Most writers and options lead to the same bytes, which are read once. */
function readByAll(bytes) {
  const key = Buffer.from(bytes).toString('latin1');
  if (!readings.has(key)) readings.set(key, Promise.all(fileReaders.map(([, read]) => read(bytes))));
  return readings.get(key);
}

describe.each(fileWriters)('%s', (_, write) => {
  test.each([{}, { dictionaryDeltas: false }, { compression: lz4 }])(
    'lists each dictionary once and whole: %o',
    async (options) => {
      for (const { name, table } of dictionaryCases) {
        const bytes = await write(table, options, folder);
        const found = footerDictionaries(bytes);
        expect(found, name).toEqual(found.map((_, k) => `dictionary ${found.length - 1 - k}`));
        expect(tableFromIPC(bytes.subarray(8), { codecs, validate: 'full' }).toRows(), name).toEqual(table.toRows());
        const rows = table.select(['x']).toRows();
        for (const found of await readByAll(bytes)) expect(found, name).toMatchObject(rows);
      }
    },
  );
});
