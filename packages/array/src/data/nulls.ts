import { countBits } from '@proj/buffer';
import { type ArrayData, validityOf } from './array-data.js';

/** The slots that are marked null, from the bitmap as it is now. */
export function recountNulls(data: ArrayData): number {
  const validity = validityOf(data);
  if (validity) return data.length - countBits(validity, data.offset, data.length);
  return data.type.kind === 'null' ? data.length : 0;
}

/** The slots that are marked null, counted once. A declared count is never trusted. */
export function countNulls(data: ArrayData): number {
  // A store may have frozen the data, which then has nowhere to keep the count.
  if (!Object.isExtensible(data)) return data.counted ?? recountNulls(data);
  data.counted ??= recountNulls(data);
  if (data.nullCount < 0) data.nullCount = data.counted;
  return data.counted;
}
