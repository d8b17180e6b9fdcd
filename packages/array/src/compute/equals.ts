import type { Column } from '../column.js';
import { totalLength } from '../convert.js';
import type { ArrayData } from '../data.js';
import { partsOf } from '../from-data.js';
import { Cursor } from '../iterate.js';
import { layoutOf } from '../layouts/index.js';
import type { DataType } from '../types/model.js';
import { typeEquals } from '../types/name.js';
import { EXACT } from './keys.js';

/** Both values are of one type, so objects have the same keys. */
function same(a: unknown, b: unknown): boolean {
  if (!a || !b || typeof a !== 'object') return Object.is(a, b);
  const [x, y] = [a, b].map((value) =>
    Symbol.iterator in Object(value) ? value : Object.values(value),
  ) as unknown[][];
  return x.length === y.length && x.every((item, k) => same(item, y[k]));
}

export function equalParts(type: DataType, a: readonly ArrayData[], b: readonly ArrayData[]): boolean {
  if (totalLength(a) !== totalLength(b)) return false;
  if (type.kind === 'null') return true;
  const [left, right] = [a, b].map((parts) => new Cursor(layoutOf(type).windows(parts, undefined, false, EXACT)));
  for (const value of left) if (!same(value, right.next().value)) return false;
  return true;
}

/**
 * Whether two arrays have the same type and logical values, whatever their names, offsets, chunks,
 * dictionaries or bytes under nulls. Floats compare as in `Object.is`: NaN equals NaN, and 0 is not -0.
 */
export function equals(a: Column, b: Column): boolean {
  const [left, right] = [partsOf(a), partsOf(b)];
  return typeEquals(a.type, b.type) && equalParts(a.type, left, right);
}
