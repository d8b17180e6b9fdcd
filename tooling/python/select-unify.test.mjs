// unify gives the types and values of pyarrow's permissive concat_tables. PYTHON names an interpreter that has it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { struct, typeName } from '@proj/array';
import { unify } from '@proj/compute';
import { tableFromIPC } from '@proj/ipc';
import { concatTables } from '@proj/record-batch';
import { afterAll, expect, test } from 'vitest';
import { root, scratch } from '../support/files.mjs';

const [folder, remove] = scratch();
afterAll(remove);
execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'tooling/python/select_unify.py'), folder]);
const read = (name) => tableFromIPC(readFileSync(join(folder, `${name}.arrows`)));

test.each(JSON.parse(readFileSync(join(folder, 'cases.json'))))('$types', ({ names }) => {
  const ours = concatTables(unify(names.map((name) => read(name).sliceView(3))));
  const theirs = read(names.join('+'));
  expect(typeName(struct(ours.schema.fields))).toBe(typeName(struct(theirs.schema.fields)));
  expect(ours.toRows({ temporal: 'raw' })).toEqual(theirs.toRows({ temporal: 'raw' }));
});
