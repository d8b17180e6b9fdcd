import type { Codec } from '@proj/buffer';
import { createCodec } from './frame.js';
import { jsEngine } from './js-engine.js';
import { wasmEngine } from './wasm-engine.js';

/**
 * The LZ4 codec, which reads and writes. It compiles its WebAssembly kernel on first use, and falls back to lz4js where
 * that is not allowed. Both directions return new memory.
 *
 * It reads linked, independent and stored blocks of every size, and verifies the content size and all three checksums.
 * A buffer is one frame: like Arrow C++, the codec refuses a second frame, and a skippable one. It writes independent
 * blocks of 256 KiB, with no content checksum.
 *
 * @example
 * ```js
 * import { lz4 } from '@proj/compression-lz4';
 * import { tableFromIPC, tableToIPC } from '@proj/ipc';
 * import { tableFromArrays } from '@proj/record-batch';
 *
 * const bytes = tableToIPC(tableFromArrays({ n: new Int32Array(1e5) }), { compression: lz4 });
 * tableFromIPC(bytes, { codecs: [lz4] }).numRows; // => 100000
 * ```
 */
export const lz4: Required<Codec> = /* @__PURE__ */ createCodec(() => {
  try {
    return wasmEngine();
  } catch {
    return jsEngine();
  }
});
