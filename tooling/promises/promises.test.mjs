// The two promises of a release: what it stored still opens, and programs written against it still find its names.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { openFile, openStream, tableFromIPC } from '@proj/ipc';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { runJs, workFolder } from '../support/docs.mjs';
import { codecs, root, scratch } from '../support/files.mjs';
import { kindsOf } from '../support/messages.mjs';
import { typeCheck } from '../support/tsc.mjs';
import { entriesIn, programUsing } from './names.mjs';
import { buildRelease, examplesOf, RELEASES, VERSIONED_RELEASES } from './releases.mjs';

const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });

function expectContent(table, { fields, metadata, footerMetadata, batches }, label) {
  // A type may gain properties.
  expect(table.schema.fields, label).toMatchObject(fields);
  expect([table.schema.metadata, table.footerMetadata], label).toEqual([metadata, footerMetadata]);
  const found = table.batches.map((batch) => ({
    columns: batch.columns.map((column) => column.toArray()),
    metadata: batch.metadata,
  }));
  expect(found, label).toEqual(batches);
}

/** The compiler's complaints about a use of every name in these entries, on today's packages. */
function missingTypes(entries) {
  const [folder, remove] = workFolder();
  onTestFinished(remove);
  const files = entries.map((entry) => {
    const file = `${entry.specifier.replaceAll(/\W/g, '_')}.ts`;
    writeFileSync(join(folder, file), programUsing(entry));
    return file;
  });
  return typeCheck(folder, files, '--module nodenext --lib esnext,dom');
}

describe.each(RELEASES)('the release %s', (commit) => {
  const [folder, remove] = scratch();
  const tooling = join(folder, 'tooling');
  const reportOf = (file) => readFileSync(join(tooling, 'api', file), 'utf8');
  let stored;
  let entries;

  afterAll(remove);
  beforeAll(() => {
    buildRelease(commit, folder);
    mkdirSync(join(tooling, 'promises'), { recursive: true });
    copyFileSync(new URL('write-files.mjs', import.meta.url), join(tooling, 'promises/write-files.mjs'));
    node(tooling, 'promises/write-files.mjs', 'stored');
    stored = deserialize(readFileSync(join(tooling, 'stored')));
    const reports = readdirSync(join(tooling, 'api')).filter((file) => file.endsWith('.txt'));
    entries = reports.map(reportOf).flatMap(entriesIn);
  });

  describe.each(['stream', 'file'])('wrote %ss', (format) => {
    test.each(['plain', 'lz4', 'zstd'])('that open: %s', async (codec) => {
      const files = stored.filter((file) => file.format === format && file.codec === codec);
      const { bytes: simplest } = files.find(({ name }) => name === 'int32');
      // From 1.0 on, a file ends with the whole of a dictionary that grew.
      const whole = format === 'file' && VERSIONED_RELEASES.includes(commit) ? ' dictionary' : '';
      expect(kindsOf(simplest, format === 'file' ? 8 : 0)).toBe(`schema dictionary batch delta batch${whole}`);
      const open = format === 'file' ? openFile : openStream;
      for (const { name, bytes, content } of files) {
        expectContent(tableFromIPC(bytes, { codecs, validate: 'full' }), content, name);
        expectContent(await (await open(bytes, { codecs })).readAll(), content, name);
        const { compression } = await (await open(bytes, { codecs })).summarize();
        expect(compression, name).toEqual(codec === 'plain' ? [] : [codec]);
      }
    });
  });

  test('has entries whose values are all still exported', async () => {
    expect(entries).not.toEqual([]);
    for (const { specifier } of entries) {
      const released = JSON.parse(node(tooling, '-p', `JSON.stringify(Object.keys(require('${specifier}')))`));
      expect(Object.keys(await import(specifier)), specifier).toEqual(expect.arrayContaining(released));
    }
  });

  test('has types and members that are all still declared', () => expect(missingTypes(entries)).toBe(''));

  test('has examples that all still run, with the same results', async () => {
    const examples = examplesOf(folder);
    expect(examples).not.toEqual([]);
    for (const code of examples) {
      const [cwd, removeSamples] = workFolder();
      onTestFinished(removeSamples);
      await runJs(cwd, code);
    }
  });

  test('has commands and flags that are all still offered', () => {
    const namesIn = (help) => help.match(/(?<=^ {2}arrow-ipc )[a-z]+|(?<=\s)--?[a-z][\w-]*/gm);
    const today = namesIn(node(root, 'packages/cli/dist/bin.js', '--help'));
    expect(namesIn(reportOf('cli.txt')).filter((name) => !today.includes(name))).toEqual([]);
  });
});

test('a lost export, member or inherited member is noticed', () => {
  const report = `## @proj/record-batch

class Table<out C extends Pick<A, B> = Columns> extends Base<C> {
    get numRows(): number;
    lostMethod<K>(name: K): void;
}
function lostFunction(): void;

## Not exported, but part of the above

abstract class Base<C> {
    readonly lostProperty?: number;
    [Symbol.iterator](): void;
}
`;
  const complaints = missingTypes(entriesIn(report));
  expect(complaints.match(/error TS/g)).toHaveLength(3);
  for (const name of ['lostFunction', 'lostMethod', 'lostProperty']) expect(complaints).toContain(name);
});

test('a release that the history lacks is a failure', () => {
  const [folder, remove] = scratch();
  onTestFinished(remove);
  expect(() => buildRelease('0000000', folder)).toThrow(/the history lacks the release/);
});
