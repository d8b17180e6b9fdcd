// parquet-wasm (arrow-rs) as a peer in WebAssembly memory: its batches are viewed where Rust put them.
import { importRecordBatch, pageAllocator, wasmSpace } from '@proj/c-data';
import { Table } from '@proj/record-batch';
import { _functionTable, readParquet, wasmMemory } from 'parquet-wasm/node';

// The module exports no malloc, and moving a struct needs a little room.
export const parquetSpace = wasmSpace({
  memory: wasmMemory(),
  table: _functionTable(),
  ...pageAllocator(wasmMemory()),
});

/** Reads Parquet into a table that owns the batches in the module's memory. Release it when done. */
export function tableFromParquet(bytes, options) {
  const source = readParquet(bytes, options);
  const batches = source.recordBatches().map((batch) => {
    const structs = batch.intoFFI();
    try {
      return importRecordBatch(parquetSpace, { array: structs.arrayAddr(), schema: structs.schemaAddr() });
    } finally {
      structs.free();
    }
  });
  source.free();
  const table = new Table(batches[0].schema, batches);
  for (const batch of batches) batch.release();
  return table;
}
