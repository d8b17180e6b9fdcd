import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { typeCheckEach } from '../support/tsc.mjs';

const folder = fileURLToPath(new URL('.', import.meta.url));
const files = readdirSync(folder).filter((name) => name.endsWith('.ts'));
const complaintsOf = typeCheckEach(folder, files);

test.each(files)('the static types in %s hold', (file) => {
  expect(complaintsOf(file)).toBe('');
});
