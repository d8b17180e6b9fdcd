// Finds the one schema that holds every row exactly.
import {
  arrayFrom,
  bool,
  type DataType,
  decimal128,
  decimal256,
  type Field,
  field,
  float64,
  int32,
  int64,
  list,
  nullType,
  struct,
  uint64,
  utf8,
} from '@proj/array';
import { isArrowError } from '@proj/buffer';
import { describe, fail, invalid } from '@proj/buffer/internal';
import { Schema } from '@proj/record-batch';
import { CLOSE_LIST, CLOSE_OBJECT, LOWER_F, LOWER_N, LOWER_T, OPEN_LIST, OPEN_OBJECT, QUOTE } from './characters.js';
import { KeyReader } from './keys.js';
import { MAX_INTEGER_DIGITS, type Numeral } from './numbers.js';
import type { Tokenizer } from './tokenizer.js';

/** Objects whose keys are data, such as ids, would otherwise make a field of each. */
const MAX_FIELDS = 10_000;

const TO_KEEP_OR_ROUND = 'pass --schema with utf8 or a decimal that holds this column, or --lossy to round';

/** Worded for messages. */
type Kind = 'a boolean' | 'a number' | 'a string' | 'a list' | 'an object';

interface Sighting {
  readonly numeral: Numeral;
  readonly line: number;
}

/** What has been seen at one place in the rows. */
interface Shape {
  readonly path: string;
  /** Absent while there have been only nulls. */
  first?: { readonly kind: Kind; readonly line: number };
  /** The range of the integers. */
  min: number | bigint;
  max: number | bigint;
  /** The first number with a fraction or an exponent, and the first integer that a double would change. */
  float?: Sighting;
  long?: Sighting;
  /** Whether an integer was written as `1.0`, which asks for float64 where that loses nothing. */
  hasPoint?: boolean;
  items?: Shape;
  readonly members: Map<string, Shape>;
  keys?: KeyReader<Shape>;
}

/** Narrowest first. */
const INTEGER_TYPES = [int32(), int64(), uint64(), decimal128(38, 0), decimal256(MAX_INTEGER_DIGITS, 0)];

function holdsRange(type: DataType, { min, max }: Shape): boolean {
  try {
    arrayFrom([BigInt(min), BigInt(max)], type);
    return true;
  } catch (error) {
    if (isArrowError(error)) return false;
    throw error;
  }
}

/** Every member is there from the start, so that the engine sees one class of object. */
function newShape(path: string): Shape {
  return {
    path,
    first: undefined,
    min: 0,
    max: 0,
    float: undefined,
    long: undefined,
    hasPoint: false,
    items: undefined,
    members: new Map(),
    keys: undefined,
  };
}

function kindOf(firstByte: number): Kind {
  if (firstByte === QUOTE) return 'a string';
  if (firstByte === LOWER_T || firstByte === LOWER_F) return 'a boolean';
  if (firstByte === OPEN_LIST) return 'a list';
  return firstByte === OPEN_OBJECT ? 'an object' : 'a number';
}

function refuse({ path }: Shape, line: number, reason: string): never {
  invalid(`line ${line}, column ${describe(path)}: ${reason}`);
}

function widen(shape: Shape, integer: number | bigint): void {
  if (integer < shape.min) shape.min = integer;
  if (integer > shape.max) shape.max = integer;
}

/** `-0` is how some writers spell the integer 0, but only a float is spelled `-0.0`. */
function asksForFloat({ text }: Numeral): boolean {
  return /e/i.test(text) || /^-0\.0+$/.test(text);
}

function addNumeral(shape: Shape, numeral: Numeral, line: number, lossy: boolean): void {
  const double = numeral.toFloat();
  // A double may print as these digits and yet be another integer, as 2^60 prints as 1152921504606847000.
  const isLarge = double !== undefined && Math.abs(double) > Number.MAX_SAFE_INTEGER;
  if (shape.float && double !== undefined && !isLarge) return;
  const integer = numeral.toBigInt();
  const isKept = isLarge && numeral.isFullInteger ? integer === BigInt(double) : double !== undefined;
  if (integer !== undefined && !(isKept && asksForFloat(numeral))) {
    widen(shape, integer);
    if (numeral.text.includes('.')) shape.hasPoint = true;
    if (!isKept) shape.long ??= { numeral, line };
  } else if (numeral.toNearest() === undefined || (numeral.isFullInteger && !isKept && !lossy)) {
    refuse(shape, line, `no Arrow type holds ${numeral} as a number: pass --schema with utf8 for this column`);
  } else if (isKept || lossy) {
    shape.float ??= { numeral, line };
  } else {
    refuse(shape, line, `float64 would round ${numeral}: ${TO_KEEP_OR_ROUND}`);
  }
  const { float, long } = shape;
  if (float && long && !lossy) {
    const needs = `${float.numeral} on line ${float.line} needs float64`;
    refuse(shape, line, `${needs}, which would round ${long.numeral} on line ${long.line}: ${TO_KEEP_OR_ROUND}`);
  }
}

