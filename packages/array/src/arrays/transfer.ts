import { type ArrayData, eachView } from '../data/array-data.js';
import { copyData } from '../dispatch/copy.js';
import type { DataType, Metadata } from '../types/model.js';
import { dataOf, labelled } from './column.js';
import type { ArrayOf, ArrowArray } from './model.js';
import { arrayFromData } from './wrap.js';

/** The two arguments of `postMessage`. */
export interface Posted<M> {
  /** Plain data, which views the buffers. */
  readonly message: M;
  /** The buffers to move, each listed once. */
  readonly transfer: ArrayBuffer[];
}

/** An array in a form that survives `postMessage`. */
export interface ArrayMessage<T extends DataType = DataType> {
  /** The type and the buffers. */
  readonly data: ArrayData<T>;
  /** The array's name, if it has one. */
  readonly name?: string;
  /** The array's metadata, if it has any. */
  readonly metadata?: Metadata;
}

function transferablesOf(data: ArrayData): ArrayBuffer[] {
  const transfer = new Set<ArrayBuffer>();
  // Node's pool of small Buffers refuses to be transferred.
  const poolSize = (globalThis as { Buffer?: { poolSize: number } }).Buffer?.poolSize;
  eachView(data, ({ buffer, byteLength }) => {
    const isPooled = buffer.byteLength === poolSize && byteLength !== poolSize;
    if (buffer[Symbol.toStringTag] === 'ArrayBuffer' && !isPooled) transfer.add(buffer as ArrayBuffer);
  });
  return [...transfer];
}

/**
 * Prepares `postMessage(message, transfer)`, which moves the buffers: afterwards this array, and any
 * other that views the same ArrayBuffers, throws `invalid-state`. Shared memory stays shared, and
 * adopted memory is copied.
 */
export function arrayToMessage<T extends DataType>(array: ArrowArray<T>): Posted<ArrayMessage<T>> {
  const source = dataOf(array);
  // Adopted memory is freed by a callback on this thread, so it cannot leave.
  const data = source.memory ? copyData(source) : source;
  return { message: { data, name: array.name, metadata: array.metadata }, transfer: transferablesOf(data) };
}

/** Makes an array that views the buffers of a received message. */
export function arrayFromMessage<T extends DataType>(message: ArrayMessage<T>): ArrayOf<T> {
  return labelled(arrayFromData(message?.data), message);
}
