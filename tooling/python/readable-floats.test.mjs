// Floats as text, beside numpy and C. PYTHON names an interpreter that has numpy.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import * as A from '@proj/array';
import { cast } from '@proj/compute';
import { expect, test } from 'vitest';
import { root } from '../support/files.mjs';

const script = join(root, 'tooling/python/readable-floats.py');
const expected = JSON.parse(execFileSync(process.env.PYTHON ?? 'python3', [script], { maxBuffer: 2 ** 28 }));
const column = (cases, key, type) =>
  A.arrayFrom(
    cases.map((entry) => entry[key]),
    type,
  );

test.each([A.float32(), A.float16()])("a $kind has numpy's digits, but a whole float16 all of its own", (type) => {
  const cases = expected[type.kind];
  const ours = cast(column(cases, 'value', type), A.utf8()).toArray();
  const wanted = ({ value, text }) => (type.kind === 'float16' && Number.isInteger(value) ? value : Number(text));
  expect(cases.length).toBeGreaterThan(30_000);
  expect(cases.filter((entry, k) => ours[k] !== `${wanted(entry)}`)).toEqual([]);
});

test('text at and beside a tie is read as strtof reads it', () => {
  const { parsed } = expected;
  const ours = cast(column(parsed, 'text', A.utf8()), A.float32(), { lossy: true }).toArray();
  expect(parsed.filter(({ value }, k) => ours[k] !== value)).toEqual([]);
  expect(parsed.some(({ value, text }) => Math.fround(Number(text)) !== value)).toBe(true);
});
