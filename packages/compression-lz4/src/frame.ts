// The LZ4 frame format. Arrow has one frame per buffer: Arrow C++ refuses a second one, even a skippable one.
import { allocate, type Codec } from '@proj/buffer';
import { dataView, fail, invalid, toBytes } from '@proj/buffer/internal';
import { BLOCK_BYTES, type Engine, WINDOW_BYTES } from './engine.js';
import { xxh32 } from './xxh32.js';

const MAGIC = 0x184d2204;
const VERSION = 0x40;
const INDEPENDENT = 0x20;
const BLOCK_CHECKSUMS = 0x10;
const CONTENT_SIZE = 0x08;
const CONTENT_CHECKSUM = 0x04;
const DICTIONARY_ID = 0x01;
/** The version bits and the reserved bit of the flags. */
const FIXED_FLAGS = 0xc2;
/** The top bit of a block's size. */
const STORED = 0x80000000;

function compress(engine: Engine, bytes: Uint8Array): Uint8Array {
  // A block that does not shrink is stored, so the frame only adds its header, sizes and end mark.
  const frame = allocate(bytes.length + 4 * Math.ceil(bytes.length / BLOCK_BYTES) + 11);
  const view = dataView(frame);
  view.setInt32(0, MAGIC, true);
  frame[4] = VERSION | INDEPENDENT;
  // Readers allocate by this code: 4 stands for 64 KiB, and 5 for 256 KiB.
  frame[5] = bytes.length > WINDOW_BYTES ? 0x50 : 0x40;
  frame[6] = xxh32(view, 4, 6) >> 8;
  let at = 7;
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    const block = bytes.subarray(start, start + BLOCK_BYTES);
    const encoded = engine.encode(block);
    const body = encoded.length < block.length ? encoded : block;
    view.setUint32(at, body.length + (body === block ? STORED : 0), true);
    frame.set(body, at + 4);
    at += 4 + body.length;
  }
  return frame.subarray(0, at + 4);
}

/** The constructor's copy is the one way to new memory that is not zeroed first. It is padded as `allocate` pads. */
function copyOut({ buffer, byteOffset, length }: Uint8Array): Uint8Array {
  const padded = new Uint8Array(buffer, byteOffset, Math.ceil(length / 64) * 64).fill(0, length);
  return new Uint8Array(padded).subarray(0, length);
}

function decompress(engine: Engine, frame: Uint8Array, length: number): Uint8Array {
  const view = dataView(frame);
  let at = 0;
  const refuse = (fault: string): never => invalid(`LZ4 frame, byte ${at}: ${fault}`);
  const advance = (count: number): number => {
    if (at + count > frame.length) refuse(`it is cut short at ${frame.length} bytes`);
    at += count;
    return at - count;
  };
  const word = (): number => view.getInt32(advance(4), true);
  const checkLength = (found: number): unknown =>
    found === length || refuse(`it holds ${found} bytes, but ${length} were declared`);

  if (word() !== MAGIC) refuse('the magic number is wrong');
  const flags = frame[advance(1)];
  const sizeCode = frame[advance(1)];
  if ((flags & FIXED_FLAGS) !== VERSION || (sizeCode & 0xcf) !== 0x40) refuse('the version or block size is unknown');
  const contentSize = flags & CONTENT_SIZE ? (word() >>> 0) + word() * 2 ** 32 : length;
  if (flags & DICTIONARY_ID) word();
  if (((xxh32(view, 4, at) >> 8) & 255) !== frame[advance(1)]) refuse('the header checksum is wrong');
  if (flags & DICTIONARY_ID) fail('unsupported', 'the LZ4 frame needs a preset dictionary');
  checkLength(contentSize);
  // No byte of a block stands for more than 255.
  if (length > frame.length * 255) refuse(`${frame.length} bytes cannot hold the ${length} that were declared`);

  const blockBytes = 1 << (8 + (sizeCode >> 3));
  const workspace = engine.workspace?.(length);
  const output = workspace ?? allocate(length);
  let written = 0;
  let follows = false;
  for (let header = word(); header; header = word()) {
    const size = header & ~STORED;
    if (size > blockBytes) refuse(`a block of ${size} bytes is above the frame's ${blockBytes}`);
    const start = advance(size);
    const block = frame.subarray(start, at);
    if (flags & BLOCK_CHECKSUMS && xxh32(view, start, at) !== word()) refuse('a block checksum is wrong');
    const room = Math.min(blockBytes, length - written);
    const history = flags & INDEPENDENT ? 0 : Math.min(written, WINDOW_BYTES);
    const count = header > 0 ? engine.decode(block, output, written, room, history, follows) : size;
    if (count < 0 || count > room) refuse(`a block is damaged, or passes the ${length} bytes that were declared`);
    follows = header > 0;
    if (!follows) output.set(block, written);
    written += count;
  }
  const checksum = flags & CONTENT_CHECKSUM ? word() : undefined;
  // Some writers count a buffer's padding as part of it.
  if (at < frame.length && frame.subarray(at).some(Boolean))
    refuse('more data follows its end, but Arrow allows one frame in a buffer');
  checkLength(written);
  if (checksum !== undefined && checksum !== xxh32(dataView(output), 0, length))
    refuse('the content checksum is wrong');
  return workspace ? copyOut(workspace) : output;
}

/** `getEngine` is first called when the codec is first used. */
export function createCodec(getEngine: () => Engine): Required<Codec> {
  let engine: Engine | undefined;
  const started = (): Engine => {
    engine ??= getEngine();
    return engine;
  };
  return {
    name: 'lz4',
    compress: (bytes) => compress(started(), toBytes(bytes)),
    decompress: (frame, length) => decompress(started(), toBytes(frame), length),
  };
}
