import type { TypedArray } from '@proj/buffer';
import { atRow, badArgument, inColumn, release, released, retain } from '@proj/buffer/internal';
import type { Handlers } from './any-array.js';
import { Column, sliceBounds } from './column.js';
import { type Conversion, createReader, startConversion } from './convert.js';
import { type ArrayData, eachNode, isFreed, live, sliceData } from './data.js';
import { copyData } from './draft.js';
import type { Layout } from './layout.js';
import type { DataType } from './types/model.js';
import type { Value } from './types/values.js';

/** An array's accessor, which is chosen once. */
interface Access {
  readonly read: (index: number) => unknown;
  readonly length: number;
  readonly buffers: ArrayData['buffers'];
  /** The slots themselves, where they are the values and no one can free them. */
  readonly plain: TypedArray | undefined;
  readonly conversion: Conversion;
  readonly memory: ArrayData['memory'];
  /** A view of each ArrayBuffer that it reads, to notice when one is detached. */
  readonly witnesses: Uint8Array[];
}

function openAccess(layout: Layout, data: ArrayData): Access {
  const conversion = startConversion([data]);
  const memories = new Set<ArrayBufferLike>();
  eachNode(data, (node) => node.buffers.map((view) => view?.length && memories.add(view.buffer)));
  const witnesses = [...memories].map((buffer) => new Uint8Array(buffer, 0, 1));
  const { length, offset, buffers, memory } = data;
  const plain = layout.isPlain && !memory ? buffers[1]?.subarray(offset, offset + length) : undefined;
  return { read: createReader(layout, data, conversion).get, length, buffers, plain, conversion, memory, witnesses };
}

function isStale({ memory, witnesses }: Access): boolean {
  for (let k = 0; k < witnesses.length; k++) if (!witnesses[k].length) return true;
  return !!memory && isFreed(memory);
}

/** An array in one layout. The layouts' own classes add access to their buffers and children. */
export class ArrowArray<out T extends DataType = DataType, out L extends string = string> extends Column<T> {
  /** Tells the members of `AnyArray` apart, and names the handler that `visit` calls. */
  declare readonly layout: L;
  #layout: Layout;
  #data: ArrayData<T> | undefined;
  #isPart: boolean | undefined;
  #access: Access | undefined;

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
    let access = this.#access;
    // A detached view or a bad index gives `undefined` here, and is then dealt with below.
    const plain = typeof index === 'number' && !access?.buffers[0] ? access?.plain?.[index] : undefined;
    if (plain !== undefined) return plain as Value<T>;
    if (!access || isStale(access)) access = this.#access = openAccess(this.#layout, this.data);
    if (!(Number.isInteger(index) && index >= 0 && index < access.length)) return undefined;
    access.conversion.spent &&= 0;
    try {
      return access.read(index) as Value<T>;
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
