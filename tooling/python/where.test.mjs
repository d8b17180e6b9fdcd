// where finds the rows that pyarrow.compute finds in seeded columns. PYTHON names an interpreter that has it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { whereIndices } from '@proj/compute';
import { tableFromIPC } from '@proj/ipc';
import { afterAll, expect, test } from 'vitest';
import { root, scratch } from '../support/files.mjs';

const [folder, remove] = scratch();
afterAll(remove);
execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'tooling/python/where_cases.py'), folder]);
const read = (name) => tableFromIPC(readFileSync(join(folder, `${name}.arrows`)));

test.each(JSON.parse(readFileSync(join(folder, 'cases.json'))))('$type', ({ number, conditions }) => {
  const table = read(number).sliceView(3);
  const operands = read(`${number}-operands`).column(0).toArray();
  const lookUp = (operand) => (typeof operand === 'number' ? operands[operand] : operand);
  expect(conditions.length).toBeGreaterThan(10);
  for (const { operator, operand, others, rows } of conditions) {
    const condition = { [operator]: operator === 'in' ? operand.map(lookUp) : lookUp(operand), ...others };
    for (const name of table.names) {
      expect(whereIndices(table, { [name]: condition }).join(), `${name} ${operator} ${operand}`).toBe(rows.join());
    }
  }
});
