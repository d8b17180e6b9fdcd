// Blocks by lz4js, which checks nothing that it reads and can end a block in a way that liblz4 refuses.
import lz4js from 'lz4js';
import { BLOCK_BYTES, type Engine } from './engine.js';

/** Walks a block's sequences without decoding. The size is -1 if a length or an offset is out of bounds. */
function measure(block: Uint8Array, history: number): [size: number, lastToken: number, lastLiterals: number] {
  let at = 0;
  let size = 0;
  const lengthOf = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = block[at++];
    return length;
  };
  // Reading past the end gives NaN, which fails each comparison.
  while (at < block.length) {
    const token = at++;
    const literals = lengthOf(block[token] >> 4);
    at += literals;
    size += literals;
    if (at === block.length) return [size, token, literals];
    const offset = block[at++] + block[at++] * 256;
    if (!(offset > 0 && offset <= size + history)) break;
    size += lengthOf(block[token] & 15) + 4;
  }
  return [-1, 0, 0];
}

/** lz4js starts matches up to 10 bytes before the end, and the format allows 12. */
const HELD_BACK = 2;

export function jsEngine(): Engine {
  const hashes = new Uint32Array(65536);
  const target = new Uint8Array(BLOCK_BYTES + 2048);
  return {
    encode(block) {
      const size = block.length > 16 && lz4js.compressBlock(block, target, 0, block.length - HELD_BACK, hashes.fill(0));
      if (!size) return block;
      // The bytes that were held back join the last sequence, which has only literals.
      const [, token, last] = measure(target.subarray(0, size), 0);
      const literals = last + HELD_BACK;
      let at = token;
      target[at++] = Math.min(literals, 15) << 4;
      for (let rest = literals - 15; rest >= 0; rest -= 255) target[at++] = Math.min(rest, 255);
      target.set(block.subarray(-literals), at);
      return target.subarray(0, at + literals);
    },
    decode(block, output, at, room, history) {
      const [size] = measure(block, history);
      return size >= 0 && size <= room ? lz4js.decompressBlock(block, output, 0, block.length, at) - at : -1;
    },
  };
}
