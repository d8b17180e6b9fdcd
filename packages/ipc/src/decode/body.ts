// Undoes what can be done to a body's buffers: compression and the other byte order.

import type { BufferSpec } from '@proj/array/internal';
import { ArrowError, type Codec, isArrowError } from '@proj/buffer';
import { fail, invalid } from '@proj/buffer/internal';
import * as F from '../format.js';
import { checkLimit, type Limits } from '../options.js';
import { type FlatBuffer, getInt, getTable, int64At } from './flatbuffer.js';

/** The bytes decompressed so far by one call, or for one batch. */
export interface Usage {
  decompressed: number;
}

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
export function decompress(
  codec: Codec,
  body: DataView,
  start: number,
  length: number,
  usage: Usage,
  limits: Required<Limits>,
): Uint8Array {
  const declared = length < 8 ? Number.NaN : int64At(body, start);
  if (!(declared >= -1)) invalid(`expected a length prefix, found ${length < 8 ? `${length} bytes` : declared}`);
  const frame = new Uint8Array(body.buffer, body.byteOffset + start + 8, length - 8);
  if (declared < 0 || !(declared || frame.length)) return frame;
  usage.decompressed += declared;
  checkLimit(limits, 'maxDecompressedBytes', usage.decompressed);
  let bytes: Uint8Array;
  try {
    bytes = codec.decompress(frame, declared);
  } catch (cause) {
    throw isArrowError(cause) ? cause : new ArrowError('invalid-data', `${cause}`, { cause });
  }
  return bytes.length === declared
    ? bytes
    : invalid(`the frame holds ${bytes.length} bytes, but its prefix says ${declared}`);
}

/** A little-endian copy of a big-endian buffer. */
export function swapped(spec: BufferSpec, source: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(source);
  for (let slot = 0; slot + spec.width <= bytes.length; slot += spec.width) {
    let at = slot;
    for (const width of spec.parts?.(source, slot) ?? [spec.width]) {
      for (let k = 0; k < width; k++) bytes[at + k] = source[at + width - 1 - k];
      at += width;
    }
  }
  return bytes;
}
