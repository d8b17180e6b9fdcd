import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../tooling/support/files.mjs';

test('billions of values are refused within a heap of 256 MiB', () => {
  const script = `import * as A from '@proj/array';
    const repeat = (value, count) => A.runEndEncodedArray(A.int32Array([count]), value);
    const million = (items) => A.listArray([0, 1e6], items);
    for (const items of [A.nullArray(1e6), repeat(A.date32Array([1]), 1e6)]) {
      try { repeat(million(items), 1e4).toArray(); } catch (error) { console.log(error.code); }
    }`;
  const flags = ['--max-old-space-size=256', '--input-type=module', '-e', script];
  expect(`${execFileSync(process.execPath, flags, { cwd: join(root, 'tooling') })}`).toBe('limit\nlimit\n');
});
