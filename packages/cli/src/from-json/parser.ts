// Parses JSON and loses nothing. `JSON.parse` rounds long numbers, moves keys such as "2020" to the front, drops the
// first of two equal keys, and does not say on which line a value lies. docs/cli.md says why no library is used.
import { describe, fail, invalid } from '@proj/buffer/internal';
import { Numeral } from './numbers.js';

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

/** As deep as Arrow's readers go by default. */
const MAX_DEPTH = 64;

const CLOSERS = new Map([
  ['{', '}'],
  ['[', ']'],
]);

const SHORT_INTEGER = /(?:0|-?[1-9]\d{0,14})(?![\d.eE])/y;
/** The words are no JSON, but Python writes them. */
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|-?Infinity/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const PLAIN_CHARACTERS = /[^"\\\x00-\x1f]*/y;

export class JsonParser {
  /** The line that the parser has reached. */
  line: number;
  readonly #text: string;
  #at = 0;

  constructor(text: string, firstLine: number) {
    this.#text = text;
    this.line = firstLine;
  }

  get position(): number {
    return this.#at;
  }

  /** Skips white space, and gives the character after it. At the end, that is the empty string. */
  peek(): string {
    while (true) {
      const character = this.#text.charAt(this.#at);
      if (character === '\n') this.line++;
      else if (character !== ' ' && character !== '\t') return character;
      this.#at++;
    }
  }

  /** Steps over a character if it comes next. */
  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.#at++;
    return true;
  }

  refuse(expected: string): never {
    const [rest] = this.#text.slice(this.#at, this.#at + 20).split('\n');
    invalid(`line ${this.line}: expected ${expected}, found ${rest ? describe(rest) : 'the end of the line'}`);
  }

  /** Reads an object that is inside no other. */
  row(guide?: Guide): JsonObject {
    return this.peek() === '{' ? this.#object(1, guide) : this.refuse('an object');
  }

  /** Reads a value of any kind. */
  value(guide?: Guide, depth = 0): JsonValue {
    const first = this.peek();
    const isVerbatim = guide?.verbatim && first !== 'n' && (first !== '"' || guide.verbatim === 'all');
    if (isVerbatim) return this.#verbatim();
    switch (first) {
      case '"':
        return this.#string();
      case '{':
        return this.#object(depth + 1, guide);
      case '[':
        return this.#list(depth + 1, guide);
      case 't':
        return this.#word(true);
      case 'f':
        return this.#word(false);
      case 'n':
        return this.#word(null);
      default:
        return this.#number();
    }
  }

  /** Steps over an opening bracket. */
  #enter(depth: number): void {
    if (depth > MAX_DEPTH) fail('limit', `line ${this.line}: values are nested more than ${MAX_DEPTH} deep`);
    this.#at++;
  }

  #key(): string {
    const key = this.peek() === '"' ? this.#string() : this.refuse('a key in double quotes');
    return this.accept(':') ? key : this.refuse('":"');
  }

  #object(depth: number, guide: Guide | undefined): JsonObject {
    const object: JsonObject = new Map();
    this.#enter(depth);
    if (this.accept('}')) return object;
    do {
      const key = this.#key();
      if (object.has(key)) invalid(`line ${this.line}: the key ${describe(key)} appears twice in one object`);
      object.set(key, this.value(guide?.inner?.(key), depth));
    } while (this.accept(','));
    return this.accept('}') ? object : this.refuse('"," or "}"');
  }

  #list(depth: number, guide: Guide | undefined): JsonValue[] {
    const items: JsonValue[] = [];
    this.#enter(depth);
    if (this.accept(']')) return items;
    do items.push(this.value(guide?.inner?.(items.length), depth));
    while (this.accept(','));
    return this.accept(']') ? items : this.refuse('"," or "]"');
  }

  /** Checks a value and steps over it, in a loop, since a call for each level could overflow the stack. */
  #verbatim(): Verbatim {
    const start = this.#at;
    const closers: string[] = [];
    do {
      if (closers.at(-1) === '}') this.#key();
      const closer = CLOSERS.get(this.peek());
      if (closer === undefined) {
        this.value();
      } else {
        this.#at++;
        if (!this.accept(closer)) {
          closers.push(closer);
          continue;
        }
      }
      while (closers.length > 0 && !this.accept(',')) {
        const innermost = closers.pop() as string;
        if (!this.accept(innermost)) this.refuse(`"," or "${innermost}"`);
      }
    } while (closers.length > 0);
    return new Verbatim(this.#text.slice(start, this.#at));
  }

  #string(): string {
    const start = this.#at++;
    const plain = this.#match(PLAIN_CHARACTERS) ?? '';
    while (this.#text[this.#at] === '\\') {
      this.#at += 2;
      this.#match(PLAIN_CHARACTERS);
    }
    if (this.#text[this.#at] !== '"') this.refuse('the closing quote of a string');
    this.#at++;
    const hasEscapes = this.#at - start > plain.length + '""'.length;
    if (!hasEscapes) return plain;
    const literal = this.#text.slice(start, this.#at);
    try {
      return JSON.parse(literal);
    } catch {
      invalid(`line ${this.line}: the string ${describe(literal.slice(1, -1))} has an escape that JSON lacks`);
    }
  }

  #number(): number | Numeral {
    const short = this.#match(SHORT_INTEGER);
    return short === undefined ? new Numeral(this.#match(NUMBER) ?? this.refuse('a value')) : Number(short);
  }

  #word<V extends boolean | null>(value: V): V {
    const word = `${value}`;
    if (!this.#text.startsWith(word, this.#at)) this.refuse('a value');
    this.#at += word.length;
    return value;
  }

  /** Steps over what a sticky pattern matches here, and gives that text. */
  #match(pattern: RegExp): string | undefined {
    const start = this.#at;
    pattern.lastIndex = start;
    if (!pattern.test(this.#text)) return undefined;
    this.#at = pattern.lastIndex;
    return this.#text.slice(start, this.#at);
  }
}
