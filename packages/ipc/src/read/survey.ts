// What the metadata of messages says, with no look at their bodies.
import type { Codec } from '@proj/buffer';
import { compressionOf } from '../decode/body.js';
import { checkAllTaken, openCursor, skipField } from '../decode/cursor.js';
import type { BatchDecoder } from '../decode/decoder.js';
import { type Dictionary, dictionaryOf } from '../decode/dictionaries.js';
import { getBool, getTable, int64At } from '../decode/flatbuffer.js';
import type { Message } from '../decode/message.js';
import { DICTIONARY_DATA, DICTIONARY_IS_DELTA, KIND_BATCH, PAIR_BYTES } from '../format/constants.js';

/** An outline of a stream or a file, as a reader's `summarize` gives it. */
export interface Summary {
  /** The number of rows in all batches together. */
  numRows: number;
  /** The number of rows in each batch. */
  batchRows: number[];
  /** The codecs that any body uses. */
  compression: Codec['name'][];
  /** The bytes that each column of the schema takes as stored, with its dictionaries. */
  columnBytes: number[];
}

/** Where a buffer of a column lies in the body. */
interface StoredBuffer {
  readonly column: number;
  readonly offset: number;
  readonly length: number;
}

export interface Survey {
  /** The one that the message has values for, unless it is a batch. */
  readonly dictionary: Dictionary | undefined;
  readonly numRows: number;
  readonly compression: Codec['name'] | undefined;
  /** Those that the selected columns need, and that are not empty. */
  readonly buffers: StoredBuffer[];
}

export function surveyMessage(decoder: BatchDecoder, message: Message): Survey {
  const { flat, header } = message;
  const dictionary = message.kind === KIND_BATCH ? undefined : dictionaryOf(decoder.dictionaries, message);
  const batch = dictionary ? getTable(flat, header, DICTIONARY_DATA) : header;
  const plans = dictionary ? [dictionary.values] : decoder.plans;
  const cursor = openCursor(message, batch);
  const buffers: StoredBuffer[] = [];
  for (const [k, plan] of plans.entries()) {
    const first = cursor.buffers.start;
    skipField(cursor, plan);
    const isNeeded = dictionary?.isNeeded ?? decoder.selected?.has(k) ?? true;
    if (!isNeeded) continue;
    for (let at = first; at < cursor.buffers.start; at += PAIR_BYTES) {
      const length = int64At(flat.view, at + 8);
      if (length) buffers.push({ column: dictionary?.column ?? k, offset: int64At(flat.view, at), length });
    }
  }
  checkAllTaken(cursor);
  return { dictionary, numRows: cursor.numRows, compression: compressionOf(message, batch), buffers };
}

/** `currentDecoder` is asked for each message, since a following stream has a decoder of its own. */
export async function summarize(
  currentDecoder: () => BatchDecoder,
  messages: AsyncIterable<Message>,
  format: 'stream' | 'file',
): Promise<Summary> {
  const { plans, selection } = currentDecoder();
  const bytes = plans.map(() => 0);
  const dictionaryBytes = new Map<Dictionary, number>();
  const summary: Summary = { numRows: 0, batchRows: [], compression: [], columnBytes: [] };
  for await (const message of messages) {
    const { dictionary, numRows, compression, buffers } = surveyMessage(currentDecoder(), message);
    if (compression && !summary.compression.includes(compression)) summary.compression.push(compression);
    if (dictionary) {
      // A file counts what its footer lists, however it is read, and that leaves out what was written again.
      const startsOver = format === 'file' && !getBool(message.flat, message.header, DICTIONARY_IS_DELTA);
      const earlier = startsOver ? 0 : (dictionaryBytes.get(dictionary) ?? 0);
      dictionaryBytes.set(
        dictionary,
        buffers.reduce((sum, { length }) => sum + length, earlier),
      );
    } else {
      for (const { column, length } of buffers) bytes[column] += length;
      summary.batchRows.push(numRows);
      summary.numRows += numRows;
    }
  }
  for (const [{ column }, length] of dictionaryBytes) bytes[column] += length;
  summary.columnBytes = selection?.map((k) => bytes[k]) ?? bytes;
  return summary;
}
