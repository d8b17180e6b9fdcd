import { badArgument, fail } from './error.js';

/** The typed arrays that hold Arrow buffers. */
export type TypedArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

/** The constructor of a typed array. */
export interface TypedArrayClass<A extends TypedArray = TypedArray> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): A;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

/** Binary input in any of its usual forms. */
export type Bytes = ArrayBufferView | ArrayBufferLike;

export function allocateAs<A extends TypedArray>(Type: TypedArrayClass<A>, length: number): A {
  const byteLength = length * Type.BYTES_PER_ELEMENT;
  try {
    return new Type(new ArrayBuffer(Math.ceil(byteLength / 64) * 64), 0, length);
  } catch {
    fail('limit', `cannot allocate ${byteLength} bytes`);
  }
}

/** Allocates zeroed bytes. The buffer behind them is padded to a multiple of 64 bytes. */
export function allocate(byteLength: number): Uint8Array<ArrayBuffer> {
  if (!Number.isInteger(byteLength) || byteLength < 0) badArgument('a byte length', byteLength);
  return allocateAs(Uint8Array, byteLength) as Uint8Array<ArrayBuffer>;
}

/** Views the memory of `view` as another element type. It must be aligned for that type. */
export function viewAs<A extends TypedArray>(Type: TypedArrayClass<A>, view: ArrayBufferView): A {
  return new Type(view.buffer, view.byteOffset, view.byteLength / Type.BYTES_PER_ELEMENT);
}

/** Views `byteLength` bytes from `start` as `Type`, copying only if they are misaligned. */
export function alignedView<A extends TypedArray>(
  Type: TypedArrayClass<A>,
  buffer: ArrayBufferLike,
  start: number,
  byteLength: number,
): A {
  const size = Type.BYTES_PER_ELEMENT;
  return start % size
    ? new Type(buffer.slice(start, start + byteLength), 0, byteLength / size)
    : new Type(buffer, start, byteLength / size);
}

/** Views binary input as a plain `Uint8Array`: unlike a Node `Buffer`'s, its `slice` copies. */
export function toBytes(input: Bytes): Uint8Array {
  try {
    if (ArrayBuffer.isView(input)) return viewAs(Uint8Array, input);
    return viewAs(Uint8Array, new DataView(input));
  } catch {
    badArgument('a Uint8Array or an ArrayBuffer that is not detached', input);
  }
}

/** Copies parts into one allocation. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  let size = 0;
  for (const part of parts) size += part.length;
  let joined: Uint8Array<ArrayBuffer>;
  try {
    // Not padded: callers hand `.buffer` to other APIs and expect it to hold just these bytes.
    joined = new Uint8Array(size);
  } catch {
    fail('limit', `cannot allocate ${size} bytes`);
  }
  size = 0;
  for (const part of parts) {
    joined.set(part, size);
    size += part.length;
  }
  return joined;
}
