import type { Allocator } from '@proj/buffer';
import { badArgument, fail, opaque } from '@proj/buffer/internal';

/** An address: a number in WebAssembly memory, and a bigint in native memory. */
export type Pointer = number | bigint;

/** The C signatures in the interface: `void (T*)`, `int (T*, U*)` and `const char* (T*)`. */
export type Signature = 'release' | 'get' | 'error';

/** Memory and code that another language can address. {@link wasmSpace} and {@link nativeSpace} make one. */
export interface AddressSpace<P extends Pointer = Pointer> {
  /** The size of a pointer in bytes. */
  readonly pointerWidth: 4 | 8;
  /** The WebAssembly memory, whose growth detaches views. */
  readonly memory?: { readonly buffer: ArrayBufferLike };
  /** Views memory without a copy. */
  view(address: P, byteLength: number): Uint8Array;
  /** Where a view lies in this space, or `undefined` if it lies elsewhere. */
  addressOf(view: ArrayBufferView): P | undefined;
  /** Returns memory aligned to 8 bytes, or 0 if there is none. It need not be zeroed. */
  allocate(byteLength: number): P;
  /** Gives back memory from `allocate`. */
  free(address: P, byteLength: number): void;
  /** Calls a C function pointer. */
  call(pointer: P, signature: Signature, ...args: P[]): Pointer | undefined;
  /** Makes a C function pointer that lasts for good. It is called a fixed number of times per space. */
  makeFunction(signature: Signature, run: (...args: P[]) => Pointer | undefined): P;
}

export function checkSpace(space: AddressSpace): void {
  if (!space?.pointerWidth) badArgument('an address space', space);
}

export function toPointer<P extends Pointer>(space: AddressSpace<P>, address: number): P {
  return (space.pointerWidth === 8 ? BigInt(address) : address) as P;
}

/** Addresses are numbers inside this package: no system hands out ones above 2^53. */
export function toAddress(pointer: Pointer, what: string): number {
  const address = typeof pointer === 'bigint' ? Number(pointer) : pointer;
  return Number.isSafeInteger(address) && address > 0 ? address : badArgument(`the address of ${what}`, pointer);
}

export function viewAt(space: AddressSpace, address: number, byteLength: number): Uint8Array {
  return space.view(toPointer(space, address), byteLength);
}

/** Allocates memory, and zeroes its first `zeroed` bytes. */
export function allocateAt(space: AddressSpace, byteLength: number, zeroed = byteLength): number {
  const address = Number(space.allocate(byteLength));
  if (!address) fail('limit', `the address space cannot allocate ${byteLength} bytes`);
  if (address % 8) {
    freeAt(space, address, byteLength);
    badArgument('an allocation aligned to 8 bytes', address);
  }
  viewAt(space, address, zeroed).fill(0);
  return address;
}

export function freeAt(space: AddressSpace, address: number, byteLength: number): void {
  space.free(toPointer(space, address), byteLength);
}

/**
 * Makes an `allocator` for `arrayFrom` and `arrayBuilder`, whose arrays then lie in the space, and are exported with no
 * copy.
 */
export function allocatorOf(space: AddressSpace): Allocator {
  checkSpace(space);
  return opaque({
    memory: space.memory,
    allocate: (byteLength) => viewAt(space, allocateAt(space, byteLength, 0), byteLength),
    free: (bytes) => space.free(space.addressOf(bytes) as Pointer, bytes.length),
  });
}
