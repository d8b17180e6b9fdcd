// take, filter and sort give what pyarrow.compute gives on seeded tables. PYTHON names an interpreter that has it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '@proj/array';
import { filter, sortIndices, take } from '@proj/compute';
import { tableFromIPC } from '@proj/ipc';
import { afterAll, describe, expect, test } from 'vitest';
import { root, scratch } from '../support/files.mjs';

const [folder, remove] = scratch();
afterAll(remove);
execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'tooling/python/select_cases.py'), folder]);
const read = (name) => tableFromIPC(readFileSync(join(folder, `${name}.arrows`)));

function expectSameRows(ours, theirs) {
  for (const column of ours.columns) validate(column);
  expect(ours.toRows({ temporal: 'raw' })).toEqual(theirs.toRows({ temporal: 'raw' }));
}

describe.each(JSON.parse(readFileSync(join(folder, 'cases.json'))))('$type', ({ number, indices, mask, orders }) => {
  const table = read(number).sliceView(3);

  test('take', () => expectSameRows(take(table, indices), read(`${number}-taken`)));

  test('filter', () => expectSameRows(filter(table, mask), read(`${number}-filtered`)));

  test.each(orders)('sortIndices by $keys', ({ keys, indices: expected }) => {
    expect([...sortIndices(table, keys)]).toEqual(expected);
    for (const limit of [1, 50, 400, 2200]) {
      expect([...sortIndices(table, keys, { limit })]).toEqual(expected.slice(0, limit));
    }
  });
});
