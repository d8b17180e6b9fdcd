import { pageAllocator, wasmSpace } from '@proj/c-data';
import { nativeSpace } from '@proj/c-data/native';

export function emptyWasmSpace() {
  const memory = new WebAssembly.Memory({ initial: 1 });
  return wasmSpace({
    memory,
    table: new WebAssembly.Table({ element: 'anyfunc', initial: 1 }),
    ...pageAllocator(memory),
  });
}

/**
 * Counts a space's allocations, and spoils memory as it is freed. `faults` lists double frees, which
 * cannot be thrown through C. `failAfter` makes the allocation after that many more fail.
 */
export function counted(inner) {
  const space = {
    ...inner,
    live: new Map(),
    faults: [],
    failAfter: Infinity,
    allocate(size) {
      if (space.failAfter-- === 0) return inner.pointerWidth === 8 ? 0n : 0;
      const address = inner.allocate(size);
      inner.view(address, size).fill(0xcd);
      space.live.set(address, size);
      return address;
    },
    free(address, size) {
      if (space.live.get(address) !== size) return space.faults.push([address, size]);
      space.live.delete(address);
      inner.view(address, size).fill(0xdd);
      inner.free(address, size);
    },
  };
  return space;
}

export const spaces = [
  ['WebAssembly', counted(emptyWasmSpace())],
  ['native', counted(nativeSpace())],
];
