// Runs check.py. PYTHON names an interpreter that has its packages.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../support/files.mjs';
import { save } from '../support/others.mjs';

/** Each entry has a `label`, and the arguments of `check` in check.py. */
export function check(entries) {
  const script = join(root, 'tooling/python/check.py');
  const output = execFileSync(process.env.PYTHON ?? 'python3', [script, save(JSON.stringify(entries))]);
  expect(entries.length).toBeGreaterThan(0);
  expect(JSON.parse(output)).toEqual({ checked: entries.length, failures: [] });
}
