// The contract between a layout's module and the code that is the same for every layout.
import type { TypedArray } from '@proj/buffer';
import type { TypedArrayClass } from '@proj/buffer/internal';
import type { Conversion, Fill } from './convert.js';
import type { ArrayData } from './data.js';
import type { Draft } from './draft.js';
import type { Refill } from './iterate.js';
import type { DataType } from './types/model.js';

/** One buffer of a layout. Validation, copying, IPC and C data all work from this. */
export interface BufferSpec {
  readonly name: string;
  readonly Type: TypedArrayClass;
  /** Bytes per element of `Type`. */
  readonly unit: number;
  /** Bytes per slot: 1/8 for bits, and 0 where offsets or views decide the size. */
  readonly width: number;
  /** 1 for offsets that end with one more entry than there are slots, else 0. */
  readonly extra: number;
  /** The widths of the integers in the slot at byte `at` of big-endian `bytes`, if it is not just one. */
  parts?(bytes: Uint8Array, at: number): number[];
}

export function bufferSpec(name: string, Type: TypedArrayClass, width = Type.BYTES_PER_ELEMENT, extra = 0): BufferSpec {
  return { name, Type, unit: Type.BYTES_PER_ELEMENT, width, extra };
}

/** What an array's methods leave to its layout. All but `plainLayout` take these from `GENERAL`. */
export interface Methods {
  /** Makes data safe to read, or throws. */
  live<T extends DataType>(data: ArrayData<T>): ArrayData<T>;
  /** These two count the owners of adopted memory. */
  retain?(memory: ArrayData['memory']): void;
  release?(memory: ArrayData['memory']): void;
  /** Reads by index. It gives `undefined` out of range, and once the memory has moved or gone. */
  getter(data: ArrayData, array: { readonly name?: string }): (index: number) => unknown;
  toArray(parts: readonly ArrayData[], name?: string, options?: Conversion['options']): unknown[];
  windows(parts: readonly ArrayData[], name?: string, backward?: boolean, options?: Conversion['options']): Refill;
  /** A deep copy. */
  copy(data: ArrayData): ArrayData;
}

/** What the array classes need of a layout. A slot counts from the start of the buffers: it includes the offset. */
export interface ArrayLayout<T extends DataType = DataType> extends Methods {
  readonly name: string;
  /** The class of its arrays. */
  readonly Array: new (
    layout: never,
    data: never,
    isPart?: boolean,
  ) => unknown;
  buffers(type: T): BufferSpec[];
  /** Checks a value and overwrites a slot, where slots have one size. It writes nothing if it throws. */
  store?(values: TypedArray, slot: number, value: unknown, type: T): void;
}

export interface Layout<T extends DataType = DataType> extends ArrayLayout<T> {
  /** The format gives it no validity bitmap. */
  readonly noValidity?: boolean;
  /** Present where each element of the values buffer is its slot's value. Copies some into a new array. */
  listOf?(values: TypedArray, start: number, length: number): unknown[];
  /** The last buffer may come any number of times. */
  readonly variadic?: boolean;
  /** Present on layouts with children or a dictionary, so that the others need not bundle every layout. */
  layoutOf?(type: DataType): Layout;
  /** Where children line up with the parent: how many child slots each parent slot covers. */
  childSlots?(type: T): number | undefined;
  /** Chooses the accessor of non-null slots, and maybe a bulk form that may put anything in null slots. */
  read(data: ArrayData<T>, conversion: Conversion): [get: (slot: number) => unknown, fill?: Fill];
  /**
   * Appends slots to a draft, except for validity and lined-up children. Without it, the buffers are
   * copied as they are.
   */
  append?(draft: Draft, data: ArrayData<T>, start: number, end: number): void;
  /** Checks what the sizes of the buffers cannot show: at once, or by returning the check of one slot. */
  check?(data: ArrayData<T>): ((slot: number) => unknown) | undefined;
  /**
   * Present where a slot can point anywhere in the data buffers or children, so that only a copy can
   * isolate a part. Says whether the array covers all of its buffers.
   */
  isWhole?(data: ArrayData<T>): boolean;
}

/** The bytes that `slots` slots need. */
export function byteLengthOf(spec: BufferSpec, slots: number): number {
  return Math.ceil((slots + spec.extra) * spec.width);
}

/** The typed-array elements that `slots` slots need. */
export function lengthOf(spec: BufferSpec, slots: number): number {
  return byteLengthOf(spec, slots) / spec.unit;
}

export const VALIDITY: BufferSpec = /* @__PURE__ */ bufferSpec('validity', Uint8Array, 0.125);
