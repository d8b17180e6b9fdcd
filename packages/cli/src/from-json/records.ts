// Finds the rows of NDJSON, or of one JSON array.
import { isAscii } from 'node:buffer';
import { isArrowError } from '@proj/buffer';
import { fail } from '@proj/buffer/internal';
import { CLOSE_LIST, LINE_FEED, OPEN_LIST, OPEN_OBJECT } from './characters.js';
import { countLineEnds, type Encoding, toUtf8 } from './encoding.js';
import { type Guide, parseValue } from './parser.js';
import { END, type Place, Tokenizer } from './tokenizer.js';
import { literal } from './words.js';

/** Rows come in groups, since to await each would cost more than to read it. */
export interface RowGroup {
  readonly tokens: Tokenizer;
  /** Moves to the opening brace of the next row, if there is one. The caller then reads that row from `tokens`. */
  next(): boolean;
  /**
   * What to report for an error in reading the group. A fault of syntax comes first, since it can make a value look
   * like one of another type.
   */
  explain(error: unknown, guide?: Guide): unknown;
}

export type RowGroups = AsyncIterable<RowGroup>;

const MEBI = 2 ** 20;
/** In characters. */
const MAX_LINE_LENGTH = 64 * MEBI;
const MAX_ARRAY_LENGTH = 256 * MEBI;
const GROUP_BYTES = 2 ** 16;

const BYTE_ORDER_MARK = literal('\ufeff');
const TO_NDJSON = 'NDJSON has one object on each line, as jq -c writes them';
const ARRAY_TO_NDJSON = "make NDJSON of it with jq -c '.[]', of version 1.7 or later to keep long numbers";

function countCharacters(bytes: Buffer): number {
  return isAscii(bytes) ? bytes.length : bytes.toString().length;
}

function expectRow(tokens: Tokenizer): true {
  return tokens.peek() === OPEN_OBJECT || tokens.refuse('an object');
}

function findSyntaxError(group: RowGroup, guide: Guide | undefined): unknown {
  try {
    while (group.next()) parseValue(group.tokens, guide);
    return undefined;
  } catch (error) {
    return error;
  }
}

/** Whole lines, each with its end. */
class Lines implements RowGroup {
  readonly tokens: Tokenizer;
  readonly #firstLine: number;

  constructor(bytes: Buffer, firstLine: number) {
    this.tokens = new Tokenizer(bytes, { from: { position: 0, line: firstLine }, endsWithLine: true });
    this.#firstLine = firstLine;
  }

  next(): boolean {
    const { tokens } = this;
    if (tokens.position > 0) this.#endLine();
    while (tokens.position < tokens.bytes.length) {
      if (tokens.peek() === OPEN_OBJECT) return true;
      // Files that were joined each bring their own mark.
      tokens.acceptAll(BYTE_ORDER_MARK);
      if (tokens.peek() !== END) return expectRow(tokens);
      this.#endLine();
    }
    return false;
  }

  #endLine(): void {
    const { tokens } = this;
    if (tokens.peek() !== END) tokens.refuse('the end of the line');
    tokens.position++;
    tokens.line++;
  }

  explain(error: unknown, guide?: Guide): unknown {
    const again = new Lines(this.tokens.bytes, this.#firstLine);
    const fault = findSyntaxError(again, guide);
    if (!isArrowError(fault)) return error;
    const text = this.tokens.bytes.toString().split('\n')[again.tokens.line - this.#firstLine];
    if (text.trim() === '{') fault.message += `: ${TO_NDJSON}`;
    return fault;
  }
}

export async function* ndjsonRows(chunks: AsyncIterable<Uint8Array>, encoding: Encoding): RowGroups {
  let line = 1;
  let unfinished: Buffer[] = [];
  let unfinishedLength = 0;
  for await (const bytes of toUtf8(chunks, encoding, () => line)) {
    const firstEnd = bytes.indexOf(LINE_FEED);
    unfinishedLength += countCharacters(firstEnd < 0 ? bytes : bytes.subarray(0, firstEnd));
    if (unfinishedLength > MAX_LINE_LENGTH) {
      fail('limit', `line ${line} is longer than ${MAX_LINE_LENGTH / MEBI} MiB: ${TO_NDJSON}`);
    }
    if (firstEnd < 0) {
      unfinished.push(bytes);
      continue;
    }
    const end = bytes.lastIndexOf(LINE_FEED) + 1;
    // Only a line that began in an earlier chunk is copied.
    const start = unfinished.length > 0 ? firstEnd + 1 : 0;
    for (const text of [Buffer.concat([...unfinished, bytes.subarray(0, start)]), bytes.subarray(start, end)]) {
      const lines = new Lines(text, line);
      yield lines;
      line = lines.tokens.line;
    }
    unfinished = [bytes.subarray(end)];
    unfinishedLength = countCharacters(unfinished[0]);
  }
  yield new Lines(Buffer.concat([...unfinished, Buffer.of(LINE_FEED)]), line);
}

/** Some items of the array, from its start or from the end of an item. */
class Items implements RowGroup {
  readonly tokens: Tokenizer;
  isLast = false;
  readonly #from: Place;

  constructor(bytes: Buffer, { position, line }: Place) {
    this.#from = { position, line };
    this.tokens = new Tokenizer(bytes, { from: this.#from });
  }

  next(): boolean {
    const { tokens } = this;
    if (tokens.position - this.#from.position > GROUP_BYTES) return false;
    if (tokens.position === 0 ? this.#enter() : tokens.continues(CLOSE_LIST)) return expectRow(tokens);
    if (tokens.peek() !== END) tokens.refuse('nothing after the array');
    this.isLast = true;
    return false;
  }

  #enter(): boolean {
    const { tokens } = this;
    tokens.acceptAll(BYTE_ORDER_MARK);
    return tokens.peek() === OPEN_LIST ? tokens.enter(0) : tokens.refuse('an array of objects');
  }

  explain(error: unknown, guide?: Guide): unknown {
    return findSyntaxError(new Items(this.tokens.bytes, this.#from), guide) ?? error;
  }
}

async function readWhole(chunks: AsyncIterable<Uint8Array>, encoding: Encoding): Promise<Buffer> {
  const parts: Buffer[] = [];
  let length = 0;
  const lineReached = (): number => parts.reduce((line, part) => line + countLineEnds(part), 1);
  for await (const bytes of toUtf8(chunks, encoding, lineReached)) {
    parts.push(bytes);
    length += countCharacters(bytes);
    if (length > MAX_ARRAY_LENGTH) {
      fail('limit', `the JSON array is larger than ${MAX_ARRAY_LENGTH / MEBI} MiB: ${ARRAY_TO_NDJSON}`);
    }
  }
  return Buffer.concat(parts);
}

export async function* arrayRows(chunks: AsyncIterable<Uint8Array>, encoding: Encoding): RowGroups {
  const bytes = await readWhole(chunks, encoding);
  let items = new Items(bytes, { position: 0, line: 1 });
  yield items;
  while (!items.isLast) {
    items = new Items(bytes, items.tokens);
    yield items;
  }
}

/** Calls `read` at each row of a group. */
export function readGroup(group: RowGroup, read: (tokens: Tokenizer) => void, guide?: Guide): void {
  try {
    while (group.next()) read(group.tokens);
  } catch (error) {
    throw group.explain(error, guide);
  }
}
