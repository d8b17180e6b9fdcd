import type { Codec } from '@proj/buffer';
import { fail } from '@proj/buffer/internal';
import { createCodec } from './frame.js';
import { wasmEngine } from './wasm-engine.js';

/**
 * The LZ4 codec on WebAssembly alone. Where that cannot be compiled, it throws `unsupported`. Both directions return
 * new memory.
 *
 * The kernel is AssemblyScript with SIMD. Its memory is fixed at 8.5 MiB, most of which only blocks of 4 MiB touch.
 */
export const lz4: Required<Codec> = /* @__PURE__ */ createCodec(() => {
  try {
    return wasmEngine();
  } catch (error) {
    fail('unsupported', `WebAssembly cannot be compiled here, so use @proj/compression-lz4 instead: ${error}`);
  }
});
