import { fail, invalid } from '@proj/buffer/internal';
import * as F from '../format.js';
import { checkLimit, type Limits } from '../options.js';
import { type FlatBuffer, getInt, getTable, openFlatBuffer } from './flatbuffer.js';

/** A message whose metadata has arrived. */
export interface Message {
  readonly kind: number;
  /** Absent for the end marker. */
  readonly flat: FlatBuffer;
  readonly header: number;
  readonly version: number;
  /** With its prefix and padding. */
  readonly metadataLength: number;
  readonly bodyLength: number;
  /** The body begins at `bodyStart` in this view. */
  body: DataView;
  bodyStart: number;
  /** If `body` holds only some buffers: where each lies, by its offset in the whole body. */
  moved?: Map<number, number>;
}

/**
 * Reads the metadata of the message at `start`, or returns how many bytes from `start` it must see first.
 * This is the only code that knows how messages are framed.
 */
export function readMessage(view: DataView, start: number, end: number, limits: Required<Limits>): Message | number {
  if (end - start < 4) return 4;
  // Before Arrow 0.15, the length had no continuation word in front.
  const prefix = view.getInt32(start, true) === F.CONTINUATION ? 8 : 4;
  if (end - start < prefix) return prefix;
  const length = view.getInt32(start + prefix - 4, true);
  const metadataLength = prefix + length;
  if (!length) return { kind: F.KIND_END, metadataLength, bodyLength: 0 } as Message;
  if (length < 0) invalid(`the metadata length is ${length}`);
  checkLimit(limits, 'maxMetadataBytes', length);
  if (end - start < metadataLength) return metadataLength;

  const flat = openFlatBuffer(view, start + prefix, start + metadataLength, limits);
  const version = getInt(flat, flat.root, F.MESSAGE_VERSION, 2);
  const kind = getInt(flat, flat.root, F.MESSAGE_KIND, 1);
  const header = getTable(flat, flat.root, F.MESSAGE_HEADER);
  const bodyLength = getInt(flat, flat.root, F.MESSAGE_BODY_LENGTH, 8);
  if (!header || bodyLength < 0) invalid(`the message has no header, or a body length of ${bodyLength}`);
  if (version < F.V4 || version > F.V5) fail('unsupported', `expected metadata V4 or V5, found V${version + 1}`);
  if (kind < F.KIND_SCHEMA || kind > F.KIND_BATCH)
    fail('unsupported', `message kind ${kind} is not a schema or a batch`);
  return { kind, flat, header, version, metadataLength, bodyLength, body: view, bodyStart: start + metadataLength };
}
