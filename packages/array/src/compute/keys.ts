// Logical values in a form that can be compared and hashed.
import { type Conversion, startConversion, valueAt } from '../convert.js';
import type { ArrayData } from '../data.js';
import { isBytes } from '../layouts/bytes.js';
import { layoutOf } from '../layouts/index.js';
import { readerOf } from '../layouts/nested.js';

/** Options under which no value is refused, and different values of a type never look alike. */
export const EXACT: Conversion['options'] = { temporal: 'raw', decimal: 'unscaled', tagUnions: true };

/** A `Map` key for a value. Two values of one type get the same key only if they are equal. */
export function keyOf(value: unknown): unknown {
  if (Object.is(value, -0)) return '-0';
  if (!value || typeof value !== 'object') return value;
  return JSON.stringify(value, (_, inner) =>
    inner && isBytes(inner) ? inner.join() : /number|bigint/.test(typeof inner) ? `${keyOf(inner)}` : inner,
  );
}

export function keysOf(data: ArrayData): unknown[] {
  return layoutOf(data.type).toArray([data], undefined, EXACT).map(keyOf);
}

export function lastValue(data: ArrayData, options?: Conversion['options']): unknown {
  return valueAt(readerOf(data, startConversion([data], options)), data.length - 1);
}
