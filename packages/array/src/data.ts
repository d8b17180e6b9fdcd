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

export function eachNode(data: ArrayData, visit: (node: ArrayData) => void): void {
  visit(data);
  for (const child of data.children) eachNode(child, visit);
  if (data.dictionary) eachNode(data.dictionary, visit);
}

export function isFreed(memory: ArrayData['memory']): boolean {
  return !!memory && memory.some((ownership) => !ownership.owners);
}

/**
 * Makes data safe to read, at a cost per buffer. A detached typed array reads as `undefined` instead of
 * throwing, so this replaces it if its WebAssembly memory grew, and throws if it was transferred.
 */
export function live<T extends DataType>(data: ArrayData<T>): ArrayData<T> {
  if (isFreed(data.memory)) released();
  refresh(data, data.memory);
  return data;
}

function refresh(node: ArrayData, memory: ArrayData['memory']): void {
  const { buffers, children, dictionary } = node;
  if (node.edits !== buffers.edits) {
    node.edits = buffers.edits;
    node.nullCount = -1;
  }
  for (let k = 0; k < buffers.length; k++) {
    const view = buffers[k];
    if (!view || view[0] !== undefined) continue;
    try {
      view.subarray();
    } catch {
      buffers[k] =
        memory?.map((ownership) => ownership.rebind?.(view)).find(Boolean) ??
        fail('invalid-state', 'the memory was transferred, or is WebAssembly memory that grew');
    }
  }
  for (let k = 0; k < children.length; k++) refresh(children[k], memory);
  if (dictionary) refresh(dictionary, memory);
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
