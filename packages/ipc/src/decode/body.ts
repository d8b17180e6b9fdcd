// Undoes what can be done to a body's buffers: compression and the other byte order.

import type { BufferSpec } from '@proj/array/internal';
import { ArrowError, type Codec, isArrowError } from '@proj/buffer';
import { dataView, fail, invalid } from '@proj/buffer/internal';
import * as F from '../format.js';
import { checkLimit, type Limits } from '../options.js';
import { type FlatBuffer, getInt, getTable, int64At } from './flatbuffer.js';

/** The bytes decompressed so far by one call, or for one batch. */
export interface Usage {
  decompressed: number;
}

/** Gives a buffer's bytes as an array needs them, from the bytes in the body. */
export type Unpack = (stored: Uint8Array, spec: BufferSpec) => Uint8Array;

export function compressionOf(flat: FlatBuffer, batch: number): Codec['name'] | undefined {
  const table = getTable(flat, batch, F.BATCH_COMPRESSION);
  if (!table) return undefined;
  const name = F.CODECS[getInt(flat, table, F.COMPRESSION_CODEC, 1)];
  return name && !getInt(flat, table, F.COMPRESSION_METHOD, 1)
    ? name
    : fail('unsupported', 'the compression is unknown');
}

export function findCodec(name: Codec['name'], codecs: readonly Codec[] | undefined, place: string): Codec {
  return (
    codecs?.find?.((codec) => codec?.name === name) ??
    fail(
      'unsupported',
      `${place} is compressed with ${name.toUpperCase()}: pass { codecs: [${name}] } from @proj/compression-${name}`,
    )
  );
}

/** A compressed buffer begins with its length as an int64, or with -1 if the rest is stored as it is. */
export function decompress(codec: Codec, stored: Uint8Array, usage: Usage, limits: Required<Limits>): Uint8Array {
  const declared = stored.length < 8 ? `${stored.length} bytes` : int64At(dataView(stored), 0);
  if (typeof declared === 'string' || declared < -1) invalid(`expected a length prefix, found ${declared}`);
  const frame = stored.subarray(8);
  if (declared < 0 || !(declared || frame.length)) return frame;
  usage.decompressed += declared;
  checkLimit(limits, 'maxDecompressedBytes', usage.decompressed);
  try {
    const bytes = codec.decompress(frame, declared);
    return bytes.length === declared
      ? bytes
      : invalid(`the frame holds ${bytes.length} bytes, but its prefix says ${declared}`);
  } catch (cause) {
    throw isArrowError(cause) ? cause : new ArrowError('invalid-data', `${cause}`, { cause });
  }
}

/** A little-endian copy of a big-endian buffer, or the buffer itself if it holds single bytes. */
export function swapped(source: Uint8Array, { unit, width, parts }: BufferSpec): Uint8Array {
  if (unit < 2) return source;
  const bytes = new Uint8Array(source);
  for (let slot = 0; slot + width <= bytes.length; slot += width) {
    let at = slot;
    for (const size of parts?.(source, slot) ?? [width]) {
      for (let k = 0; k < size; k++) bytes[at + k] = source[at + size - 1 - k];
      at += size;
    }
  }
  return bytes;
}
