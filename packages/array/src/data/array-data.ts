import { getBit, type Ownership, type TypedArray } from '@proj/buffer';
import { describe, fail } from '@proj/buffer/internal';
import { childFields } from '../types/kinds.js';
import type { DataType } from '../types/model.js';

/**
 * The validity bitmap (`null` if no slot is null, or if the layout has none), then the layout's other
 * buffers in the order of the Arrow format. Views of one array share this list.
 */
export interface Buffers extends Array<TypedArray | null> {
  /** Internal. Counts `set` calls, so that every view can tell when its null count is out of date. */
  edits?: number;
  /** Internal. The bitmap's source also stores its null count, so `set` must leave that bitmap alone. */
  hasStoredCount?: boolean;
  /** Internal. Lets `set` first part these bytes from an array that shares them, and must not change with them. */
  beforeSet?: () => void;
  /** Internal. Present while these bytes are another array's. */
  loan?: Loan;
}

/** Bytes that an array views until it, or the one that they belong to, is changed. */
export interface Loan {
  /** It falls to 0, as that of a detached view does, once a reader made during the loan looks at the wrong bytes. */
  readonly length: number;
  /** Moves to a copy of the bytes as they were, if their owner has changed them. */
  settle(): void;
}

/** The physical data of an array, as a plain object. */
export interface ArrayData<T extends DataType = DataType> {
  /** Decides the layout, and so what the buffers and children are. */
  readonly type: T;
  /** The number of slots, nulls included. */
  readonly length: number;
  /** The number of leading slots of the buffers that are not part of the array. */
  readonly offset: number;
  /** As the data's source declared it, or -1 until the nulls are counted. */
  nullCount: number;
  /** The validity bitmap, or `null` if there is none, then the other buffers in the order of the Arrow format. */
  readonly buffers: Buffers;
  /** The data of each of the type's children. */
  readonly children: readonly ArrayData[];
  /** The entries, if the type is a dictionary. */
  readonly dictionary?: ArrayData;
  /** Adopted or allocator memory anywhere below this point. */
  readonly memory?: readonly Ownership[];
  /** Internal. The nulls in the bitmap, once they are counted. A declared count can be false. */
  counted?: number;
  /** Internal. The value of `buffers.edits` for which the counts hold. */
  edits?: number;
  /** Internal. Shared by the successive states of a dictionary that only grows. */
  readonly lineage?: object;
}

// An "index" counts from the start of an array, and a "slot" from the start of its buffers: slot = offset + index.

/** Data with no offset, whose nulls have yet to be counted. */
export function newData<T extends DataType>(
  type: T,
  length: number,
  buffers: Buffers,
  children: readonly ArrayData[] = [],
  dictionary?: ArrayData,
): ArrayData<T> {
  return { type, length, offset: 0, nullCount: -1, buffers, children, dictionary };
}

/** Views `length` values from index `start`. */
export function sliceData<T extends DataType>(data: ArrayData<T>, start: number, length: number): ArrayData<T> {
  if (start === 0 && length === data.length) return data;
  const nullCount = data.nullCount === 0 ? 0 : -1;
  return { ...data, offset: data.offset + start, length, nullCount, counted: undefined };
}

/** Views the data under a type that is stored in the same way at every depth. */
export function relabel<T extends DataType>(data: ArrayData, type: T): ArrayData<T> {
  if (data.type === type) return data as ArrayData<T>;
  const fields = childFields(type);
  return { ...data, type, children: data.children.map((child, k) => relabel(child, fields[k].type)) };
}

/** A child on its own must still know the memory that its parent lies in. */
export function withMemoryOf(parent: ArrayData, child: ArrayData): ArrayData {
  return parent.memory ? { ...child, memory: parent.memory } : child;
}

/** Views child `k` of a struct or a sparse union, cut to the rows of its parent. */
export function columnData(parent: ArrayData, k: number): ArrayData {
  return withMemoryOf(parent, sliceData(parent.children[k], parent.offset, parent.length));
}

export function validityOf(data: { readonly buffers: Buffers }): Uint8Array | null {
  return data.buffers[0] as Uint8Array | null;
}

/** Whether a bitmap marks a slot as null. Data comes in many shapes, so a hot loop looks its bitmap up once. */
export function isMarkedNull(validity: Uint8Array | null, slot: number): boolean {
  return validity !== null && getBit(validity, slot) === 0;
}

export function isNull(data: ArrayData, slot: number): boolean {
  return isMarkedNull(validityOf(data), slot);
}

/** The buffer after the bitmap, from its start. */
export function elementsOf(data: ArrayData): TypedArray {
  return data.buffers[1] as TypedArray;
}

/** Views the array's own slots of a buffer that has one element for each. */
export function ownElements(data: ArrayData): TypedArray {
  return elementsOf(data).subarray(data.offset, data.offset + data.length);
}

export function isIndex(index: number, length: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < length;
}

export function outOfRange(index: unknown, length: number): never {
  fail('out-of-range', `index ${describe(index)} is out of range for length ${length}`);
}

/** Visits the data, and its children and dictionaries at every depth. */
export function eachNode(data: ArrayData, visit: (node: ArrayData) => void): void {
  visit(data);
  for (const child of data.children) eachNode(child, visit);
  if (data.dictionary) eachNode(data.dictionary, visit);
}

/** Visits the buffers at every depth. */
export function eachView(data: ArrayData, visit: (view: TypedArray) => void): void {
  eachNode(data, ({ buffers }) => {
    for (const view of buffers) if (view) visit(view);
  });
}

/** Whether `next` is known, without a look at its values, to begin with all of `previous`. */
export function continues(previous: ArrayData | undefined, next: ArrayData): previous is ArrayData {
  if (previous === next) return true;
  if (!previous?.lineage || previous.lineage !== next.lineage) return false;
  return previous.offset === next.offset && previous.length <= next.length;
}
