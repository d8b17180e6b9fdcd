import { inColumn } from '@proj/buffer/internal';
import { partsOf } from '../arrays/column.js';
import type { Column } from '../arrays/model.js';
import type { ArrayData } from '../data/array-data.js';
import { checkValues } from '../dispatch/check.js';

/**
 * Checks offsets, UTF-8, views, dictionary indices, union ids, run ends, null counts and decimal
 * precision, at every depth. Throws `invalid-data` with the place of the first fault.
 */
export function validate(array: Column): void {
  // Chunks share their dictionaries.
  const checked = new Set<ArrayData>();
  const checkOnce = (data: ArrayData): void => {
    if (!checked.has(data)) checkValues(data, checkOnce);
    checked.add(data);
  };
  const parts = partsOf(array);
  try {
    parts.forEach(checkOnce);
  } catch (error) {
    throw inColumn(error, array.name);
  }
}
