import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { root } from './scripts/steps.mjs';
import { filesIn, packages, sourceAliases } from './scripts/workspace.mjs';

const testFiles = [...packages.map(({ name }) => `packages/${name}/test`), 'tooling/suites']
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap((folder) => filesIn(join(root, folder), /\.test\.mjs$/).map((file) => `${folder}/${file}`));

// Another process, a worker, a bundler and the compiler all find the built packages. A test file that imports
// a way to reach one of them is in the `built` project, and every other is in `unit`.
const LEAVES_THE_PROCESS =
  /from '(node:child_process|node:worker_threads|esbuild|.*\/(bundle|command|tsc|docs|help)\.mjs|.*\/dist\/.*)'/;
const matching = (pattern, files) => files.filter((file) => pattern.test(readFileSync(join(root, file), 'utf8')));
const slowFiles = testFiles.filter((file) => file.endsWith('.slow.test.mjs'));
const quickFiles = testFiles.filter((file) => !slowFiles.includes(file));
const needingBuild = matching(LEAVES_THE_PROCESS, quickFiles);
const unitFiles = quickFiles.filter((file) => !needingBuild.includes(file));
/** These take a short cut in `npm test`, and the long way in the project `slow`. */
const shortenedFiles = matching(/runInThread|runInSharedProcess|caseCount/, quickFiles);

const LOCAL = {
  setupFiles: 'tooling/support/setup.mjs',
  // Nothing here leaves loopback, and parsing more certificates would triple the time that Node takes to start.
  env: { NODE_EXTRA_CA_CERTS: '' },
};

const settings = (name, include, testTimeout) => ({ name, include, testTimeout, hookTimeout: testTimeout, root });

/** Runs the built packages as Node loads them, with no transform in between. */
const onBuild = (name, include, timeout = 120_000) => ({
  test: { ...settings(name, include, timeout), server: { deps: { external: [/\/dist\//] } } },
});

/** Runs the TypeScript sources, so that watch mode, breakpoints and coverage see them. */
const onSources = (name, include, exclude = []) => ({
  resolve: { alias: sourceAliases },
  test: { ...settings(name, include, 120_000), ...LOCAL, exclude, globalSetup: 'tooling/scripts/kernels.mjs' },
});

const builtAliases = packages.flatMap(({ folder, allEntries }) =>
  allEntries.map(({ specifier, stem }) => ({
    find: new RegExp(`^${specifier}$`),
    replacement: join(folder, 'dist', `${stem}.js`),
  })),
);

/** As `onBuild`, but files share their workers, which then load and optimize the packages once. */
const inSharedWorkers = (name, include, env = {}) => ({
  resolve: { alias: builtAliases },
  test: {
    ...onBuild(name, include).test,
    ...LOCAL,
    env: { ...LOCAL.env, ...env },
    isolate: false,
    // Each new type undoes optimized code, so V8 compiles all the time. With less inlined, a run takes a sixth less.
    execArgv: ['--max-inlined-bytecode-size=100', '--max-inlined-bytecode-size-cumulative=150'],
  },
});

const isMeasuringCoverage = process.argv.includes('--coverage');

export default defineConfig(({ mode }) => ({
  test: {
    root,
    // Vitest would leave a core free, which is half of a small machine.
    maxWorkers: mode === 'built' ? '100%' : undefined,
    coverage: {
      include: ['packages/*/src/**/*.ts'],
      // The command runs in other processes, which are not measured.
      exclude: ['packages/cli/**', '**/*.d.ts'],
      reportsDirectory: '.cache/coverage',
      reporter: ['text', 'html'],
      reportOnFailure: true,
    },
    projects: [
      // On the sources, each use of an import is a call of a getter. `npm test` has a fresh build, and sets this mode.
      mode === 'built'
        ? inSharedWorkers('unit', unitFiles, { FEWER_CASES: '1' })
        : onSources(
            'unit',
            ['packages/*/test/**/*.test.mjs', 'tooling/suites/*.test.mjs'],
            [...needingBuild, ...slowFiles],
          ),
      isMeasuringCoverage ? onSources('built', needingBuild) : inSharedWorkers('built', needingBuild),
      inSharedWorkers('types', ['tooling/types/*.test.mjs']),
      inSharedWorkers('slow', [...slowFiles, ...shortenedFiles], { PROCESS_PER_CASE: '1' }),
      onBuild('gold', ['tooling/gold/*.test.mjs']),
      onBuild('python', ['tooling/python/*.test.mjs'], 300_000),
      onBuild('java', ['tooling/java/*.test.mjs'], 300_000),
      onBuild('partners', ['tooling/partners/*.test.mjs'], 300_000),
      onBuild('flight', ['tooling/flight/*.test.mjs'], 300_000),
      onBuild('browser', ['tooling/browser/*.test.mjs'], 300_000),
      onBuild('install', ['tooling/install/*.test.mjs'], 900_000),
      onBuild('promises', ['tooling/promises/*.test.mjs'], 900_000),
    ],
  },
}));
