// Copies chosen values of an array or a chunked column into one new array.
import { isArrowError } from '@proj/buffer';
import { inColumn, isLimitError } from '@proj/buffer/internal';
import { copyLabel, partsOf } from '../arrays/column.js';
import type { ArrayOf, Column } from '../arrays/model.js';
import { wrap } from '../arrays/wrap.js';
import { type ArrayData, columnData, newData, sliceData, validityOf } from '../data/array-data.js';
import { chunkStarts, findChunk, firstAbove, totalLength } from '../data/chunks.js';
import { allocateIndices, type Indices, shifted } from '../data/gather.js';
import { gatherData } from '../dispatch/gather.js';
import { copyType } from '../types/field.js';
import { hasDictionary } from '../types/kinds.js';
import type { DataType, StructType } from '../types/model.js';
import type { Value } from '../types/values.js';
import { concatData, joinData } from './concat.js';
import { dropUnusedEntries, withOwnDictionaries } from './dictionaries.js';
import { indicesOfMask, toIndices } from './indices.js';

/** Indices, sorted into the chunks that they fall in. */
interface Partition {
  /** For each chunk, the indices within it. */
  readonly local: Indices[];
  /** Where each of the original indices is found when those lists are joined, unless they are in that order already. */
  readonly order: Int32Array | undefined;
}

/** What is worked out once about some indices, for all fields of a struct. */
interface Plan {
  readonly indices: Indices;
  /** For many scattered indices, joining the chunks costs less than sorting the indices into them. */
  readonly joinsFirst: boolean;
  /** The indices are those of all values, in order, as when sorted rows are sorted again. */
  readonly takesAll: boolean;
  partition(): Partition;
}

function isAscending(indices: Indices): boolean {
  for (let i = 1; i < indices.length; i++) if (indices[i] < indices[i - 1]) return false;
  return true;
}

function isCounting(indices: Indices): boolean {
  for (let i = 0; i < indices.length; i++) if (indices[i] !== i) return false;
  return true;
}

function partitionAscending(starts: readonly number[], indices: Indices): Partition {
  const firstFrom = (start: number): number => firstAbove((i) => indices[i], indices.length, start - 1);
  const local = starts.slice(1).map((end, chunk) => {
    const own = indices.subarray(firstFrom(starts[chunk]), firstFrom(end));
    return shifted(own, -starts[chunk], end);
  });
  return { local, order: undefined };
}

function partitionScattered(starts: readonly number[], indices: Indices): Partition {
  const chunks = new Int32Array(indices.length);
  const counts = new Int32Array(starts.length - 1);
  for (let i = 0, chunk = 0; i < indices.length; i++) {
    if (indices[i] < starts[chunk] || indices[i] >= starts[chunk + 1]) chunk = findChunk(starts, indices[i]);
    chunks[i] = chunk;
    counts[chunk]++;
  }

  const all = allocateIndices(indices.length, starts[counts.length]);
  const next = new Int32Array(counts.length);
  for (let chunk = 1; chunk < counts.length; chunk++) next[chunk] = next[chunk - 1] + counts[chunk - 1];
  const local = Array.from(counts, (count, chunk) => all.subarray(next[chunk], next[chunk] + count));
  const order = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) {
    order[i] = next[chunks[i]]++;
    all[order[i]] = indices[i] - starts[chunks[i]];
  }
  return { local, order: isAscending(order) ? undefined : order };
}

function planFor(parts: readonly ArrayData[], indices: Indices): Plan {
  const isScattered = parts.length > 1 && !isAscending(indices);
  let partition: Partition | undefined;
  return {
    indices,
    joinsFirst: isScattered && indices.length * 4 > totalLength(parts),
    takesAll: indices.length === totalLength(parts) && isCounting(indices),
    partition() {
      partition ??= (isScattered ? partitionScattered : partitionAscending)(chunkStarts(parts), indices);
      return partition;
    },
  };
}

