// The tarballs in other people's tools. Those are installed here, so that `npm test` does not wait for them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { openStream } from '@proj/ipc';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launch } from '../browser/chromium.mjs';
import { firstLogOf, serveFolder } from '../browser/pages.mjs';
import { BUDGETS } from '../size/budgets.mjs';
import { bundle, gzippedSize } from '../size/bundle.mjs';
import { pages } from '../support/docs.mjs';
import { expectedOf, fixture } from '../support/files.mjs';
import { mayUseNode, packages } from '../support/packages.mjs';
import { describeFile } from './programs/portable.mjs';
import { node, packTarballs, project, run, tarball } from './projects.mjs';

const TOOLS = [
  '@arethetypeswrong/cli@0.18',
  'esbuild@0.28',
  'express@5',
  'jest@30',
  'publint@0.3',
  'vite@8',
  'webpack@5.114',
  'workerd@1',
];
const FILES = ['pandas-lz4.feather', 'pandas-zstd.feather'];

let cwd;
beforeAll(() => {
  packTarballs();
  cwd = project([...packages.map(({ name }) => tarball(name)), ...TOOLS]);
});
const tool = (name, ...args) => run(cwd, join(cwd, 'node_modules/.bin', name), ...args);

/** What Node says of a file, with the values that pyarrow found in it. */
function descriptionOf(file) {
  const { names, columns } = expectedOf(file);
  return { ...describeFile(fixture(file)), cities: columns[names.indexOf('city')], survives: true };
}

test.each(packages)('@proj/$name is complete, and passes publint and arethetypeswrong', ({ name, entries }) => {
  const files = run(cwd, 'tar', '-tzf', tarball(name)).split('\n');
  expect(files).toEqual(expect.arrayContaining(['package/README.md', 'package/LICENSE', 'package/CHANGELOG.md']));
  tool('publint', 'run', '--strict', tarball(name));
  // The command has nothing to import.
  if (entries.length) expect(tool('attw', '--profile', 'strict', tarball(name))).toContain('No problems found');
});

test('Jest needs no configuration', () => {
  expect(JSON.parse(tool('jest', '--json', '--runInBand', '--no-watchman'))).toMatchObject({ numPassedTests: 4 });
});

describe.each(['webpack', 'vite', 'esbuild'])('%s', (bundler) => {
  function build(source) {
    writeFileSync(join(cwd, 'entry.mjs'), source);
    node(cwd, 'bundlers.mjs', bundler, 'entry.mjs', bundler);
    return readFileSync(join(cwd, bundler, 'main.js'));
  }

  test('makes a bundle of every export that runs in a page', async () => {
    const specifiers = packages.flatMap(({ name, entries }) =>
      entries.filter(({ stem }) => !mayUseNode(name, stem)).map(({ specifier }) => specifier),
    );
    build(`
      ${specifiers.map((specifier, index) => `import * as entry${index} from '${specifier}';`).join('\n')}
      import { describeFile } from './portable.mjs';
      globalThis.entries = [${specifiers.map((_, index) => `entry${index}`)}];
      const names = globalThis.entries.map((entry) => Object.keys(entry).filter((name) => entry[name]).sort());
      const describeUrl = async (url) => describeFile(await (await fetch(url)).arrayBuffer());
      Promise.all(${JSON.stringify(FILES)}.map(describeUrl)).then((files) => console.log(JSON.stringify({ names, files })));`);

    const [url, stop] = await serveFolder(cwd, `<script type="module" src="/${bundler}/main.js"></script>`);
    const browser = await launch();
    onTestFinished(() => browser.close().then(stop));
    const modules = await Promise.all(specifiers.map((specifier) => import(specifier)));
    expect(JSON.parse(await firstLogOf(await browser.newPage(), url))).toEqual({
      names: modules.map((module) => Object.keys(module).sort()),
      files: FILES.map(descriptionOf),
    });
  });

  test.each(BUDGETS)('makes a bundle of $name that loads, within its budget', ({ ours, budget }) => {
    writeFileSync(join(cwd, 'chosen.mjs'), ours);
    const code = build("import * as chosen from './chosen.mjs'; globalThis.chosen = chosen;");
    expect(gzippedSize(code)).toBeLessThanOrEqual(budget);
    // A minifier's fault can show in one bundle and not in another.
    node(cwd, `${bundler}/main.js`);
  });
});

test('the lines for Express in the manual serve, fail and close', () => {
  const { blocks } = pages.find(({ path }) => path === 'docs/ipc.md');
  writeFileSync(join(cwd, 'send-arrow.mjs'), blocks.find(({ code }) => code.includes('sendArrow')).code);
  expect(JSON.parse(node(cwd, 'express-app.mjs'))).toEqual({
    type: 'application/vnd.apache.arrow.stream',
    values: [0, 1, 2],
    earlyFailure: 500,
    lateFailure: 'refused',
    closed: ['while reading', 'before the first batch'],
  });
});

describe('workerd', () => {
  let server;
  let url;
  beforeAll(async () => {
    // These are the conditions under which Wrangler bundles.
    const { code } = await bundle('', {
      stdin: { contents: "export { default } from './worker.mjs';", resolveDir: cwd },
      conditions: ['workerd', 'worker', 'browser'],
    });
    writeFileSync(join(cwd, 'worker.bundle.js'), code);
    const binary = createRequire(join(cwd, 'package.json'))('workerd').default;
    const stdio = ['ignore', 'inherit', 'inherit', 'pipe'];
    server = spawn(binary, ['serve', 'workerd.capnp', '--control-fd=3'], { cwd, stdio });
    const [message] = await Promise.race([once(server.stdio[3], 'data'), once(server, 'exit')]);
    expect(server.exitCode, 'the exit code of workerd').toBe(null);
    url = `http://127.0.0.1:${JSON.parse(message).port}`;
  });
  afterAll(() => server?.kill('SIGKILL'));

  test.each(FILES)('reads %s, and writes LZ4', async (file) => {
    const response = await fetch(url, { method: 'POST', body: fixture(file) });
    expect(await response.json()).toEqual(descriptionOf(file));
  });

  const readPages = async (query) => (await (await openStream(fetch(`${url}/pages${query}`))).readAll()).toRows();

  test('serves batches with toResponse', async () => {
    expect(await readPages('')).toEqual([{ n: 0 }, { n: 1 }, { n: 2 }]);
    expect((await fetch(`${url}/pages?failAt=0`)).status).toBe(500);
  });

  test.each([1, 2])('a response that fails at batch %i does not look whole', async (failAt) => {
    await expect(readPages(`?failAt=${failAt}`)).rejects.toThrow();
  });

  test('says that the /wasm entries cannot work', async () => {
    expect(await (await fetch(url)).json()).toEqual({ lz4: 'unsupported', zstd: 'unsupported' });
  });
});
