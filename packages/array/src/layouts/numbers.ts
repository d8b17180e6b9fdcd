// Reads elements that are their own values: integers up to 32 bits, float32 and float64.
import type { TypedArray } from '@proj/buffer';
import type { TypedArrayClass } from '@proj/buffer/internal';
import type { Layout } from '../layout.js';
import type { DataType } from '../types/model.js';
import { type Encode, primitiveLayout } from './primitive.js';

/** Copies all of `values` into `out`, from index `at`. */
export type CopyNumbers = (out: unknown[], at: number, values: TypedArray) => void;

// The same loop twice: one that has seen several kinds of typed array, or of plain array, is several times slower.

/** For elements that fit an int32. */
export const copyIntegers: CopyNumbers = (out, at, values) => {
  const numbers = values.BYTES_PER_ELEMENT < 4 ? new Int32Array(values as Int8Array) : values;
  for (let i = 0; i < numbers.length; i++) out[at + i] = numbers[i];
};

export const copyDoubles: CopyNumbers = (out, at, values) => {
  const numbers = values.BYTES_PER_ELEMENT < 8 ? new Float64Array(values as Float32Array) : values;
  for (let i = 0; i < numbers.length; i++) out[at + i] = numbers[i];
};

// These two have arrays of their own, which never hold a null, and so keep their numbers unboxed.

function listOfIntegers(values: TypedArray, start: number, length: number): unknown[] {
  const list = new Array(length);
  for (let i = 0; i < length; i++) list[i] = values[start + i];
  return list;
}

function listOfDoubles(values: TypedArray, start: number, length: number): unknown[] {
  const list = new Array(length);
  for (let i = 0; i < length; i++) list[i] = values[start + i];
  return list;
}

export function readNumbers(copy: CopyNumbers): Layout['read'] {
  return ({ buffers }) => {
    const values = buffers[1] as TypedArray;
    return [(slot) => values[slot], (out, at, start, end) => copy(out, at, values.subarray(start, end))];
  };
}

export function numberLayout<T extends DataType>(
  Type: TypedArrayClass,
  copy: CopyNumbers,
  encode: Encode<T>,
): Layout<T> {
  return {
    ...primitiveLayout<T>(Type, readNumbers(copy), encode),
    listOf: copy === copyIntegers ? listOfIntegers : listOfDoubles,
  };
}
