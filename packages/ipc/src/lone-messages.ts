// A schema and a batch on their own, as protocols such as Arrow Flight and BigQuery's read API send them.
import type { Columns, DataType, DictionaryType } from '@proj/array';
import type { Bytes } from '@proj/buffer';
import { badArgument, invalid, toBytes } from '@proj/buffer/internal';
import { type RecordBatch, Schema } from '@proj/record-batch';
import { batchOf } from '@proj/record-batch/internal';
import { beginsAsFile, decodeFooter } from './decode/file.js';
import { createFrame } from './decode/framer.js';
import { decodeSchema, type Header } from './decode/schema.js';
import { createStreamDecoder } from './decode/stream.js';
import { joinParts } from './encode/parts.js';
import { createWriter, writeBatch } from './encode/writer.js';
import { KIND_SCHEMA } from './format.js';
import { type Limits, limitsOf, type ReadOptions, type SerializerOptions } from './options.js';
import { planField } from './plan.js';
import { decodeStream } from './table-from-ipc.js';

/** What `schemaFromIPC` read beside each schema: its dictionary ids and its byte order. */
const headers = /* @__PURE__ */ new WeakMap<Schema, Header>();

/** Reads the schema from a lone schema message, a stream or a file. Nothing of `input` is kept. */
export function schemaFromIPC(input: Bytes, options?: { readonly limits?: Limits }): Schema {
  const bytes = toBytes(input);
  const limits = limitsOf(options);
  let header = beginsAsFile(bytes) ? decodeFooter(bytes, bytes.length, limits).header : undefined;
  if (!header) {
    const frame = createFrame(limits, (message) => {
      header ??=
        message.kind === KIND_SCHEMA
          ? decodeSchema(message.flat, message.header)
          : invalid('expected a schema, found a batch');
    });
    const [rest] = frame(bytes);
    if (!header) frame(rest, true);
  }
  header ??= invalid('the stream ends before its schema');
  headers.set(header.schema, header);
  return header.schema;
}

/** Numbers the dictionaries as the encoder does. Types are copied, since one object may serve two fields. */
function headerOf(given: Schema): Header {
  const fields = given?.fields ?? badArgument('a Schema', given);
  const schema = new Schema(
    fields.map((field) => ({ ...field, type: copyType(field.type) })),
    given.metadata,
  );
  const ids = new Map<DataType, bigint>();
  const track = (type: DictionaryType): void => {
    ids.set(type, BigInt(ids.size));
    planField({ type: type.values }, track);
  };
  for (const field of schema.fields) planField(field, track);
  return { schema, ids, isBigEndian: false };
}

function copyType(type: DataType): DataType {
  if (type.kind === 'dictionary') return { ...type, values: copyType(type.values) };
  return 'children' in type
    ? ({ ...type, children: type.children.map((child) => ({ ...child, type: copyType(child.type) })) } as DataType)
    : type;
}

/**
 * Reads one batch message, after any dictionary messages that it needs, against a schema that came
 * separately. The batch views `input`.
 */
export function batchFromIPC<C extends Columns>(
  input: Bytes,
  schema: Schema<C>,
  options?: Omit<ReadOptions, 'schema' | 'columns'>,
): RecordBatch<C> {
  const decoder = createStreamDecoder(options, headers.get(schema) ?? headerOf(schema));
  const chunks = decodeStream(toBytes(input), decoder, options);
  if (chunks.length !== 1) invalid(`expected one batch, found ${chunks.length}`);
  return batchOf(chunks[0].schema, chunks[0].data, chunks[0]) as RecordBatch<C>;
}

/** Writes a lone schema message to new memory. */
export function schemaToIPC(schema: Schema): Uint8Array<ArrayBuffer> {
  return joinParts(createWriter({ schema: schema ?? badArgument('a Schema', schema) }, false).start().parts);
}

/** Copies a batch into a lone batch message, after the dictionary messages that it needs. */
export function batchToIPC(
  batch: RecordBatch,
  options?: Pick<SerializerOptions, 'compression'>,
): Uint8Array<ArrayBuffer> {
  const writer = createWriter({ compression: options?.compression }, false);
  if (writer.accept([batch])[0] !== batch) badArgument('a record batch', batch);
  writer.start().parts.length = 0;
  return joinParts(writeBatch(writer, batch));
}
