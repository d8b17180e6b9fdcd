// We read the Feather V1 that pyarrow writes as pyarrow does. PYTHON names an interpreter that has it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '@proj/array';
import { tableFromIPC } from '@proj/ipc';
import { tableFromFeatherV1 } from '@proj/ipc/feather-v1';
import { afterAll, expect, test } from 'vitest';
import { root, scratch } from '../support/files.mjs';

const [folder, remove] = scratch();
afterAll(remove);
execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'tooling/python/feather_v1.py'), folder]);

test.each([
  ['no-nulls', 67],
  ['some-null', 100],
  ['all-null', 9],
  ['sliced', 50],
  ['no-rows', 0],
])('every type, %s', (name, numRows) => {
  const table = tableFromFeatherV1(readFileSync(join(folder, `${name}.feather`)));
  const expected = tableFromIPC(readFileSync(join(folder, `${name}.arrow`)));
  for (const column of table.columns) validate(column);
  expect([table.numRows, table.schema.fields]).toEqual([numRows, expected.schema.fields]);
  expect(table.toRows()).toEqual(expected.toRows());
});
