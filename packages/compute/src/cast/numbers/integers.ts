// The types that store an integer: integers themselves, decimals, and dates and times.
import type { ArrayData, DataType } from '@proj/array';
import { DAY_SECONDS, isDecimal, readBigInt, TICKS_PER_SECOND, writeInteger } from '@proj/array/internal';
import type { TypedArray } from '@proj/buffer';
import { viewAs } from '@proj/buffer/internal';
import { ownSlots, widthOf } from '../shared/data.js';

/** Both ends belong to it. */
export interface Bounds<N extends number | bigint> {
  readonly min: N;
  readonly max: N;
}

export function boundsOf(type: DataType): Bounds<bigint> {
  if (isDecimal(type)) {
    const max = 10n ** BigInt(type.precision) - 1n;
    return { min: -max, max };
  }
  if (type.kind === 'time32' || type.kind === 'time64') {
    return { min: 0n, max: BigInt(DAY_SECONDS * TICKS_PER_SECOND[type.unit] - 1) };
  }
  const count = 1n << BigInt(widthOf(type) * 8);
  return type.kind.startsWith('uint') ? { min: 0n, max: count - 1n } : { min: -count / 2n, max: count / 2n - 1n };
}

/** The part of the bounds in which every integer is a double. */
export function safeBounds({ min, max }: Bounds<bigint>): Bounds<number> {
  return { min: Math.max(Number(min), Number.MIN_SAFE_INTEGER), max: Math.min(Number(max), Number.MAX_SAFE_INTEGER) };
}

/** Bounds for a rounded double: if it lies within them, so did the integer. */
export function cautiousBounds({ min, max }: Bounds<bigint>): Bounds<number> {
  const inward = (end: number): number => (Number.isSafeInteger(end) ? end : end * (1 - 2 ** -40));
  return { min: inward(Number(min)), max: inward(Number(max)) };
}

export function integerReader(data: ArrayData): (index: number) => bigint {
  const slots = ownSlots(data);
  const count = widthOf(data.type) / 4;
  if (!isDecimal(data.type) || count === 1) return (index) => BigInt(slots[index]);
  return (index) => readBigInt(slots as Int32Array, index * count, count);
}

export function integerWriter(type: DataType, slots: TypedArray): (index: number, value: bigint) => void {
  const count = widthOf(type) / 4;
  if (count <= 1) {
    return (index, value) => {
      slots[index] = Number(value);
    };
  }
  const words = viewAs(Int32Array, slots);
  return (index, value) => writeInteger(words, index * count, count, value);
}
