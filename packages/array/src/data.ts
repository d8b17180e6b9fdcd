import { countBits, getBit, type Ownership, type TypedArray } from '@proj/buffer';
import { fail, released } from '@proj/buffer/internal';
import type { DataType } from './types/model.js';

/**
 * The validity bitmap (`null` if no slot is null, or if the layout has none), then the layout's other
 * buffers in the order of the Arrow format. Views of one array share this list.
 */
export interface Buffers extends Array<TypedArray | null> {
  /** Internal. Counts `set` calls, so that every view can tell when its null count is out of date. */
  edits?: number;
}

/** The physical data of an array, as a plain object. */
export interface ArrayData<T extends DataType = DataType> {
  readonly type: T;
  readonly length: number;
  /** The number of leading slots of the buffers that are not part of the array. */
  readonly offset: number;
  /** -1 until the nulls are counted. */
  nullCount: number;
  readonly buffers: Buffers;
  readonly children: readonly ArrayData[];
  readonly dictionary?: ArrayData;
  /** Adopted or allocator memory anywhere below this point. */
  readonly memory?: readonly Ownership[];
  /** Internal. The value of `buffers.edits` for which `nullCount` holds. */
  edits?: number;
  /** Internal. Shared by the successive states of a dictionary that only grows. */
  readonly lineage?: object;
}

export function flatData(type: DataType, length: number, validity: TypedArray | null, values: TypedArray): ArrayData {
  return { type, length, offset: 0, nullCount: validity ? -1 : 0, buffers: [validity, values], children: [] };
}

/** Views `length` slots from `start`. */
export function sliceData<T extends DataType>(data: ArrayData<T>, start: number, length: number): ArrayData<T> {
  if (!start && length === data.length) return data;
  return { ...data, offset: data.offset + start, length, nullCount: data.nullCount && -1 };
}

export function countNulls(data: ArrayData): number {
  if (data.nullCount < 0) {
    const validity = data.buffers[0] as Uint8Array | null;
    data.nullCount = validity
      ? data.length - countBits(validity, data.offset, data.length)
      : data.type.kind === 'null'
        ? data.length
        : 0;
  }
  return data.nullCount;
}

/** `slot` counts from the start of the buffers. */
export function isNull(data: ArrayData, slot: number): boolean {
  const validity = data.buffers[0] as Uint8Array | null;
  return !!validity && !getBit(validity, slot);
}

/** Views the array's own slots of a buffer that has one element for each. */
export function valuesOf({ buffers, offset, length }: ArrayData): TypedArray {
  return (buffers[1] as TypedArray).subarray(offset, offset + length);
}

export function isIndex(index: number, length: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < length;
}

/** Visits the buffers at every depth. */
export function eachView({ buffers, children, dictionary }: ArrayData, visit: (view: TypedArray) => void): void {
  for (const view of buffers) if (view) visit(view);
  for (const child of children) eachView(child, visit);
  if (dictionary) eachView(dictionary, visit);
}

export function isFreed(memory: ArrayData['memory']): boolean {
  return !!memory?.some((ownership) => !ownership.owners);
}

/**
 * Brings one node up to date with its buffers. A detached typed array reads as `undefined` instead of
 * throwing, so this replaces it if its WebAssembly memory grew, and throws if it was transferred.
 */
export function refresh<T extends DataType>(data: ArrayData<T>, rebind?: Ownership['rebind']): ArrayData<T> {
  const { buffers } = data;
  if (data.edits !== buffers.edits) {
    data.edits = buffers.edits;
    data.nullCount = -1;
  }
  for (let k = 0; k < buffers.length; k++) {
    const view = buffers[k] as TypedArray;
    try {
      if (view?.[0] === undefined) view?.subarray();
    } catch {
      buffers[k] =
        rebind?.(view) ?? fail('invalid-state', 'the memory was transferred, or is WebAssembly memory that grew');
    }
  }
  return data;
}

function refreshAll(data: ArrayData, rebind: Ownership['rebind']): void {
  for (const child of refresh(data, rebind).children) refreshAll(child, rebind);
  if (data.dictionary) refreshAll(data.dictionary, rebind);
}

/** Makes data safe to read, at a cost per buffer. */
export function live<T extends DataType>(data: ArrayData<T>): ArrayData<T> {
  const { memory } = data;
  if (isFreed(memory)) released();
  refreshAll(data, memory && ((view) => memory.map((ownership) => ownership.rebind?.(view)).find(Boolean)));
  return data;
}

/** The distinct memory records of some children, for their new parent. */
export function memoryOf(children: readonly ArrayData[]): readonly Ownership[] | undefined {
  const memory = [...new Set(children.flatMap((child) => child.memory ?? []))];
  return memory.length ? memory : undefined;
}

/** Whether `next` is known, without a look at its values, to begin with all of `previous`. */
export function continues(previous: ArrayData | undefined, next: ArrayData): previous is ArrayData {
  return (
    previous === next ||
    (!!next.lineage &&
      previous?.lineage === next.lineage &&
      previous.offset === next.offset &&
      previous.length <= next.length)
  );
}
