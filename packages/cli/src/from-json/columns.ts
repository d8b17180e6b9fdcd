// Puts tokens straight into the buffers of a column, where a value is stored just as it is written. Nothing is
// converted or explained here: at any other value a column gives up, and the builders take over.
import type { ArrayData, DataType, Field } from '@proj/array';
import { childFields, EXTENSION_NAME, layoutOf, newData, rowKeys } from '@proj/array/internal';
import { GrowableBuffer, setBit, type TypedArray } from '@proj/buffer';
import { dataView, invalid, type TypedArrayClass } from '@proj/buffer/internal';
import type { Reading } from './adapter.js';
import { CLOSE_LIST, CLOSE_OBJECT, LOWER_N, OPEN_LIST, OPEN_OBJECT, QUOTE } from './characters.js';
import { floatOf } from './floats.js';
import { KeyReader } from './keys.js';
import type { Tokenizer } from './tokenizer.js';

/** The values of one field in one batch. It is of no more use once a method has thrown. */
export interface Column {
  readonly length: number;
  /** Appends the value that comes next. */
  read(tokens: Tokenizer): void;
  /** Appends what a missing key stands for. */
  skip(): void;
  finish(): ArrayData;
}

/** What a layout has besides its validity. A slot that is never written is zero. */
interface Storage {
  write(tokens: Tokenizer, slot: number): void;
  writeNull?(slot: number): void;
  buffers(length: number): TypedArray[];
  readonly children?: readonly Column[];
}

interface Context {
  readonly reading: Reading;
  /** How much text each field had in the last batch, which saves most of the growing in the next. */
  readonly textBytes: Map<Field, number>;
  /** How many lists and objects are around a value, with the row. */
  readonly depth: number;
}

const HEADROOM = 1.125;

function giveUp(): never {
  invalid('the value is not stored as it is written');
}

function filled<A extends TypedArray>(buffer: GrowableBuffer<A>, length: number): TypedArray {
  return buffer.reserve(length).subarray(0, length);
}

function boolStorage(): Storage {
  const bits = new GrowableBuffer(Uint8Array);
  return {
    write: (tokens, slot) => setBit(bits.reserve((slot >> 3) + 1), slot, tokens.boolean()),
    buffers: (length) => [filled(bits, Math.ceil(length / 8))],
  };
}

function elementsFor(type: DataType): GrowableBuffer<TypedArray> {
  return new GrowableBuffer(layoutOf(type).buffers[1].Type as TypedArrayClass<TypedArray>);
}

/** An integer fits its type if it reads back the same. */
function integerStorage({ type }: Field): Storage {
  const elements = elementsFor(type);
  return {
    write(tokens, slot) {
      const value = tokens.keptNumber() ?? giveUp();
      const values = elements.reserve(slot + 1);
      values[slot] = value;
      if (values[slot] !== value) giveUp();
    },
    buffers: (length) => [filled(elements, length)],
  };
}

function longIntegerStorage({ type }: Field): Storage {
  const elements = elementsFor(type);
  return {
    write(tokens, slot) {
      const kept = tokens.keptNumber();
      const value = Number.isInteger(kept) ? BigInt(kept as number) : (tokens.numeral().toBigInt() ?? giveUp());
      const values = elements.reserve(slot + 1);
      values[slot] = value;
      if (values[slot] !== value) giveUp();
    },
    buffers: (length) => [filled(elements, length)],
  };
}

function doubleStorage(_: Field, { reading }: Context): Storage {
  const elements = new GrowableBuffer(Float64Array);
  return {
    write(tokens, slot) {
      elements.reserve(slot + 1)[slot] = tokens.keptNumber() ?? floatOf(tokens.numeral(), 'float64', reading);
    },
    buffers: (length) => [filled(elements, length)],
  };
}

function textStorage(field: Field, { textBytes }: Context): Storage {
  const offsets = new GrowableBuffer(Int32Array);
  const content = new GrowableBuffer(Uint8Array);
  let view = dataView(content.reserve(Math.ceil((textBytes.get(field) ?? 0) * HEADROOM)));
  let room = view.byteLength;
  let end = 0;
  function endSlot(slot: number): void {
    offsets.reserve(slot + 2)[slot + 1] = end;
  }
  return {
    write(tokens, slot) {
      if (tokens.peek() !== QUOTE) giveUp();
      const needed = end + tokens.skipString();
      if (needed > room) {
        view = dataView(content.reserve(needed));
        room = view.byteLength;
      }
      end = tokens.copyString(view, end);
      endSlot(slot);
    },
    writeNull: endSlot,
    buffers(length) {
      textBytes.set(field, end);
      return [filled(offsets, length + 1), filled(content, end)];
    },
  };
}

