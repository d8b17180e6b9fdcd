import { badArgument } from '@proj/buffer/internal';
import type { ArrayData } from '../data.js';
import type { Layout } from '../layout.js';
import { primitiveLayout } from './primitive.js';

/** A narrower float takes the nearest value, as is its nature, but a finite number must stay finite. */
function toFloat(value: unknown, round: (value: number) => number): number {
  const isNumber = typeof value === 'number';
  const rounded = isNumber || typeof value === 'bigint' ? round(Number(value)) : Number.NaN;
  const fits = Number.isFinite(rounded) ? isNumber || BigInt(rounded) === value : isNumber && !Number.isFinite(value);
  return fits ? rounded : badArgument('a number that the float type can hold', value);
}

export const toFloat32 = (value: unknown): number => toFloat(value, Math.fround);
export const toFloat64 = (value: unknown): number => toFloat(value, Number);

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const finite = ((exponent ? fraction + 1024 : fraction * 2) * (1 << exponent)) / 2 ** 25;
  const size = exponent < 31 ? finite : fraction ? Number.NaN : Infinity;
  return bits >> 15 ? -size : size;
}

function toHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  // In units of the smallest normal number, whose exponent is stored as 1.
  const size = Math.min(Math.abs(value), 65536) * 16384;
  const exponent = 31 - Math.clz32(size | 1);
  // Adding 2^52 leaves no room for a fraction, which rounds it to the nearest even integer.
  const significand = (size * 1024) / (1 << exponent) + 2 ** 52 - 2 ** 52;
  return (value < 0 || 1 / value < 0 ? 0x8000 : 0) + (exponent << 10) + significand;
}

export function float16Layout(): Layout {
  return primitiveLayout(
    Uint16Array,
    ({ buffers }: ArrayData) => [(slot) => fromHalf(buffers[1]?.[slot] as number)],
    (value) => toHalf(toFloat(value, (number) => fromHalf(toHalf(number)))),
  );
}
