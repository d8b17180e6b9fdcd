// What all kinds of message have in common.
import type { Metadata } from '@proj/array';
import type { TypedArray } from '@proj/buffer';
import { joinBytes } from '@proj/buffer/internal';
import type { Builder } from 'flatbuffers';
import * as Format from '../format/constants.js';
import { addMetadata, addTable, build, type Entry, int32Bytes, integer, reference } from './flatbuffer.js';

export interface DictionaryLabel {
  readonly id: number;
  readonly isDelta: boolean;
}

export interface EncodedMessage {
  readonly kind: number;
  readonly dictionary?: DictionaryLabel;
  /** The prefix and the metadata. */
  readonly head: Uint8Array;
  /** Views of the batch's memory. Each is to begin at a multiple of 8 bytes. */
  readonly body: TypedArray[];
  /** With that padding. */
  readonly bodyLength: number;
}

interface HeadOptions {
  readonly kind: number;
  readonly addHeader: (builder: Builder) => number;
  readonly metadata?: Metadata;
  /** Learns where the body length lies. */
  readonly onBodyLength?: Entry['onWritten'];
}

/** A message's prefix and metadata, with a body length of 0. That int64 makes the Builder pad it to 8 bytes. */
export function encodeHead({ kind, addHeader, metadata, onBodyLength }: HeadOptions): Uint8Array {
  const flat = build((builder) =>
    addTable(builder, [
      { slot: Format.MESSAGE_BODY_LENGTH, size: 8, value: 0, onWritten: onBodyLength },
      reference(Format.MESSAGE_HEADER, addHeader(builder)),
      reference(Format.MESSAGE_METADATA, addMetadata(builder, metadata)),
      integer(Format.MESSAGE_VERSION, 2, Format.V5),
      integer(Format.MESSAGE_KIND, 1, kind),
    ]),
  );
  return joinBytes([int32Bytes(Format.CONTINUATION, flat.length), flat]);
}
