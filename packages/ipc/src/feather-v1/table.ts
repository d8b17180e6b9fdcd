import { type AnyArray, type Field, field } from '@proj/array';
import type { Bytes } from '@proj/buffer';
import { dataView, fail, inColumn, invalid, toBytes } from '@proj/buffer/internal';
import { RecordBatch, Schema, Table } from '@proj/record-batch';
import { getInt, getString, mapTables, openFlatBuffer } from '../decode/flatbuffer.js';
import { checkLimit, type Limits, resolveLimits } from '../decode/limits.js';
import { latin1, refuseForeign } from '../decode/sniff.js';
import type { FeatherFile } from './array.js';
import { readColumn } from './column.js';
import * as V1 from './constants.js';

/** More than the padding before the metadata, and less than a file with a column in it. */
const MAX_GAP_BYTES = 64;

function openFeatherFile(bytes: Uint8Array, limits: Required<Limits>): FeatherFile {
  const { length: size } = bytes;
  const head = latin1(bytes, 0, V1.MAGIC.length);
  if (head === '\xff\xff\xff\xff')
    invalid('expected Feather V1, but the input looks like an IPC stream: use tableFromIPC');
  if (!head || !V1.MAGIC.startsWith(head)) refuseForeign(bytes, 'Feather V1');
  const end = size - V1.TAIL_BYTES;
  if (end < V1.MAGIC.length || latin1(bytes, -V1.MAGIC.length) !== V1.MAGIC) {
    fail('truncated', `byte ${size}: the file ends without its metadata: it is cut short, or other bytes follow it`);
  }
  const view = dataView(bytes);
  const length = view.getUint32(end, true);
  if (length > end - V1.MAGIC.length) invalid(`metadata of ${length} bytes does not fit a file of ${size}`);
  checkLimit(limits, 'maxMetadataBytes', length);
  const flat = openFlatBuffer(view, end - length, end, limits);
  const isPadded = getInt(flat, flat.root, V1.TABLE_VERSION, 4) >= V1.FIRST_PADDED_VERSION;
  return { data: bytes.subarray(0, flat.start), flat, isPadded, claimed: 0, arraysEnd: 0 };
}

/**
 * Reads a Feather V1 file, the format that pandas and R wrote before 2020, as a table of one batch. The table views
 * `input`, which must not change afterwards. Only misaligned buffers are copied.
 *
 * Categories become dictionaries. As in pyarrow, the file's description and its columns' user metadata are left out. To
 * upgrade a file, write the table with {@link writeFile}.
 */
export function tableFromFeatherV1(input: Bytes, options?: { readonly limits?: Limits }): Table {
  const limits = resolveLimits(options?.limits);
  const file = openFeatherFile(toBytes(input), limits);
  const { flat } = file;
  const numRows = getInt(flat, flat.root, V1.TABLE_NUM_ROWS, 8);
  if (numRows < 0 || numRows >= 2 ** 53) invalid(`the table has ${numRows} rows`);
  const columns = mapTables(flat, flat.root, V1.TABLE_COLUMNS, (column) => column);
  checkLimit(limits, 'maxFields', columns.length);

  const fields: Field[] = [];
  const arrays: AnyArray[] = [];
  for (const column of columns) {
    const name = getString(flat, column, V1.COLUMN_NAME);
    try {
      const array = readColumn(file, column, numRows);
      fields.push(field(name, array.type));
      arrays.push(array);
    } catch (error) {
      throw inColumn(error, name);
    }
  }
  // If files were joined, the metadata is the last one's, and its offsets point into the first.
  const gap = file.data.length - file.arraysEnd;
  if (gap > MAX_GAP_BYTES) invalid(`${gap} bytes belong to no column: if it is several files joined, read them apart`);
  const schema = new Schema(fields);
  return new Table(schema, [new RecordBatch(schema, arrays, { numRows })]);
}
