// The README's commands under each package manager, with a registry for @proj that has nothing and must not be asked.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { tarballName } from '../scripts/versions.mjs';
import { withAssertions } from '../support/docs.mjs';
import { manifestOf, packages } from '../support/packages.mjs';
import { serve } from '../support/server.mjs';
import { expectFlight } from './flight.mjs';
import { blockOf, MANAGERS, projectOf } from './managers.mjs';
import { clone, releaseOnClone, run, shell } from './projects.mjs';

let url;
let requests;
beforeEach(async () => {
  requests = [];
  const [address, stop] = await serve((request, response) => {
    requests.push(decodeURIComponent(request.url));
    response.writeHead(404, { 'content-type': 'application/json' }).end('{"error":"not found"}');
  });
  url = address;
  return stop;
});
afterEach(() => expect(requests).toEqual([]));

async function expectExample({ cwd, sh }, { node }, prefix = '@proj/') {
  writeFileSync(join(cwd, 'example.mjs'), withAssertions(blockOf('README.md', 'js').replaceAll('@proj/', prefix)));
  expect(await sh(`${node} example.mjs`)).toContain('station');
}

describe('tarballs', () => {
  const [pack, ...install] = blockOf('README.md', 'sh', 'npm run tarballs').split('\n');
  let checkout;
  let later;
  beforeAll(async () => {
    checkout = clone();
    await shell(checkout, pack);
    later = releaseOnClone({ array: 'minor', 'compression-lz4': 'patch' });
  });
  const tarballIn = (folder, name) => join(folder, 'tarballs', tarballName(manifestOf(join(folder, 'packages', name))));
  const readmeCommand = ({ add }) => install.join('\n').replace('npm install', add).replaceAll('CLONE', checkout);

  describe.each(MANAGERS)('$name', (manager) => {
    test("installs the README's, and then upgrades one package at a time", async () => {
      const project = projectOf(manager, url);
      const versionOf = (name) => project.sh(`${manager.node} -p "require('@proj/${name}/package.json').version"`);
      await project.sh(readmeCommand(manager));
      await expectExample(project, manager);
      const ipcVersion = await versionOf('ipc');
      for (const name of ['compression-lz4', 'array']) {
        await project.sh(`${manager.add} @proj/${name}@file:${tarballIn(later, name)}`);
        expect(await versionOf(name)).toBe(`${manifestOf(join(later, 'packages', name)).version}\n`);
        await expectExample(project, manager);
      }
      expect(await versionOf('ipc')).toBe(ipcVersion);
    });

    test('installs all of them', async () => {
      const { cwd, sh } = projectOf(manager, url);
      await sh(`${manager.add} ${packages.map(({ name }) => tarballIn(checkout, name)).join(' ')}`);
      expect(await sh(`${manager.node} smoke.mjs`)).toBe('ok\n');
      const command = manager.name === 'Yarn 4' ? 'yarn arrow-ipc' : 'node_modules/.bin/arrow-ipc';
      expect(await sh(`${command} validate weather.feather`)).toMatch(/^valid: 400 rows/);
      await sh(`${command} convert --format ndjson weather.feather - | ${command} convert - weather.arrow`);
      // A file with a second link is written in place, and not renamed.
      await sh(`ln weather.arrow linked.arrow; ${command} convert --compression zstd linked.arrow weather.arrow`);
      expect(await sh(`${command} info linked.arrow`)).toMatch(/rows: +400\ncompression: zstd/);
      await expectFlight((script) => sh(`${manager.node} ${script}`));
      expect(existsSync(join(cwd, 'node_modules/koffi'))).toBe(false);
    });
  });

  test('the registry is asked for a layer whose tarball was left out', async () => {
    const { sh } = projectOf(MANAGERS[0], url);
    await expect(sh(`npm install ${tarballIn(checkout, 'array')}`)).rejects.toThrow();
    expect(requests.splice(0)).toContain('/@proj/buffer');
  });
});

describe('git', () => {
  const lines = blockOf('README.md', 'sh', 'git+file').split('\n');
  const commandOf = ({ add }) => lines.filter((line) => line.startsWith('REPO=') || line.startsWith(add)).join('\n');

  // Yarn 4 takes no git+file address.
  test.each(MANAGERS.filter(({ name }) => name !== 'Yarn 4'))('$name needs no package of gRPC', async (manager) => {
    const project = projectOf(manager, url, '@proj/arrow/');
    await project.sh(commandOf(manager).replaceAll('/PATH/TO/CLONE', clone()));
    await expectExample(project, manager, '@proj/arrow/');
    await expectFlight((script) => project.sh(`node ${script}`));
    const [lock] = run(project.cwd, 'ls').match(/^.*lock.*$/m);
    expect(readFileSync(join(project.cwd, lock), 'utf8')).toContain('@bufbuild/protobuf');
    expect(readFileSync(join(project.cwd, lock), 'utf8')).not.toContain('@grpc/');
  });
});
