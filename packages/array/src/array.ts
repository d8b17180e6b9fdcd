import { badArgument, released } from '@proj/buffer/internal';
import type { Handlers } from './any-array.js';
import { Column, labelled, sliceBounds } from './column.js';
import { type ArrayData, sliceData } from './data.js';
import type { ArrayLayout } from './layout.js';
import type { DataType } from './types/model.js';
import type { Value } from './types/values.js';

type Visitor = Record<string, (array: unknown) => unknown>;

/** An array in one layout. The layouts' own classes add access to their buffers and children. */
export class ArrowArray<out T extends DataType = DataType, out L extends string = string> extends Column<T> {
  /** Tells the members of `AnyArray` apart, and names the handler that `visit` calls. */
  declare readonly layout: L;
  #layout: ArrayLayout;
  #data: ArrayData<T> | undefined;
  #isPart: boolean | undefined;
  /** The accessor, which is chosen once. */
  #get: ((index: number) => unknown) | undefined;

  /** @internal A part belongs to a parent, and is not an owner itself. */
  constructor(layout: ArrayLayout, data: ArrayData<T>, isPart?: boolean) {
    super(layout, data.type, data.length);
    this.layout = layout.name as L;
    this.#layout = layout;
    this.#data = data;
    this.#isPart = isPart;
    if (!isPart) layout.retain?.(data.memory);
  }

  /** The physical data, as views. */
  get data(): ArrayData<T> {
    return this.#layout.live(this.#data ?? released());
  }

  get parts(): readonly ArrayData<T>[] {
    return [this.data];
  }

  get(index: number): Value<T> | undefined {
    const value = this.#get?.(index);
    if (value !== undefined) return value as Value<T>;
    this.#get = this.#layout.getter(this.data, this);
    return this.#get(index) as Value<T> | undefined;
  }

  /** Views a range in constant time, with bounds as for `Array.slice`. The view is a further owner. */
  sliceView(start?: number, end?: number): this {
    return this.#derive(sliceData(this.data, ...sliceBounds(this.length, start, end)));
  }

  /** Copies a range, children and dictionaries included, with bounds as for `Array.slice`. */
  slice(start?: number, end?: number): this {
    return this.#derive(this.#layout.copy(sliceData(this.data, ...sliceBounds(this.length, start, end))));
  }

  /** Copies the whole array into memory of its own. */
  clone(): this {
    return this.slice();
  }

  /** Calls a function, or the handler for this array's layout, with the typed array, and returns its result. */
  visit<A extends { layout: string }, R>(this: A, visitor: (array: A) => R): R;
  visit<A extends { layout: string }, R>(this: A, handlers: Handlers<NoInfer<A>, R>): R;
  visit(visitor: object): unknown {
    const handler =
      typeof visitor === 'function' ? visitor : ((visitor as Visitor)?.[this.layout] ?? (visitor as Visitor)?.default);
    return (handler || badArgument(`a "${this.layout}" or "default" handler`, visitor)).call(visitor, this);
  }

  release(): void {
    const data = this.#data;
    if (data && !this.#isPart) {
      this.#data = this.#get = undefined;
      this.#layout.release?.(data.memory);
    }
  }

  #derive(data: ArrayData): this {
    return labelled(new this.#layout.Array(this.#layout as never, data as never) as this, this);
  }
}
