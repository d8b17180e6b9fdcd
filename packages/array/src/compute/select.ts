// New arrays from ranges of others.
import { atRow, badArgument, fail } from '@proj/buffer/internal';
import type { ArrayOf } from '../any-array.js';
import { toList } from '../build/flat.js';
import { type Column, labelled, outOfRange } from '../column.js';
import type { ArrayData } from '../data.js';
import { appendRange, createDraft, snapshot } from '../draft.js';
import { partsOf } from '../from-data.js';
import { layoutOf, wrap } from '../layouts/index.js';
import { firstAbove } from '../layouts/run-end.js';
import type { DataType } from '../types/model.js';
import { typeEquals, typeName } from '../types/name.js';
import type { Value } from '../types/values.js';
import { mergeDictionaries } from './merge.js';

function concatData(type: DataType, parts: readonly ArrayData[]): ArrayData {
  const draft = createDraft(layoutOf(type), type);
  mergeDictionaries(draft);
  for (const part of parts) appendRange(draft, part);
  return snapshot(draft);
}

function wrapLike<T extends DataType>(model: Column<T>, data: ArrayData): ArrayOf<T> {
  return labelled(wrap(data as ArrayData<T>), model);
}

/** Copies arrays or chunked columns of one type into one array. Dictionaries are merged by value. */
export function concat<T extends DataType>(arrays: Iterable<Column<T>>): ArrayOf<T>;
export function concat<T extends DataType>(...arrays: Column<T>[]): ArrayOf<T>;
export function concat(...given: unknown[]): unknown {
  const arrays = ('parts' in Object(given[0]) ? given : toList(given[0] as never)) as Column[];
  const [first = badArgument('at least one array', arrays)] = arrays;
  const parts = arrays.flatMap((array, k) => {
    const own = partsOf(array);
    if (!typeEquals(array.type, first.type)) {
      fail('invalid-argument', `array ${k} is ${typeName(array.type)}, but array 0 is ${typeName(first.type)}`);
    }
    return own;
  });
  return wrapLike(first, concatData(first.type, parts));
}

/** Copies the slots at `indices`, in that order. Throws `out-of-range` for an index outside the array. */
export function take<T extends DataType>(array: Column<T>, indices: Iterable<number | bigint | null>): ArrayOf<T> {
  let parts: readonly ArrayData[] = partsOf(array);
  const draft = createDraft(layoutOf(array.type), array.type);
  // Jumping between chunks would append their dictionaries over and over.
  if (parts.length > 1 && typeName(array.type).includes('dictionary<')) parts = [concatData(array.type, parts)];
  let length = 0;
  const ends = parts.map((part) => (length += part.length));
  const list = Array.from(toList(indices), (given, row) => {
    const index = typeof given === 'bigint' ? Number(given) : (given as number);
    try {
      if (!Number.isInteger(index)) badArgument('an integer index', given);
      if (index < 0 || index >= length) outOfRange(given, length);
    } catch (error) {
      throw atRow(error, row);
    }
    return index;
  });
  for (let i = 0, count = 1; i < list.length; i += count) {
    const k = firstAbove((at) => ends[at], ends.length, list[i]);
    for (count = 1; list[i + count] === list[i] + count && list[i] + count < ends[k]; ) count++;
    appendRange(draft, parts[k], list[i] - (ends[k] - parts[k].length), count);
  }
  return wrapLike(array, snapshot(draft));
}

/** Copies the slots where `mask` is true, or for which the predicate holds. A null in the mask drops its slot. */
export function filter<T extends DataType>(
  array: Column<T>,
  mask: Iterable<boolean | null> | ((value: Value<T>, index: number) => unknown),
): ArrayOf<T> {
  partsOf(array);
  const flags = typeof mask === 'function' ? Array.from(array, (value, i) => !!mask(value, i)) : toList(mask);
  if (flags.length !== array.length) badArgument(`a mask of length ${array.length}`, flags);
  const indices: number[] = [];
  for (let i = 0; i < flags.length; i++) {
    if (flags[i] === true) indices.push(i);
    else if (flags[i] !== false && flags[i] != null) badArgument(`a boolean at row ${i} of the mask`, flags[i]);
  }
  return take(array, indices);
}
