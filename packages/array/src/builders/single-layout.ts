// The toolkit of an array that knows only its own layout.
import type { ArrowArray, Toolkit } from '../arrays/array.js';
import type { ArrayData } from '../data/array-data.js';
import { type Copy, copyWith, createDraft, type Draft } from '../data/draft.js';
import type { Layout } from '../data/layout.js';
import type { DataType } from '../types/model.js';
import type { Read } from '../values/conversion.js';
import type { Store } from '../values/store.js';

/** One type with no children, and the functions for its jobs. */
export interface Kit<T extends DataType> {
  readonly type: T;
  /** The type's name, if that is more than its kind. */
  readonly name?: string;
  readonly layout: Layout;
  readonly Class: typeof ArrowArray;
  readonly read: Read<T>;
  readonly copy: Copy;
  readonly store?: Store;
}

export interface FixedWidthKit<T extends DataType> extends Kit<T> {
  readonly store: Store;
}

export function draftFor<T extends DataType>({ type, layout, copy }: Kit<T>): Draft {
  return createDraft({ layoutOf: () => layout, copyOf: () => copy }, type);
}

/** `A` is the public interface of the kit's class. */
export function wrapWith<T extends DataType, A>(kit: Kit<T>, data: ArrayData): A {
  const toolkit: Toolkit = {
    layoutOf: () => kit.layout,
    nameOf: () => kit.name ?? kit.type.kind,
    readOf: () => kit.read as Read,
    storeOf: () => kit.store as Store,
    copy: (source) => copyWith(draftFor(kit), source),
    wrap: (own, role) => new kit.Class(toolkit, own, role),
  };
  return toolkit.wrap(data, 'owner') as A;
}
