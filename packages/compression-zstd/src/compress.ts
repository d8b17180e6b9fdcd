// What the two bindings of libzstd's compressor share.
import { badArgument, fail, joinBytes, toBytes } from '@proj/buffer/internal';

/** A frame and its content must fit libzstd's WebAssembly memory together, and the binding does not check that. */
const MAX_FRAME_CONTENT = 2 ** 29;
/** A buffer that has to be split is split finely, since that memory never shrinks. */
const PART_BYTES = 2 ** 26;
const MIN_LEVEL = -131072;
const MAX_LEVEL = 22;

export function levelOf(options: { readonly level?: number } | undefined): number {
  const level = options?.level ?? 3;
  if (!Number.isInteger(level) || level < MIN_LEVEL || level > MAX_LEVEL) {
    badArgument(`a whole ZSTD level from ${MIN_LEVEL} to ${MAX_LEVEL}`, level);
  }
  return level;
}

/** Makes one frame where it can, which every reader takes, and several where it must. */
export function compress(input: Uint8Array, compressFrame: (content: Uint8Array) => Uint8Array): Uint8Array {
  const bytes = toBytes(input);
  try {
    if (bytes.length <= MAX_FRAME_CONTENT) return compressFrame(bytes);
    const frames: Uint8Array[] = [];
    for (let at = 0; at < bytes.length; at += PART_BYTES)
      frames.push(compressFrame(bytes.subarray(at, at + PART_BYTES)));
    return joinBytes(frames);
  } catch (error) {
    fail('limit', `libzstd could not compress ${bytes.length} bytes: ${(error as Error).message}`);
  }
}
