// Lays out one batch or dictionary message as a list of byte views.
import type { Metadata } from '@proj/array';
import type { Codec, TypedArray } from '@proj/buffer';
import { toBytes, viewAs } from '@proj/buffer/internal';
import type { Builder } from 'flatbuffers';
import * as F from '../format.js';
import { addTable, addWords, encodeMessage, REFERENCE } from './flatbuffer.js';

/** The first part is the prefix and the metadata, and the others are the body. Each begins at a multiple of 8. */
export interface Encoded {
  readonly kind: number;
  readonly parts: TypedArray[];
  readonly bodyLength: number;
}

/** The columns of one message, flattened. */
export interface Columns {
  /** A length and a null count for each field. */
  readonly nodes: number[];
  readonly buffers: (TypedArray | null)[];
  readonly variadicCounts: number[];
}

/**
 * A message's metadata with zeros for its numbers, and where they go: the body length, the number of
 * rows, the nodes, the buffers and the variadic counts.
 */
type Template = [bytes: Uint8Array, places: number[]];

const SLAB_BYTES = 16384;

export class MessageEncoder {
  #codec: Required<Codec> | undefined;
  /** Batches of one schema mostly differ only in their numbers, so the Builder runs once for all of them. */
  #template: Template | undefined;
  #templateBuffers = 0;
  /** Small parts are cut from a slab, because a typed array with memory of its own costs far more than a view. */
  #slab = new Int32Array(0);
  #used = 0;

  constructor(codec: Required<Codec> | undefined) {
    this.#codec = codec;
  }

  #take(length: number): Uint8Array {
    if (this.#used + length > this.#slab.length * 4) {
      this.#slab = new Int32Array(Math.max(length, SLAB_BYTES) / 4);
      this.#used = 0;
    }
    this.#used += length;
    return new Uint8Array(this.#slab.buffer, this.#used - length, length);
  }

  /** Writes an int64 as two halves, `fromEnd` bytes before the end of the last part taken. */
  #put(fromEnd: number, value: number): void {
    const at = (this.#used - fromEnd) >> 2;
    this.#slab[at] = value;
    this.#slab[at + 1] = Math.floor(value / 2 ** 32);
  }

  #putAll(fromEnd: number, values: number[]): void {
    for (let k = 0; k < values.length; k++) this.#put(fromEnd - k * 8, values[k]);
  }

  #makeTemplate(
    columns: Columns,
    metadata: Metadata | undefined,
    dictionary: [id: number, isDelta: boolean] | undefined,
  ): Template {
    const places: number[] = [];
    const codec = this.#codec;
    const addHeader = (builder: Builder): number => {
      const vector = (count: number, perElement: number): number =>
        addWords(builder, new Int32Array(count * 2), perElement);
      const nodes = vector(columns.nodes.length, 4);
      const buffers = vector(columns.buffers.length * 2, 4);
      const counts = columns.variadicCounts.length && vector(columns.variadicCounts.length, 2);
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
    const [bytes, bodyLengthAt] = encodeMessage(dictionary ? F.KIND_DICTIONARY : F.KIND_BATCH, addHeader, metadata);
    return [bytes, [bodyLengthAt, ...places]];
  }

  encode(numRows: number, columns: Columns, metadata?: Metadata, dictionary?: [id: number, isDelta: boolean]): Encoded {
    // The first part is made last, when the body's layout is known.
    const parts: TypedArray[] = [this.#slab];
    const spans: number[] = [];
    let bodyLength = 0;
    for (let view of columns.buffers) {
      let length = view ? view.byteLength : 0;
      if (view && length) {
        if (this.#codec) {
          const frame = this.#codec.compress(viewAs(Uint8Array, view));
          parts.push(this.#take(8));
          this.#put(8, frame.length < length ? length : -1);
          if (frame.length < length) view = toBytes(frame);
          length = 8 + view.byteLength;
        }
        parts.push(view);
      }
      spans.push(bodyLength, length);
      bodyLength += length + (-length & 7);
    }

    const isPlain = !dictionary && !metadata?.size;
    if (isPlain && (!this.#template || this.#templateBuffers !== spans.length)) {
      this.#template = this.#makeTemplate(columns, undefined, undefined);
      this.#templateBuffers = spans.length;
    }
    const [template, places] = isPlain
      ? (this.#template as Template)
      : this.#makeTemplate(columns, metadata, dictionary);
    const head = this.#take(template.length);
    head.set(template);
    parts[0] = head;
    this.#put(places[0], bodyLength);
    this.#put(places[1], numRows);
    this.#putAll(places[2], columns.nodes);
    this.#putAll(places[3], spans);
    this.#putAll(places[4], columns.variadicCounts);
    return { kind: dictionary ? F.KIND_DICTIONARY : F.KIND_BATCH, parts, bodyLength };
  }
}
