// The one description of a type's buffers. Structure checks, copying, IPC and C data all work from it.
import type { TypedArrayClass } from '@proj/buffer/internal';
import type * as T from '../types/model.js';

/** The types of each layout. */
export interface LayoutTypes {
  null: T.SimpleType<'null'>;
  bool: T.SimpleType<'bool'>;
  primitive: T.PrimitiveType;
  decimal: T.DecimalType;
  interval: T.IntervalType;
  fixedSizeBinary: T.FixedSizeBinaryType;
  utf8: T.SimpleType<'utf8' | 'largeUtf8'>;
  binary: T.SimpleType<'binary' | 'largeBinary'>;
  utf8View: T.SimpleType<'utf8View'>;
  binaryView: T.SimpleType<'binaryView'>;
  list: T.ListType;
  listView: T.ListViewType;
  fixedSizeList: T.FixedSizeListType;
  map: T.MapType;
  struct: T.StructType;
  union: T.UnionType;
  dictionary: T.DictionaryType;
  runEndEncoded: T.RunEndEncodedType;
}

/**
 * The values of an array's `layout`. A type has the layout of its own name, and a large type that of the ordinary one,
 * except for these:
 *
 * - `primitive`: integers, floats, dates, times, timestamps, durations and year-month intervals.
 * - `decimal`: decimals of every width.
 * - `interval`: day-time and month-day-nanosecond intervals.
 * - `union`: sparse and dense unions.
 */
export type LayoutName = keyof LayoutTypes;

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

export interface Layout {
  readonly name: LayoutName;
  /** Lined up with `ArrayData.buffers`, so the first is the validity bitmap even where the format has none. */
  readonly buffers: readonly BufferSpec[];
  /** Whether the format gives it a validity bitmap. */
  readonly hasValidity: boolean;
  /** The last buffer may come any number of times. */
  readonly isVariadic?: boolean;
  /** A slot can point anywhere in the data buffers or children, so only a copy can isolate a part. */
  readonly isScattered?: boolean;
  /** Where children line up with the parent: how many child slots each parent slot covers. */
  readonly childSlots?: number;
}

export function bufferSpec(name: string, Type: TypedArrayClass, width = Type.BYTES_PER_ELEMENT): BufferSpec {
  return { name, Type, unit: Type.BYTES_PER_ELEMENT, width, extra: 0 };
}

export const BIT_WIDTH = 0.125;
export const VALIDITY: BufferSpec = /* @__PURE__ */ bufferSpec('validity', Uint8Array, BIT_WIDTH);
export const DATA: BufferSpec = /* @__PURE__ */ bufferSpec('data', Uint8Array, 0);

/** The usual shape: a validity bitmap, and then these buffers. */
export function layoutWith(name: LayoutName, ...buffers: BufferSpec[]): Layout {
  return { name, buffers: [VALIDITY, ...buffers], hasValidity: true };
}

/** The bytes that `slots` slots need. */
export function byteLengthOf(spec: BufferSpec, slots: number): number {
  return Math.ceil((slots + spec.extra) * spec.width);
}

/** The typed-array elements that `slots` slots need. */
export function lengthOf(spec: BufferSpec, slots: number): number {
  return byteLengthOf(spec, slots) / spec.unit;
}
