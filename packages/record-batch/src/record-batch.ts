import {
  type AnyArray,
  type ArrayData,
  type ArrayOf,
  type Column,
  type Columns,
  type Field,
  field,
  type Metadata,
  type MetadataInit,
  type StructArray,
  type StructType,
  typeEquals,
  typeName,
} from '@proj/array';
import {
  countNulls,
  fieldIndex,
  labelled,
  layoutOf,
  live,
  memoryOf,
  partOf,
  sliceBounds,
  sliceData,
  structChild,
  toMetadata,
  withMemory,
  wrap,
} from '@proj/array/internal';
import { badArgument, describe, fail, inColumn, release, released, retain } from '@proj/buffer/internal';
import { Schema } from './schema.js';
import { structOf, Tabular } from './tabular.js';

/** Options of the `RecordBatch` constructor. */
export interface BatchOptions {
  /** A name for the batch. IPC does not store it. */
  readonly name?: string;
  /** Needed only if there are no columns. */
  readonly numRows?: number;
  /** Metadata of this one batch, as opposed to its schema's. */
  readonly metadata?: MetadataInit;
}

export type BatchData = ArrayData<StructType>;

function structData(schema: Schema, length: number, children: readonly ArrayData[]): BatchData {
  return {
    type: structOf(schema),
    length,
    offset: 0,
    nullCount: 0,
    buffers: [null],
    children,
    memory: memoryOf(children),
  };
}

function columnData({ name, type, nullable }: Field, array: Column, numRows: number): ArrayData {
  try {
    const [data, more] = array?.parts ?? [];
    if (!data || more) badArgument('an Arrow array in one chunk (see concat)', array);
    if (!typeEquals(type, data.type))
      fail('invalid-argument', `expected ${typeName(type)}, found ${typeName(data.type)}`);
    if (data.length !== numRows) badArgument(`${numRows} rows`, data.length);
    if (!nullable && countNulls(data)) {
      let row = 0;
      while (array.get(row) !== null) row++;
      fail('invalid-argument', `row ${row}: found null, but the field is not nullable`);
    }
    return data;
  } catch (error) {
    throw inColumn(error, name);
  }
}

/** Columns of one length, under a schema. */
export class RecordBatch<out C extends Columns = Columns> extends Tabular<C> {
  name: string | undefined;
  #schema: Schema;
  #data: BatchData | undefined;
  #metadata: Metadata | undefined;
  #columns: AnyArray[] | undefined;

  /** Views the columns, and becomes a further owner of any adopted memory. They must match the schema. */
  constructor(schema: Schema<C>, columns: readonly Column[], options?: BatchOptions);
  /** @internal Takes data that is known to match the schema. */
  constructor(schema: Schema<C>, data: BatchData, options?: BatchOptions);
  constructor(schema: Schema<C>, columns: readonly Column[] | BatchData, options?: BatchOptions) {
    super();
    let data = columns as BatchData;
    if (!data?.buffers) {
      const arrays = columns as readonly Column[];
      const fields = schema?.fields ?? badArgument('a Schema', schema);
      if (arrays?.length !== fields.length) badArgument(`a list of ${fields.length} columns`, arrays);
      const numRows = options?.numRows ?? arrays[0]?.length ?? 0;
      if (!Number.isSafeInteger(numRows) || numRows < 0) badArgument('a number of rows', numRows);
      data = structData(
        schema,
        numRows,
        fields.map((own, k) => columnData(own, arrays[k], numRows)),
      );
    }
    this.name = options?.name;
    this.#metadata = options?.metadata && toMetadata(options.metadata);
    this.#schema = schema;
    this.#data = data;
    retain(data.memory);
  }

  get schema(): Schema<C> {
    return this.#schema as Schema<C>;
  }

  /** Metadata of this one batch, as opposed to its schema's. */
  get metadata(): Metadata {
    this.#metadata ??= new Map();
    return this.#metadata;
  }

