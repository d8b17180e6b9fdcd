// node examples/c-data/main.mjs [FILE.parquet]
import { readFileSync } from 'node:fs';
import { formatTable, recordBatch } from '@proj/record-batch';
import { openDuckDB } from './duckdb.mjs';
import { tableFromParquet } from './parquet.mjs';

const parquet = tableFromParquet(
  readFileSync(process.argv[2] ?? new URL('../../test-fixtures/pandas.parquet', import.meta.url)),
);
console.log(`From parquet-wasm, in WebAssembly memory:\n${formatTable(parquet, { maxRows: 3 })}\n`);
parquet.release();

const duckdb = openDuckDB();
duckdb.query('create table rain (city varchar, mm double)').release();
duckdb.append('rain', recordBatch({ city: ['Oslo', 'Lima', 'Oslo'], mm: [1.5, null, 0.25] }));
const totals = duckdb.query('select city, sum(mm) as total, list(mm) as days from rain group by city order by city');
console.log(`From DuckDB, over a batch that we gave it:\n${formatTable(totals)}`);
totals.release();
duckdb.close();
