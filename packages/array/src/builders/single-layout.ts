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
  readonly clone: (data: ArrayData) => ArrayData;
  readonly store?: Store;
}

export interface FixedWidthKit<T extends DataType> extends Kit<T> {
  readonly store: Store;
}

/** The part of a kit that works by way of a draft. */
export interface Drafting<T extends DataType> extends Pick<Kit<T>, 'type' | 'layout' | 'clone'> {
  newDraft(): Draft;
}

export function drafting<T extends DataType>(type: T, layout: Layout, copy: Copy): Drafting<T> {
  const newDraft = (): Draft => createDraft({ layoutOf: () => layout, copyOf: () => copy }, type);
  return { type, layout, newDraft, clone: (data) => copyWith(newDraft(), data) };
}

/** `A` is the public interface of the kit's class. */
export function wrapWith<T extends DataType, A>(kit: Kit<T>, data: ArrayData): A {
  const toolkit: Toolkit = {
    layoutOf: () => kit.layout,
    nameOf: () => kit.name ?? kit.type.kind,
    readOf: () => kit.read as Read,
    storeOf: () => kit.store as Store,
    copy: kit.clone,
    wrap: (own, role) => new kit.Class(toolkit, own, role),
  };
  return toolkit.wrap(data, 'owner') as A;
}
