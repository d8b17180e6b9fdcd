// `npm run release` on a clone: packages move apart, and nothing is left to do but the commit and the tag.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bumped, tarballName } from '../scripts/versions.mjs';
import { layersBelow } from '../scripts/workspace.mjs';
import { root } from '../support/files.mjs';
import { manifestOf, packages } from '../support/packages.mjs';
import { releaseOnClone, run } from './projects.mjs';

const versionNow = (name) => packages.find((own) => own.name === name).manifest.version;
const manifestIn = (cwd, name) => manifestOf(join(cwd, 'packages', name));

/** The new version of each package that has moved. */
const movesIn = (cwd) =>
  Object.fromEntries(
    packages
      .map(({ name }) => [name, manifestIn(cwd, name).version])
      .filter(([name, version]) => version !== versionNow(name)),
  );

const packedManifest = (cwd, name) =>
  JSON.parse(run(cwd, 'tar', '-xzOf', `tarballs/${tarballName(manifestIn(cwd, name))}`, 'package/package.json'));

test('a patch to the LZ4 codec moves that package alone, and leaves a clone that is ready to commit', () => {
  const cwd = releaseOnClone({ 'compression-lz4': 'patch' });
  const version = bumped(versionNow('compression-lz4'), 'patch');
  const read = (path) => readFileSync(join(cwd, path), 'utf8');
  expect(movesIn(cwd)).toEqual({ 'compression-lz4': version });
  expect(manifestOf(cwd).version).toBe(bumped(manifestOf(root).version, 'patch'));
  expect(read('packages/compression-lz4/CHANGELOG.md')).toContain(`## ${version}\n\n### Patch Changes\n\n- A trial.\n`);
  expect(run(cwd, 'git', 'diff', '--name-only', '--', 'packages').trim().split('\n')).toEqual([
    'packages/compression-lz4/CHANGELOG.md',
    'packages/compression-lz4/package.json',
  ]);

  const tarballs = packages.map(({ name }) => tarballName(manifestIn(cwd, name)));
  expect(run(cwd, 'ls', 'tarballs').trim().split('\n').sort()).toEqual(tarballs.sort());
  const named = read('README.md').match(/proj-[\w.-]+\.tgz/g);
  expect(named).toContain(`proj-compression-lz4-${version}.tgz`);
  expect(tarballs).toEqual(expect.arrayContaining(named));
  run(cwd, 'npm', 'run', 'lint');
});

test('a minor release of @proj/array moves no other package, and one that is released with it asks for it', () => {
  const cwd = releaseOnClone({ array: 'minor', compute: 'patch' });
  const array = bumped(versionNow('array'), 'minor');
  expect(movesIn(cwd)).toEqual({ array, compute: bumped(versionNow('compute'), 'patch') });
  expect(manifestOf(cwd).version).toBe(bumped(manifestOf(root).version, 'minor'));
  expect(packedManifest(cwd, 'compute').peerDependencies['@proj/array']).toBe(`^${array}`);
  const unmoved = manifestIn(root, 'ipc').peerDependencies['@proj/array'];
  expect(`workspace:${packedManifest(cwd, 'ipc').peerDependencies['@proj/array']}`).toBe(unmoved);
  // This fails if the lock file lacks the new ranges.
  run(cwd, process.execPath, 'tooling/scripts/setup.mjs', '@proj/arrow');
});

test('a major release moves what lies above it, and nothing else', () => {
  const cwd = releaseOnClone({ ipc: 'major' });
  const isAffected = (own) => [own, ...layersBelow(own)].some(({ name }) => name === 'ipc');
  const moves = packages.filter(isAffected).map(({ name }) => [name, bumped(versionNow(name), 'major')]);
  expect(movesIn(cwd)).toEqual(Object.fromEntries(moves));
  expect(readFileSync(join(cwd, 'packages/flight/CHANGELOG.md'), 'utf8')).toContain(
    `- Needs \`@proj/ipc\` ${manifestIn(cwd, 'ipc').version}.`,
  );
});

test.each([{}, { array: 'none' }, { tooling: 'patch' }])('a changeset of %j makes no release', (bumps) => {
  expect(() => releaseOnClone(bumps)).toThrow('There is nothing to release');
});

test('a flag such as --dry-run is refused, and not ignored', () => {
  expect(() => releaseOnClone({ array: 'patch' }, '--dry-run')).toThrow('takes no arguments');
});
