import { badArgument, fail, invalid, opaque } from '@proj/buffer/internal';
import type { AddressSpace } from './space.js';
import { toWasmFunction } from './wasm-function.js';

/** What a WebAssembly module has to offer. */
export interface WasmExports {
  /** The module's `WebAssembly.Memory`. */
  readonly memory: { readonly buffer: ArrayBufferLike; grow(pages: number): number };
  /** The table that its C function pointers index. To export to the module, it must be able to grow. */
  readonly table: {
    readonly length: number;
    get(index: number): unknown;
    set(index: number, value: never): void;
    grow(count: number): number;
  };
  /** Returns an address aligned to 8 bytes, or 0 if there is no room. {@link pageAllocator} can stand in for it. */
  malloc(byteLength: number): number;
  /** Gives back memory from `malloc`. */
  free(address: number, byteLength: number): void;
}

const PAGE = 65536;
const SMALLEST_BLOCK = 64;

/**
 * Makes the address space of a WebAssembly module, whose pointers are 32-bit numbers. Make one per module and keep it.
 * Arrays that view the module's memory stay right when it grows.
 *
 * @example
 * ```js
 * import { pageAllocator, wasmSpace } from '@proj/c-data';
 *
 * // A real module has these among its exports.
 * const memory = new WebAssembly.Memory({ initial: 1 });
 * const table = new WebAssembly.Table({ initial: 1, element: 'anyfunc' });
 * wasmSpace({ memory, table, ...pageAllocator(memory) }).pointerWidth; // => 4
 * ```
 */
export function wasmSpace(module: WasmExports): AddressSpace<number> {
  if (!module?.memory?.buffer || !module.table?.get || !module.malloc || !module.free) {
    badArgument('{ memory, table, malloc, free }', module);
  }
  const { memory, table } = module;
  return opaque({
    pointerWidth: 4,
    memory,
    view(address, byteLength) {
      const { buffer } = memory;
      if (address + byteLength > buffer.byteLength)
        invalid(`${byteLength} bytes at ${address} lie outside a memory of ${buffer.byteLength}`);
      return new Uint8Array(buffer, address, byteLength);
    },
    addressOf: (view) => (view.buffer === memory.buffer ? view.byteOffset : undefined),
    // WebAssembly hands out its 32-bit integers as signed.
    allocate: (byteLength) => (byteLength < 2 ** 32 ? module.malloc(byteLength) >>> 0 : 0),
    free: (address, byteLength) => module.free(address, byteLength),
    call(pointer, signature, ...args) {
      const target = pointer < table.length ? table.get(pointer) : undefined;
      const result =
        typeof target === 'function' ? target(...args) : invalid(`the function table has no entry ${pointer}`);
      return signature === 'error' ? result >>> 0 : result;
    },
    makeFunction(signature, run) {
      const made = toWasmFunction(signature, (...args) => run(...args.map((address) => address >>> 0)));
      try {
        // Entry 0 stands for a null pointer.
        if (!table.length) table.grow(1);
        table.grow(1);
      } catch {
        fail('unsupported', 'the function table cannot grow: link the module with --growable-table');
      }
      // The entry's type is `never` so that any declaration of a table fits `WasmExports`.
      table.set(table.length - 1, made as never);
      return table.length - 1;
    },
  });
}

/**
 * `malloc` and `free` for a module that exports none. They take new pages by growing the memory, which
 * is safe beside Rust's allocator, and not beside one that claims all memory above its heap, as Emscripten's does.
 */
export function pageAllocator(memory: WasmExports['memory']): Pick<WasmExports, 'malloc' | 'free'> {
  if (!memory?.grow) badArgument('a WebAssembly memory', memory);
  const freeBySize = new Map<number, number[]>();
  const blockSize = (byteLength: number): number => 2 ** Math.ceil(Math.log2(Math.max(byteLength, SMALLEST_BLOCK)));
  const freeBlocks = (size: number): number[] => {
    if (!freeBySize.has(size)) freeBySize.set(size, []);
    return freeBySize.get(size) as number[];
  };
  const addBlocks = (size: number): void => {
    // Address 0 stands for a null pointer.
    if (!memory.buffer.byteLength) memory.grow(1);
    const byteLength = Math.max(size, PAGE);
    const start = memory.grow(byteLength / PAGE) * PAGE;
    for (let at = start + byteLength - size; at >= start; at -= size) freeBlocks(size).push(at);
  };
  return {
    malloc(byteLength) {
      const size = blockSize(byteLength);
      try {
        if (!freeBlocks(size).length) addBlocks(size);
      } catch {
        return 0;
      }
      return freeBlocks(size).pop() as number;
    },
    free(address, byteLength) {
      freeBlocks(blockSize(byteLength)).push(address);
    },
  };
}
