import { describe, dispose, fail } from '@proj/buffer/internal';
import { type ArrayData, countNulls } from './data.js';
import { Cursor } from './iterate.js';
import type { ArrayLayout } from './layout.js';
import type { DataType, Metadata } from './types/model.js';
import type { ConvertOptions, NoOptions, Value } from './types/values.js';

/** The hook by which `console.log` asks for a short form, in Node, Bun and Deno. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** Resolves slice bounds as `Array.prototype.slice` does. */
export function sliceBounds(length: number, start = 0, end = length): [start: number, count: number] {
  const [from, to] = [start, end].map((bound) => {
    const index = Math.trunc(bound) || 0;
    return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
  });
  return [from, Math.max(to - from, 0)];
}

export function outOfRange(index: unknown, length: number): never {
  fail('out-of-range', `index ${describe(index)} is out of range for length ${length}`);
}

type Label = Partial<Pick<Column, 'name' | 'metadata'>>;

/** Gives a new column the name and metadata of a field, or of the column that it comes from. */
export function labelled<C extends Label>(column: C, from: Label | undefined): C {
  column.name = from?.name;
  column.metadata = from?.metadata;
  return column;
}

/** What an array and a table's chunked column have in common. */
export abstract class Column<out T extends DataType = DataType> {
  declare readonly type: T;
  declare readonly length: number;
  /** The name that a record batch gives to this column by default. */
  name: string | undefined;
  /** The metadata that a record batch gives to this column's field by default. */
  metadata: Metadata | undefined;
  #layout: ArrayLayout;

  /** @internal */
  constructor(layout: ArrayLayout, type: T, length: number) {
    this.#layout = layout;
    this.type = type;
    this.length = length;
  }

  /** The physical data of each chunk, as views. An array is one chunk. */
  abstract get parts(): readonly ArrayData<T>[];

  /** The value at `index`, or `undefined` out of range. A binary value views the array's memory. */
  abstract get(index: number): Value<T> | undefined;

  /**
   * Gives up this owner's hold on adopted memory; reading it afterwards throws `invalid-state`. It does
   * nothing on a part of something else: a batch's column, a child, a chunk or a dictionary.
   */
  abstract release(): void;

  [dispose](): void {
    this.release();
  }

  get isEmpty(): boolean {
    return !this.length;
  }

  /** Slots that are marked null. Unions, runs and dictionaries can hold further nulls in their values. */
  get nullCount(): number {
    return this.parts.reduce((sum, part) => sum + countNulls(part), 0);
  }

  /** The value at `index`, counted from the end if negative. Throws `out-of-range`. */
  at(index: number): Value<T> {
    const value = this.get(index < 0 ? index + this.length : index);
    return value === undefined ? outOfRange(index, this.length) : value;
  }

  /** The first value. Throws `out-of-range` if there is none. */
  front(): Value<T> {
    return this.at(0);
  }

  /** The last value. Throws `out-of-range` if there is none. */
  back(): Value<T> {
    return this.at(-1);
  }

  /** Every value in a new plain array, nulls included. Binary values view the array's memory. */
  toArray<const O extends ConvertOptions = NoOptions>(options?: O): Value<T, O>[] {
    return this.#layout.toArray(this.parts, this.name, options) as Value<T, O>[];
  }

  /** Iterates from first to last. It converts ahead, so it may not see a `set` made during the loop. */
  [Symbol.iterator](): IterableIterator<Value<T>> {
    return new Cursor(this.#layout.windows(this.parts, this.name));
  }

  /** Iterates from last to first. */
  reversed(): IterableIterator<Value<T>> {
    return new Cursor(this.#layout.windows(this.parts, this.name, true));
  }
}
