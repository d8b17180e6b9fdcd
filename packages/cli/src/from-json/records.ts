// Finds the rows of NDJSON, or of one JSON array, each with its line.
import { isArrowError } from '@proj/buffer';
import { fail } from '@proj/buffer/internal';
import { type Guide, type JsonObject, JsonParser } from './parser.js';

export interface JsonRecord {
  readonly row: JsonObject;
  /** Where the row starts, counted from 1. */
  readonly line: number;
  /** The length of its text. */
  readonly length: number;
}

/** Rows come in groups, since to await each would cost as much as to parse it. */
export type RecordGroups = AsyncIterable<JsonRecord[]>;

const MEBI = 2 ** 20;
/** In characters. */
const MAX_LINE_LENGTH = 64 * MEBI;
const MAX_ARRAY_LENGTH = 256 * MEBI;
const GROUP_LENGTH = 2 ** 16;

const BYTE_ORDER_MARK = '\ufeff';
const TO_NDJSON = 'NDJSON has one object on each line, as jq -c writes them';
const ARRAY_TO_NDJSON = "make NDJSON of it with jq -c '.[]', of version 1.7 or later to keep long numbers";

function parseLine(text: string, line: number, guide: Guide | undefined): JsonRecord | undefined {
  const parser = new JsonParser(text, line);
  // Files that were joined each bring their own mark.
  parser.accept(BYTE_ORDER_MARK);
  if (parser.peek() === '') return undefined;
  try {
    const row = parser.row(guide);
    if (parser.peek() !== '') parser.refuse('the end of the line');
    return { row, line, length: text.length };
  } catch (error) {
    if (isArrowError(error) && text.trim() === '{') error.message += `: ${TO_NDJSON}`;
    throw error;
  }
}

export async function* ndjsonRecords(texts: AsyncIterable<string>, guide?: Guide): RecordGroups {
  let nextLine = 1;
  function* parseLines(lines: string[]): Generator<JsonRecord> {
    for (const text of lines) {
      const record = parseLine(text, nextLine++, guide);
      if (record) yield record;
    }
  }

  let unfinished = '';
  for await (const text of texts) {
    const lines = text.split('\n');
    lines[0] = unfinished + lines[0];
    if (lines[0].length > MAX_LINE_LENGTH) {
      fail('limit', `line ${nextLine} is longer than ${MAX_LINE_LENGTH / MEBI} MiB: ${TO_NDJSON}`);
    }
    unfinished = lines.pop() ?? '';
    yield [...parseLines(lines)];
  }
  yield [...parseLines([unfinished])];
}

export async function* arrayRecords(texts: AsyncIterable<string>, guide?: Guide): RecordGroups {
  let whole = '';
  for await (const text of texts) {
    whole += text;
    if (whole.length > MAX_ARRAY_LENGTH) {
      fail('limit', `the JSON array is larger than ${MAX_ARRAY_LENGTH / MEBI} MiB: ${ARRAY_TO_NDJSON}`);
    }
  }

  const parser = new JsonParser(whole, 1);
  parser.accept(BYTE_ORDER_MARK);
  if (!parser.accept('[')) parser.refuse('an array of objects');
  let group: JsonRecord[] = [];
  let groupStart = 0;
  if (!parser.accept(']')) {
    do {
      parser.peek();
      const { line, position } = parser;
      group.push({ row: parser.row(guide), line, length: parser.position - position });
      if (parser.position - groupStart > GROUP_LENGTH) {
        yield group;
        group = [];
        groupStart = parser.position;
      }
    } while (parser.accept(','));
    if (!parser.accept(']')) parser.refuse('"," or "]"');
  }
  if (parser.peek() !== '') parser.refuse('nothing after the array');
  yield group;
}
