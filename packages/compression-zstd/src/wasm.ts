import { compress, decompress, init } from '@bokuweb/zstd-wasm';
import type { Codec } from '@proj/buffer';
import { badArgument, fail, toBytes } from '@proj/buffer/internal';
import { checkLength, damaged, parseFrame } from './frame.js';

/** The input and the output must fit libzstd's 2 GiB together, and the binding does not check its `malloc`. */
const MAX_BYTES = 2 ** 29;
const LOAD_SECONDS = 30;

function checkSize(length: number): void {
  if (length > MAX_BYTES)
    fail('limit', `libzstd takes buffers of up to ${MAX_BYTES} bytes, found ${length}: use smaller batches`);
}

let loading: Promise<void> | undefined;

/** The binding never reports that it failed to load, so this tries an empty module first, and sets a deadline. */
async function load(wasmUrl: string | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await WebAssembly.compile(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0));
    await new Promise((resolve, reject) => {
      timer = setTimeout(reject, LOAD_SECONDS * 1000, `zstd.wasm did not load in ${LOAD_SECONDS} s: pass its wasmUrl`);
      (init as (url?: string) => Promise<void>)(wasmUrl).then(resolve, reject);
    });
  } catch (error) {
    loading = undefined;
    fail('unsupported', `libzstd cannot be loaded: ${error}`);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Loads libzstd as WebAssembly, and returns a synchronous codec that also compresses. Both directions
 * return new memory. `level` goes up to 22, and is 3 by default. In a browser, `wasmUrl` locates
 * `zstd.wasm` if the bundler does not.
 */
export async function loadZstd(options?: {
  readonly level?: number;
  readonly wasmUrl?: string;
}): Promise<Required<Codec>> {
  const level = options?.level ?? 3;
  if (!Number.isInteger(level) || level > 22 || level < -131072) badArgument('a ZSTD level of at most 22', level);
  loading ??= load(options?.wasmUrl);
  await loading;
  return {
    name: 'zstd',
    compress(given) {
      const bytes = toBytes(given);
      checkSize(bytes.length);
      try {
        return compress(bytes, level);
      } catch (error) {
        fail('limit', `libzstd could not compress ${bytes.length} bytes: ${(error as Error).message}`);
      }
    },
    decompress(bytes, length) {
      const frame = parseFrame(toBytes(bytes), length);
      checkSize(Math.max(length, frame.bytes.length));
      let output: Uint8Array;
      try {
        // The binding allocates the size in the header, which was checked, or else this one.
        output = decompress(frame.bytes, { defaultHeapSize: length });
      } catch (error) {
        damaged(`it is damaged, or holds over ${length} bytes (libzstd error ${/\d+/.exec(`${error}`)})`);
      }
      checkLength(output.length, length);
      return output;
    },
  };
}
