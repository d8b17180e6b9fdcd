// The ways to install, and the runtimes.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { filesIn } from '../scripts/workspace.mjs';
import { root } from '../support/files.mjs';
import { packages } from '../support/packages.mjs';
import { typeCheck } from '../support/tsc.mjs';
import { BUN, clone, node, packTarballs, project, run, tarball } from './projects.mjs';

/** Keeps `require` from loading ES modules, so that it takes the CommonJS files. */
const COMMONJS_ONLY = '--no-experimental-require-module';
/** The last compiler to resolve `module: commonjs` without `exports`. */
const OLD_TYPESCRIPT = 'typescript@5.9';

function expectTypes(cwd) {
  fs.copyFileSync(join(cwd, 'consumer.ts'), join(cwd, 'consumer.mts'));
  expect(typeCheck(cwd, ['consumer.ts', 'consumer.mts', 'mixed.mts'], '--module node16')).toBe('');
  for (const flags of ['--module commonjs', '--module preserve'])
    expect(typeCheck(cwd, ['consumer.ts'], flags)).toBe('');
  const flags = '--strict --target es2022 --module commonjs --outDir compiled'.split(' ');
  node(cwd, 'node_modules/typescript/bin/tsc', ...flags, 'consumer.ts');
  expect(node(cwd, COMMONJS_ONLY, '-p', "require('./compiled/consumer.js').rows")).toBe('[ { id: 1 } ]\n');
}

function expectBothFormats(cwd, prefix) {
  for (const { specifier } of packages.flatMap(({ entries }) => entries)) {
    const script = `
      const { deepStrictEqual, equal } = require('node:assert');
      const specifier = '${specifier.replace('@proj/', prefix)}';
      equal(require('node:path').extname(require.resolve(specifier)), '.cjs');
      import(specifier).then((module) => deepStrictEqual(Object.keys(require(specifier)).sort(), Object.keys(module)));`;
    node(cwd, COMMONJS_ONLY, '-e', script);
  }
  const isOneCopy = `import('${prefix}ipc').then((ipc) => console.log(ipc.openFile === require('${prefix}ipc').openFile))`;
  expect(node(cwd, '-e', isOneCopy)).toBe('true\n');
}

function expectMaps(cwd, prefix) {
  const installed = join(cwd, 'node_modules/@proj');
  for (const file of filesIn(installed, /\.map$/)) {
    const { sources, sourcesContent = [] } = JSON.parse(fs.readFileSync(join(installed, file), 'utf8'));
    const isShipped = (source) => fs.existsSync(join(installed, dirname(file), source));
    const isInlined = (source, index) => source.includes('node_modules/') && sourcesContent[index];
    expect(
      sources.filter((source, index) => !isShipped(source) && !isInlined(source, index)),
      file,
    ).toEqual([]);
  }
  const script = `try { require('${prefix}ipc').tableFromIPC(42) } catch (error) { console.log(error.stack) }`;
  for (const flags of [[], [COMMONJS_ONLY]]) {
    const stack = node(cwd, '--enable-source-maps', ...flags, '-e', script);
    const [, path, line] = /\((\S+\.ts):(\d+):\d+\)/.exec(stack);
    expect(fs.readFileSync(path, 'utf8').split('\n')[line - 1], stack).toContain('new ArrowError');
  }
}

function expectUsable(cwd, prefix) {
  expect(node(cwd, 'smoke.mjs')).toBe('ok\n');
  expectTypes(cwd);
  expectBothFormats(cwd, prefix);
  expectMaps(cwd, prefix);
  expect(node(cwd, 'definition.cjs')).toMatch(/ipc\/src\/.*\.ts: export function tableToIPC/);
  const command = join(cwd, 'node_modules/.bin/arrow-ipc');
  expect(run(cwd, command, 'validate', 'pandas-lz4.feather')).toMatch(/^valid: 400 rows/);
  expect(run(cwd, command, '--version')).toMatch(/^\d+\.\d+\.\d+\n$/);
}

describe('tarballs', () => {
  beforeAll(() => void packTarballs());

  test.each([[['buffer', 'array']], [['buffer', 'array', 'record-batch', 'ipc']]])('%j bring nothing else', (names) => {
    const cwd = project(names.map(tarball));
    const installed = Object.keys(JSON.parse(fs.readFileSync(join(cwd, 'package-lock.json'))).packages).filter(Boolean);
    expect(installed.sort()).toEqual(names.map((name) => `node_modules/@proj/${name}`).sort());
  });

  test('work together, and say when koffi is missing', () => {
    const cwd = project([...packages.map(({ name }) => tarball(name)), OLD_TYPESCRIPT]);
    expectUsable(cwd, '@proj/');
    const script = "try { require('@proj/c-data/native').nativeSpace() } catch (error) { console.log(error.message) }";
    for (const flags of [[], [COMMONJS_ONLY]]) {
      expect(node(cwd, ...flags, '-e', script)).toMatch(/npm install koffi.*Cannot find module 'koffi'/);
    }
  });

  // The runtimes' own packages only run a script that fetches these.
  const { platform, arch } = process;
  test.each([
    ['Node', `node-${platform}-${arch}@26`, ['bin/node']],
    ['Bun', BUN, ['bin/bun']],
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
  expectUsable(project([`git+${pathToFileURL(root)}`, OLD_TYPESCRIPT], '@proj/arrow/'), '@proj/arrow/');
});

test('npm start works on a fresh clone', () => {
  const cwd = clone();
  expect(run(cwd, 'npm', 'start')).toMatch(/station: int64.*Equal: true/s);
  expect(run(join(cwd, 'test-fixtures'), 'npm', 'start', '--', 'polars-zstd.arrow')).toMatch(
    /compression: zstd.*10 of 100 rows, 11 columns/s,
  );
});
