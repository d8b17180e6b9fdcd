import type { ArrayData, Columns, Field, Metadata, Posted, StructType } from '@proj/array';
import { checkedData, postData } from '@proj/array/internal';
import { badArgument } from '@proj/buffer/internal';
import { RecordBatch } from './record-batch.js';
import { Schema } from './schema.js';
import { structOf } from './tabular.js';

/** A record batch in a form that survives `postMessage`. */
export interface BatchMessage<C extends Columns = Columns> {
  readonly data: ArrayData<StructType<C>>;
  readonly fields: readonly Field[];
  readonly schemaMetadata: Metadata;
  readonly name?: string;
  readonly metadata: Metadata;
}

/**
 * Prepares `postMessage(message, transfer)`, which moves the buffers: afterwards this batch, and anything
 * else that views the same ArrayBuffers, throws `invalid-state`. Shared memory stays shared, and adopted
 * memory is copied.
 */
export function batchToMessage<C extends Columns>(batch: RecordBatch<C>): Posted<BatchMessage<C>> {
  const { schema, name, metadata } = batch?.schema && batch.data ? batch : badArgument('a record batch', batch);
  const { message, transfer } = postData(batch.data as ArrayData<StructType<C>>);
  return {
    message: { data: message, fields: schema.fields, schemaMetadata: schema.metadata, name, metadata },
    transfer,
  };
}

/** Makes a batch that views the buffers of a received message. */
export function batchFromMessage<C extends Columns>(message: BatchMessage<C>): RecordBatch<C> {
  const schema = new Schema(message?.fields, message?.schemaMetadata) as Schema<C>;
  return new RecordBatch(schema, checkedData({ ...message.data, type: structOf(schema) }), message);
}
