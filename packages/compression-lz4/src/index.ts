import type { Codec } from '@proj/buffer';
import { createCodec } from './frame.js';
import { jsEngine } from './js-engine.js';
import { wasmEngine } from './wasm-engine.js';

/**
 * The LZ4 codec. It compiles its WebAssembly kernel on first use, and falls back to JavaScript where that
 * is not allowed. Both directions return new memory.
 */
export const lz4: Required<Codec> = /* @__PURE__ */ createCodec(() => {
  try {
    return wasmEngine();
  } catch {
    return jsEngine();
  }
});
