import type { Codec } from '@proj/buffer';
import { fail } from '@proj/buffer/internal';
import { createCodec } from './frame.js';
import { wasmEngine } from './wasm-engine.js';

/** The LZ4 codec on WebAssembly alone. Where that cannot be compiled, it throws `unsupported`. Both directions return new memory. */
export const lz4: Required<Codec> = /* @__PURE__ */ createCodec(() => {
  try {
    return wasmEngine();
  } catch (error) {
    fail('unsupported', `WebAssembly cannot be compiled here, so use @proj/compression-lz4 instead: ${error}`);
  }
});
