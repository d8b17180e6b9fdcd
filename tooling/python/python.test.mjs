// pyarrow, pandas, polars, DuckDB and liblz4 read what we write. PYTHON names an interpreter that has them.
import { join } from 'node:path';
import * as A from '@proj/array';
import { lz4 as lz4Js } from '@proj/compression-lz4/js';
import { lz4 } from '@proj/compression-lz4/wasm';
import { FileSerializer, StreamSerializer, tableFromIPC, tableToIPC } from '@proj/ipc';
import { concatTables, recordBatch } from '@proj/record-batch';
import fc from 'fast-check';
import { test } from 'vitest';
import { goldBytes, goldFolder, goldSets } from '../gold/sets.mjs';
import { cases } from '../support/arbitraries.mjs';
import { serialize } from '../support/dictionary-files.mjs';
import { codecs, fixture, fixtureNames, fixturePath, sample } from '../support/files.mjs';
import { batchesOfSample, save, saveDictionaryFiles, saveLongFile, WAYS } from '../support/others.mjs';
import { plainTable } from '../support/plain.mjs';
import { samples } from '../support/samples.mjs';
import { check } from './check.mjs';

/** pyarrow validates these two intervals, but has no Python values for them. The gold sets compare them. */
const valuesOf = (table) =>
  /YearMonth|DayTime/.test(A.typeName(table.schema.fields[0].type)) ? null : plainTable(table);

const written = (label, source, rest) =>
  WAYS.map((way) => ({ label: `${label}, ${way.compression?.name}`, path: save(tableToIPC(source, way)), ...rest }));

test("pandas' default file, written back with the WebAssembly LZ4, is equal in pyarrow and pandas", () => {
  const table = tableFromIPC(fixture('pandas-lz4.feather'), { codecs: [lz4] });
  const path = save(tableToIPC(table, { format: 'file', compression: lz4 }));
  check([{ label: 'pandas', path, like: fixturePath('pandas-lz4.feather'), readers: ['pandas', 'polars'] }]);
});

test('each writer reads its own files back', () => {
  check(
    fixtureNames.flatMap((name) => {
      const readers =
        { polars: ['polars'], duckdb: ['duckdb'] }[name.split(/[-.]/)[0]] ??
        (name.includes('deltas') ? ['polars'] : []);
      return written(name, tableFromIPC(fixture(name), { codecs }), { like: fixturePath(name), readers });
    }),
  );
});

test('gold sets, whole and from row 3', () => {
  // These hold decimals, dates or times that pyarrow's full validation refuses in the originals too.
  const sound = goldSets.filter((set) => !/^[01]\..*(decimal|datetime)$/.test(set));
  check(
    sound.flatMap((set) => {
      const table = tableFromIPC(goldBytes(set, 'stream'), { codecs });
      return [0, 3].flatMap((start) =>
        written(`${set} from ${start}`, table.sliceView(start), { like: join(goldFolder, `${set}.stream`), start }),
      );
    }),
  );
});

test('built arrays of every type: whole, from row 3, empty and all null', () => {
  const polarsLacks = /, -2\)|decimal256|interval|listView|runEnd|Union/i;
  check(
    samples.flatMap((sample) => {
      const readers = polarsLacks.test(sample.name) ? [] : ['polars'];
      return batchesOfSample(sample).flatMap((batch, k) =>
        written(`${sample.name} #${k}`, batch, { values: valuesOf(batch), readers }),
      );
    }),
  );
});

test('random nested types', () => {
  check(
    fc
      .sample(cases, { seed: Number(process.env.SEED ?? 1), numRuns: 400 })
      .flatMap(({ type, first, second, start, end }) => {
        const arrays = [A.arrayFrom(first, type).sliceView(start, end), A.arrayFrom(second, type)];
        const table = concatTables([...arrays, A.concat(arrays)].map((x) => recordBatch({ x })));
        const label = A.typeName(type);
        const values = valuesOf(table);
        const path = save(serialize(FileSerializer, table));
        return [...written(label, table, { values }), { label, path, values, readers: ['inner stream'] }];
      }),
  );
});

test('deltas and replacements from the serializers, and a batch with no columns', () => {
  const table = concatTables(
    ['ab', 'abc', 'zc'].map((text) => recordBatch({ w: A.arrayFrom([...text], A.dictionary(A.utf8())) })),
  );
  const entries = [StreamSerializer, FileSerializer].map((Serializer) => {
    return { label: Serializer.name, path: save(serialize(Serializer, table)), values: plainTable(table) };
  });
  check([...entries, ...written('no columns', table.select([]), { values: { names: [], columns: [] } })]);
});

test('files whose dictionaries change, from every writer', async () => {
  const polarsLacks = /union|runs/;
  check(
    (await saveDictionaryFiles()).map(({ label, path, table }) => ({
      label,
      path,
      values: plainTable(table),
      readers: polarsLacks.test(label) ? ['inner stream'] : ['inner stream', 'polars'],
    })),
  );
});

test('a long file with nested dictionaries', () => {
  const { label, path, table } = saveLongFile();
  check([{ label, path, values: plainTable(table), readers: ['polars'] }]);
});

test('liblz4 reads the frames of both engines', () => {
  const contents = ['text', 'long', 'noise'].map(sample);
  for (const size of [0, 1, 12, 13, 262144, 2 ** 22]) {
    for (const back of [9, 10, 11, 12, 13])
      contents.push(Buffer.alloc(size, 'abcd').fill(0, Math.max(size - back - 1, 0), Math.max(size - back, 0)));
  }
  check(
    contents.flatMap((content) =>
      [lz4, lz4Js].map((codec) => ({
        label: `${content.length} bytes`,
        path: save(codec.compress(content)),
        frame: save(content),
      })),
    ),
  );
});
