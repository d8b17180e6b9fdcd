// Builds batches of a known schema from JSON's rows.
import { ArrowError, isArrowError } from '@proj/buffer';
import { atPlace } from '@proj/buffer/internal';
import { type RecordBatch, type Schema, tableFromJSONRows } from '@proj/record-batch';
import { relocate } from '../errors.js';
import type { Adapter } from './adapter.js';
import { allFields } from './extensions.js';
import type { JsonRecord, RecordGroups } from './records.js';

// A batch ends at the first of these. A missing key takes no text, but it does take a cell.
const MAX_BATCH_ROWS = 2 ** 14;
const MAX_BATCH_LENGTH = 2 ** 22;
const MAX_BATCH_CELLS = 2 ** 21;

/** To the library a row that does not fit is a bad argument, but here it is bad data. */
function asBadData(error: unknown): unknown {
  const isBadArgument = isArrowError(error) && error.code === 'invalid-argument';
  return isBadArgument ? new ArrowError('invalid-data', error.message) : error;
}

export function adaptRecord({ adapt }: Adapter, { row, line }: JsonRecord): object {
  try {
    return adapt(row) as object;
  } catch (error) {
    throw atPlace(asBadData(error), `line ${line}`);
  }
}

export async function* batchesOfRecords(
  groups: RecordGroups,
  schema: Schema,
  adapter: Adapter,
): AsyncGenerator<RecordBatch> {
  const maxRows = Math.min(MAX_BATCH_ROWS, MAX_BATCH_CELLS / allFields(schema.fields).length);
  let rows: object[] = [];
  let lines: number[] = [];
  let textLength = 0;

  function build(): readonly RecordBatch[] {
    try {
      return tableFromJSONRows(rows, schema).batches;
    } catch (error) {
      throw relocate(asBadData(error), (row) => `line ${lines[row]}`);
    }
  }

  for await (const records of groups) {
    for (const record of records) {
      rows.push(adaptRecord(adapter, record));
      lines.push(record.line);
      textLength += record.length;
      if (rows.length < maxRows && textLength < MAX_BATCH_LENGTH) continue;
      yield* build();
      rows = [];
      lines = [];
      textLength = 0;
    }
  }
  if (rows.length > 0) yield* build();
}
