import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { typeCheck } from '../support/tsc.mjs';

test.each(['arrays.ts', 'tables.ts'])('the static types in %s hold', (file) => {
  expect(typeCheck(fileURLToPath(new URL('.', import.meta.url)), [file])).toBe('');
});
