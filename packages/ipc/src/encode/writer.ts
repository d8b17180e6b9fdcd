import type { Metadata } from '@proj/array';
import { toMetadata } from '@proj/array/internal';
import type { TypedArray } from '@proj/buffer';
import { badArgument, fail } from '@proj/buffer/internal';
import { type RecordBatch, Schema, type Table } from '@proj/record-batch';
import { type Chunk, checkFields, chunksOf } from '@proj/record-batch/internal';
import type { WriteOptions } from '../options.js';
import { checkWriteOptions, createEncoder, type Encoder } from './encoder.js';

/** What can be written: a batch, a table, or an iterable of either. */
export type Writable = RecordBatch | Table | Iterable<RecordBatch | Table>;

/** Readers and imported streams have a schema too, but no number of rows. */
export function isTabular(source: unknown): source is RecordBatch | Table {
  return !!(source as Table)?.schema && 'numRows' in (source as Table);
}

export function itemsOf(source: Writable): Iterable<RecordBatch | Table> {
  if (isTabular(source)) return [source];
  return Symbol.iterator in Object(source)
    ? (source as Iterable<Table>)
    : badArgument('a table, a batch or an iterable of them', source);
}

/** Starts an encoder once the schema is known, and holds everything that follows against that schema. */
export interface Writer {
  /** Returns the batches of some items. If one does not match the schema, it throws and nothing has changed. */
  accept(items: readonly (RecordBatch | Table)[]): Chunk[];
  /** The encoder. Throws, and changes nothing, if a file has no schema yet. */
  start(): Encoder;
  /** Returns all bytes that are left. */
  end(footerMetadata?: Metadata): TypedArray[];
}

export function createWriter(options: WriteOptions, isIncremental: boolean): Writer {
  checkWriteOptions(options);
  let { schema } = options;
  let metadata = options.footerMetadata && toMetadata(options.footerMetadata);
  let encoder: Encoder | undefined;

  const start = (): Encoder => {
    if (!schema && options.format === 'file')
      fail('invalid-state', 'a file needs a schema: pass { schema }, or write a batch');
    encoder ??= createEncoder(schema ?? new Schema([]), options, isIncremental);
    return encoder;
  };
  return {
    accept(items) {
      const expected = schema ?? items[0]?.schema;
      const batches: Chunk[] = [];
      for (const item of items) {
        if (!isTabular(item)) badArgument('a table or a batch', item);
        checkFields(expected.fields, item.schema.fields, 'invalid-argument');
        for (const batch of chunksOf(item)) batches.push(batch);
      }
      schema = expected;
      for (const item of items) metadata ??= (item as Table).footerMetadata;
      return batches;
    },
    start,
    end(footerMetadata) {
      start().end(metadata ?? footerMetadata);
      return start().parts.splice(0);
    },
  };
}

/** Returns the bytes of one more batch. */
export function writeBatch(writer: Writer, batch: Chunk): TypedArray[] {
  const encoder = writer.start();
  encoder.add(batch);
  encoder.flush();
  return encoder.parts.splice(0);
}