  get numRows(): number {
    return (this.#data ?? released()).length;
  }

  /** The physical data, as views: a struct whose children are the columns. */
  get data(): ArrayData<StructType> {
    return live(this.#data ?? released());
  }

  get parts(): readonly ArrayData<StructType>[] {
    return [this.data];
  }

  /** Views of all columns. They belong to the batch. */
  get columns(): AnyArray[] {
    return this.#schema.fields.map((_, k) => this.column(k));
  }

  /** A view of one column, in constant time. It belongs to the batch. An unknown or repeated name throws. */
  column<K extends keyof C & string>(name: K): ArrayOf<C[K]>;
  column(nameOrIndex: string | number): AnyArray;
  column(key: string | number): unknown {
    const data = this.#data ?? released();
    const { fields } = this.#schema;
    const k = fieldIndex(fields, key);
    this.#columns ??= [];
    this.#columns[k] ??= partOf(structChild(data, k), data, fields[k]);
    return this.#columns[k];
  }

  /** Views some columns, in the given order. The view is a further owner. */
  select<K extends keyof C & string>(names: readonly K[]): RecordBatch<Pick<C, K>>;
  select(namesOrIndices: readonly (string | number)[]): RecordBatch;
  select(keys: readonly (string | number)[]): unknown {
    const [schema, indices] = selectFields(this.#schema, keys);
    return new RecordBatch(schema, selectData(this.data, schema, indices), this);
  }

  /** Views a range of rows, with bounds as for `Array.slice`. The view is a further owner. */
  sliceView(start?: number, end?: number): RecordBatch<C> {
    return new RecordBatch(this.schema, sliceData(this.data, ...sliceBounds(this.numRows, start, end)), this);
  }

  /** Copies every column into memory of its own. */
  clone(): RecordBatch<C> {
    const { data, schema } = this;
    return new RecordBatch(
      new Schema(schema.fields, schema.metadata) as Schema<C>,
      layoutOf(data.type).copy(data) as BatchData,
      this,
    );
  }

  /**
   * Adds a view of an array as the last column, and returns this batch with its wider type. If the name
   * is taken or the length differs, nothing changes. A batch with no columns and no rows takes any length.
   */
  addColumn<N extends string, A extends Column>(name: N, array: A): RecordBatch<C & Record<N, A['type']>>;
  addColumn(namedArray: Column): RecordBatch;
  addColumn(first: string | Column, second?: Column): unknown {
    const { data } = this;
    const array = (typeof first === 'string' ? second : first) as Column;
    const name = typeof first === 'string' ? first : (first?.name ?? badArgument('a name or a named array', first));
    if (this.hasColumn(name)) fail('invalid-argument', `there is already a column named ${describe(name)}`);
    const added = field(name, array?.type ?? badArgument('an Arrow array', array), { metadata: array.metadata });
    const numRows = data.length || data.children.length ? data.length : array.length;
    const children = data.children.map((_, k) => withMemory(structChild(data, k), data));
    this.#replace([...this.#schema.fields, added], numRows, [...children, columnData(added, array, numRows)]);
    return this;
  }

  /** Moves the columns into a struct array that has the batch's name, and leaves the batch empty. */
  extractStructArray(): StructArray<StructType<C>> {
    const array = labelled(wrap(this.data), { name: this.name, metadata: this.#schema.metadata });
    this.#replace([], 0, []);
    return array as never;
  }

  release(): void {
    const memory = this.#data?.memory;
    this.#data = this.#columns = undefined;
    release(memory);
  }

  #replace(fields: Field[], numRows: number, children: ArrayData[]): void {
    this.#schema = new Schema(fields, this.#schema.metadata);
    const data = structData(this.#schema, numRows, children);
    retain(data.memory);
    // Not through `release()`, which also frees the C structs that this batch has lent.
    const memory = this.#data?.memory;
    this.#data = data;
    this.#columns = undefined;
    release(memory);
  }
}

export function selectFields(schema: Schema, keys: readonly (string | number)[]): [Schema, indices: number[]] {
  if (!Array.isArray(keys)) badArgument('a list of column names or indices', keys);
  const indices = keys.map((key) => fieldIndex(schema.fields, key));
  return [
    new Schema(
      indices.map((k) => schema.fields[k]),
      schema.metadata,
    ),
    indices,
  ];
}

export function selectData(data: BatchData, schema: Schema, indices: readonly number[]): BatchData {
  return { ...data, type: structOf(schema), children: indices.map((k) => data.children[k]) };
}

/** Makes a batch of struct data that is known to match the schema. */
export function batchOf(schema: Schema, data: ArrayData<StructType>, options?: BatchOptions): RecordBatch {
  return new RecordBatch(schema, data, options);
}
