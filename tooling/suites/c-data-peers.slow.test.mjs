import * as parquet from 'parquet-wasm/node';
import { expect, test } from 'vitest';
import { tableFromParquet } from '../../examples/c-data/parquet.mjs';
import { fixture } from '../support/files.mjs';

test('parquet-wasm gets its memory back on release', () => {
  const bytes = fixture('pandas.parquet');
  tableFromParquet(bytes).release();
  const before = parquet.wasmMemory().buffer.byteLength;
  for (let cycle = 0; cycle < 3000; cycle++) tableFromParquet(bytes).release();
  expect(parquet.wasmMemory().buffer.byteLength).toBe(before);
});
