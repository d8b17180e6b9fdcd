// pyarrow writes what `stats` and `--numbers` are tried on, and reads back the result.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { bin } from '../../packages/cli/test/command.mjs';
import { root, scratch } from '../support/files.mjs';

const [folder, remove] = scratch();
afterAll(remove);

test.each(['every_layout', 'replaced_dictionaries', 'numbers_read_back'])('%s', (check) => {
  const args = [join(root, 'tooling/python/cli_stats.py'), check, folder, process.execPath, bin];
  const { status, stderr } = spawnSync(process.env.PYTHON ?? 'python3', args);
  expect(status, `${stderr}`).toBe(0);
});
