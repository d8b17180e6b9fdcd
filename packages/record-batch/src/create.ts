// The convenient ways to make batches and tables.
import {
  type ArrayData,
  type ArrowArray,
  type Column,
  type Columns,
  type DataType,
  type Field,
  field,
  type MetadataInit,
  type StructArray,
  type StructType,
} from '@proj/array';
import {
  buildColumns,
  type ColumnsOf,
  countNulls,
  type FieldInit,
  type InferredColumns,
  type InferredFrom,
  inferData,
  inferType,
  isColumn,
  rowKeys,
  sliceData,
  splitRows,
  structChild,
  toField,
  toList,
  withMemory,
  wrap,
} from '@proj/array/internal';
import { atPlace, badArgument, describe, fail, inColumn } from '@proj/buffer/internal';
import { type BatchOptions, RecordBatch } from './record-batch.js';
import { checkFields, Schema } from './schema.js';
import { Table } from './table.js';

/** An Arrow array, a table's column, a typed array, or values whose type is to be inferred. */
export type ColumnInit = Column | Iterable<unknown>;

type TypesOf<A> = {
  -readonly [K in keyof A]: A[K] extends { readonly type: infer T extends DataType } ? T : InferredFrom<A[K]>;
};

interface Source {
  field: Field;
  parts: readonly ArrayData[];
  length: number;
}

/** Checks the names and lengths of columns, and builds those that are plain values. */
function toSources(entries: readonly (readonly [string, ColumnInit])[]): Source[] {
  const names = new Set<string>();
  let numRows: number | undefined;
  return entries.map(([name, values]) => {
    if (typeof name !== 'string') badArgument('a column name', name);
    if (names.has(name)) fail('invalid-argument', `two columns are named ${describe(name)}`);
    names.add(name);
    try {
      const column = isColumn(values) ? values : wrap(inferData(values));
      numRows ??= column.length;
      if (column.length !== numRows) badArgument(`${numRows} rows`, column.length);
      return { field: field(name, column.type, { metadata: column.metadata }), parts: column.parts, length: numRows };
    } catch (error) {
      throw inColumn(error, name);
    }
  });
}

function entriesOf(columns: object): [string, ColumnInit][] {
  if (Object(columns) !== columns) badArgument('an object or a list of columns', columns);
  if (!(Symbol.iterator in columns)) return Object.entries(columns);
  return Array.from(columns as Iterable<unknown>, (item, k) => {
    if (!isColumn(item))
      return Array.isArray(item)
        ? (item as [string, ColumnInit])
        : badArgument('a named array or a [name, array] pair', item);
    return [item.name ?? fail('invalid-argument', `array ${k} has no name: set its name, or pass names`), item];
  });
}

type Options = string | BatchOptions;

/**
 * Makes a batch from an object of columns, a list of `[name, array]` pairs, a list of named arrays, a
 * list of names and one of arrays, or a struct array. The last argument is its name, or options. Arrays
 * and typed arrays are viewed, and the batch becomes a further owner; other values are copied.
 */
export function recordBatch<C extends Columns>(struct: StructArray<StructType<C>>, options?: Options): RecordBatch<C>;
export function recordBatch(names: readonly string[], arrays: readonly ColumnInit[], options?: Options): RecordBatch;
export function recordBatch(columns: Iterable<Column | readonly [string, ColumnInit]>, options?: Options): RecordBatch;
export function recordBatch<A extends Readonly<Record<string, ColumnInit>>>(
  columns: A,
  options?: Options,
): RecordBatch<TypesOf<A>>;
export function recordBatch(first: object, second?: Options | readonly ColumnInit[], third?: Options): unknown {
  const given = (Array.isArray(second) ? third : second) as Options | undefined;
  const options = typeof given === 'string' ? { name: given } : given;
  if (isColumn(first)) return fromStruct(first as ArrowArray, options);
  let entries: [string, ColumnInit][];
  if (Array.isArray(second)) {
    const names = first as string[];
    if (names?.length !== second.length) badArgument(`${second.length} names, one for each array`, names);
    entries = second.map((array, k) => [names[k], array]);
  } else {
    entries = entriesOf(first);
  }
  const sources = toSources(entries);
  const arrays = sources.map(({ field: { name }, parts }) =>
    parts.length === 1
      ? wrap(parts[0], true)
      : badArgument(`one chunk in ${describe(name)} (see concat)`, parts.length),
  );
  return new RecordBatch(new Schema(sources.map((source) => source.field)), arrays, options);
}

function fromStruct(array: ArrowArray, options: BatchOptions | undefined): RecordBatch {
  const { data } = array;
  if (data?.type.kind !== 'struct') badArgument('a struct array', array.type.kind);
  if (countNulls(data))
    fail('invalid-argument', `a batch has no null rows, but the struct array has ${countNulls(data)}`);
  const arrays = data.children.map((_, k) => wrap(withMemory(structChild(data, k), data), true));
  toSources(data.type.children.map(({ name }, k) => [name, arrays[k]]));
  return new RecordBatch(new Schema(data.type.children, array.metadata), arrays, {
    name: array.name,
    numRows: data.length,
    ...options,
  });
}

