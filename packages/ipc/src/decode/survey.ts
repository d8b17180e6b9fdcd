// What the metadata of messages says, with no look at their bodies.

import type { Codec } from '@proj/buffer';
import { DICTIONARY_DATA, DICTIONARY_ID, KIND_BATCH } from '../format.js';
import { compressionOf } from './body.js';
import { type Report, readColumns } from './columns.js';
import { type BatchDecoder, dictionaryOf } from './decoder.js';
import { getId, getTable } from './flatbuffer.js';
import type { Message } from './message.js';

/** An outline of a stream or a file. */
export interface Summary {
  numRows: number;
  /** The number of rows in each batch. */
  batchRows: number[];
  /** The codecs that any body uses. */
  compression: Codec['name'][];
  /** The bytes that each column of the schema takes as stored, with its dictionaries. */
  columnBytes: number[];
}

/** Reports each buffer that the selected columns need. Returns the message's rows and compression. */
export function eachBuffer(
  decoder: BatchDecoder,
  message: Message,
  report: Report,
): [numRows: number, compression: Codec['name'] | undefined] {
  const { flat, header } = message;
  const dictionary =
    message.kind === KIND_BATCH ? undefined : dictionaryOf(decoder.dictionaries, getId(flat, header, DICTIONARY_ID));
  const batch = dictionary ? getTable(flat, header, DICTIONARY_DATA) : header;
  const selected = decoder.selection && new Set(decoder.selection);
  const plans = dictionary ? [dictionary.values] : decoder.plans;
  const reportNeeded: Report = (column, offset, length) => {
    if (dictionary ? dictionary.isNeeded : (selected?.has(column) ?? true))
      report(dictionary?.column ?? column, offset, length);
  };
  const [numRows] = readColumns(message, batch, plans, () => false, false, undefined, reportNeeded);
  return [numRows, compressionOf(flat, batch)];
}

export async function summarize(current: () => BatchDecoder, messages: AsyncIterable<Message>): Promise<Summary> {
  const { plans, selection } = current();
  const bytes = plans.map(() => 0);
  const summary: Summary = { numRows: 0, batchRows: [], compression: [], columnBytes: [] };
  for await (const message of messages) {
    const [numRows, compression] = eachBuffer(current(), message, (column, _, length) => (bytes[column] += length));
    if (compression && !summary.compression.includes(compression)) summary.compression.push(compression);
    if (message.kind !== KIND_BATCH) continue;
    summary.batchRows.push(numRows);
    summary.numRows += numRows;
  }
  summary.columnBytes = selection?.map((k) => bytes[k]) ?? bytes;
  return summary;
}
