// Arrow Java reads what we write.
import { execFileSync } from 'node:child_process';
import { FileSerializer, StreamSerializer, tableToIPC } from '@proj/ipc';
import { expect, test } from 'vitest';
import { dictionaryCases, serialize } from '../support/dictionary-files.mjs';
import { batchesOfSample, save, saveDictionaryFiles, saveLongFile, WAYS } from '../support/others.mjs';
import { plainTable } from '../support/plain.mjs';
import { samples } from '../support/samples.mjs';
import { javaArguments } from './maven.mjs';

const reader = await javaArguments('reader', 'Reader.java');

function readInJava(paths) {
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' };
  const lines = execFileSync('java', [...reader, save(paths.join('\n'))], options).trim();
  return lines.split('\n').map((line) => JSON.parse(line));
}

function check(files) {
  const found = readInJava(files.map(({ path }) => path));
  expect(found).toHaveLength(files.length);
  for (const [k, { label, table }] of files.entries()) expect.soft(found[k], label).toEqual(plainTable(table));
}

test('files whose dictionaries change, from every writer', async () =>
  check([...(await saveDictionaryFiles()), saveLongFile()]));

test('streams whose dictionaries change', () => {
  check(
    dictionaryCases.map(({ name, table }) => ({ label: name, path: save(serialize(StreamSerializer, table)), table })),
  );
});

test('every type: whole, from row 3, empty and all null', () => {
  // Java takes the type ids of a sparse union for its own numbers of types.
  const javaLacks = /decimal(32|64)|sparseUnion/;
  const known = samples.filter(({ name }) => !javaLacks.test(name));
  const written = (label, table) =>
    WAYS.map((way) => ({ label: `${label} ${way.compression?.name}`, path: save(tableToIPC(table, way)), table }));
  check(
    known.flatMap((sample) => batchesOfSample(sample).flatMap((batch, k) => written(`${sample.name} #${k}`, batch))),
  );
});

test('a footer with deltas, which the docs warn of, gives Java wrong values', () => {
  const { table } = dictionaryCases.find(({ name }) => name === 'text: differ');
  const [{ columns }] = readInJava([save(serialize(FileSerializer, table, { dictionaryDeltas: true }))]);
  expect(columns[0]).toEqual(['a', null]);
});
