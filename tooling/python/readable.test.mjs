// Our JSON and our zones agree with Python's. PYTHON names an interpreter that has pyarrow.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC } from '@proj/ipc';
import { equals, formatTable, tableFromJSONRows, toJSONRows } from '@proj/record-batch';
import { afterAll, expect, test } from 'vitest';
import { root, scratch } from '../support/files.mjs';

const [folder, remove] = scratch();
afterAll(remove);
const path = join(folder, 'readable.arrow');
const output = execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'tooling/python/readable.py'), path]);
const { rows, local } = JSON.parse(output);
const table = tableFromIPC(readFileSync(path));

test("toJSONRows gives Python's text", () => expect(toJSONRows(table)).toEqual(rows));

test("tableFromJSONRows makes pyarrow's table of that text", () => {
  expect(equals(tableFromJSONRows(rows, table.schema), table)).toBe(true);
});

test.each(Object.keys(local))('formatTable shows the clock of %s', (zone) => {
  const lines = formatTable(table.select([zone]), { maxRows: Infinity }).split('\n');
  expect(lines.slice(3, -1)).toEqual(local[zone]);
});
