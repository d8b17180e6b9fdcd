// What the layouts with children share.
import { labelled } from '../column.js';
import { type Conversion, createReader, type Reader } from '../convert.js';
import type { ArrayData } from '../data.js';
import type { Field } from '../types/model.js';
import { layoutOf, wrap } from './index.js';

export function readerOf(data: ArrayData, conversion: Conversion): Reader {
  return createReader(layoutOf(data.type), data, conversion);
}

/** A child on its own must still know the memory that its parent lies in. */
export function withMemory(child: ArrayData, parent: ArrayData): ArrayData {
  return parent.memory ? { ...child, memory: parent.memory } : child;
}

/** The array for a child. It belongs to the parent. */
export function partOf<A>(child: ArrayData, parent: ArrayData, field?: Field): A {
  return labelled(wrap(withMemory(child, parent), true), field) as A;
}

/** What `make` gave for `key` earlier in this conversion, or gives now. */
export function shared<V>(conversion: Conversion, key: object, make: () => V): V {
  conversion.cache ??= new Map();
  if (!conversion.cache.has(key)) conversion.cache.set(key, make());
  return conversion.cache.get(key) as V;
}
