// The outline of a Zstandard frame (RFC 8878). Both engines get only frames that have passed here.
import { fail, invalid } from '@proj/buffer/internal';

export const RAW = 0;
export const RLE = 1;
export const COMPRESSED = 2;

export interface Frame {
  /** The frame alone, without any padding after it. */
  readonly bytes: Uint8Array;
  /** The most that one block may hold. */
  readonly blockBytes: number;
  /** `size` is what a raw or RLE block stands for, and what a compressed block takes. */
  readonly blocks: { type: number; at: number; size: number }[];
  /** The low half of the content's XXH64, if the frame has it. */
  readonly checksum: number | undefined;
}

export function damaged(fault: string): never {
  invalid(`ZSTD frame: ${fault}`);
}

/** A little-endian integer of `count` bytes. */
export function readUint(bytes: Uint8Array, at: number, count: number): number {
  if (at + count > bytes.length) damaged('it is cut short');
  let value = 0;
  for (let k = count; k--; ) value = value * 256 + bytes[at + k];
  return value;
}

export function checkLength(found: number, declared: number): void {
  if (found !== declared) damaged(`it holds ${found} bytes, but ${declared} were declared`);
}

export function parseFrame(bytes: Uint8Array, length: number): Frame {
  let at = 0;
  const next = (count: number): number => {
    at += count;
    return readUint(bytes, at - count, count);
  };
  if (next(4) !== 0xfd2fb528) damaged('the magic number is wrong');
  const flags = next(1);
  if (flags & 8) damaged('a reserved bit is set');
  const isOneSegment = (flags >> 5) & 1;
  const windowCode = isOneSegment ? 0 : next(1);
  const window = isOneSegment ? length : 2 ** (7 + (windowCode >> 3)) * (8 + (windowCode & 7));
  if (next([0, 1, 2, 4][flags & 3])) fail('unsupported', 'the ZSTD frame needs a preset dictionary');
  const sizeBytes = flags >> 6 ? 1 << (flags >> 6) : isOneSegment;
  if (sizeBytes) checkLength(next(sizeBytes) + (sizeBytes === 2 ? 256 : 0), length);
  // Both engines keep positions in signed 32-bit integers.
  if (Math.max(window, length) > 2e9)
    fail('unsupported', `a ZSTD buffer or window of ${Math.max(window, length)} bytes is too large`);

  const blockBytes = Math.min(window, 131072);
  const blocks: Frame['blocks'] = [];
  for (let header = 0; !(header & 1); ) {
    header = next(3);
    const block = { type: (header >> 1) & 3, at, size: header >> 3 };
    if (block.type > COMPRESSED || block.size > blockBytes)
      damaged(`the block at byte ${at - 3} has a wrong type or size`);
    at += block.type === RLE ? 1 : block.size;
    if (block.size || block.type !== RAW) blocks.push(block);
  }
  const checksum = flags & 4 ? next(4) : undefined;
  next(0);
  // Some writers count a buffer's padding as part of it.
  if (bytes.subarray(at).some(Boolean)) damaged('more data follows its end');
  const most = blocks.reduce((sum, { type, size }) => sum + (type === COMPRESSED ? blockBytes : size), 0);
  if (length > most) damaged(`it holds at most ${most} bytes, but ${length} were declared`);
  return { bytes: bytes.subarray(0, at), blockBytes, blocks, checksum };
}
