// One typed-array element per slot. Numbers, 64-bit integers and instants differ in how it becomes a value.
import type { TypedArrayClass } from '@proj/buffer/internal';
import { valuesOf } from '../data.js';
import { GENERAL } from '../general.js';
import { bufferSpec, type Layout } from '../layout.js';
import type { DataType, PrimitiveType } from '../types/model.js';
import type { StorageOf } from '../types/values.js';
import { FixedWidthArray } from './fixed-width.js';

/** An array of integers, floats, dates, times, timestamps, durations or year-month intervals. */
export class PrimitiveArray<out T extends PrimitiveType = PrimitiveType> extends FixedWidthArray<T, 'primitive'> {
  /** A view of the stored values. Null slots hold anything, and float16 is given as its bits. */
  get values(): StorageOf<T> {
    return valuesOf(this.data) as StorageOf<T>;
  }
}

/** Checks a value, and gives the element that stands for it. */
export type Encode<T = unknown> = (value: unknown, type: T) => number | bigint;

export function primitiveLayout<T extends DataType>(
  Type: TypedArrayClass,
  read: Layout<T>['read'],
  encode: Encode<T>,
): Layout<T> {
  return {
    ...GENERAL,
    name: 'primitive',
    Array: PrimitiveArray,
    buffers: () => [bufferSpec('values', Type)],
    read,
    store(values, slot, value, type) {
      values[slot] = encode(value, type);
    },
  };
}
