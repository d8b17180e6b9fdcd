import { invalid, sliceBits } from '@proj/buffer/internal';

/** A bitmap that begins with bit `start` of another: a view if that is the first bit of a byte, else a copy. */
export function bitRange(bitmap: Uint8Array, start: number, length: number): Uint8Array {
  const end = Math.ceil((start + length) / 8);
  if (bitmap.length < end) invalid(`a bitmap has ${bitmap.length} bytes, but ${start + length} slots need ${end}`);
  return start % 8 === 0 ? bitmap.subarray(start / 8, end) : sliceBits(bitmap, start, length);
}
