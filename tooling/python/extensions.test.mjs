// The canonical extension types mean the same to pyarrow. PYTHON names an interpreter that has it.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  arrayFrom,
  dictionaryArray,
  fixedSizeListArray,
  float32,
  int32Array,
  listArray,
  map,
  runEndEncodedArray,
  structArray,
} from '@proj/array';
import { bool8, json, tensor, uuid } from '@proj/array/extensions';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { Schema, tableFromArrays, tableFromRows } from '@proj/record-batch';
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

function nestedTable() {
  const [batch] = tableFromRows(tableFromRows(rows, schema, options)).batches;
  const ids = batch.column('id');
  return tableFromArrays({
    list: listArray([0, 1, 2], ids),
    fixed: fixedSizeListArray(ids, 1),
    struct: structArray({ id: ids }),
    runs: runEndEncodedArray(int32Array([1, 2]), ids),
    coded: dictionaryArray(int32Array([0, 1]), ids),
    inferred: [batch.column('image'), null],
    map: arrayFrom([[[rows[0].id, true]], []], map(uuid.field('id'), bool8.field('flag')), options),
  });
}

test('pyarrow reads ours as its own types, and we read its values', () => {
  const [folder, remove] = scratch();
  onTestFinished(remove);
  const [theirs, ours, nested] = ['theirs.arrow', 'ours.arrow', 'nested.arrow'].map((name) => join(folder, name));
  writeFileSync(ours, tableToIPC(tableFromRows(rows, schema, options), { format: 'file' }));
  writeFileSync(nested, tableToIPC(nestedTable(), { format: 'file' }));
  execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'tooling/python/extensions.py'), theirs, ours, nested]);
  expect(tableFromIPC(readFileSync(theirs)).toRows(options)).toEqual(rows);
  expect(tableFromIPC(readFileSync(nested)).toRows(options)).toEqual(nestedTable().toRows(options));
});
