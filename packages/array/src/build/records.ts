import { atRow, badArgument } from '@proj/buffer/internal';

/** Plain objects and class instances, but not arrays, Maps, Dates and the like. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value) return false;
  return value.constructor === Object || Object.prototype.toString.call(value) === '[object Object]';
}

/** Turns rows into columns, in the order in which their keys first appear. A missing key gives a null. */
export function splitRows(rows: ArrayLike<unknown>): Map<string, unknown[]> {
  const columns = new Map<string, unknown[]>();
  // The previous row's keys and their columns. Most rows repeat them, which saves the look-ups.
  const keys: string[] = [];
  const targets: unknown[][] = [];
  let i = 0;
  try {
    for (; i < rows.length; i++) {
      const row = rows[i];
      if (!isRecord(row)) badArgument('an object', row);
      let k = 0;
      for (const key in row) {
        if (keys[k] !== key) {
          keys[k] = key;
          targets[k] = columns.get(key) ?? new Array(rows.length).fill(null);
          columns.set(key, targets[k]);
        }
        targets[k++][i] = row[key];
      }
    }
  } catch (error) {
    throw atRow(error, i);
  }
  return columns;
}
