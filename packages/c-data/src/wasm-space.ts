import { badArgument, fail, invalid } from '@proj/buffer/internal';
import type { AddressSpace, Signature } from './space.js';

/** What a WebAssembly module has to offer. */
export interface WasmExports {
  readonly memory: { readonly buffer: ArrayBufferLike; grow(pages: number): number };
  /** The table that its C function pointers index. To export to the module, it must be able to grow. */
  readonly table: {
    readonly length: number;
    get(index: number): unknown;
    set(index: number, value: never): void;
    grow(count: number): number;
  };
  malloc(byteLength: number): number;
  free(address: number, byteLength: number): void;
}

const PAGE = 65536;
const I32 = 0x7f;

/** A table takes only WebAssembly functions, so this makes a module that imports `run` and exports it again. */
function toWasmFunction(signature: Signature, run: (...args: number[]) => unknown): unknown {
  const type = { release: [1, I32, 0], get: [2, I32, I32, 1, I32], error: [1, I32, 1, I32] }[signature];
  const name = [1, 'f'.charCodeAt(0)];
  const section = (id: number, ...entry: number[]): number[] => [id, entry.length + 1, 1, ...entry];
  const binary = Uint8Array.of(
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, 0x60, ...type),
    ...section(2, ...name, ...name, 0, 0),
    ...section(7, ...name, 0, 0),
  );
  return new WebAssembly.Instance(new WebAssembly.Module(binary), { f: { f: run } }).exports.f;
}

/** The address space of a WebAssembly module with 32-bit pointers. Make one per module and keep it. */
export function wasmSpace(module: WasmExports): AddressSpace<number> {
  if (!module?.memory?.buffer || !module.table?.get || !module.malloc || !module.free) {
    badArgument('{ memory, table, malloc, free }', module);
  }
  const { memory, table } = module;
  return {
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
      const target = pointer < table.length && table.get(pointer);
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
      table.set(table.length - 1, made as never);
      return table.length - 1;
    },
  };
}

/**
 * `malloc` and `free` for a module that exports none. They take new pages by growing the memory, which
 * is safe beside Rust's allocator, and not beside one that claims all memory above its heap, as Emscripten's does.
 */
export function pageAllocator(memory: WasmExports['memory']): Pick<WasmExports, 'malloc' | 'free'> {
  const freed = new Map<number, number[]>();
  const blockOf = (byteLength: number): [size: number, free: number[]] => {
    const size = 2 ** Math.ceil(Math.log2(Math.max(byteLength, 64)));
    if (!freed.has(size)) freed.set(size, []);
    return [size, freed.get(size) as number[]];
  };
  return {
    malloc(byteLength) {
      const [size, free] = blockOf(byteLength);
      if (!free.length) {
        const bytes = Math.max(size, PAGE);
        try {
          if (!memory.buffer.byteLength) memory.grow(1);
          const start = memory.grow(bytes / PAGE) * PAGE;
          for (let at = start + bytes - size; at >= start; at -= size) free.push(at);
        } catch {
          return 0;
        }
      }
      return free.pop() as number;
    },
    free: (address, byteLength) => void blockOf(byteLength)[1].push(address),
  };
}
