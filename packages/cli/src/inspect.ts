// The commands that only read.
import { int64Array, typeName } from '@proj/array';
import { isArrowError } from '@proj/buffer';
import { formatTable, type RecordBatch, Table, tableFromArrays, toJSONRows } from '@proj/record-batch';
import { printable } from '@proj/record-batch/internal';
import { counted, openInput, print } from './io.js';
import { type Request, UsageError } from './usage.js';

export async function info({ paths: [path] }: Request): Promise<void> {
  const reader = await openInput(path);
  const { numRows, batchRows, compression, columnBytes } = await reader.summarize().finally(reader.close);
  const { fields, metadata } = reader.schema;
  const facts = {
    format: reader.format,
    batches: batchRows.length,
    rows: numRows,
    compression: compression.join(', ') || 'none',
    metadata: [...metadata.keys(), ...reader.footerMetadata.keys()].join(', ') || 'none',
  };
  const lines = Object.entries(facts).map(([name, value]) => `${`${name}:`.padEnd(13)}${printable(`${value}`)}`);
  const columns = tableFromArrays({
    column: fields.map((field) => field.name),
    type: fields.map(({ type, nullable, metadata: own }) => {
      const extension = own.get('ARROW:extension:name');
      return `${extension ? `${extension} on ` : ''}${typeName(type)}${nullable ? '' : ' not null'}`;
    }),
    bytes: int64Array(columnBytes),
  });
  // The outline's own types and size would only confuse.
  const [names, , ...rest] = formatTable(columns, { maxRows: Infinity, maxWidth: 1000 }).split('\n').slice(0, -1);
  await print(`${[...lines, '', names, ...rest].join('\n')}\n`);
}

const JSON_ROWS = 1024;

export async function head({ paths: [path], rows, columns, json }: Request): Promise<void> {
  const reader = await openInput(path, { columns }).catch((error) => {
    throw columns && isArrowError(error) && error.code === 'invalid-argument' ? new UsageError(error.message) : error;
  });
  const shown: RecordBatch[] = [];
  let left = rows;
  try {
    for await (const batch of left ? reader : []) {
      const part = batch.sliceView(0, left);
      if (!json) shown.push(part);
      for (let start = 0; json && start < part.numRows; start += JSON_ROWS) {
        // JSON escapes only the first 32 control codes. The others become escapes that JSON reads back.
        await print(
          toJSONRows(part.sliceView(start, start + JSON_ROWS))
            .map((row) => `${printable(JSON.stringify(row))}\n`)
            .join(''),
        );
      }
      left -= part.numRows;
      if (!left) break;
    }
  } finally {
    await reader.close();
  }
  if (!json) await print(`${formatTable(new Table(reader.schema, shown), { maxRows: rows, maxColumns: Infinity })}\n`);
}

export async function validate({ paths: [path] }: Request): Promise<void> {
  const reader = await openInput(path, { validate: 'full' });
  let batches = 0;
  let rows = 0;
  try {
    for await (const batch of reader) {
      batches++;
      rows += batch.numRows;
    }
  } finally {
    await reader.close();
  }
  await print(`valid: ${counted(rows, 'row')} in ${counted(batches, 'batch', 'batches')}\n`);
}
