// The metadata of a batch or dictionary message, with its numbers left to fill in.
import type { Metadata } from '@proj/array';
import type { Codec } from '@proj/buffer';
import type { Builder } from 'flatbuffers';
import * as Format from '../format/constants.js';
import type { FlatColumns } from './columns.js';
import { addTable, addWords, flag, integer, reference } from './flatbuffer.js';
import { type DictionaryLabel, encodeHead } from './message.js';

/** What a message says beside its columns. */
export interface Labels {
  readonly metadata?: Metadata;
  readonly dictionary?: DictionaryLabel;
}

/** Where each number, or list of numbers, goes: in bytes before the end of the metadata. */
interface Places {
  numRows: number;
  nodes: number;
  buffers: number;
  variadicCounts: number;
  bodyLength: number;
}

export interface Template {
  readonly kind: number;
  readonly head: Uint8Array;
  readonly places: Places;
}

function addBatch(builder: Builder, columns: FlatColumns, codec: Codec | undefined, places: Places): number {
  const addZeros = (int64s: number, elementBytes: number): number =>
    addWords(builder, new Int32Array(int64s * 2), elementBytes);
  const nodes = addZeros(columns.nodes.length, Format.PAIR_BYTES);
  const buffers = addZeros(columns.buffers.length * 2, Format.PAIR_BYTES);
  const variadicCounts = columns.variadicCounts.length ? addZeros(columns.variadicCounts.length, 8) : 0;
  const compression = codec
    ? addTable(builder, [integer(Format.COMPRESSION_CODEC, 1, Format.CODECS.indexOf(codec.name))])
    : 0;
  // A vector's elements follow its 4-byte count.
  places.nodes = nodes - 4;
  places.buffers = buffers - 4;
  places.variadicCounts = variadicCounts - 4;
  const onNumRows = (fromEnd: number): void => {
    places.numRows = fromEnd;
  };
  return addTable(builder, [
    { slot: Format.BATCH_LENGTH, size: 8, value: 0, onWritten: onNumRows },
    reference(Format.BATCH_NODES, nodes),
    reference(Format.BATCH_BUFFERS, buffers),
    reference(Format.BATCH_COMPRESSION, compression),
    reference(Format.BATCH_VARIADIC_COUNTS, variadicCounts),
  ]);
}

export function makeTemplate(
  columns: FlatColumns,
  codec: Codec | undefined,
  { metadata, dictionary }: Labels,
): Template {
  const places = { numRows: 0, nodes: 0, buffers: 0, variadicCounts: 0, bodyLength: 0 };
  const kind = dictionary ? Format.KIND_DICTIONARY : Format.KIND_BATCH;
  const head = encodeHead({
    kind,
    metadata,
    addHeader(builder) {
      const batch = addBatch(builder, columns, codec, places);
      if (!dictionary) return batch;
      return addTable(builder, [
        integer(Format.DICTIONARY_ID, 8, dictionary.id),
        reference(Format.DICTIONARY_DATA, batch),
        flag(Format.DICTIONARY_IS_DELTA, dictionary.isDelta),
      ]);
    },
    onBodyLength(fromEnd) {
      places.bodyLength = fromEnd;
    },
  });
  return { kind, head, places };
}
