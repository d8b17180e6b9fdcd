// Reads elements that are their own values: integers up to 32 bits, float32 and float64.
// Each loop is here twice: one that has seen several kinds of typed array, or of plain array, is several times slower.
import type { TypedArray } from '@proj/buffer';
import { elementsOf } from '../data/array-data.js';
import type { Range } from '../data/chunks.js';
import { chargeArray } from './budget.js';
import type { Read, Reader } from './conversion.js';

function fillIntegers(out: unknown[], at: number, elements: TypedArray): void {
  const numbers = elements.BYTES_PER_ELEMENT < 4 ? new Int32Array(elements as Int8Array) : elements;
  for (let i = 0; i < numbers.length; i++) out[at + i] = numbers[i];
}

function fillDoubles(out: unknown[], at: number, elements: TypedArray): void {
  const numbers = elements.BYTES_PER_ELEMENT < 8 ? new Float64Array(elements as Float32Array) : elements;
  for (let i = 0; i < numbers.length; i++) out[at + i] = numbers[i];
}

/** For elements that fit an int32. */
export const readIntegers: Read = (data) => {
  const elements = elementsOf(data);
  return {
    get: (slot) => elements[slot],
    fill: (out, at, start, end) => fillIntegers(out, at, elements.subarray(start, end)),
    elements,
  };
};

/** For float32, float64 and uint32. */
export const readDoubles: Read = (data) => {
  const elements = elementsOf(data);
  return {
    get: (slot) => elements[slot],
    fill: (out, at, start, end) => fillDoubles(out, at, elements.subarray(start, end)),
    elements,
  };
};

// These two copy a range of a reader that has `elements`.
// They make arrays of their own, which never hold a null, and so keep their numbers unboxed.

export function listOfIntegers({ elements, offset, conversion }: Reader, { start, end }: Range): unknown[] {
  chargeArray(conversion.budget, end - start);
  const list = new Array(end - start);
  for (let i = 0; i < end - start; i++) list[i] = (elements as TypedArray)[offset + start + i];
  return list;
}

export function listOfDoubles({ elements, offset, conversion }: Reader, { start, end }: Range): unknown[] {
  chargeArray(conversion.budget, end - start);
  const list = new Array(end - start);
  for (let i = 0; i < end - start; i++) list[i] = (elements as TypedArray)[offset + start + i];
  return list;
}
