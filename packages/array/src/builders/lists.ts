// What counts as a list among a caller's values.
import type { TypedArray } from '@proj/buffer';
import { badArgument } from '@proj/buffer/internal';
import { isDetached, reattach } from '../data/memory.js';

/** A detached typed array looks empty, and must not be taken for that. */
export function requireAttached<A extends TypedArray>(view: A): A {
  return isDetached(view) ? (reattach(view) as A) : view;
}

/** An array or a typed array as it is; any other iterable object in a new array. */
export function toList(values: unknown): ArrayLike<unknown> {
  if (Array.isArray(values)) return values;
  if (typeof values !== 'object' || values === null || !(Symbol.iterator in values)) {
    badArgument('an array or another iterable', values);
  }
  return ArrayBuffer.isView(values) ? requireAttached(values as TypedArray) : [...(values as Iterable<unknown>)];
}

const drained = /* @__PURE__ */ new WeakMap<object, ArrayLike<unknown>>();

/** `toList` for a value inside another. That may be looked at twice, and an iterator would be empty the second time. */
export function itemsOf(value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || typeof (value as Iterator<unknown>)?.next !== 'function') return toList(value);
  const items = drained.get(value as object) ?? toList(value);
  drained.set(value as object, items);
  return items;
}
