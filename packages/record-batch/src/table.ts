import type { ArrayData, ArrowArray, Columns, Metadata, MetadataInit, StructType } from '@proj/array';
import {
  ChunkedArray,
  fieldIndex,
  labelled,
  live,
  partOf,
  sliceBounds,
  sliceChunks,
  sliceData,
  structChild,
  toMetadata,
} from '@proj/array/internal';
import { atPlace, badArgument, release, released, retain } from '@proj/buffer/internal';
import { type BatchData, RecordBatch, selectData, selectFields } from './record-batch.js';
import { checkFields, type Schema } from './schema.js';
import { Tabular } from './tabular.js';

/** Options of the `Table` constructor. */
export interface TableOptions {
  /** Metadata for the footer of an IPC file. The stream format has no place for it. */
  readonly footerMetadata?: MetadataInit;
}

/** All that a table needs of a batch. */
export interface Chunk {
  readonly name?: string;
  readonly metadata?: Metadata;
  readonly schema: Schema;
  readonly numRows: number;
  readonly data: BatchData;
}

/** Record batches under one schema, read as if they were one. */
export class Table<out C extends Columns = Columns> extends Tabular<C> {
  /** Metadata from or for the footer of an IPC file. */
  readonly footerMetadata: Metadata;
  #schema: Schema<C>;
  #numRows = 0;
  #chunks: Chunk[] | undefined;
  #batches: RecordBatch<C>[] | undefined;
  #columns: ChunkedArray[] = [];

  /** Views the batches as they are now, and becomes a further owner of any adopted memory. */
  constructor(schema: Schema<C>, batches: Iterable<RecordBatch>, options?: TableOptions);
  /** @internal */
  constructor(schema: Schema<C>, chunks: readonly Chunk[], options?: TableOptions);
  constructor(schema: Schema<C>, batches: Iterable<Chunk>, options?: TableOptions) {
    super();
    const fields = schema?.fields ?? badArgument('a Schema', schema);
    if (!batches?.[Symbol.iterator]) badArgument('a list of record batches', batches);
    this.footerMetadata = toMetadata(options?.footerMetadata);
    this.#schema = schema;
    this.#chunks = Array.from(batches, (batch, k) => {
      try {
        if (!batch?.schema || 'batches' in batch) badArgument('a record batch', batch);
        checkFields(fields, batch.schema.fields, 'invalid-argument');
        const { numRows, data, name, metadata } = batch;
        this.#numRows += numRows;
        // A record batch can change, so its state is noted. A chunk cannot.
        return 'column' in batch ? { schema, numRows, data, name, metadata } : batch;
      } catch (error) {
        throw atPlace(error, `batch ${k}`);
      }
    });
    for (const chunk of this.#chunks) retain(chunk.data.memory);
  }

  get schema(): Schema<C> {
    return this.#schema;
  }

  get numRows(): number {
    return this.#numRows;
  }

  get parts(): readonly ArrayData<StructType>[] {
    return this.chunks.map((chunk) => live(chunk.data));
  }

  /** Views of the batches. The table releases them; changing one does not change the table. */
  get batches(): readonly RecordBatch<C>[] {
    this.#batches ??= this.chunks.map((chunk) => new RecordBatch(this.#schema, chunk.data, chunk));
    return this.#batches;
  }

  /** Views of all columns. They belong to the table. */
  get columns(): ChunkedArray[] {
    return this.#schema.fields.map((_, k) => this.column(k));
  }

  /** A view of one column, with a chunk per batch. It belongs to the table. An unknown or repeated name throws. */
  column<K extends keyof C & string>(name: K): ChunkedArray<C[K]>;
  column(nameOrIndex: string | number): ChunkedArray;
  column(key: string | number): unknown {
    const chunks = this.chunks;
    const k = fieldIndex(this.#schema.fields, key);
    const field = this.#schema.fields[k];
    this.#columns[k] ??= labelled(
      new ChunkedArray(
        field.type,
        chunks.map(({ data }) => partOf<ArrowArray>(structChild(data, k), data, field)),
      ),
      field,
    );
    return this.#columns[k];
  }

  /** Views some columns, in the given order. The view is a further owner. */
  select<K extends keyof C & string>(names: readonly K[]): Table<Pick<C, K>>;
  select(namesOrIndices: readonly (string | number)[]): Table;
  select(keys: readonly (string | number)[]): unknown {
    const [schema, indices] = selectFields(this.#schema, keys);
    const chunks = this.chunks.map((chunk) => ({
      ...chunk,
      schema,
      data: selectData(live(chunk.data), schema, indices),
    }));
    return new Table(schema, chunks, this);
  }

  /** Views a range of rows, with bounds as for `Array.slice`. The view is a further owner. */
  sliceView(start?: number, end?: number): Table<C> {
    const chunks = sliceChunks(
      this.chunks,
      (chunk) => chunk.numRows,
      sliceBounds(this.#numRows, start, end),
      (chunk, from, to) => ({ ...chunk, numRows: to - from, data: sliceData(live(chunk.data), from, to - from) }),
    );
    return new Table(this.#schema, chunks, this);
  }

  release(): void {
    const chunks = this.#chunks ?? [];
    for (const batch of this.#batches ?? []) batch.release();
    this.#chunks = this.#batches = undefined;
    for (const chunk of chunks) release(chunk.data.memory);
  }

  /** @internal */
  get chunks(): readonly Chunk[] {
    return this.#chunks ?? released();
  }
}

export function tableOfChunks(schema: Schema, chunks: readonly Chunk[], options?: TableOptions): Table {
  return new Table(schema, chunks, options);
}

/** The batches of a table, without an object of the class for each. Their data must go through `live`. */
export function chunksOf(source: RecordBatch | Table): readonly Chunk[] {
  return 'batches' in source ? source.chunks : [source];
}