function listStorage({ type }: Field, context: Context): Storage {
  const depth = context.depth + 1;
  const offsets = new GrowableBuffer(Int32Array);
  const items = directColumn(childFields(type)[0], { ...context, depth });
  function endSlot(slot: number): void {
    offsets.reserve(slot + 2)[slot + 1] = items.length;
  }
  return {
    write(tokens, slot) {
      if (tokens.peek() !== OPEN_LIST) giveUp();
      for (let hasMore = tokens.enter(depth); hasMore; hasMore = tokens.continues(CLOSE_LIST)) items.read(tokens);
      endSlot(slot);
    },
    writeNull: endSlot,
    buffers: (length) => [filled(offsets, length + 1)],
    children: [items],
  };
}

/** Gives the function that reads an object at some depth into a slot of its fields' columns. */
export function objectReader(fields: readonly Field[], columns: readonly Column[], depth: number): Storage['write'] {
  const byKey = new Map(rowKeys(fields).map((key, k) => [key, columns[k]]));
  const keys = new KeyReader((key) => byKey.get(key) ?? giveUp());
  return (tokens, slot) => {
    if (tokens.peek() !== OPEN_OBJECT) giveUp();
    keys.startObject();
    let numKeys = 0;
    for (let hasMore = tokens.enter(depth); hasMore; hasMore = tokens.continues(CLOSE_OBJECT)) {
      keys.read(tokens).read(tokens);
      numKeys++;
    }
    if (numKeys === columns.length) return;
    for (const column of columns) if (column.length === slot) column.skip();
  };
}

function structStorage({ type }: Field, context: Context): Storage {
  const depth = context.depth + 1;
  const fields = childFields(type);
  const children = fields.map((field) => directColumn(field, { ...context, depth }));
  return {
    write: objectReader(fields, children, depth),
    writeNull() {
      for (const child of children) child.skip();
    },
    buffers: () => [],
    children,
  };
}

const STORAGES: Partial<Record<DataType['kind'], (field: Field, context: Context) => Storage>> = {
  null: () => ({ write: giveUp, buffers: () => [] }),
  bool: boolStorage,
  int8: integerStorage,
  int16: integerStorage,
  int32: integerStorage,
  int64: longIntegerStorage,
  uint8: integerStorage,
  uint16: integerStorage,
  uint32: integerStorage,
  uint64: longIntegerStorage,
  float64: doubleStorage,
  utf8: textStorage,
  list: listStorage,
  struct: structStorage,
};

class DirectColumn implements Column {
  length = 0;
  readonly #field: Field;
  readonly #storage: Storage;
  readonly #nullSlots: number[] = [];

  constructor(field: Field, storage: Storage) {
    this.#field = field;
    this.#storage = storage;
  }

  read(tokens: Tokenizer): void {
    if (tokens.peek() === LOWER_N) {
      tokens.null();
      this.skip();
    } else {
      this.#storage.write(tokens, this.length);
      this.length++;
    }
  }

  skip(): void {
    if (!this.#field.nullable) giveUp();
    this.#storage.writeNull?.(this.length);
    this.#nullSlots.push(this.length++);
  }

  #validity(): Uint8Array | null {
    if (this.#nullSlots.length === 0 || this.#field.type.kind === 'null') return null;
    const bits = new Uint8Array(Math.ceil(this.length / 8)).fill(0xff);
    for (const slot of this.#nullSlots) setBit(bits, slot, false);
    for (let slot = this.length; slot < bits.length * 8; slot++) setBit(bits, slot, false);
    return bits;
  }

  finish(): ArrayData {
    const children = this.#storage.children?.map((child) => child.finish());
    return newData(this.#field.type, this.length, [this.#validity(), ...this.#storage.buffers(this.length)], children);
  }
}

export function hasDirectColumn({ type, metadata }: Field): boolean {
  return type.kind in STORAGES && !metadata.has(EXTENSION_NAME) && childFields(type).every(hasDirectColumn);
}

/** For a field that passes `hasDirectColumn`. */
export function directColumn(field: Field, context: Context): Column {
  const storageOf = STORAGES[field.type.kind] ?? giveUp();
  return new DirectColumn(field, storageOf(field, context));
}
