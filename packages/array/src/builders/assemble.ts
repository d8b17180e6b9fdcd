// Nested arrays from existing arrays. They view their parts, and become further owners of any adopted memory.
import { badArgument } from '@proj/buffer/internal';
import { dataOf } from '../arrays/column.js';
import type { ArrayOf, ArrowArray } from '../arrays/model.js';
import { arrayFromData, wrap } from '../arrays/wrap.js';
import { numberReader } from '../data/words.js';
import { field } from '../types/field.js';
import type * as T from '../types/model.js';
import { dictionary, fixedSizeList, list, runEndEncoded, struct } from '../types/nested.js';
import { int32Array } from './constructors.js';

function typeOf<D extends T.DataType>(array: ArrowArray<D>): D {
  return dataOf(array).type;
}

/** The field for an array as a child. It has the array's metadata, and so its extension type. */
function fieldOf<D extends T.DataType>(name: string, array: ArrowArray<D>): T.Field<D> {
  return field(name, typeOf(array), { metadata: array.metadata });
}

/** Views arrays of one length as the fields of a struct array with no nulls. */
export function structArray<A extends Readonly<Record<string, ArrowArray>>>(
  arrays: A,
): ArrayOf<T.StructType<{ -readonly [K in keyof A]: A[K]['type'] }>>;
export function structArray(arrays: Readonly<Record<string, ArrowArray>>): unknown {
  const entries = Object.entries(arrays ?? badArgument('an object of arrays', arrays));
  const type = struct(entries.map(([name, array]) => fieldOf(name, array)));
  const length = entries[0]?.[1].length ?? 0;
  for (const [name, array] of entries) {
    if (array.length !== length) badArgument(`${length} values in ${JSON.stringify(name)}`, array.length);
  }
  return arrayFromData({ type, length, buffers: [null], children: Object.values(arrays) });
}

/**
 * Views `items` as lists: list `i` runs from `offsets[i]` to `offsets[i + 1]`. An `Int32Array` is viewed too.
 *
 * @example
 * ```js
 * import { float64Array, listArray } from '@proj/array';
 *
 * const paths = listArray([0, 4, 6], float64Array([0, 0, 1, 1, 2, 2]));
 * paths.get(1); // => [2, 2]
 * paths.offsets; // => Int32Array.of(0, 4, 6)
 * paths.child.values; // => Float64Array.of(0, 0, 1, 1, 2, 2)
 * ```
 */
export function listArray<D extends T.DataType>(
  offsets: Iterable<number>,
  items: ArrowArray<D>,
): ArrayOf<T.ListType<D>> {
  const { values, nullCount } = int32Array(offsets);
  if (nullCount > 0 || values.length === 0) badArgument('at least one offset, and no null', offsets);
  return arrayFromData({
    type: list(fieldOf('item', items)),
    length: values.length - 1,
    buffers: [null, values],
    children: [items],
  });
}

/**
 * Views `items` as lists of `size` items each, so embeddings and points go to and from a typed array with no copy.
 *
 * @example
 * ```js
 * import { fixedSizeListArray, float32Array } from '@proj/array';
 *
 * const flat = Float32Array.of(1, 2, 3, 4, 5, 6);
 * const vectors = fixedSizeListArray(float32Array(flat), 3);
 * vectors.get(1, { list: 'view' }); // => Float32Array.of(4, 5, 6)
 * vectors.values.buffer === flat.buffer; // => true
 * ```
 */
export function fixedSizeListArray<D extends T.DataType>(
  items: ArrowArray<D>,
  size: number,
): ArrayOf<T.FixedSizeListType<D>> {
  const type = fixedSizeList(fieldOf('item', items), size);
  if (items.length % size !== 0) badArgument(`a multiple of ${size} items`, items.length);
  return arrayFromData({ type, length: items.length / size, buffers: [null], children: [items] });
}

/**
 * Views `indices` into `values`. Arrays that share `values` are written with one dictionary.
 *
 * @example
 * ```js
 * import { dictionaryArray, int8Array, utf8Array } from '@proj/array';
 *
 * const levels = dictionaryArray(int8Array([1, 0, null]), utf8Array(['low', 'high']), { ordered: true });
 * levels.toArray(); // => ['high', 'low', null]
 * ```
 */
export function dictionaryArray<D extends T.DataType>(
  indices: ArrowArray<T.IntegerType>,
  values: ArrowArray<D>,
  options?: { ordered?: boolean },
): ArrayOf<T.DictionaryType<D>> {
  const type = dictionary(fieldOf('values', values), typeOf(indices), options);
  const owners = [...(indices.data.memory ?? []), ...(values.data.memory ?? [])];
  const memory = owners.length > 0 ? owners : undefined;
  // IPC has one field for a dictionary and its values, so that is where readers look for an extension type.
  const metadata = type.valuesMetadata && new Map(type.valuesMetadata);
  return wrap({ ...indices.data, type, dictionary: values.data, memory }, 'owner', { metadata });
}

/** Views runs: `values[k]` repeats up to row `runEnds[k]`. */
export function runEndEncodedArray<D extends T.DataType>(
  runEnds: ArrowArray<T.SimpleType<'int16' | 'int32' | 'int64'>>,
  values: ArrowArray<D>,
): ArrayOf<T.RunEndEncodedType<D>> {
  const type = runEndEncoded(fieldOf('values', values), typeOf(runEnds));
  const { data } = runEnds;
  if (values.length !== data.length) badArgument(`${data.length} values, one for each run`, values.length);
  const length = data.length > 0 ? numberReader(data)(data.offset + data.length - 1) : 0;
  return arrayFromData({ type, length, buffers: [null], children: [runEnds, values] });
}
