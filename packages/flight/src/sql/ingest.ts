// Bulk ingestion.
import type { AsyncWritable } from '@proj/ipc';
import { type OutgoingMessage, serializeMessages } from '@proj/ipc/internal';
import type { RecordBatch, Table } from '@proj/record-batch';
import { isSchema, isTabular, refuseForeignObject, requireTabular } from '@proj/record-batch/internal';
import { ingestCommand } from '../protocol/flight-sql-ingest.js';
import { upload } from '../streams/upload.js';
import type { CallContext } from '../transport/context.js';
import type { IngestOptions } from './model.js';
import { batchesOf, plainBatch, plainSchema } from './plain-rows.js';
import { countRows, type Scope } from './scope.js';
import { nameIfLacking } from './unsupported.js';

interface Ingestion {
  readonly table: string;
  readonly source: AsyncWritable | PromiseLike<AsyncWritable>;
  readonly options: IngestOptions | undefined;
  readonly context: CallContext;
}

async function* plainBatches(source: AsyncWritable): AsyncGenerator<RecordBatch> {
  const items = isTabular(source) ? [source as RecordBatch | Table] : source;
  const isIterable = Symbol.iterator in Object(items) || Symbol.asyncIterator in Object(items);
  if (!isIterable) refuseForeignObject('a table, a batch or an iterable of those', source);
  for await (const item of items as AsyncIterable<RecordBatch | Table>) {
    requireTabular(item);
    for (const batch of batchesOf(item)) yield plainBatch(batch);
  }
}

async function* messagesOf({ source: pending, options }: Ingestion): AsyncGenerator<OutgoingMessage> {
  const source = await pending;
  const known = options?.schema ?? (source as Partial<Table> | undefined)?.schema;
  const schema = isSchema(known) ? plainSchema(known) : options?.schema;
  yield* serializeMessages(plainBatches(source), { schema, compression: options?.compression });
}

export async function ingest(scope: Scope, ingestion: Ingestion): Promise<number> {
  const { table, options = {}, context } = ingestion;
  const descriptor = ingestCommand(table, options, scope.transactionId);
  // The source may be the result of another server, whose errors say nothing of this one.
  let sourceError: unknown;
  async function* messages(): AsyncGenerator<OutgoingMessage> {
    try {
      yield* messagesOf(ingestion);
    } catch (error) {
      sourceError = error;
      scope.onCutShort(error);
      throw error;
    }
  }
  try {
    return await countRows(scope, upload(scope.transport, { descriptor, messages: messages(), context }));
  } catch (error) {
    if (error === sourceError) throw error;
    return nameIfLacking(`bulk ingestion in the mode '${options.mode ?? 'create'}'`)(error);
  }
}
