import type { TypedArray } from '@proj/buffer';
import { allocateAs, badArgument } from '@proj/buffer/internal';
import type { ArrayOf } from './any-array.js';
import type { ArrowArray } from './array.js';
import { Column, labelled, sliceBounds } from './column.js';
import type { ArrayData } from './data.js';
import { layoutOf } from './layouts/index.js';
import type { PrimitiveArray } from './layouts/primitive.js';
import { firstAbove } from './layouts/run-end.js';
import type { DataType } from './types/model.js';
import type { StorageOf, Value } from './types/values.js';

/** Calls `cut` with each chunk that overlaps a slice, and the overlap's bounds in that chunk. */
export function sliceChunks<C>(
  chunks: readonly C[],
  lengthOf: (chunk: C) => number,
  [start, count]: [number, number],
  cut: (chunk: C, start: number, end: number) => C,
): C[] {
  const slices: C[] = [];
  for (const chunk of chunks) {
    const length = lengthOf(chunk);
    const from = Math.max(start, 0);
    const to = Math.min(start + count, length);
    if (from < to) slices.push(cut(chunk, from, to));
    start -= length;
  }
  return slices;
}

/** A table's column: one array per batch, read as if they were one. */
export class ChunkedArray<out T extends DataType = DataType> extends Column<T> {
  #chunks: readonly ArrowArray<T>[];
  #ends: number[];
  #current = 0;
  #start = 0;

  /** Made by `table.column`. */
  constructor(type: T, chunks: readonly ArrowArray<T>[]) {
    let length = 0;
    const ends = chunks.map((chunk) => (length += chunk.length));
    super(layoutOf(type), type, length);
    this.#chunks = chunks;
    this.#ends = ends;
  }

  /** The arrays themselves, not copies. */
  get chunks(): readonly ArrayOf<T>[] {
    return this.#chunks as never;
  }

  get parts(): readonly ArrayData<T>[] {
    return this.#chunks.map((chunk) => chunk.data);
  }

  /** The stored values of a primitive column: a view if there is one chunk, else a copy. */
  get values(): StorageOf<T> {
    const layout = layoutOf(this.type);
    if (layout.name !== 'primitive') badArgument('a primitive column', this.type.kind);
    const views = (this.#chunks as never as PrimitiveArray[]).map((chunk) => chunk.values as TypedArray);
    if (views.length === 1) return views[0] as StorageOf<T>;
    const values = allocateAs(layout.buffers(this.type)[0].Type, this.length);
    for (const [k, view] of views.entries()) values.set(view as never, this.#ends[k] - view.length);
    return values as StorageOf<T>;
  }

  get(index: number): Value<T> | undefined {
    if (!Number.isInteger(index)) return undefined;
    const ends = this.#ends;
    // Most reads stay in the chunk of the last one.
    if (!(index >= this.#start && index < ends[this.#current])) this.#seek(index);
    return this.#chunks[this.#current]?.get(index - this.#start);
  }

  /** Views a range, with bounds as for `Array.slice`. The view is a further owner. */
  sliceView(start?: number, end?: number): ChunkedArray<T> {
    return this.#cut(start, end, (chunk, from, to) => chunk.sliceView(from, to));
  }

  /** Copies a range, with bounds as for `Array.slice`. */
  slice(start?: number, end?: number): ChunkedArray<T> {
    return this.#cut(start, end, (chunk, from, to) => chunk.slice(from, to));
  }

  /** Copies every chunk. */
  clone(): ChunkedArray<T> {
    return this.slice();
  }

  release(): void {
    for (const chunk of this.#chunks) chunk.release();
  }

  #seek(index: number): void {
    this.#current = firstAbove((k) => this.#ends[k], this.#ends.length, index);
    this.#start = this.#current && this.#ends[this.#current - 1];
  }

  #cut(
    start: number | undefined,
    end: number | undefined,
    cut: (chunk: ArrowArray<T>, start: number, end: number) => ArrowArray<T>,
  ): ChunkedArray<T> {
    const chunks = sliceChunks(this.#chunks, (chunk) => chunk.length, sliceBounds(this.length, start, end), cut);
    return labelled(new ChunkedArray(this.type, chunks), this);
  }
}
