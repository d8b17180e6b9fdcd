// The canonical extension types mean the same to pyarrow. PYTHON names an interpreter that has it.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { float32 } from '@proj/array';
import { bool8, json, tensor, uuid } from '@proj/array/extensions';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { Schema, tableFromRows } from '@proj/record-batch';
import { expect, onTestFinished, test } from 'vitest';
import { root, scratch } from '../support/files.mjs';

const options = { extensions: [uuid, json, bool8, tensor] };
const dimNames = ['y', 'x'];
const imageFrom = (first) => ({
  shape: [2, 3],
  dimNames,
  values: Float32Array.from({ length: 6 }, (_, k) => first + k),
});
const rows = [
  { id: '123e4567-e89b-12d3-a456-426614174000', details: { tags: ['é'] }, flag: true, image: imageFrom(0) },
  { id: null, details: 3, flag: false, image: imageFrom(6) },
];
const schema = new Schema([
  uuid.field('id'),
  json.field('details'),
  bool8.field('flag'),
  tensor.field('image', float32(), [2, 3], { dimNames }),
]);

test('pyarrow reads ours as its own types, and we read its values', () => {
  const [folder, remove] = scratch();
  onTestFinished(remove);
  const [theirs, ours] = ['theirs.arrow', 'ours.arrow'].map((name) => join(folder, name));
  writeFileSync(ours, tableToIPC(tableFromRows(rows, schema, options), { format: 'file' }));
  execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'tooling/python/extensions.py'), theirs, ours]);
  expect(tableFromIPC(readFileSync(theirs)).toRows(options)).toEqual(rows);
});
