// Opens NDJSON or a JSON array. With no schema it is read twice: once to infer one, and once to build the batches.

import { json } from '@proj/array/extensions';
import { type OpenOptions, openStream, serializeChunks } from '@proj/ipc';
import type { Schema } from '@proj/record-batch';
import type { Reading } from '../from-json/adapter.js';
import { adaptRecord, batchesOfRecords } from '../from-json/batches.js';
import { type Categories, withCategories } from '../from-json/categories.js';
import { embeddedDocument, isQuotedDocument } from '../from-json/documents.js';
import { decodeText, encodingOf } from '../from-json/encoding.js';
import { extensionsOf } from '../from-json/extensions.js';
import { SchemaInference } from '../from-json/infer.js';
import type { Guide } from '../from-json/parser.js';
import { arrayRecords, ndjsonRecords, type RecordGroups } from '../from-json/records.js';
import { recordAdapter } from '../from-json/values.js';
import { clearProgress, counted, showProgress } from '../terminal.js';
import type { Input } from './input.js';
import type { Source } from './source.js';

/** What is known of the rows before they are built. */
export interface Model {
  readonly schema: Schema;
  readonly categories: Categories;
  readonly numRows?: number;
}

export interface JsonInput {
  readonly source: Source;
  readonly format: 'ndjson' | 'json';
  readonly lossy?: boolean;
}

/** The rows of a small chunk are garbage before the next minor collection, which is then cheap. */
const CHUNK_BYTES = 2 ** 16;

async function* readRecords({ source, format }: JsonInput, guide?: Guide): RecordGroups {
  const texts = decodeText(source.chunks(CHUNK_BYTES), encodingOf(await source.peek(2)));
  yield* format === 'json' ? arrayRecords(texts, guide) : ndjsonRecords(texts, guide);
}

export async function inferModel(input: JsonInput): Promise<Model> {
  const inference = new SchemaInference(input);
  try {
    for await (const records of readRecords(input)) {
      for (const record of records) inference.add(record);
      showProgress(`inferring the schema, ${counted(inference.numRows, 'row')}`);
    }
  } finally {
    clearProgress();
  }
  return { schema: inference.toSchema(), categories: new Map(), numRows: inference.numRows };
}

/** Whether `openJson` reads the input more than once for this schema. */
export function hasDocuments({ fields }: Schema): boolean {
  return extensionsOf(fields).includes(json);
}

/** Whether every document is in the form of earlier releases. It reads no further than the first that is not. */
async function areDocumentsQuoted(input: JsonInput, { fields }: Schema): Promise<boolean> {
  let areQuoted = true;
  const documentOf = (text: string): string => {
    areQuoted &&= isQuotedDocument(text);
    return text;
  };
  const adapter = recordAdapter(fields, { extensions: extensionsOf(fields), lossy: input.lossy, documentOf });
  for await (const records of readRecords(input, adapter)) {
    for (const record of records) adaptRecord(adapter, record);
    if (!areQuoted) break;
  }
  return areQuoted;
}

async function readingOf(input: JsonInput, schema: Schema): Promise<Reading> {
  const areQuoted = hasDocuments(schema) && (await areDocumentsQuoted(input, schema));
  const documentOf = areQuoted ? JSON.parse : embeddedDocument;
  return { extensions: extensionsOf(schema.fields), lossy: input.lossy, documentOf };
}

export async function openJson(input: JsonInput, model: Model, options: OpenOptions): Promise<Input> {
  const { schema, categories, numRows } = model;
  const adapter = recordAdapter(schema.fields, await readingOf(input, schema));
  const batches = withCategories(batchesOfRecords(readRecords(input, adapter), schema, adapter), categories);
  // As a stream, it gets the same choice of columns and the same outline as other input.
  const reader = await openStream(serializeChunks(batches, { schema }), options);
  return { format: input.format, reader, countRows: async () => numRows };
}
