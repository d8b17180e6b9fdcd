// Files that pandas, polars, DuckDB and pyarrow wrote, held against the values that pyarrow reads.
import { lz4 } from '@proj/compression-lz4';
import { loadZstd } from '@proj/compression-zstd/wasm';
import { openStream, tableFromIPC, tableToIPC } from '@proj/ipc';
import { describe, expect, test } from 'vitest';
import { codecs, expectedOf, fixture, fixtureNames } from '../support/files.mjs';
import { plainTable } from '../support/plain.mjs';

const zstdWasm = await loadZstd();

test('every writer has a fixture', () => {
  expect(new Set(fixtureNames.map((name) => name.split(/[-.]/)[0]))).toEqual(
    new Set(['duckdb', 'pandas', 'polars', 'pyarrow']),
  );
});

describe.each(fixtureNames)('%s', (name) => {
  const bytes = fixture(name);
  const expected = expectedOf(name);

  test('reads as pyarrow reads it', () => {
    expect(plainTable(tableFromIPC(bytes, { codecs, validate: 'full' }))).toEqual(expected);
    expect(plainTable(tableFromIPC(bytes, { codecs: [lz4, zstdWasm] }))).toEqual(expected);
  });

  test('reads the same a byte at a time', async () => {
    const reader = await openStream(
      Array.from(bytes, (byte) => Uint8Array.of(byte)),
      { codecs },
    );
    expect(plainTable(await reader.readAll())).toEqual(expected);
  });

  test('gives the same values through get, iteration, toArray and toRows', () => {
    const table = tableFromIPC(bytes, { codecs });
    const rows = table.toRows();
    expect([...table]).toEqual(rows);
    for (const column of table.columns) {
      const values = column.toArray();
      expect([...column]).toEqual(values);
      expect(values.map((_, i) => column.get(i))).toEqual(values);
      expect(rows.map((row) => row[column.name])).toEqual(values);
    }
  });

  test.each([
    ['stream', null],
    ['file', lz4],
    ['stream', zstdWasm],
  ])('is the same after writing a %s', (format, compression) => {
    const table = tableFromIPC(bytes, { codecs });
    const again = tableFromIPC(tableToIPC(table, { format, compression }), { codecs, validate: 'full' });
    expect(again.schema).toEqual(table.schema);
    expect(plainTable(again)).toEqual(expected);
  });
});
