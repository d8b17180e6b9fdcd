import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

test("text is exact in Jest's jsdom environment, with any polyfill or none", () => {
  const config = { rootDir: 'jsdom', testEnvironment: 'jsdom', testRegex: 'text\\.cjs$', transform: {} };
  const jest = join(import.meta.dirname, 'node_modules/jest/bin/jest.js');
  const args = [jest, '--json', '--runInBand', '--no-watchman', '--config', JSON.stringify(config)];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: import.meta.dirname, encoding: 'utf8' });
  expect(JSON.parse(stdout), stderr).toMatchObject({ success: true, numPassedTests: 24 });
});
