// Reads the slots of flat layouts as bytes or as numbers.
import type { ArrayData, DataType } from '@proj/array';
import {
  checkRange,
  elementsOf,
  fromHalf,
  layoutOf,
  locateView,
  offsetAt,
  offsetWidth,
  ownElements,
  viewsOf,
} from '@proj/array/internal';
import { getBit } from '@proj/buffer';
import { allocateAs, dataView, viewAs } from '@proj/buffer/internal';

export const WORD = 2 ** 32;

/** Makes a number of each value's bytes. `read` is a top-level function, so that its compiled code lasts. */
export interface BytesJob<S> {
  readonly state: S;
  readonly read: (state: S, bytes: DataView, start: number, length: number) => number;
  readonly results: Int32Array | Float64Array;
}

function readDelimited<S>(data: ArrayData, indices: Int32Array, { state, read, results }: BytesJob<S>): void {
  const { offset } = data;
  const offsets = elementsOf(data) as Int32Array;
  const width = offsetWidth(data.type);
  const bytes = dataView(data.buffers[2] as Uint8Array);
  const limit = bytes.byteLength;
  for (let i = 0; i < indices.length; i++) {
    const start = offsetAt(offsets, width, offset + indices[i]);
    const end = offsetAt(offsets, width, offset + indices[i] + 1);
    checkRange(start, end, limit);
    results[i] = read(state, bytes, start, end - start);
  }
}

function readViews<S>(data: ArrayData, indices: Int32Array, { state, read, results }: BytesJob<S>): void {
  const views = viewsOf(data);
  const sources = views.sources.map(dataView);
  for (let i = 0; i < indices.length; i++) {
    const { source, start, end } = locateView(views, data.offset + indices[i]);
    results[i] = read(state, sources[source], start, end - start);
  }
}

function readFixed<S>(data: ArrayData, indices: Int32Array, { state, read, results }: BytesJob<S>): void {
  const { offset } = data;
  const { width } = layoutOf(data.type).buffers[1];
  const bytes = dataView(elementsOf(data));
  for (let i = 0; i < indices.length; i++) results[i] = read(state, bytes, (offset + indices[i]) * width, width);
}

/** Runs a job on some strings, byte strings or values of a fixed number of bytes. */
export function readBytes<S>(data: ArrayData, indices: Int32Array, job: BytesJob<S>): void {
  const { isVariadic, buffers } = layoutOf(data.type);
  if (isVariadic) readViews(data, indices, job);
  else if (buffers[1].extra) readDelimited(data, indices, job);
  else readFixed(data, indices, job);
}

/** How many 32-bit words a boolean, an integer, or what is stored as one, takes. */
export function wordsOf(type: DataType): number {
  return type.kind === 'null' ? 1 : Math.max(1, Math.ceil(layoutOf(type).buffers[1].width / 4));
}

/** Word `k` of each integer, counted from the lowest. Only the highest can have a sign. */
export function wordOfEach(data: ArrayData, k: number): Float64Array {
  const { type, offset, length } = data;
  const count = wordsOf(type);
  if (count === 1) return numbersOf(data);
  const words = viewAs(Int32Array, elementsOf(data)).subarray(offset * count + k);
  const isSigned = k === count - 1 && type.kind !== 'uint64';
  const numbers = allocateAs(Float64Array, length);
  for (let i = 0; i < length; i++) numbers[i] = isSigned ? words[i * count] : words[i * count] >>> 0;
  return numbers;
}

/** Copies booleans, floats, or what is stored as integers. Past 2^53 those are rounded, but never out of order. */
export function numbersOf(data: ArrayData): Float64Array {
  const { type, offset, length } = data;
  const count = wordsOf(type);
  if (count > 1 && type.kind !== 'float64') {
    const numbers = wordOfEach(data, count - 1);
    for (let k = count - 2; k >= 0; k--) {
      const lower = wordOfEach(data, k);
      // Lower words must not decide between numbers whose higher ones were rounded to the same.
      for (let i = 0; i < length; i++) numbers[i] = numbers[i] * WORD + (Math.abs(numbers[i]) < 2 ** 53 ? lower[i] : 0);
    }
    return numbers;
  }
  const numbers = allocateAs(Float64Array, length);
  if (type.kind === 'bool') {
    for (let i = 0; i < length; i++) numbers[i] = getBit(elementsOf(data) as Uint8Array, offset + i);
  } else if (length > 0) {
    numbers.set(ownElements(data) as Float64Array);
  }
  return type.kind === 'float16' ? numbers.map(fromHalf) : numbers;
}
