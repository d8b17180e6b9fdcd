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
const needingBuild = testFiles.filter((file) => LEAVES_THE_PROCESS.test(readFileSync(join(root, file), 'utf8')));

const settings = (name, include, testTimeout) => ({ name, include, testTimeout, hookTimeout: testTimeout, root });

/** Runs the built packages as Node loads them, with no transform in between. */
const onBuild = (name, include, timeout = 120_000) => ({
  test: { ...settings(name, include, timeout), server: { deps: { external: [/\/dist\//] } } },
});

/** Runs the TypeScript sources, so that watch mode, breakpoints and coverage see them. */
const onSources = (name, include, exclude = []) => ({
  resolve: { alias: sourceAliases },
  test: { ...settings(name, include, 120_000), exclude, globalSetup: 'tooling/scripts/kernels.mjs' },
});

const isMeasuringCoverage = process.argv.includes('--coverage');

export default defineConfig({
  test: {
    root,
    coverage: {
      include: ['packages/*/src/**/*.ts'],
      // The command runs in other processes, which are not measured.
      exclude: ['packages/cli/**', '**/*.d.ts'],
      reportsDirectory: '.cache/coverage',
      reporter: ['text', 'html'],
      reportOnFailure: true,
    },
    projects: [
      onSources('unit', ['packages/*/test/**/*.test.mjs', 'tooling/suites/*.test.mjs'], needingBuild),
      isMeasuringCoverage ? onSources('built', needingBuild) : onBuild('built', needingBuild),
      onBuild('types', ['tooling/types/*.test.mjs']),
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
});
