// Plain numerals of up to 15 digits, straight between bytes and doubles. That covers most text that is cast to or from
// a number, and is several times faster than making a string of each value. Anything else goes the general way.

import { type ArrayData, float64 } from '@proj/array';
import { newData, POWERS_OF_TEN } from '@proj/array/internal';
import { allocateAs } from '@proj/buffer/internal';
import { loaderOf } from '../numbers/blocks.js';
import { copyValidity, isMarkedNull } from '../shared/data.js';
import type { Packed } from './bytes.js';

/** A numeral of this many digits comes back from a double unchanged. */
const MAX_DIGITS = 15;

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;

/** NaN unless the bytes are a plain numeral. */
function readNumeral(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let digits = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === POINT && point < 0) point = at;
    else return Number.NaN;
  }
  const count = point < 0 ? end - first : end - first - 1;
  if (count < 1 || count > MAX_DIGITS) return Number.NaN;
  const size = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
  return first > start ? -size : size;
}

/** The values as float64, or `undefined` if one is not a plain numeral. */
export function readNumerals(data: ArrayData, { offsets, bytes }: Packed): ArrayData | undefined {
  const values = allocateAs(Float64Array, data.length);
  for (let i = 0; i < values.length; i++) {
    if (isMarkedNull(data, i)) continue;
    values[i] = readNumeral(bytes, offsets[i], offsets[i + 1]);
    if (Number.isNaN(values[i])) return undefined;
  }
  return newData(float64(), data.length, [copyValidity(data), values]);
}

/** Above `MAX_DIGITS` if there are more. */
function countDigits(size: number): number {
  let count = 1;
  while (count <= MAX_DIGITS && size >= POWERS_OF_TEN[count]) count++;
  return count;
}

/** Integers as text, or `undefined` if one has too many digits. */
export function writeIntegers(data: ArrayData): Packed | undefined {
  const values = allocateAs(Float64Array, data.length);
  loaderOf(data)(values, 0);
  const offsets = allocateAs(Float64Array, data.length + 1);
  for (let i = 0; i < values.length; i++) {
    offsets[i + 1] = offsets[i];
    if (isMarkedNull(data, i)) continue;
    const count = countDigits(Math.abs(values[i]));
    if (count > MAX_DIGITS) return undefined;
    offsets[i + 1] += values[i] < 0 ? count + 1 : count;
  }
  const bytes = allocateAs(Uint8Array, offsets[data.length]);
  for (let i = 0; i < values.length; i++) {
    const start = offsets[i];
    let rest = Math.abs(values[i]);
    for (let at = offsets[i + 1] - 1; at >= start; at--) {
      const tens = Math.floor(rest / 10);
      bytes[at] = at === start && values[i] < 0 ? MINUS : ZERO + (rest - tens * 10);
      rest = tens;
    }
  }
  return { offsets, bytes };
}
