// The static link from types to array classes.
import type { ArrowArray } from './array.js';
import type { DictionaryArray } from './layouts/dictionary.js';
import type { FixedWidthArray } from './layouts/fixed-width.js';
import type { ListArray } from './layouts/list.js';
import type { PrimitiveArray } from './layouts/primitive.js';
import type { RunEndEncodedArray } from './layouts/run-end.js';
import type { StructArray } from './layouts/struct.js';
import type { UnionArray } from './layouts/union.js';
import type * as T from './types/model.js';

interface ByLayout<D> {
  null: ArrowArray<Extract<D, T.SimpleType<'null'>>, 'null'>;
  bool: FixedWidthArray<Extract<D, T.SimpleType<'bool'>>, 'bool'>;
  primitive: PrimitiveArray<Extract<D, T.PrimitiveType>>;
  decimal: FixedWidthArray<Extract<D, T.DecimalType>, 'decimal'>;
  interval: FixedWidthArray<Extract<D, T.IntervalType>, 'interval'>;
  fixedSizeBinary: FixedWidthArray<Extract<D, T.FixedSizeBinaryType>, 'fixedSizeBinary'>;
  utf8: ArrowArray<Extract<D, T.SimpleType<'utf8' | 'largeUtf8'>>, 'utf8'>;
  binary: ArrowArray<Extract<D, T.SimpleType<'binary' | 'largeBinary'>>, 'binary'>;
  utf8View: ArrowArray<Extract<D, T.SimpleType<'utf8View'>>, 'utf8View'>;
  binaryView: ArrowArray<Extract<D, T.SimpleType<'binaryView'>>, 'binaryView'>;
  list: ListArray<Extract<D, T.ListType>, 'list'>;
  listView: ListArray<Extract<D, T.ListViewType>, 'listView'>;
  fixedSizeList: ListArray<Extract<D, T.FixedSizeListType>, 'fixedSizeList'>;
  map: ListArray<Extract<D, T.MapType>, 'map'>;
  struct: StructArray<Extract<D, T.StructType>>;
  union: UnionArray<Extract<D, T.UnionType>>;
  dictionary: DictionaryArray<Extract<D, T.DictionaryType>>;
  runEndEncoded: RunEndEncodedArray<Extract<D, T.RunEndEncodedType>>;
}

/** The values of an array's `layout`. */
export type LayoutName = keyof ByLayout<never>;

/** The array class for a type. */
export type ArrayOf<D extends T.DataType> = {
  [L in LayoutName]: [ByLayout<D>[L]['type']] extends [never] ? never : ByLayout<D>[L];
}[LayoutName];

/** The dynamically typed array: the union of all typed arrays, told apart by `layout`. */
export type AnyArray = ByLayout<T.DataType>[LayoutName];

/** `A` narrowed to a layout. A handler for a layout that `A` cannot have is allowed, and never called. */
type Narrowed<A, L extends LayoutName> = [Extract<A, { layout: L }>] extends [never]
  ? ByLayout<T.DataType>[L]
  : Extract<A, { layout: L }>;

/** A handler for each layout that the array can have, or some handlers and a `default`. */
export type Handlers<A extends { layout: string }, R> = {
  [L in LayoutName | 'default']?: (array: L extends LayoutName ? Narrowed<A, L> : A) => R;
} & (Record<A['layout'], unknown> | { default: unknown });
