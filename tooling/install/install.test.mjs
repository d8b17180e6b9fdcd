// The packages as a new user gets them, outside this checkout. Everything here starts from the last commit.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fixturePath, root, scratch } from '../support/files.mjs';
import { manifestOf, packages } from '../support/packages.mjs';
import { typeCheck } from '../support/tsc.mjs';

const [folder, remove] = scratch();
afterAll(remove);
// What `npm test` put in the environment would point npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD|NODE_PATH)/.test(name),
  ),
);

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${command} ${args.join(' ')}\n${error ?? ''}${stdout}${stderr}`).toBe(0);
  return stdout;
}

const tool = (name) => join(root, 'tooling/node_modules/.bin', name);
const tarball = (name) =>
  join(folder, 'tarballs', `proj-${name}-${manifestOf(join(root, 'packages', name)).version}.tgz`);

/** An empty project with these installed, and our test programs, which import through `prefix`. */
function project(specs, prefix = '@proj/') {
  const cwd = fs.mkdtempSync(join(folder, 'project-'));
  fs.writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', ...specs);
  fs.copyFileSync(fixturePath('pandas-lz4.feather'), join(cwd, 'pandas-lz4.feather'));
  for (const file of ['smoke.mjs', 'consumer.ts']) {
    fs.writeFileSync(
      join(cwd, file),
      fs.readFileSync(new URL(file, import.meta.url), 'utf8').replaceAll('@proj/', prefix),
    );
  }
  return cwd;
}

function expectUsable(cwd, prefix) {
  expect(run(cwd, process.execPath, 'smoke.mjs')).toBe('ok\n');
  for (const flags of ['--module nodenext', '--module preserve --moduleResolution bundler'])
    expect(typeCheck(cwd, ['consumer.ts'], flags)).toBe('');
  const entries = packages.flatMap(({ name, entries: own }) => own.map((entry) => prefix + name + entry.slice(1)));
  const script = `${JSON.stringify(entries)}.every((entry) => Object.keys(require(entry)).length)`;
  expect(run(cwd, process.execPath, '--input-type=commonjs', '-p', script)).toBe('true\n');
  expect(run(cwd, join(cwd, 'node_modules/.bin/arrow-ipc'), 'validate', 'pandas-lz4.feather')).toMatch(
    /^valid: 400 rows/,
  );
}

describe('tarballs', () => {
  beforeAll(() => run(clone(), 'npm', 'run', 'tarballs', '--', join(folder, 'tarballs')));

  test.each(packages)('@proj/$name is complete, and passes publint and arethetypeswrong', ({ name, entries }) => {
    const files = run(folder, 'tar', '-tzf', tarball(name)).split('\n');
    expect(files).toEqual(
      expect.arrayContaining([
        'package/README.md',
        'package/LICENSE',
        `package/dist/${entries.length ? 'index.d.ts' : 'bin.js'}`,
      ]),
    );
    run(folder, tool('publint'), 'run', '--strict', tarball(name));
    run(folder, tool('attw'), '--profile', 'esm-only', tarball(name));
  });

  test.each([
    [['buffer', 'array'], []],
    [['buffer', 'array', 'record-batch', 'ipc'], ['flatbuffers']],
  ])('%j bring nothing but %j', (names, others) => {
    const cwd = project(names.map(tarball));
    const installed = Object.keys(JSON.parse(fs.readFileSync(join(cwd, 'package-lock.json'))).packages).filter(Boolean);
    expect(installed.sort()).toEqual(
      [...names.map((name) => `@proj/${name}`), ...others].map((name) => `node_modules/${name}`).sort(),
    );
  });

  test('work together, and say when koffi is missing', () => {
    const cwd = project(packages.map(({ name }) => tarball(name)));
    expectUsable(cwd, '@proj/');
    const script = "try { require('@proj/c-data/native').nativeSpace() } catch (error) { console.log(error.message) }";
    expect(run(cwd, process.execPath, '--input-type=commonjs', '-e', script)).toMatch(/npm install koffi/);
  });

  // The runtimes' own packages only run a script that fetches these.
  const { platform, arch } = process;
  test.each([
    ['Node', `node-${platform}-${arch}@26`, ['bin/node']],
    ['Bun', `@oven/bun-${platform}-${arch.replace('arm64', 'aarch64')}@1`, ['bin/bun']],
    [
      'Deno',
      `@deno/${platform}-${arch}${platform === 'linux' ? '-glibc' : ''}@2`,
      ['deno', 'run', '--allow-read', '--allow-write', '--allow-env'],
    ],
  ])('run on a current %s', (_, spec, [binary, ...args]) => {
    const cwd = project([...packages.map(({ name }) => tarball(name)), spec]);
    const path = join(cwd, 'node_modules', spec.replace(/@\d+$/, ''), binary);
    fs.chmodSync(path, 0o755);
    expect(run(cwd, path, ...args, 'smoke.mjs')).toBe('ok\n');
  });
});

test('the repository installs from git, with every package as a sub-path', () => {
  expectUsable(project([`git+${pathToFileURL(root)}`], '@proj/arrow/'), '@proj/arrow/');
});

function clone() {
  const cwd = fs.mkdtempSync(join(folder, 'clone-'));
  run(cwd, 'git', 'clone', '--quiet', root, '.');
  return cwd;
}

test('npm start works on a fresh clone', () => {
  const cwd = clone();
  expect(run(cwd, 'npm', 'start')).toMatch(/station: int64.*Equal: true/s);
  expect(run(join(cwd, 'test-fixtures'), 'npm', 'start', '--', 'polars-zstd.arrow')).toMatch(
    /compression: zstd.*10 rows, 11 columns/s,
  );
});

test.each([
  ['compression-lz4', ['cli', 'compression-lz4']],
  ['record-batch', ['c-data', 'cli', 'ipc', 'record-batch']],
])('a minor release of %s moves only %j', (name, moved) => {
  const cwd = clone();
  for (const file of fs.readdirSync(join(cwd, '.changeset')))
    if (file.endsWith('.md')) fs.rmSync(join(cwd, '.changeset', file));
  fs.writeFileSync(join(cwd, '.changeset/trial.md'), `---\n"@proj/${name}": minor\n---\n\nA trial.\n`);
  run(cwd, join(root, 'node_modules/.bin/changeset'), 'version');
  const changed = packages.filter(
    (own) => manifestOf(join(cwd, 'packages', own.name)).version !== own.manifest.version,
  );
  expect(changed.map((own) => own.name)).toEqual(moved);
});
