// Parses JSON and loses nothing. `JSON.parse` rounds long numbers, moves keys such as "2020" to the front, drops the
// first of two equal keys, and does not say on which line a value lies. `lossless-json` 4.3 and `json-with-bigint` 3.5
// keep the numbers, but are slower, and move such keys too, which would reorder columns.
import { CLOSE_LIST, CLOSE_OBJECT, LOWER_F, LOWER_N, LOWER_T, OPEN_LIST, OPEN_OBJECT, QUOTE } from './characters.js';
import type { Numeral } from './numbers.js';
import type { Tokenizer } from './tokenizer.js';

/** A `number` is an integer of at most 15 digits. */
export type JsonValue = null | boolean | number | Numeral | string | Verbatim | JsonValue[] | JsonObject;
export type JsonObject = Map<string, JsonValue>;

/** A value as it is spelled in the input. It may repeat a key, and be of any depth. */
export class Verbatim {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Says which values at one place in the rows, and within it, are wanted verbatim. A null never is. */
export interface Guide {
  readonly verbatim?: 'all' | 'all but strings';
  inner?(keyOrIndex: string | number): Guide | undefined;
}

const CLOSERS = new Map([
  [OPEN_OBJECT, CLOSE_OBJECT],
  [OPEN_LIST, CLOSE_LIST],
]);

function parseObject(tokens: Tokenizer, guide: Guide | undefined, depth: number): JsonObject {
  const object: JsonObject = new Map();
  for (let hasMore = tokens.enter(depth); hasMore; hasMore = tokens.continues(CLOSE_OBJECT)) {
    const key = tokens.key();
    if (object.has(key)) tokens.refuseRepeatedKey(key);
    object.set(key, parseValue(tokens, guide?.inner?.(key), depth));
  }
  return object;
}

function parseList(tokens: Tokenizer, guide: Guide | undefined, depth: number): JsonValue[] {
  const items: JsonValue[] = [];
  for (let hasMore = tokens.enter(depth); hasMore; hasMore = tokens.continues(CLOSE_LIST)) {
    items.push(parseValue(tokens, guide?.inner?.(items.length), depth));
  }
  return items;
}

/** Checks a value and steps over it, in a loop, since a call for each level could overflow the stack. */
function parseVerbatim(tokens: Tokenizer): Verbatim {
  const start = tokens.position;
  const closers: number[] = [];
  do {
    if (closers.at(-1) === CLOSE_OBJECT) tokens.key();
    const closer = CLOSERS.get(tokens.peek());
    if (closer === undefined) {
      parseValue(tokens);
    } else if (tokens.enter(0)) {
      closers.push(closer);
      continue;
    }
    while (closers.length > 0 && !tokens.continues(closers[closers.length - 1])) closers.pop();
  } while (closers.length > 0);
  return new Verbatim(tokens.bytes.toString('utf8', start, tokens.position));
}

function parseNumber(tokens: Tokenizer): number | Numeral {
  const kept = tokens.keptNumber();
  return kept !== undefined && tokens.isPlainInteger ? kept : tokens.numeral();
}

/** Reads a value of any kind, which is inside `depth` lists and objects. */
export function parseValue(tokens: Tokenizer, guide?: Guide, depth = 0): JsonValue {
  const first = tokens.peek();
  const isVerbatim = guide?.verbatim && first !== LOWER_N && (first !== QUOTE || guide.verbatim === 'all');
  if (isVerbatim) return parseVerbatim(tokens);
  switch (first) {
    case QUOTE:
      return tokens.string();
    case OPEN_OBJECT:
      return parseObject(tokens, guide, depth + 1);
    case OPEN_LIST:
      return parseList(tokens, guide, depth + 1);
    case LOWER_T:
    case LOWER_F:
      return tokens.boolean();
    case LOWER_N:
      return tokens.null();
    default:
      return parseNumber(tokens);
  }
}
