// NDJSON for the command's benchmark.
import { appendFileSync, readFileSync } from 'node:fs';
import { tableFromIPC } from '@proj/ipc';

const ROWS_PER_WRITE = 10_000;

export function writeNdjson(path, numRows, rowAt) {
  for (let start = 0; start < numRows; start += ROWS_PER_WRITE) {
    const length = Math.min(ROWS_PER_WRITE, numRows - start);
    appendFileSync(path, Array.from({ length }, (_, k) => `${JSON.stringify(rowAt(start + k))}\n`).join(''));
  }
}

/** Gives the function for row `n` of the flights: a date, two integers and two short codes. */
export async function loadFlights(numRows) {
  const { readParquet } = await import('parquet-wasm/node');
  const parquet = readFileSync(new URL('../node_modules/vega-datasets/data/flights-3m.parquet', import.meta.url));
  const table = tableFromIPC(readParquet(parquet, { limit: numRows }).intoIPCStream());
  const rows = table.toRows({ temporal: 'date', int64: 'number' });
  return (n) => rows[n % rows.length];
}

const PHRASES = [
  'arrived on time and was well packed',
  'the label said "fragile"\nand it was',
  'très bon café, größer als erwartet',
  '配送がとても速かったです 😀',
  'see C:\\orders\\2024 for the receipt',
];

/** Longer strings, escapes, text beyond ASCII, short and long floats, nulls and missing keys. */
export function reviewAt(n) {
  return {
    id: n,
    user: `user-${(n * 7919) % 100_003}@example.com`,
    text: n % 11 === 0 ? null : `${PHRASES[n % 5]}; ${PHRASES[(n % 7) % 5]} (${n})`,
    price: n % 13 === 0 ? undefined : (n % 50_000) / 100,
    score: n % 17 === 0 ? null : Math.sin(n),
    verified: n % 3 === 0 ? undefined : n % 2 === 0,
  };
}
