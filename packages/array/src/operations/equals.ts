import { partsOf } from '../arrays/column.js';
import type { Column } from '../arrays/model.js';
import type { ArrayData } from '../data/array-data.js';
import { totalLength } from '../data/chunks.js';
import { compareData } from '../dispatch/compare.js';
import { typeEquals } from '../types/name.js';

/** Whether two lists of chunks of one type hold the same values. Their boundaries may differ. */
function equalParts(a: readonly ArrayData[], b: readonly ArrayData[]): boolean {
  if (totalLength(a) !== totalLength(b)) return false;
  let bPart = 0;
  let bDone = 0;
  for (const part of a) {
    let done = 0;
    while (done < part.length) {
      const count = Math.min(part.length - done, b[bPart].length - bDone);
      if (count > 0 && !compareData(part, b[bPart])(done, bDone, count)) return false;
      done += count;
      bDone += count;
      if (bDone === b[bPart].length) {
        bPart++;
        bDone = 0;
      }
    }
  }
  return true;
}

/**
 * Whether two arrays or chunked columns have the same type and logical values, whatever their names, offsets, chunks,
 * dictionaries or bytes under nulls. Floats compare as in `Object.is`: NaN equals NaN, and 0 is not -0.
 */
export function equals(a: Column, b: Column): boolean {
  const aParts = partsOf(a);
  const bParts = partsOf(b);
  return typeEquals(a.type, b.type) && equalParts(aParts, bParts);
}
