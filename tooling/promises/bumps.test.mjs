// The version of each package tells the truth about its internal entries.
import { describe, expect, test } from 'vitest';
import { apiReport } from '../api/report.mjs';
import { waitingBumps } from '../scripts/versions.mjs';
import { root } from '../support/files.mjs';
import { manifestOf, packages } from '../support/packages.mjs';
import { missingBumps } from './bumps.mjs';
import { fileAt, VERSIONED_RELEASES } from './releases.mjs';

test("the history has the release of today's version", () => {
  const versions = VERSIONED_RELEASES.map((commit) => JSON.parse(fileAt(commit, 'package.json')).version);
  expect(versions).toContain(manifestOf(root).version);
});

describe.each(VERSIONED_RELEASES)('since the release %s', (commit) => {
  const released = packages.filter(({ name, entries }) => entries.length && fileAt(commit, `tooling/api/${name}.txt`));

  test.each(released)('@proj/$name has the bump that its API needs', (own) => {
    const { version } = JSON.parse(fileAt(commit, `packages/${own.name}/package.json`));
    const faults = missingBumps(
      { version, report: fileAt(commit, `tooling/api/${own.name}.txt`) },
      { version: own.manifest.version, report: apiReport(own) },
      waitingBumps(root, own.manifest.name),
    );
    expect(faults).toEqual([]);
  });
});

describe('the check, on edited reports of @proj/array', () => {
  const report = apiReport(packages.find(({ name }) => name === 'array'));
  function faultsAfter(from, to, { version = '1.2.3', waiting = [] }) {
    expect(report).toContain(from);
    return missingBumps({ version: '1.2.3', report }, { version, report: report.replaceAll(from, to) }, waiting);
  }

  test.each([
    ['layoutOf is gone', 'function layoutOf(', 'function findLayout('],
    ['layoutOf has changed', 'layoutOf(type: DataType)', 'layoutOf(type: DataType, at: number)'],
    ['toHalf has changed', 'toHalf(value: number): number', 'toHalf(value: number): bigint'],
    ['VIEW_WORDS has changed', 'VIEW_WORDS = 4', 'VIEW_WORDS = 5'],
    ['Family has changed', "type Family = 'null' | ", 'type Family = '],
    ['KeyOf has changed', 'type KeyOf<K> =', 'type KeyOf<K, V> ='],
    ['Zone has changed', '    readonly isUtc: boolean;\n', ''],
    ['Lease has changed', 'interface Lease {\n', 'interface Lease {\n    owner: object;\n'],
    ['Role has changed', "type Role = 'owner' | 'part'", "type Role = 'owner' | 'view'"],
    ['Runs has changed', '    endOf(run: number): number;\n', ''],
  ])('finds that %s, and lets only a major bump pass', (reason, from, to) => {
    const fault = `${reason} since 1.2.3, which needs a major bump`;
    for (const bump of [{}, { waiting: ['patch', 'minor'] }, { version: '1.3.0' }]) {
      expect(faultsAfter(from, to, bump)).toContain(fault);
    }
    for (const bump of [{ waiting: ['patch', 'major'] }, { version: '2.0.0' }]) {
      expect(faultsAfter(from, to, bump)).toEqual([]);
    }
  });

  test.each([
    ['a name', 'function layoutOf(', 'function added(): void;\nfunction layoutOf('],
    ['an overload', 'function layoutOf(', 'function layoutOf(name: string): Layout;\nfunction layoutOf('],
    ['an optional member', 'interface Lease {\n', 'interface Lease {\n    readonly owner?: object;\n'],
  ])('lets an entry gain %s, with a changeset', (_, from, to) => {
    expect(faultsAfter(from, to, { waiting: ['minor'] })).toEqual([]);
    expect(faultsAfter(from, to, {})).toEqual(['the API report differs since 1.2.3, which needs a patch bump']);
  });
});
