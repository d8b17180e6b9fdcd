// Totals by group, of what is in memory or of batches as they arrive.
import type { Columns } from '@proj/array';
import { atPlace } from '@proj/buffer/internal';
import { Schema, type Table, type Tabular } from '@proj/record-batch';
import { checkFields, isSchema, isTabular, refuseForeignObject, requireTabular } from '@proj/record-batch/internal';
import type { Aggregated, ColumnKey, ColumnKeys, Measure } from './model.js';
import { startTotalling, type Totalling } from './totalling.js';

/** Batches that arrive one by one. The readers of IPC and Flight also have a schema, and can be closed. */
type Batches = AsyncIterable<Tabular> & { readonly schema?: unknown; close?(): unknown };

type Start = (schema: Schema) => Totalling;

function isAsyncIterable(value: unknown): value is Batches {
  return Symbol.asyncIterator in Object(value);
}

function totalNow(source: Tabular, start: Start): Table {
  const totalling = start(source.schema);
  for (const part of source.parts) totalling.add(part);
  return totalling.finish();
}

function refuseSource(source: unknown): never {
  refuseForeignObject('a table, a batch or an async iterable of batches', source);
}

function startWithoutSchema(start: Start): Totalling {
  try {
    return start(new Schema([]));
  } catch (error) {
    throw atPlace(error, 'the source has no schema and gave no batch');
  }
}

async function totalLater(pending: unknown, start: Start): Promise<Table> {
  const source = await pending;
  if (isTabular(source)) return totalNow(source, start);
  if (!isAsyncIterable(source)) refuseSource(source);
  let schema = isSchema(source.schema) ? source.schema : undefined;
  let isIterated = false;
  try {
    let totalling = schema && start(schema);
    let index = 0;
    isIterated = true;
    for await (const batch of source) {
      schema ??= requireTabular(batch).schema;
      totalling ??= start(schema);
      try {
        checkFields(schema.fields, requireTabular(batch).schema.fields, 'invalid-argument');
        for (const part of batch.parts) totalling.add(part);
      } catch (error) {
        throw atPlace(error, `batch ${index}`);
      }
      index++;
    }
    return (totalling ?? startWithoutSchema(start)).finish();
  } catch (error) {
    try {
      if (source.close) await source.close();
      else if (!isIterated) await source[Symbol.asyncIterator]().return?.();
    } catch {
      // The first failure is the one to report.
    }
    throw error;
  }
}

/**
 * A table of the keys and then the measures, with a row for each group in the order of its first row, or just one
 * row without `by`. It is in new memory, and has one batch, or several if one cannot hold the rows.
 */
export function aggregate<
  C extends Columns,
  M extends Readonly<Record<string, Measure<ColumnKey<NoInfer<C>>>>>,
  const B extends ColumnKeys<NoInfer<C>> = readonly [],
>(source: Tabular<C>, measures: M, options?: { readonly by?: B }): Table<Aggregated<C, M, B>>;
/**
 * The same for batches as they arrive, such as a reader's. It keeps none of them, so memory grows only with the
 * groups, and with the values that `countDistinct` has seen. If it fails, it closes the source.
 */
export function aggregate<
  C extends Columns,
  M extends Readonly<Record<string, Measure<ColumnKey<NoInfer<C>>>>>,
  const B extends ColumnKeys<NoInfer<C>> = readonly [],
>(
  source: AsyncIterable<Tabular<C>> | PromiseLike<AsyncIterable<Tabular<C>> | Tabular<C>>,
  measures: M,
  options?: { readonly by?: B },
): Promise<Table<Aggregated<C, M, B>>>;
export function aggregate(source: unknown, measures: unknown, options?: unknown): Table | Promise<Table> {
  const start: Start = (schema) => startTotalling(schema, measures, options);
  if (isTabular(source)) return totalNow(source, start);
  const isPending = typeof (source as PromiseLike<unknown> | undefined)?.then === 'function';
  return isPending || isAsyncIterable(source) ? totalLater(source, start) : refuseSource(source);
}
