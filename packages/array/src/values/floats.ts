// Floats as elements, and float16, which JavaScript has no typed array for.
import { badArgument } from '@proj/buffer/internal';
import { elementsOf } from '../data/array-data.js';
import type { Read } from './conversion.js';
import type { Encode } from './store.js';

/** A narrower float takes the nearest number, as is its nature, but a finite one stays finite, and a bigint exact. */
function toFloat(value: unknown, round: (value: number) => number): number {
  if (typeof value === 'number') {
    const rounded = round(value);
    if (Number.isFinite(rounded) || !Number.isFinite(value)) return rounded;
  } else if (typeof value === 'bigint') {
    const rounded = round(Number(value));
    if (Number.isFinite(rounded) && BigInt(rounded) === value) return rounded;
  }
  badArgument('a number that the float type can hold', value);
}

export const encodeFloat32: Encode = (value) => toFloat(value, Math.fround);
export const encodeFloat64: Encode = (value) => toFloat(value, Number);
export const encodeFloat16: Encode = (value) => toHalf(toFloat(value, roundToHalf));

export const readFloat16: Read = (data) => {
  const halves = elementsOf(data) as Uint16Array;
  return { get: (slot) => fromHalf(halves[slot]) };
};

// A half has a sign bit, five bits of exponent and ten of fraction.

export function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  let size: number;
  if (exponent === 31) size = fraction === 0 ? Infinity : Number.NaN;
  else if (exponent === 0) size = fraction / 2 ** 24;
  else size = ((fraction + 1024) * (1 << exponent)) / 2 ** 25;
  return bits & 0x8000 ? -size : size;
}

export function toHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  // In units of the smallest normal number, whose exponent is stored as 1.
  const size = Math.min(Math.abs(value), 65536) * 16384;
  const exponent = 31 - Math.clz32(size | 1);
  // Adding 2^52 leaves no room for a fraction, which rounds it to the nearest even integer.
  const significand = (size * 1024) / (1 << exponent) + 2 ** 52 - 2 ** 52;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  return sign + (exponent << 10) + significand;
}

/** As `Math.fround`, for float16. */
export function roundToHalf(value: number): number {
  return fromHalf(toHalf(value));
}
