import { equals as arraysEqual, type Column, typeEquals } from '@proj/array';
import { equalParts, structChild, withMemory } from '@proj/array/internal';
import { badArgument } from '@proj/buffer/internal';
import type { RecordBatch } from './record-batch.js';
import type { Tabular } from './tabular.js';

/**
 * Whether two batches or tables have the same name, the same column names in order, and equal columns.
 * Metadata, nullability and batch boundaries do not count. Arrays compare as in `@proj/array`.
 */
export function equals(a: Tabular, b: Tabular): boolean;
export function equals(a: Column, b: Column): boolean;
export function equals(first: Tabular | Column, second: Tabular | Column): boolean {
  const [a, b] = [first, second] as RecordBatch[];
  if (!a?.schema) return arraysEqual(first as Column, second as Column);
  if (!b?.schema) badArgument('a batch or a table', b);
  if (a.name !== b.name || a.numRows !== b.numRows || a.numColumns !== b.numColumns) return false;
  const parts = [a.parts, b.parts];
  return a.schema.fields.every(({ name, type }, k) => {
    const other = b.schema.fields[k];
    const [left, right] = parts.map((side) => side.map((data) => withMemory(structChild(data, k), data)));
    return name === other.name && typeEquals(type, other.type) && equalParts(type, left, right);
  });
}