function tableOf(sources: Source[], metadata: MetadataInit | undefined, numRows = sources[0]?.length ?? 0): Table {
  const schema = new Schema(
    sources.map((source) => source.field),
    metadata,
  );
  // Chunked columns can break at different rows, so a batch ends wherever any of them does.
  const cursors = sources.map(({ parts }) => ({ parts, part: 0, start: 0 }));
  const batches: RecordBatch[] = [];
  for (let left = numRows; left; ) {
    let count = left;
    for (const cursor of cursors) {
      for (; cursor.start === cursor.parts[cursor.part].length; cursor.start = 0) cursor.part++;
      count = Math.min(count, cursor.parts[cursor.part].length - cursor.start);
    }
    const arrays = cursors.map((cursor) => wrap(sliceData(cursor.parts[cursor.part], cursor.start, count), true));
    for (const cursor of cursors) cursor.start += count;
    batches.push(new RecordBatch(schema, arrays, { numRows: count }));
    left -= count;
  }
  if (!numRows && sources.every(({ parts }) => parts.length)) {
    // One empty batch, which keeps the categories of an empty dictionary column.
    batches.push(
      new RecordBatch(
        schema,
        sources.map(({ parts }) => wrap(parts[0], true)),
      ),
    );
  }
  const table = new Table(schema, batches);
  for (const batch of batches) batch.release();
  return table;
}

/**
 * Makes a table from an object of columns. Arrays, chunked columns and typed arrays are viewed, and the
 * table becomes a further owner; other values are copied, with an inferred type. `metadata` is the schema's.
 */
export function tableFromArrays<A extends Readonly<Record<string, ColumnInit>>>(
  columns: A,
  options?: { readonly metadata?: MetadataInit },
): Table<TypesOf<A>> {
  return tableOf(toSources(entriesOf(columns)), options?.metadata) as never;
}

type Merged<A, B> = { [K in keyof A | keyof B]: K extends keyof B ? B[K] : K extends keyof A ? A[K] : never };

/**
 * Copies row objects into a table whose columns are the union of their keys. `types` gives some or all
 * columns a type or a field, and the others are inferred. A `Schema` instead fixes the columns and their order.
 */
export function tableFromRows<C extends Columns>(rows: Iterable<object>, schema: Schema<C>): Table<C>;
export function tableFromRows<R extends object, T extends Readonly<Record<string, FieldInit>> = Record<never, never>>(
  rows: Iterable<R>,
  types?: T,
): Table<Merged<InferredColumns<R>, ColumnsOf<T>>>;
export function tableFromRows(
  rows: Iterable<object>,
  types: Schema | Readonly<Record<string, FieldInit>> = {},
): unknown {
  const list = toList(rows);
  const columns = splitRows(list);
  const schema = Array.isArray(types?.fields) ? (types as Schema) : undefined;
  const declared = new Map(
    schema
      ? rowKeys(schema.fields).map((key, k) => [key, schema.fields[k]])
      : Object.entries(types ?? {}).map(([name, init]) => [name, toField(init, name)]),
  );
  const keys = new Set(schema ? [...declared.keys(), ...columns.keys()] : [...columns.keys(), ...declared.keys()]);
  const values = Array.from(keys, (key) => columns.get(key) ?? new Array(list.length));
  const fields = Array.from(keys, (key, k) => {
    const own = declared.get(key);
    if (own) return own;
    if (schema) fail('invalid-argument', `the rows have the key ${describe(key)}, but the schema has no such field`);
    try {
      return field(key, inferType(values[k]));
    } catch (error) {
      throw inColumn(error, key);
    }
  });
  const sources = buildColumns(fields, values, list.length).map((data, k) => ({
    field: fields[k],
    parts: [data],
    length: data.length,
  }));
  return tableOf(sources, schema?.metadata, list.length);
}

/**
 * Views the batches of several tables or batches as one table, with the first one's schema. It refuses
 * other names or types, and becomes a further owner.
 */
export function concatTables<C extends Columns>(tables: Iterable<Table<C> | RecordBatch<C>>): Table<C> {
  const list = Array.from(toList(tables));
  const schema = list[0]?.schema ?? badArgument('at least one table or batch', list[0]);
  const batches = list.flatMap((table, k) => {
    try {
      checkFields(schema.fields, table?.schema?.fields ?? badArgument('a table or a batch', table), 'invalid-argument');
    } catch (error) {
      throw atPlace(error, `table ${k}`);
    }
    return 'batches' in table ? table.batches : table;
  });
  return new Table(schema, batches, list[0] as Table);
}
