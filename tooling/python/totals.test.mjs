// aggregate and distinct give what pyarrow gives on seeded tables. PYTHON names an interpreter that has it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '@proj/array';
import { aggregate, count, countDistinct, distinct, max, mean, min, sum, take } from '@proj/compute';
import { tableFromIPC } from '@proj/ipc';
import { afterAll, describe, expect, test } from 'vitest';
import { root, scratch } from '../support/files.mjs';

const [folder, remove] = scratch();
afterAll(remove);
execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'tooling/python/totals_cases.py'), folder]);
const read = (name) => tableFromIPC(readFileSync(join(folder, `${name}.arrows`)));

const MEASURES = { count, countDistinct, max, mean, min, sum };
const { keys, measures } = JSON.parse(readFileSync(join(folder, 'cases.json')));
const source = read('source').sliceView(3);

/** pyarrow counts in int64, and may choose either zero. */
const textsOf = (column) => column.toArray().map(String);

describe.each(keys.map((by, number) => ({ by, number })))('by $by', ({ by, number }) => {
  const theirs = read(number);

  test('aggregate', () => {
    const wanted = Object.fromEntries(measures.map(({ name, ours, column }) => [name, MEASURES[ours](column)]));
    const result = aggregate(source, wanted, { by });
    expect(result.names).toEqual([...by, ...Object.keys(wanted)]);
    for (const column of result.columns) {
      validate(column);
      expect(textsOf(column), column.name).toEqual(textsOf(theirs.column(column.name)));
    }
  });

  test('distinct', () => {
    expect(distinct(source, by).toRows()).toEqual(take(source, theirs.column('row_min')).toRows());
  });
});
