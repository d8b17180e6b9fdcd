// The footer of a file, and the blocks that it points to.

import type { Metadata } from '@proj/array';
import { atPlace, dataView, fail, invalid } from '@proj/buffer/internal';
import * as F from '../format.js';
import { checkLimit, type Limits } from '../options.js';
import { getMetadata, getTable, int64At, mapVector, openFlatBuffer } from './flatbuffer.js';
import { type Message, readMessage } from './message.js';
import { decodeSchema, type Header } from './schema.js';
import { latin1 } from './sniff.js';

export interface Footer {
  readonly header: Header;
  readonly dictionaries: F.Block[];
  readonly batches: F.Block[];
  readonly metadata: Metadata;
}

/** Whether the bytes begin with the file's magic, or end inside it. */
export function beginsAsFile(bytes: Uint8Array): boolean {
  return bytes.length > 0 && F.MAGIC.startsWith(latin1(bytes, 0, 6));
}

/** `tail` ends where the file of `size` bytes ends. */
export function footerLength(tail: Uint8Array, size: number, limits: Required<Limits>): number {
  const room = size - F.HEAD_BYTES - F.TAIL_BYTES;
  if (room < 0 || tail.length < F.TAIL_BYTES || latin1(tail, -6) !== F.MAGIC) {
    fail('truncated', `byte ${size}: the file ends without its footer`);
  }
  const length = dataView(tail).getInt32(tail.length - F.TAIL_BYTES, true);
  if (length <= 0 || length > room) invalid(`a footer of ${length} bytes does not fit a file of ${size}`);
  checkLimit(limits, 'maxMetadataBytes', length);
  return length;
}

/** `tail` ends where the file of `size` bytes ends, and should hold the whole footer. */
export function decodeFooter(tail: Uint8Array, size: number, limits: Required<Limits>): Footer {
  const length = footerLength(tail, size, limits);
  const end = tail.length - F.TAIL_BYTES;
  const dataEnd = size - F.TAIL_BYTES - length;
  try {
    if (length > end) invalid(`its ${length} bytes overlap the messages`);
    const view = dataView(tail);
    const flat = openFlatBuffer(view, end - length, end, limits);
    let claimed = 0;
    const blocks = (slot: number): F.Block[] =>
      mapVector(flat, flat.root, slot, F.BLOCK_BYTES, (at) => {
        const block: F.Block = [int64At(view, at), view.getInt32(at + 8, true), int64At(view, at + 16)];
        const bytes = block[1] + block[2];
        // Blocks that overlap would let a small file stand for any amount of data.
        claimed += bytes;
        if (Math.min(...block) < 0 || Math.max(block[0] + bytes, claimed) > dataEnd) {
          invalid(`a block of ${bytes} bytes at ${block[0]} does not fit ${dataEnd} bytes of messages`);
        }
        return block;
      });
    return {
      header: decodeSchema(flat, getTable(flat, flat.root, F.FOOTER_SCHEMA)),
      dictionaries: blocks(F.FOOTER_DICTIONARIES),
      batches: blocks(F.FOOTER_BATCHES),
      metadata: getMetadata(flat, flat.root, F.FOOTER_METADATA),
    };
  } catch (error) {
    throw atPlace(error, 'footer');
  }
}

/** Reads the message of a block that begins at `start` in the view. */
export function readBlock(
  view: DataView,
  start: number,
  block: F.Block,
  kind: number,
  limits: Required<Limits>,
): Message {
  try {
    const message = readMessage(view, start, start + block[1], limits);
    // The block may count more padding than the message does.
    const padding = (from: number): Uint8Array =>
      new Uint8Array(view.buffer, view.byteOffset + from, start + block[1] - from);
    if (
      typeof message === 'number' ||
      message.kind !== kind ||
      message.bodyLength > block[2] ||
      padding(message.bodyStart).some(Boolean)
    ) {
      invalid('the message does not match its block in the footer');
    }
    message.bodyStart = start + block[1];
    return message;
  } catch (error) {
    throw atPlace(error, `byte ${block[0]}`);
  }
}
