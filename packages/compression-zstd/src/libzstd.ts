import { compress as compressFrame } from '@bokuweb/zstd-wasm';
import type { Codec } from '@proj/buffer';
import { dataView, fail } from '@proj/buffer/internal';
import { compress, levelOf } from './compress.js';
import { MAGIC } from './frame.js';
import { zstd } from './index.js';
import { loadBinding } from './libzstd-loader.js';

/** A binding that was started a second time reads its results from the wrong memory, and reports no error. */
function checked(frames: Uint8Array): Uint8Array {
  if (dataView(frames).getUint32(0, true) === MAGIC) return frames;
  fail('invalid-state', '@bokuweb/zstd-wasm was started twice: call loadZstd in place of its init');
}

/**
 * Loads libzstd as WebAssembly, and returns a synchronous codec that compresses with it, and decompresses as the
 * default `zstd` does. Both directions return new memory.
 *
 * libzstd comes from `@bokuweb/zstd-wasm`, whose memory grows to about twice the largest frame's content and stays so.
 * A buffer of up to 512 MiB becomes one frame, and a larger one frames of 64 MiB, which pyarrow and polars read.
 *
 * An application that uses that package itself calls this in place of its `init`, or after it. A later `init` breaks
 * the binding, and compressing then fails as `invalid-state`.
 *
 * In a browser, `zstd.wasm` is fetched from beside the script. The call fails as `unsupported` at once if the file is
 * missing, and after 30 seconds if the server does not answer. It can then be made again.
 *
 * @example
 * ```js
 * import { zstd } from '@proj/compression-zstd';
 * import { loadZstd } from '@proj/compression-zstd/wasm';
 * import { tableFromIPC, tableToIPC } from '@proj/ipc';
 * import { tableFromArrays } from '@proj/record-batch';
 *
 * const compression = await loadZstd({ level: 9 });
 * const bytes = tableToIPC(tableFromArrays({ n: new Int32Array(1e5) }), { compression });
 * tableFromIPC(bytes, { codecs: [zstd] }).numRows; // => 100000
 * ```
 */
export async function loadZstd(options?: {
  /** The compression level, from -131072, the fastest, to 22. Default: 3, which 0 also stands for. */
  readonly level?: number;
  /** Where you serve `dist/web/zstd.wasm` of `@bokuweb/zstd-wasm`, if a bundler does not put it beside the script. */
  readonly wasmUrl?: string;
}): Promise<Required<Codec>> {
  const level = levelOf(options);
  await loadBinding(options?.wasmUrl);
  return { ...zstd, compress: (bytes) => checked(compress(bytes, (content) => compressFrame(content, level))) };
}
