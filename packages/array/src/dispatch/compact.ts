import { isArrowError } from '@proj/buffer';
import type { ArrayData } from '../data/array-data.js';
import { totalLength } from '../data/chunks.js';
import { copySlots } from './copy.js';
import { layoutOf } from './layouts.js';
import { isWhole, reachOf } from './reach.js';

/** Children are worked on where they lie for as long as a view refers to this share of them, or they are this short. */
const SMALLEST_SHARE = 1 / 8;
const FEW_VALUES = 64;

/**
 * The same values, in children that hold little else. A view of list views or of a dense union can refer to a few
 * values all over its children, and is then copied. Any other data is given back as it is.
 */
export function compact(data: ArrayData): ArrayData {
  const layout = layoutOf(data.type);
  const isScattered = layout.name === 'listView' || data.type.kind === 'denseUnion';
  const size = totalLength(data.children);
  if (!isScattered || size <= FEW_VALUES || isWhole(layout, data)) return data;
  try {
    const ranges = reachOf(data, [data]).flat();
    const held = ranges.reduce((sum, { start, end }) => sum + end - start, 0);
    return held < size * SMALLEST_SHARE ? copySlots([data]) : data;
  } catch (error) {
    // The caller knows whether a row sees the fault, and which.
    if (isArrowError(error)) return data;
    throw error;
  }
}
