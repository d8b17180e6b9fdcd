import { createRequire } from 'node:module';
import { fail, opaque } from '@proj/buffer/internal';
import type { AddressSpace } from './space.js';

let space: AddressSpace<bigint> | undefined;

function loadKoffi(): typeof import('koffi') {
  try {
    return createRequire(import.meta.url)('koffi');
  } catch (error) {
    fail('unsupported', `native memory needs the koffi package: npm install koffi (${`${error}`.split('\n')[0]})`);
  }
}

function createNativeSpace(): AddressSpace<bigint> {
  const koffi = loadKoffi();
  if (koffi.sizeof('void *') !== 8) fail('unsupported', 'native memory needs a 64-bit process');
  // Pointers cross as integers, which the calling conventions pass alike.
  const prototypes = {
    release: koffi.proto('void', ['uint64_t']),
    get: koffi.proto('int', ['uint64_t', 'uint64_t']),
    error: koffi.proto('uint64_t', ['uint64_t']),
  };
  // Only memory that was viewed here counts as native. JavaScript's own can be transferred or
  // collected while a consumer holds it, and so is copied on export.
  const addresses = new WeakMap<ArrayBufferLike, bigint>();
  return opaque({
    pointerWidth: 8,
    view(address, byteLength) {
      if (!byteLength) return new Uint8Array(0);
      const buffer = koffi.view(address, byteLength);
      addresses.set(buffer, address);
      return new Uint8Array(buffer);
    },
    addressOf(view) {
      const base = addresses.get(view.buffer);
      return base === undefined ? undefined : base + BigInt(view.byteOffset);
    },
    allocate(byteLength) {
      try {
        return koffi.address(koffi.alloc('uint64_t', Math.max(Math.ceil(byteLength / 8), 1)));
      } catch {
        return 0n;
      }
    },
    free: (address) => koffi.free(address),
    call: (pointer, signature, ...args) => koffi.call(pointer, prototypes[signature], ...args),
    makeFunction: (signature, run) =>
      koffi.register((...args: (number | bigint)[]) => run(...args.map(BigInt)), koffi.pointer(prototypes[signature])),
  });
}

/**
 * Gives the address space of this process, whose pointers are 64-bit bigints. It needs the optional peer `koffi`:
 * `npm install koffi`.
 *
 * The callbacks of an export run JavaScript, so a consumer should call `release` and a stream's functions on the thread
 * that exported. koffi queues a call from another thread until the exporting thread's event loop is free, which
 * deadlocks if that thread is waiting in a synchronous call to the same library.
 */
export function nativeSpace(): AddressSpace<bigint> {
  space ??= createNativeSpace();
  return space;
}
