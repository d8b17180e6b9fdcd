// Views the chunks of either library as arrays. A chunk is apache-arrow's `Data`, or flechette's `Batch`.
import { type ArrowArray, arrayFromData, concat, type DataType } from '@proj/array';
import { childFields } from '@proj/array/internal';
import { emptyData, nullData } from '../empty.js';
import { type BufferName, formatOf } from '../formats.js';
import { withinColumn } from '../places.js';
import { type ForeignType, readType } from './types.js';

export interface ForeignChunk {
  readonly type: ForeignType;
  readonly length: number;
}

/** A chunk's memory, with the meaning that the format gives to it. */
export interface Parts<Chunk> extends Partial<Record<BufferName, ArrayBufferView>> {
  /** Leading slots to skip, in every buffer alike. */
  readonly offset: number;
  readonly validity?: Uint8Array;
  /** The data buffers of views. */
  readonly variadic?: readonly Uint8Array[];
  readonly children?: readonly (Chunk | undefined)[];
  /** The first dictionary and each delta since. */
  readonly dictionary?: readonly Chunk[];
  /** The number of nulls at the end of the chunk that these parts leave out. */
  readonly padding?: number;
}

interface Dictionary<Chunk> {
  readonly chunks: readonly Chunk[];
  readonly values: ArrowArray;
}

/** Reads the chunks of one table or column, which share types and dictionaries. */
export class ChunkReader<Chunk extends ForeignChunk> {
  readonly #partsOf: (chunk: Chunk, type: DataType) => Parts<Chunk>;
  readonly #types = new Map<ForeignType, DataType>();
  /** By their first chunk. */
  readonly #dictionaries = new Map<Chunk, Dictionary<Chunk>>();

  constructor(partsOf: (chunk: Chunk, type: DataType) => Parts<Chunk>) {
    this.#partsOf = partsOf;
  }

  /** Goes by the chunk's own type, so that a parent or a schema that claims another is found out. */
  read(chunk: Chunk): ArrowArray {
    const type = this.#types.get(chunk.type) ?? readType(chunk.type);
    this.#types.set(chunk.type, type);
    const parts = this.#partsOf(chunk, type);
    const buffers = formatOf(type).buffers.map((name) => parts[name] ?? null);
    const { padding = 0 } = parts;
    const stored: ArrowArray = arrayFromData({
      type,
      length: chunk.length - padding,
      offset: parts.offset,
      buffers: [parts.validity ?? null, ...buffers, ...(parts.variadic ?? [])],
      children: childFields(type).map((field, k) => {
        const child = parts.children?.[k];
        // apache-arrow leaves out the children of an array with no rows.
        return child ? withinColumn(field.name, () => this.read(child)) : emptyData(field.type);
      }),
      dictionary:
        type.kind === 'dictionary' ? (this.#readDictionary(parts.dictionary) ?? emptyData(type.values)) : undefined,
    });
    return padding > 0 ? concat<DataType>(stored, arrayFromData(nullData(type, padding))) : stored;
  }

  /** A dictionary that was read with more deltas also serves the batches that came before them. */
  #readDictionary(chunks: readonly Chunk[] = []): ArrowArray | undefined {
    if (chunks.length === 0) return undefined;
    const known = this.#dictionaries.get(chunks[0]);
    if (known && chunks.every((chunk, k) => chunk === known.chunks[k])) return known.values;
    const arrays = chunks.map((chunk) => this.read(chunk));
    const values = arrays.length === 1 ? arrays[0] : concat(arrays);
    this.#dictionaries.set(chunks[0], { chunks, values });
    return values;
  }
}

/** Maps from the last item to the first, so that a growing dictionary is joined once, at its longest. */
export function mapLastFirst<T, R>(items: readonly T[], read: (item: T, index: number) => R): R[] {
  const results = new Array<R>(items.length);
  for (let k = items.length - 1; k >= 0; k--) results[k] = read(items[k], k);
  return results;
}
