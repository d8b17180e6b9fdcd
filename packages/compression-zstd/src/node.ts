import zlib from 'node:zlib';
import type { Codec } from '@proj/buffer';
import { fail } from '@proj/buffer/internal';
import { compress, levelOf } from './compress.js';
import { decompress } from './decompress.js';
import { damaged, type Frame } from './frame.js';

interface ZlibOptions {
  readonly params: Record<number, number>;
  readonly chunkSize?: number;
  readonly maxOutputLength?: number;
}

/** What Node 22.15 added to `node:zlib`. */
interface ZlibZstd {
  zstdCompressSync(content: Uint8Array, options: ZlibOptions): Uint8Array;
  zstdDecompressSync(frame: Uint8Array, options: ZlibOptions): Uint8Array;
  readonly constants: Record<'ZSTD_c_compressionLevel' | 'ZSTD_c_targetLength' | 'ZSTD_d_windowLogMax', number>;
}

/** Without leave, libzstd refuses windows of over 128 MiB. */
const MAX_WINDOW_LOG = 31;
const MIN_CHUNK_BYTES = 64;
const MAX_CHUNK_BYTES = 2 ** 30;

function requireZstd(): ZlibZstd {
  if (!('zstdCompressSync' in zlib)) {
    const remedy = 'use @proj/compression-zstd to read, and loadZstd from its /wasm entry to write';
    fail('unsupported', `node:zlib has ZSTD from Node 22.15 on, and this is ${process.version}: ${remedy}`);
  }
  return zlib as unknown as ZlibZstd;
}

/** Node ignores what follows a first frame, and so gets them one by one. */
function decodeFrame(frame: Frame, target: Uint8Array): number | undefined {
  const { zstdDecompressSync, constants } = requireZstd();
  // With a byte to spare, Node needs no second chunk to find the end.
  const room = Math.min(frame.capacity, target.length) + 1;
  let content: Uint8Array;
  try {
    content = zstdDecompressSync(frame.bytes.subarray(frame.start, frame.end), {
      params: { [constants.ZSTD_d_windowLogMax]: MAX_WINDOW_LOG },
      chunkSize: Math.min(Math.max(room, MIN_CHUNK_BYTES), MAX_CHUNK_BYTES),
      maxOutputLength: room,
    });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    if (code === 'ZSTD_error_memory_allocation') fail('limit', 'libzstd cannot allocate the window of a ZSTD frame');
    damaged(message);
  }
  if (content.length > target.length) return undefined;
  target.set(content);
  return content.length;
}

/** Node takes -1 for "not set". Negative levels differ only in their target length, which is the level's size. */
function paramsOfLevel({ constants }: ZlibZstd, level: number): ZlibOptions['params'] {
  if (level === -1) return { [constants.ZSTD_c_compressionLevel]: -2, [constants.ZSTD_c_targetLength]: 1 };
  return { [constants.ZSTD_c_compressionLevel]: level };
}

/**
 * Makes the codec on `node:zlib` at another `level`. Levels and the frames that it writes are as for {@link loadZstd}.
 * Both directions return new memory.
 */
export function createZstd(options?: { readonly level?: number }): Required<Codec> {
  const level = levelOf(options);
  return {
    name: 'zstd',
    compress(bytes) {
      const binding = requireZstd();
      const params = paramsOfLevel(binding, level);
      // A small result lies in Node's shared pool, and is copied out of it.
      return compress(bytes, (content) => new Uint8Array(binding.zstdCompressSync(content, { params })));
    },
    decompress: (bytes, length) => decompress(bytes, length, decodeFrame),
  };
}

/**
 * The ZSTD codec on `node:zlib`, which reads, and writes at level 3, with nothing to load. Before Node 22.15 it can be
 * imported, and using it throws `unsupported`. Both directions return new memory.
 *
 * Node sets up a stream for each buffer, so read batches of a few rows with the `zstd` of the main entry.
 */
export const zstd: Required<Codec> = /* @__PURE__ */ createZstd();
