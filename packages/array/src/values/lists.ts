// Reads lists of any kind. The layouts differ only in how a slot finds its range of the child.
import { countBits, type TypedArray } from '@proj/buffer';
import { classOf } from '@proj/buffer/internal';
import { type ArrayData, validityOf } from '../data/array-data.js';
import type { Range } from '../data/chunks.js';
import { isFloat, isInteger } from '../types/kinds.js';
import type { AnyListType } from '../types/model.js';
import { type Budget, charge, chargeArray } from './budget.js';
import { type Access, type Conversion, type Fill, fillValues, type Reader } from './conversion.js';
import { listOfDoubles, listOfIntegers } from './numbers.js';
import { createReader } from './readers.js';

/** Reads the checked range of the child that a slot covers. */
export type RangeOf = (slot: number) => Range;

/** Converts a range of the child into one list. */
export type ListOf<L = unknown[]> = (range: Range) => L;

export function listsByFill(budget: Budget, fillItems: Fill): ListOf {
  return ({ start, end }) => {
    chargeArray(budget, end - start);
    const items = new Array(end - start);
    fillItems(items, 0, start, end);
    return items;
  };
}

const WINDOW_LISTS = 1024;
const WINDOW_ITEMS = 4096;

/** For lists that lie end to end: the items of many are converted together, and then cut apart. */
export function fillInWindows(budget: Budget, rangeOf: RangeOf, listOf: ListOf): Fill {
  return (out, at, start, end) => {
    let slot = start;
    while (slot < end) {
      const base = rangeOf(slot).start;
      let count = Math.min(end - slot, WINDOW_LISTS);
      while (count > 1 && rangeOf(slot + count - 1).end - base > WINDOW_ITEMS) count >>= 1;
      const items = listOf({ start: base, end: rangeOf(slot + count - 1).end });
      charge(budget, count * 48);
      for (const last = slot + count; slot < last; slot++) {
        const range = rangeOf(slot);
        out[at + slot - start] = count === 1 ? items : items.slice(range.start - base, range.end - base);
      }
    }
  };
}

function hasNulls(items: Reader, { start, end }: Range): boolean {
  const validity = validityOf(items);
  return validity !== null && countBits(validity, items.offset + start, end - start) < end - start;
}

function viewsOfNumbers(items: Reader, elements: TypedArray, otherwise: ListOf): ListOf<unknown> {
  const Type = classOf(elements);
  const { buffer, byteOffset, BYTES_PER_ELEMENT } = elements.subarray(items.offset);
  return (range) => {
    if (hasNulls(items, range)) return otherwise(range);
    charge(items.conversion.budget, 96);
    return new Type(buffer, byteOffset + range.start * BYTES_PER_ELEMENT, range.end - range.start);
  };
}

export function readLists(data: ArrayData<AnyListType>, conversion: Conversion, rangeOf: RangeOf): Access {
  const { budget, options } = conversion;
  const [{ type: itemType, metadata }] = data.type.children;
  const items = createReader(conversion, data.children[0], metadata);
  const { elements } = items;
  const listOf = listsByFill(budget, (out, at, start, end) => fillValues(items, out, at, start, end));

  if (elements && options.list === 'view' && (isInteger(itemType) || isFloat(itemType))) {
    const viewOf = viewsOfNumbers(items, elements, listOf);
    return { get: (slot) => viewOf(rangeOf(slot)) };
  }
  if (elements && items.fill && !validityOf(items)) {
    const copy = isFloat(itemType) || itemType.kind === 'uint32' ? listOfDoubles : listOfIntegers;
    // `set` can add a bitmap at any time.
    return { get: (slot) => (items.buffers[0] ? listOf(rangeOf(slot)) : copy(items, rangeOf(slot))) };
  }
  return { get: (slot) => listOf(rangeOf(slot)), fill: fillInWindows(budget, rangeOf, listOf) };
}
