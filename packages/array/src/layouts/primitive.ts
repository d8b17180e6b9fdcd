// One typed-array element per slot. This module has the integers up to 32 bits; floats, 64-bit integers
// and instants differ only in how an element becomes a value.
import type { TypedArray } from '@proj/buffer';
import { badArgument, type TypedArrayClass } from '@proj/buffer/internal';
import type { ArrayData } from '../data.js';
import { bufferSpec, type Layout } from '../layout.js';
import type { DataType, PrimitiveType } from '../types/model.js';
import type { StorageOf } from '../types/values.js';
import { FixedWidthArray } from './fixed-width.js';

/** An array of integers, floats, dates, times, timestamps, durations or year-month intervals. */
export class PrimitiveArray<out T extends PrimitiveType = PrimitiveType> extends FixedWidthArray<T, 'primitive'> {
  /** A view of the stored values. Null slots hold anything, and float16 is given as its bits. */
  get values(): StorageOf<T> {
    const { buffers, offset, length } = this.data;
    return buffers[1]?.subarray(offset, offset + length) as StorageOf<T>;
  }
}

export function primitiveLayout<T extends DataType>(
  Type: TypedArrayClass,
  read: Layout<T>['read'],
  encoder: (type: T) => (value: unknown) => number | bigint,
): Layout<T> {
  return {
    name: 'primitive',
    Array: PrimitiveArray,
    isPlain: read === readNumbers,
    buffers: () => [bufferSpec('values', Type)],
    read,
    store(type) {
      const encode = encoder(type);
      return (values, slot, value) => {
        values[slot] = encode(value);
      };
    },
  };
}

// The same loop twice: one that has seen several kinds of typed array, or of plain array, is several times slower.
function copyIntegers(out: unknown[], at: number, numbers: Int32Array): void {
  for (let i = 0; i < numbers.length; i++) out[at + i] = numbers[i];
}

function copyDoubles(out: unknown[], at: number, numbers: Float64Array): void {
  for (let i = 0; i < numbers.length; i++) out[at + i] = numbers[i];
}

export function readNumbers(data: ArrayData): ReturnType<Layout['read']> {
  const values = data.buffers[1] as TypedArray;
  return [
    (slot) => values[slot],
    (out, at, start, end) => {
      const range = values.subarray(start, end) as Int32Array | Float64Array;
      if (range instanceof Int32Array) copyIntegers(out, at, range);
      else if (values.BYTES_PER_ELEMENT < 4) copyIntegers(out, at, new Int32Array(range));
      else copyDoubles(out, at, values.BYTES_PER_ELEMENT > 4 ? range : new Float64Array(range));
    },
  ];
}

/** The range of an integer type, as `min <= value < limit`. A time stays within its day. */
export function integerRange(Type: TypedArrayClass, type?: DataType): [min: number, limit: number] {
  const size = 256 ** Type.BYTES_PER_ELEMENT;
  if (type?.kind === 'time32' || type?.kind === 'time64') return [0, 86400 * 1000 ** 'smun'.indexOf(type.unit[0])];
  return Type.name.includes('U') ? [0, size] : [-size / 2, size / 2];
}

/** Accepts a number or a bigint that is exactly an integer in range, and gives what `Type` stores. */
export function integerEncoder(Type: TypedArrayClass, type?: DataType): (value: unknown) => number | bigint {
  const [min, limit] = integerRange(Type, type);
  const convert = Type.BYTES_PER_ELEMENT > 4 ? BigInt : Number;
  return (value) =>
    (Number.isSafeInteger(value) || typeof value === 'bigint') && (value as number) >= min && (value as number) < limit
      ? convert(value as number)
      : badArgument(`an exact integer from ${BigInt(min)} to ${BigInt(limit) - 1n}`, value);
}

export function integerLayout(Type: TypedArrayClass): Layout {
  return primitiveLayout(Type, readNumbers, (type) => integerEncoder(Type, type));
}
