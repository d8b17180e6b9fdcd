import { allocate, type Codec } from '@proj/buffer';
import { toBytes } from '@proj/buffer/internal';
import { decompress } from 'fzstd';
import { checkLength, damaged, parseFrame } from './frame.js';
import { measureFrame } from './measure.js';
import { contentChecksum } from './xxh64.js';

/** The small, synchronous ZSTD codec. It only decompresses, into new memory: to write, see the `/wasm` entry. */
export const zstd: Codec = {
  name: 'zstd',
  decompress(bytes, length) {
    const frame = parseFrame(toBytes(bytes), length);
    checkLength(measureFrame(frame), length);
    const output = allocate(length);
    try {
      // fzstd compares its output buffer with a number, which would turn all of it into a string.
      decompress(frame.bytes, Object.assign(output.subarray(), { valueOf: () => 0 }));
    } catch (error) {
      damaged((error as Error).message);
    }
    if (frame.checksum !== undefined && frame.checksum !== contentChecksum(output))
      damaged('the content checksum is wrong');
    return output;
  },
};
