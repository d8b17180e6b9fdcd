// The outline of Zstandard frames and their blocks (RFC 8878, section 3.1). Engines get only frames that passed here.
import { fail, invalid } from '@proj/buffer/internal';
import { BLOCK_BYTES } from './memory-map.js';

export const MAGIC = 0xfd2fb528;
/** Any value of the lowest four bits marks a skippable frame. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const ONE_SEGMENT = 0x20;
const RESERVED = 0x08;
const HAS_CHECKSUM = 0x04;
const DICTIONARY_ID_BYTES = [0, 1, 2, 4];
const CONTENT_SIZE_BYTES = [0, 2, 4, 8];
const BLOCK_TYPES = ['raw', 'rle', 'compressed'] as const;
/** libzstd neither writes nor reads such a window. */
const WINDOW_LIMIT = 2 ** 32;

export interface Block {
  readonly type: (typeof BLOCK_TYPES)[number];
  /** What a raw or RLE block stands for, and what a compressed block takes. */
  readonly size: number;
  readonly start: number;
  readonly end: number;
  readonly isLast: boolean;
}

interface Header {
  readonly contentSize: number | undefined;
  /** The most that one block may take or hold. */
  readonly blockBytes: number;
  readonly hasChecksum: boolean;
  readonly end: number;
}

/** Its positions are those in `bytes`, which is the whole buffer. */
export interface Frame {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly header: Header;
  /** The content's size if the header has it, and otherwise the most that the blocks can hold. */
  readonly capacity: number;
  /** The low half of the content's XXH64. */
  readonly checksum: number | undefined;
  readonly end: number;
}

export function damaged(fault: string): never {
  invalid(`ZSTD frame: ${fault}`);
}

function checkWithin(bytes: Uint8Array, end: number): number {
  if (end > bytes.length) damaged('it is cut short');
  return end;
}

/** A little-endian integer of `count` bytes. */
function readUint(bytes: Uint8Array, at: number, count: number): number {
  let value = 0;
  for (let k = checkWithin(bytes, at + count) - 1; k >= at; k--) value = value * 256 + bytes[k];
  return value;
}

/** The code is a floating-point number, with three bits of fraction. */
function windowBytesOf(code: number): number {
  const bytes = 2 ** (7 + (code >> 3)) * (8 + (code & 7));
  if (bytes >= WINDOW_LIMIT) fail('unsupported', `a ZSTD window of ${bytes} bytes is too large`);
  return bytes;
}

function headerAt(bytes: Uint8Array, start: number): Header {
  let at = start;
  const flags = readUint(bytes, at++, 1);
  if (flags & RESERVED) damaged('a reserved bit is set');
  const windowBytes = flags & ONE_SEGMENT ? undefined : windowBytesOf(readUint(bytes, at++, 1));
  const idBytes = DICTIONARY_ID_BYTES[flags & 3];
  if (readUint(bytes, at, idBytes)) fail('unsupported', 'the ZSTD frame needs a preset dictionary');
  at += idBytes;
  // A frame of one segment always has a size, which is also its window's.
  const sizeBytes = CONTENT_SIZE_BYTES[flags >> 6] || (flags & ONE_SEGMENT ? 1 : 0);
  const size = readUint(bytes, at, sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  return {
    contentSize: sizeBytes ? size : undefined,
    blockBytes: Math.min(windowBytes ?? size, BLOCK_BYTES),
    hasChecksum: (flags & HAS_CHECKSUM) !== 0,
    end: at + sizeBytes,
  };
}

export function blockAt(bytes: Uint8Array, at: number, { blockBytes }: Header): Block {
  const fields = readUint(bytes, at, 3);
  const type = BLOCK_TYPES[(fields >> 1) & 3];
  const size = fields >> 3;
  if (!type || size > blockBytes || (type === 'compressed' && size === 0))
    damaged(`the block at byte ${at} has a wrong type or size`);
  const start = at + 3;
  const end = checkWithin(bytes, start + (type === 'rle' ? 1 : size));
  return { type, size, start, end, isLast: (fields & 1) === 1 };
}

function frameAt(bytes: Uint8Array, start: number): Frame {
  const header = headerAt(bytes, start + 4);
  let most = 0;
  let at = header.end;
  let block: Block;
  do {
    block = blockAt(bytes, at, header);
    most += block.type === 'compressed' ? header.blockBytes : block.size;
    at = block.end;
  } while (!block.isLast);
  const capacity = header.contentSize ?? most;
  if (capacity > most) damaged(`its blocks hold at most ${most} bytes, but its header says ${capacity}`);
  const checksum = header.hasChecksum ? readUint(bytes, at, 4) : undefined;
  return { bytes, start, header, capacity, checksum, end: header.hasChecksum ? at + 4 : at };
}

/** Some writers count a buffer's padding as part of it. */
function isPadding(bytes: Uint8Array, from: number): boolean {
  for (let at = from; at < bytes.length; at++) if (bytes[at] !== 0) return false;
  return true;
}

/** The first frame with content from `from` on, past any skippable ones. */
export function nextFrame(bytes: Uint8Array, from: number): Frame | undefined {
  let at = from;
  while (at === 0 || !isPadding(bytes, at)) {
    const magic = at > 0 && at + 4 > bytes.length ? 0 : readUint(bytes, at, 4);
    if (magic === MAGIC) return frameAt(bytes, at);
    if ((magic & ~15) !== SKIPPABLE_MAGIC)
      damaged(at === 0 ? 'the magic number is wrong' : `more data follows its end, at byte ${at}`);
    at = checkWithin(bytes, at + 8 + readUint(bytes, at + 4, 4));
  }
  return undefined;
}