/** No values, under the longest dictionary. A merge only appends, so one that leaves out entries must follow it. */
function fullestCategories(parts: readonly ArrayData[]): ArrayData {
  const entriesOf = ({ dictionary }: ArrayData): number => dictionary?.length ?? 0;
  const fullest = parts.reduce((most, part) => (entriesOf(part) > entriesOf(most) ? part : most));
  return sliceData(fullest, 0, 0);
}

/** Touches only the chunks that are asked for, and only the dictionary entries if all would not fit together. */
function takeByChunk(type: DataType, parts: readonly ArrayData[], { local, order }: Partition): ArrayData {
  const pieces = parts.flatMap((part, k) => (local[k].length > 0 ? [gatherData(part, local[k])] : []));
  let joined: ArrayData;
  try {
    joined = joinData(type, pieces);
  } catch (error) {
    if (isLimitError(error)) joined = concatData(type, pieces.map(dropUnusedEntries));
    else if ('ordered' in type && type.ordered) joined = concatData(type, [fullestCategories(parts), ...pieces]);
    else throw error;
  }
  return order ? gatherData(joined, order) : joined;
}

/** One field at a time, so that a joined field is still in the cache when it is read, and can go before the next. */
function takeFields(type: StructType, parts: readonly ArrayData[], plan: Plan): ArrayData {
  const children = type.children.map((field, k) => {
    const columns = parts.map((part) => columnData(part, k));
    try {
      return takeParts(field.type, columns, plan);
    } catch (error) {
      throw inColumn(error, field.name);
    }
  });
  if (!parts.some(validityOf)) return newData(type, plan.indices.length, [null], children);
  const bare: StructType = { kind: 'struct', children: [] };
  const bitmaps = parts.map((part) => ({ ...part, type: bare, children: [] }));
  return { ...takeWhole(bare, bitmaps, plan), type, children };
}

function takeWhole(type: DataType, parts: readonly ArrayData[], plan: Plan): ArrayData {
  const { indices } = plan;
  if (parts.length === 1 || (parts.length > 0 && indices.length === 0)) return gatherData(parts[0], indices);
  // `concatData` would merge dictionaries by value, which costs more than sharing them.
  const isPlainCopy = plan.takesAll && !hasDictionary(type);
  if (plan.joinsFirst || isPlainCopy) {
    try {
      return isPlainCopy ? concatData(type, parts) : gatherData(joinData(type, parts), indices);
    } catch (error) {
      // What stands in the way may lie in rows that are not wanted.
      if (!isArrowError(error)) throw error;
    }
  }
  return takeByChunk(type, parts, plan.partition());
}

function takeParts(type: DataType, parts: readonly ArrayData[], plan: Plan): ArrayData {
  return type.kind === 'struct' ? takeFields(type, parts, plan) : takeWhole(type, parts, plan);
}

function takeChecked<T extends DataType>(array: Column<T>, indices: Indices): ArrayOf<T> {
  const parts = partsOf(array);
  const taken = takeParts(array.type, parts, planFor(parts, indices));
  return wrap(withOwnDictionaries(taken, copyType(array.type)), 'owner', copyLabel(array));
}

/** Copies the slots at `indices`, in that order. Throws `out-of-range` for an index outside the array. */
export function take<T extends DataType>(array: Column<T>, indices: Iterable<number | bigint | null>): ArrayOf<T> {
  return takeChecked(array, toIndices(indices, totalLength(partsOf(array))));
}

/** Copies the slots where `mask` is true, or for which the predicate holds. A null in the mask drops its slot. */
export function filter<T extends DataType>(
  array: Column<T>,
  mask: Iterable<boolean | null> | ((value: Value<T>, index: number) => unknown),
): ArrayOf<T> {
  const length = totalLength(partsOf(array));
  const flags = typeof mask === 'function' ? Array.from(array, (value, index) => Boolean(mask(value, index))) : mask;
  return takeChecked(array, indicesOfMask(flags, length));
}
