// Lays out one batch or dictionary message as a list of byte views.
import type { Metadata } from '@proj/array';
import type { Codec, TypedArray } from '@proj/buffer';
import { toBytes, viewAs } from '@proj/buffer/internal';
import type { Builder } from 'flatbuffers';
import * as F from '../format.js';
import { addTable, addWords, encodeMessage, REFERENCE } from './flatbuffer.js';

/** The first part is the prefix and the metadata, and the others are the body. Each begins at a multiple of 8. */
export interface Encoded {
  readonly parts: TypedArray[];
  readonly bodyLength: number;
}

/** The columns of one message, flattened. */
export interface Columns {
  /** A length and a null count for each field. */
  readonly nodes: number[];
  readonly buffers: (TypedArray | null)[];
  /** The number of data buffers of each view field. */
  readonly counts: number[];
}

/**
 * A message's metadata with zeros for its numbers, and where they go, counted from its end: the number
 * of rows, the nodes, the buffers, the variadic counts and the body length.
 */
type Template = [bytes: Uint8Array, places: number[]];

type DictionaryHeader = [id: number, isDelta: boolean];

/** What the messages of one output share. It is a literal, because a class's shape is collected between writes. */
export interface MessageEncoder {
  readonly codec: Required<Codec> | null | undefined;
  /** By number of buffers. Batches of one schema mostly differ only in their numbers, so the Builder seldom runs. */
  readonly templates: Template[];
  /** Small parts are cut from a slab, because a typed array with memory of its own costs far more than a view. */
  slab: Int32Array;
  used: number;
}

const SLAB_BYTES = 16384;

function take(encoder: MessageEncoder, length: number): Uint8Array {
  if (encoder.used + length > encoder.slab.length * 4) {
    encoder.slab = new Int32Array(Math.max(length, SLAB_BYTES) / 4);
    encoder.used = 0;
  }
  encoder.used += length;
  return new Uint8Array(encoder.slab.buffer, encoder.used - length, length);
}

/** Writes int64s as two halves each, `fromEnd` bytes before the end of the last part taken. */
function put({ slab, used }: MessageEncoder, fromEnd: number, values: number[]): void {
  for (let k = 0, at = (used - fromEnd) >> 2; k < values.length; k++) {
    slab[at++] = values[k];
    slab[at++] = Math.floor(values[k] / 2 ** 32);
  }
}

function makeTemplate(
  { codec }: MessageEncoder,
  columns: Columns,
  metadata?: Metadata,
  dictionary?: DictionaryHeader,
): Template {
  const places: number[] = [];
  const addHeader = (builder: Builder): number => {
    const vector = (count: number, perElement: number): number =>
      addWords(builder, new Int32Array(count * 2), perElement);
    const nodes = vector(columns.nodes.length, 4);
    const buffers = vector(columns.buffers.length * 2, 4);
    const counts = columns.counts.length && vector(columns.counts.length, 2);
    const batch = addTable(
      builder,
      // A vector's elements follow its 4-byte count.
      [F.BATCH_LENGTH, 8, 0, (fromEnd) => places.push(fromEnd, nodes - 4, buffers - 4, counts - 4)],
      [F.BATCH_NODES, REFERENCE, nodes],
      [F.BATCH_BUFFERS, REFERENCE, buffers],
      [
        F.BATCH_COMPRESSION,
        REFERENCE,
        codec ? addTable(builder, [F.COMPRESSION_CODEC, 1, F.CODECS.indexOf(codec.name)]) : 0,
      ],
      [F.BATCH_VARIADIC_COUNTS, REFERENCE, counts],
    );
    if (!dictionary) return batch;
    return addTable(
      builder,
      [F.DICTIONARY_ID, 8, dictionary[0]],
      [F.DICTIONARY_DATA, REFERENCE, batch],
      [F.DICTIONARY_IS_DELTA, 1, +dictionary[1]],
    );
  };
  const kind = dictionary ? F.KIND_DICTIONARY : F.KIND_BATCH;
  return [encodeMessage(kind, addHeader, metadata, (fromEnd) => places.push(fromEnd)), places];
}

export function encodeColumns(
  encoder: MessageEncoder,
  numRows: number,
  columns: Columns,
  metadata?: Metadata,
  dictionary?: DictionaryHeader,
): Encoded {
  const { codec, templates } = encoder;
  const { nodes, buffers, counts } = columns;
  // The first part is made last, when the body's layout is known.
  const parts: TypedArray[] = [encoder.slab];
  const spans: number[] = [];
  let bodyLength = 0;
  for (let view of buffers) {
    let length = view ? view.byteLength : 0;
    if (view && length) {
      if (codec) {
        const frame = codec.compress(viewAs(Uint8Array, view));
        parts.push(take(encoder, 8));
        put(encoder, 8, [frame.length < length ? length : -1]);
        if (frame.length < length) view = toBytes(frame);
        length = 8 + view.byteLength;
      }
      parts.push(view);
    }
    spans.push(bodyLength, length);
    bodyLength += length + (-length & 7);
  }

  const isPlain = !dictionary && !metadata?.size;
  const template = (isPlain && templates[buffers.length]) || makeTemplate(encoder, columns, metadata, dictionary);
  if (isPlain) templates[buffers.length] = template;
  const [bytes, places] = template;
  parts[0] = take(encoder, bytes.length);
  parts[0].set(bytes);
  const numbers = [[numRows], nodes, spans, counts, [bodyLength]];
  for (let k = 0; k < numbers.length; k++) put(encoder, places[k], numbers[k]);
  return { parts, bodyLength };
}
