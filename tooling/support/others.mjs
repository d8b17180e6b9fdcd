// Writes files for other implementations to read.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as A from '@proj/array';
import { lz4 } from '@proj/compression-lz4/wasm';
import { loadZstd } from '@proj/compression-zstd/wasm';
import { FileSerializer, StreamSerializer } from '@proj/ipc';
import { concatTables, recordBatch } from '@proj/record-batch';
import { afterAll, expect } from 'vitest';
import { run } from '../../packages/cli/test/command.mjs';
import { dictionaryCases, fileWriters, serialize } from './dictionary-files.mjs';
import { scratch } from './files.mjs';
import { repeated } from './samples.mjs';

const zstd = await loadZstd();
export const WAYS = [
  { format: 'stream' },
  { format: 'file', compression: lz4 },
  { format: 'stream', compression: zstd },
];

const [folder, remove] = scratch();
afterAll(remove);
let count = 0;

/** Returns the path of a new file, which lasts as long as the test file runs. */
export function save(bytes) {
  const path = join(folder, `${count++}`);
  writeFileSync(path, bytes);
  return path;
}

/** A sample whole, from row 3, empty and all null. */
export function batchesOfSample({ type, values }) {
  const array = A.arrayFrom(repeated(values), type);
  const arrays = [array, array.sliceView(3, 6), array.sliceView(3, 3), A.arrayFrom([null, null, null], type)];
  return arrays.map((x) => recordBatch({ x }));
}

function converted(table, flags) {
  const path = join(folder, `${count++}.arrow`);
  expect(run(['convert', '-', path, ...flags], serialize(StreamSerializer, table))).toMatchObject({ status: 0 });
  return path;
}

/** So many repeats of a nested dictionary that the stream inside the file turns to deltas. */
export function saveLongFile() {
  const type = A.dictionary(A.list(A.dictionary(A.utf8())));
  const listsOf = (batch) => Array.from({ length: 100 }, (_, k) => [`${batch} ${k}`, `${k}`]);
  const table = concatTables(Array.from({ length: 100 }, (_, k) => recordBatch({ x: A.arrayFrom(listsOf(k), type) })));
  return { label: 'a long file', path: save(serialize(FileSerializer, table)), table };
}

/** Every dictionary case from every writer with every codec, and a few from the command. */
export async function saveDictionaryFiles() {
  const files = [];
  for (const { name, table } of dictionaryCases) {
    for (const [writer, write] of fileWriters) {
      for (const compression of [null, lz4, zstd]) {
        const path = save(await write(table, { compression }, folder));
        files.push({ label: `${name}, ${writer}, ${compression?.name}`, path, table });
      }
    }
    if (!/^(text|nested): (differ|grow)$/.test(name)) continue;
    for (const flags of [[], ['--compression', 'zstd']]) {
      files.push({ label: `${name}, convert ${flags}`, path: converted(table, flags), table });
    }
  }
  return files;
}
