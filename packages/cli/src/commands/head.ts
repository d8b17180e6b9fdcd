import { setTimeout } from 'node:timers/promises';
import { isArrowError } from '@proj/buffer';
import { formatTable, type RecordBatch, Table } from '@proj/record-batch';
import type { Input } from '../input/input.js';
import { withInput } from '../input/open.js';
import { print } from '../terminal.js';
import { toNdjson } from '../to-text/json.js';
import type { Request } from '../usage.js';

/** How long a pipe gets to say whether it has ended, once it has sent just the rows that were asked for. */
const PATIENCE_MS = 500;

/** The first rows of an input, and what lies beyond them. */
interface Beginning {
  /** It asks for no batch after the one that has the last row, which a pipe might be slow to send. */
  readonly batches: AsyncIterable<RecordBatch>;
  /** For when `batches` has been read. */
  mayHaveMore(): Promise<boolean>;
}

function beginningOf({ reader }: Input, count: number): Beginning {
  const iterator = reader[Symbol.asyncIterator]();
  let rowsRead = 0;

  async function* batches(): AsyncGenerator<RecordBatch> {
    while (rowsRead < count) {
      const { done, value: batch } = await iterator.next();
      if (done) return;
      yield batch.sliceView(0, count - rowsRead);
      rowsRead += batch.numRows;
    }
  }
  async function hasMore(): Promise<boolean> {
    while (rowsRead <= count) {
      const { done, value: batch } = await iterator.next();
      if (done) return false;
      rowsRead += batch.numRows;
    }
    return true;
  }
  // Damage or silence leaves the question open.
  const mayHaveMore = () => Promise.race([hasMore().catch(() => true), setTimeout(PATIENCE_MS, true, { ref: false })]);
  return { batches: batches(), mayHaveMore };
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

export function head(request: Request): Promise<void> {
  const { paths, rows = 10, columns, utc, json, numbers, schema, lossy } = request;
  return withInput(paths[0], { columns, schemaPath: schema, lossy }, async (input) => {
    const { batches, mayHaveMore } = beginningOf(input, rows);
    if (json) {
      for await (const text of toNdjson(input.reader.schema, batches, { numbers })) await print(text);
      return;
    }
    const shown: RecordBatch[] = [];
    for await (const batch of batches) shown.push(batch);
    const table = new Table(input.reader.schema, shown);
    const totalRows = await totalRowsOf(input);
    const ending = totalRows === undefined && (await mayHaveMore()) ? '; more may follow' : '';
    await print(`${formatTable(table, { maxRows: rows, maxColumns: Infinity, totalRows, utc })}${ending}\n`);
  });
}
