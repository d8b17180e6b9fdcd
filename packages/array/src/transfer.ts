import { badArgument } from '@proj/buffer/internal';
import type { ArrayOf } from './any-array.js';
import type { ArrowArray } from './array.js';
import { labelled } from './column.js';
import { type ArrayData, eachView } from './data.js';
import { arrayFromData } from './from-data.js';
import { layoutOf } from './layouts/index.js';
import type { DataType, Metadata } from './types/model.js';

/** The two arguments of `postMessage`. */
export interface Posted<M> {
  readonly message: M;
  readonly transfer: ArrayBuffer[];
}

/** An array in a form that survives `postMessage`. */
export interface ArrayMessage<T extends DataType = DataType> {
  readonly data: ArrayData<T>;
  readonly name?: string;
  readonly metadata?: Metadata;
}

export function postData<T extends DataType>(source: ArrayData<T>): Posted<ArrayData<T>> {
  // Adopted memory is freed by a callback on this thread, so it cannot leave.
  const message = source.memory ? (layoutOf(source.type).copy(source) as ArrayData<T>) : source;
  const transfer = new Set<ArrayBuffer>();
  // Node's pool of small Buffers refuses to be transferred.
  const poolSize = (globalThis as { Buffer?: { poolSize: number } }).Buffer?.poolSize;
  eachView(message, ({ buffer, byteLength }) => {
    const isPooled = buffer.byteLength === poolSize && byteLength !== poolSize;
    if (buffer[Symbol.toStringTag] === 'ArrayBuffer' && !isPooled) transfer.add(buffer as ArrayBuffer);
  });
  return { message, transfer: [...transfer] };
}

/**
 * Prepares `postMessage(message, transfer)`, which moves the buffers: afterwards this array, and any
 * other that views the same ArrayBuffers, throws `invalid-state`. Shared memory stays shared, and
 * adopted memory is copied.
 */
export function arrayToMessage<T extends DataType>(array: ArrowArray<T>): Posted<ArrayMessage<T>> {
  const { message, transfer } = postData(array?.data ?? badArgument('an Arrow array that is not chunked', array));
  return { message: { data: message, name: array.name, metadata: array.metadata }, transfer };
}

/** Makes an array that views the buffers of a received message. */
export function arrayFromMessage<T extends DataType>(message: ArrayMessage<T>): ArrayOf<T> {
  return labelled(arrayFromData(message?.data), message);
}