/** Most numbers can tell nothing new but their size, and are spared the work of `addNumeral`. */
function addNumber(shape: Shape, tokens: Tokenizer, line: number, lossy: boolean): void {
  const kept = tokens.keptNumber();
  if (kept !== undefined && shape.float) return;
  if (kept !== undefined && (tokens.isPlainInteger || (shape.hasPoint && Number.isInteger(kept)))) {
    widen(shape, kept);
    return;
  }
  const numeral = tokens.numeral();
  const integer = shape.long && tokens.isPlainInteger ? numeral.toBigInt() : undefined;
  if (integer === undefined) addNumeral(shape, numeral, line, lossy);
  else widen(shape, integer);
}

function typeOf(shape: Shape): DataType {
  switch (shape.first?.kind) {
    case undefined:
      return nullType();
    case 'a boolean':
      return bool();
    case 'a string':
      return utf8();
    case 'a list':
      return list(shape.items ? typeOf(shape.items) : nullType());
    case 'an object':
      return struct(fieldsOf(shape));
    case 'a number': {
      const isFloat = shape.float || (shape.hasPoint && !shape.long);
      return isFloat ? float64() : (INTEGER_TYPES.find((type) => holdsRange(type, shape)) ?? float64());
    }
  }
}

function fieldsOf({ members }: Shape): Field[] {
  return Array.from(members, ([name, member]) => field(name, typeOf(member)));
}

/** Looks at rows one by one, and keeps none. */
export class SchemaInference {
  numRows = 0;
  readonly #root = newShape('');
  readonly #lossy: boolean;
  #numFields = 0;
  /** Where the current row starts. */
  #line = 0;

  constructor({ lossy = false }: { readonly lossy?: boolean }) {
    this.#lossy = lossy;
  }

  /** Reads the row that comes next. */
  add(tokens: Tokenizer): void {
    this.#line = tokens.line;
    this.#addMembers(this.#root, tokens, 1);
    this.numRows++;
  }

  /** Fields are in the order in which their keys first appeared. */
  toSchema(): Schema {
    return new Schema(fieldsOf(this.#root));
  }

  #addMembers(shape: Shape, tokens: Tokenizer, depth: number): void {
    const keys = shape.keys ?? this.#startKeys(shape);
    keys.startObject();
    for (let hasMore = tokens.enter(depth); hasMore; hasMore = tokens.continues(CLOSE_OBJECT)) {
      this.#addValue(keys.read(tokens), tokens, depth);
    }
  }

  #addItems(shape: Shape, tokens: Tokenizer, depth: number): void {
    shape.items ??= newShape(`${shape.path}.item`);
    for (let hasMore = tokens.enter(depth); hasMore; hasMore = tokens.continues(CLOSE_LIST)) {
      this.#addValue(shape.items, tokens, depth);
    }
  }

  #startKeys(shape: Shape): KeyReader<Shape> {
    shape.keys = new KeyReader((key) => this.#newMember(shape, key, this.#line));
    return shape.keys;
  }

  #newMember(shape: Shape, key: string, line: number): Shape {
    this.#numFields++;
    if (this.#numFields > MAX_FIELDS) {
      const remedy = shape === this.#root ? 'pass --schema' : 'pass --schema, with a map if they are data';
      fail('limit', `line ${line}: there are over ${MAX_FIELDS} different keys: ${remedy}`);
    }
    const member = newShape(shape === this.#root ? key : `${shape.path}.${key}`);
    shape.members.set(key, member);
    return member;
  }

  #addValue(shape: Shape, tokens: Tokenizer, depth: number): void {
    const firstByte = tokens.peek();
    if (firstByte === LOWER_N) {
      tokens.null();
      return;
    }
    const kind = kindOf(firstByte);
    const line = this.#line;
    shape.first ??= { kind, line };
    if (kind !== shape.first.kind) {
      const earlier = `line ${shape.first.line} has ${shape.first.kind}`;
      refuse(
        shape,
        line,
        `found ${kind}, but ${earlier}: make them agree, or pass --schema with utf8 or json there, which take any value`,
      );
    }
    if (kind === 'a string') tokens.skipString();
    else if (kind === 'a number') addNumber(shape, tokens, line, this.#lossy);
    else if (kind === 'a boolean') tokens.boolean();
    else if (kind === 'a list') this.#addItems(shape, tokens, depth + 1);
    else this.#addMembers(shape, tokens, depth + 1);
  }
}
