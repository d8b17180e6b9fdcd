// The upper packages of each release work over today's lower ones, within a major version.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectFlight } from '../install/flight.mjs';
import { node, packTarballs, project, run, shell, tarball } from '../install/projects.mjs';
import { majorOf, tarballName } from '../scripts/versions.mjs';
import { filesIn, layersBelow } from '../scripts/workspace.mjs';
import { copySamples, runJs } from '../support/docs.mjs';
import { scratch } from '../support/files.mjs';
import { manifestOf, packages } from '../support/packages.mjs';
import { typeCheck } from '../support/tsc.mjs';
import { buildRelease, examplesOf, VERSIONED_RELEASES } from './releases.mjs';

/** How many layers lie below a package. */
const floorOf = (own) => Math.max(-1, ...layersBelow(own).map(floorOf)) + 1;
const CUTS = [...new Set(packages.map(floorOf))].filter((floor) => floor > 0).sort();

beforeAll(() => void packTarballs());

describe.each(VERSIONED_RELEASES)('the release %s', (commit) => {
  const [folder, remove] = scratch();
  afterAll(remove);
  beforeAll(() => {
    buildRelease(commit, folder);
    node(folder, 'tooling/scripts/tarballs.mjs', join(folder, 'tarballs'));
  });

  const releasedManifests = () =>
    filesIn(join(folder, 'tooling/api'), /\.txt$/).map((file) =>
      manifestOf(join(folder, 'packages', file.replace('.txt', ''))),
    );

  /** Installs today's packages below the cut, and the released ones from there up. npm checks their ranges. */
  function projectCutAt(cut) {
    const tarballs = releasedManifests().map((released) => {
      const own = packages.find(({ manifest }) => manifest.name === released.name);
      const isRenewed = floorOf(own) < cut && majorOf(own.manifest.version) === majorOf(released.version);
      return isRenewed ? tarball(own.name) : join(folder, 'tarballs', tarballName(released));
    });
    const cwd = project([...tarballs, 'koffi@3']);
    for (const file of ['smoke.mjs', 'consumer.ts', 'flight.mjs']) {
      copyFileSync(join(folder, 'tooling/install/programs', file), join(cwd, file));
    }
    return cwd;
  }

  /** An ES module fails to load if it imports a name that is not there. */
  function loadEveryEntry(cwd) {
    const specifiers = releasedManifests().flatMap(({ name, exports }) =>
      Object.keys(exports).flatMap((key) => (key.endsWith('.json') ? [] : name + key.slice(1))),
    );
    node(cwd, '--input-type=module', '-e', specifiers.map((specifier) => `import '${specifier}';`).join('\n'));
  }

  test.each(CUTS)("runs its own programs, with today's packages below floor %i", async (cut) => {
    const cwd = projectCutAt(cut);
    loadEveryEntry(cwd);
    expect(node(cwd, 'smoke.mjs')).toBe('ok\n');
    expect(typeCheck(cwd, ['consumer.ts'])).toBe('');
    expect(run(cwd, 'node_modules/.bin/arrow-ipc', 'stats', 'weather.feather')).toMatch(/^city +dictionary/m);
    await expectFlight((script) => shell(cwd, `node ${script}`));

    const examples = examplesOf(folder);
    expect(examples).not.toEqual([]);
    for (const code of examples) {
      copySamples(cwd);
      await runJs(cwd, code);
    }
  });

  test('fails over a layer that has lost an internal name', () => {
    const cwd = projectCutAt(1);
    const path = join(cwd, 'node_modules/@proj/array/dist/internal.js');
    writeFileSync(path, readFileSync(path, 'utf8').replace(/^(export \{.*) layoutOf,/m, '$1'));
    expect(() => loadEveryEntry(cwd)).toThrow(/export named 'layoutOf'/);
  });
});
