import { atRow, badArgument, inColumn, release, released, retain } from '@proj/buffer/internal';
import type { Handlers } from './any-array.js';
import { Column, sliceBounds } from './column.js';
import { type Conversion, createReader, type Reader, startConversion } from './convert.js';
import { type ArrayData, checkNotFreed, eachNode, live, sliceData } from './data.js';
import { copyData } from './draft.js';
import type { Layout } from './layout.js';
import type { DataType } from './types/model.js';
import type { Value } from './types/values.js';

/** An array in one layout. The layouts' own classes add access to their buffers and children. */
export class ArrowArray<out T extends DataType = DataType, out L extends string = string> extends Column<T> {
  /** Tells the members of `AnyArray` apart, and names the handler that `visit` calls. */
  declare readonly layout: L;
  #layout: Layout;
  #data: ArrayData<T> | undefined;
  #isPart: boolean | undefined;
  /** `witnesses` has a view of each ArrayBuffer that the reader uses, to notice when one is detached. */
  #access: [reader: Reader, conversion: Conversion, witnesses: Uint8Array[]] | undefined;

  /** @internal A part belongs to a parent, and is not an owner itself. */
  constructor(layout: Layout, data: ArrayData<T>, isPart?: boolean) {
    super(layout, data.type, data.length);
    this.layout = layout.name as L;
    this.#layout = layout;
    this.#data = data;
    this.#isPart = isPart;
    if (!isPart) retain(data.memory);
  }

  /** The physical data, as views. */
  get data(): ArrayData<T> {
    return live(this.#data ?? released());
  }

  get parts(): readonly ArrayData<T>[] {
    return [this.data];
  }

  get(index: number): Value<T> | undefined {
    checkNotFreed(this.#data ?? released());
    if (!(Number.isInteger(index) && index >= 0 && index < this.length)) return undefined;
    let access = this.#access;
    if (!access || access[2].some((witness) => !witness.length)) {
      const { data } = this;
      const conversion = startConversion([data]);
      const memories = new Set<ArrayBufferLike>();
      eachNode(data, (node) => node.buffers.map((view) => view?.length && memories.add(view.buffer)));
      const witnesses = [...memories].map((memory) => new Uint8Array(memory, 0, 1));
      access = this.#access = [createReader(this.#layout, data, conversion), conversion, witnesses];
    }
    access[1].spent = 0;
    try {
      return access[0].get(index) as Value<T>;
    } catch (error) {
      throw inColumn(atRow(error, index), this.name);
    }
  }

  /** Views a range in constant time, with bounds as for `Array.slice`. The view is a further owner. */
  sliceView(start?: number, end?: number): this {
    return this.#derive(sliceData(this.data, ...sliceBounds(this.length, start, end)));
  }

  /** Copies a range, children and dictionaries included, with bounds as for `Array.slice`. */
  slice(start?: number, end?: number): this {
    return this.#derive(copyData(this.#layout, this.data, ...sliceBounds(this.length, start, end)));
  }

  /** Copies the whole array into memory of its own. */
  clone(): this {
    return this.slice();
  }

  /** Calls a function, or the handler for this array's layout, with the typed array, and returns its result. */
  visit<A extends { layout: string }, R>(this: A, visitor: (array: A) => R): R;
  visit<A extends { layout: string }, R>(this: A, handlers: Handlers<NoInfer<A>, R>): R;
  visit(visitor: object): unknown {
    const handlers = visitor as Record<string, (array: this) => unknown>;
    const handler = typeof visitor === 'function' ? visitor : (handlers?.[this.layout] ?? handlers?.default);
    return handler ? handler.call(visitor, this) : badArgument(`a "${this.layout}" or "default" handler`, visitor);
  }

  release(): void {
    if (this.#isPart) return;
    const memory = this.#data?.memory;
    this.#data = this.#access = undefined;
    release(memory);
  }

  #derive(data: ArrayData): this {
    return this.label(new this.#layout.Array(this.#layout as never, data as never) as this);
  }
}
