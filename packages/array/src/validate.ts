import { atRow, inColumn, invalid } from '@proj/buffer/internal';
import type { Column } from './column.js';
import { type ArrayData, countNulls } from './data.js';
import { partsOf } from './from-data.js';
import { layoutOf } from './layouts/index.js';
import { childFields } from './types/model.js';

/** Checks every value of data whose structure is sound. A reader checks each dictionary once, on its own. */
export function checkValues(data: ArrayData, withDictionaries?: boolean): void {
  const counted = countNulls({ ...data, nullCount: -1 });
  if (data.nullCount >= 0 && data.nullCount !== counted) {
    invalid(`the null count is ${data.nullCount}, but ${counted} slots are null`);
  }
  if (data.dictionary && withDictionaries) checkValues(data.dictionary, true);
  for (const [k, { name }] of childFields(data.type).entries()) {
    try {
      checkValues(data.children[k], withDictionaries);
    } catch (error) {
      throw inColumn(error, name);
    }
  }
  const check = layoutOf(data.type).check?.(data);
  let row = 0;
  try {
    if (check) for (; row < data.length; row++) check(data.offset + row);
  } catch (error) {
    throw atRow(error, row);
  }
}

/**
 * Checks offsets, UTF-8, views, dictionary indices, union ids, run ends, null counts and decimal
 * precision, at every depth. Throws `invalid-data` with the place of the first fault.
 */
export function validate(array: Column): void {
  for (const data of partsOf(array)) {
    try {
      checkValues(data, true);
    } catch (error) {
      throw inColumn(error, array.name);
    }
  }
}
