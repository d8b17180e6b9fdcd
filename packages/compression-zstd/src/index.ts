import type { Codec } from '@proj/buffer';
import { createCodec } from './engine.js';
import { jsEngine } from './js-engine.js';
import { wasmEngine } from './wasm-engine.js';

/**
 * The ZSTD codec for reading. It only decompresses, into new memory: to write, see {@link loadZstd} or
 * {@link createZstd}. It compiles its WebAssembly kernel on first use, and falls back to JavaScript where that is not
 * allowed. That includes the main thread of old versions of Chrome, which compile no more than 4 kB synchronously.
 *
 * A buffer may have any number of frames, with skippable ones among them, and be as large as a `Uint8Array`. Content
 * sizes and checksums are verified, and matches may reach 2 GiB back. Preset dictionaries are `unsupported`. Beside its
 * output, the decoder takes a fixed 17 MiB, however large the buffer or its window, and a small buffer touches little
 * of that.
 */
export const zstd: Codec = /* @__PURE__ */ createCodec(() => {
  try {
    return wasmEngine();
  } catch {
    return jsEngine();
  }
});
