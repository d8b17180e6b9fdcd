// Tells our objects from each other, and from those of other Arrow libraries, which also have `schema`, `batches`,
// `data` and `numRows`. It goes by shape, since ours may come from another copy of a package.
import type { ArrowArray, Field } from '@proj/array';
import { isColumn } from '@proj/array/internal';
import type { RecordBatch, Table } from '@proj/record-batch';
import { isTable, isTabular } from '@proj/record-batch/internal';

/** Looks without reading, because the getters of a released object throw. */
export function hasMember(value: unknown, name: PropertyKey): boolean {
  return typeof value === 'object' && value !== null && name in value;
}

export function isArray(value: unknown): value is ArrowArray {
  return isColumn(value) && hasMember(value, 'data');
}

export function isTableOrBatch(value: unknown): value is Table | RecordBatch {
  return isTabular(value);
}

export function isBatch(value: unknown): value is RecordBatch {
  return isTableOrBatch(value) && !isTable(value);
}

export function isField(value: unknown): value is Field {
  const field = value as Partial<Field> | undefined;
  return typeof field?.type?.kind === 'string' && typeof field.name === 'string';
}
