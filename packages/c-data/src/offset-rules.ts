// The interface allows an offset on any array, but DuckDB reads some of them wrong with no error.
// These rules say which arrays are exported in another form. tooling/suites/c-data-peers.test.mjs tries them.
import type { ArrayData, DataType } from '@proj/array';
import { isIn } from '@proj/array/internal';
import { itemsInUse } from './list-view.js';

export function isListView({ kind }: DataType): boolean {
  return kind === 'listView' || kind === 'largeListView';
}

/** Dictionaries and runs, at any depth, are misread inside lists that do not begin at the first item. */
function holdsEncoded({ type, children }: ArrayData): boolean {
  return isIn(type, 'encoded') || children.some(holdsEncoded);
}

function holdsListView({ type, children }: ArrayData): boolean {
  return isListView(type) || children.some(holdsListView);
}

/** Whether the array must hand its offset down to its children, at the cost of its bitmap and a list's offsets. */
export function mustPassOffsetDown(data: ArrayData): boolean {
  switch (data.type.kind) {
    // Their offset does not reach a struct's grandchildren, or a union's members.
    case 'struct':
    case 'sparseUnion':
      return true;
    case 'list':
    case 'largeList':
    case 'fixedSizeList':
    case 'map':
      // A list view is cut to the part in use so that `mustRebaseListView` can judge that part.
      return holdsEncoded(data) || holdsListView(data);
    default:
      return false;
  }
}

/** DuckDB looks for a list view's items from the lowest offset on, even if that is the offset of an empty list. */
export function mustRebaseListView(data: ArrayData): boolean {
  const { start, end, hasStrayEmptyList } = itemsInUse(data);
  const [items] = data.children;
  const skipsItems = start > 0 || end < items.length;
  return hasStrayEmptyList || (skipsItems && (holdsEncoded(items) || holdsListView(items)));
}

/** It reads as many items as the sizes add up to, and so misses those after a gap. Only a copy closes one. */
export function mustCopyListView(data: ArrayData): boolean {
  const { start, end, total } = itemsInUse(data);
  return end - start > total;
}
