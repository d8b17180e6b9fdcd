// Makes arrays of any layout.
import type { ArrayData } from '../data/array-data.js';
import type { LayoutName } from '../data/layout.js';
import { copyData } from '../dispatch/copy.js';
import { type DataInit, dataFromInit } from '../dispatch/from-init.js';
import { layoutOf } from '../dispatch/layouts.js';
import { readOf } from '../dispatch/read.js';
import { storeOf } from '../dispatch/store.js';
import type { DataType } from '../types/model.js';
import { typeName } from '../types/name.js';
import { ArrowArray, type Role, type Toolkit } from './array.js';
import { type Label, labelled } from './column.js';
import { FixedWidthArray, PrimitiveArray } from './fixed-width.js';
import type { ArrayOf } from './model.js';
import { DictionaryArray, ListArray, RunEndEncodedArray, StructArray, UnionArray } from './nested.js';

const CLASSES: Record<LayoutName, typeof ArrowArray> = {
  null: ArrowArray,
  bool: FixedWidthArray,
  primitive: PrimitiveArray,
  decimal: FixedWidthArray,
  interval: FixedWidthArray,
  fixedSizeBinary: FixedWidthArray,
  utf8: ArrowArray,
  binary: ArrowArray,
  utf8View: ArrowArray,
  binaryView: ArrowArray,
  list: ListArray,
  listView: ListArray,
  fixedSizeList: ListArray,
  map: ListArray,
  struct: StructArray,
  union: UnionArray,
  dictionary: DictionaryArray,
  runEndEncoded: RunEndEncodedArray,
};

export const FULL_TOOLKIT: Toolkit = {
  layoutOf,
  readOf,
  storeOf,
  nameOf: typeName,
  copy: copyData,
  wrap: (data, role) => new CLASSES[layoutOf(data.type).name](FULL_TOOLKIT, data, role),
};

/** Makes the array for data whose structure is known to be sound. */
export function wrap<T extends DataType>(data: ArrayData<T>, role: Role, label?: Label): ArrayOf<T> {
  return labelled(FULL_TOOLKIT.wrap(data, role), label) as unknown as ArrayOf<T>;
}

/**
 * Makes an array that views existing buffers, and checks their sizes. Plain views are borrowed; for buffers from
 * {@link adopt}, the array becomes a further owner. Only a misaligned buffer is copied.
 *
 * @example
 * ```js
 * import { arrayFromData, int32 } from '@proj/array';
 *
 * const buffers = [Uint8Array.of(0b101), Int32Array.of(1, 2, 3)];
 * arrayFromData({ type: int32(), length: 3, buffers }).toArray(); // => [1, null, 3]
 * ```
 */
export function arrayFromData<T extends DataType>(init: DataInit<T>): ArrayOf<T> {
  return wrap(dataFromInit(init), 'owner');
}
