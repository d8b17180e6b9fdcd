import { isArrowError } from '@proj/buffer';
import type { Reader } from '@proj/ipc';
import { formatTable, type RecordBatch, Table } from '@proj/record-batch';
import type { Input } from '../input/input.js';
import { withInput } from '../input/open.js';
import { print } from '../terminal.js';
import { toNdjson } from '../to-text/json.js';
import type { Request } from '../usage.js';

/** It asks for no batch after the one that has the last row, which a pipe might be slow to send. */
async function* firstRows(reader: Reader, count: number): AsyncGenerator<RecordBatch> {
  if (count === 0) return;
  let left = count;
  for await (const batch of reader) {
    const part = batch.sliceView(0, left);
    yield part;
    left -= part.numRows;
    if (left === 0) return;
  }
}

/** Damage further on is no reason to withhold the first rows. */
async function totalRowsOf(input: Input): Promise<number | undefined> {
  try {
    return await input.countRows();
  } catch (error) {
    if (isArrowError(error)) return undefined;
    throw error;
  }
}

export function head({ paths: [path], rows = 10, columns, utc, json, schema, lossy }: Request): Promise<void> {
  return withInput(path, { columns, schemaPath: schema, lossy }, async (input) => {
    const batches = firstRows(input.reader, rows);
    if (json) {
      for await (const text of toNdjson(input.reader.schema, batches)) await print(text);
      return;
    }
    const shown: RecordBatch[] = [];
    for await (const batch of batches) shown.push(batch);
    const table = new Table(input.reader.schema, shown);
    const totalRows = await totalRowsOf(input);
    await print(`${formatTable(table, { maxRows: rows, maxColumns: Infinity, totalRows, utc })}\n`);
  });
}
