// Arrays under construction. Copying, concatenating, growing a dictionary and building all append to a draft.
import { copyBits, GrowableBuffer, type TypedArray } from '@proj/buffer';
import type { TypedArrayClass } from '@proj/buffer/internal';
import type { ArrayData } from './data.js';
import { type BufferSpec, type Layout, lengthOf, VALIDITY } from './layout.js';
import { childFields, type DataType } from './types/model.js';

export interface Growing {
  reserve(length: number): TypedArray;
}

export interface Draft {
  readonly type: DataType;
  readonly layout: Layout;
  /** With the validity bitmap first, like `buffers`. */
  readonly specs: BufferSpec[];
  readonly buffers: Growing[];
  /** A dictionary's one child is its values. */
  readonly children: Draft[];
  length: number;
  /** The bitmap is written up to here, and later slots are valid. Without nulls it is never allocated. */
  marked: number;
  /** Bytes in the data buffer; for a dictionary, where the values of `source` begin. */
  used: number;
  /** The dictionary that was appended last. */
  source?: ArrayData;
  /** Merges a dictionary into the child by value, and gives each entry's new index unless none moved. */
  merge?(dictionary: ArrayData): number[] | undefined;
  /** Lets a builder repair its own state after slots were taken back. */
  undone?(): void;
}

export function createDraft(
  layout: Layout,
  type: DataType,
  grow = (Type: TypedArrayClass): Growing => new GrowableBuffer(Type),
): Draft {
  const specs = [VALIDITY, ...layout.buffers(type)];
  const children = (type.kind === 'dictionary' ? [{ type: type.values }] : childFields(type)).map((child) =>
    createDraft(layout.layoutOf?.(child.type) as Layout, child.type, grow),
  );
  return {
    type,
    layout,
    specs,
    buffers: specs.map((spec) => grow(spec.Type)),
    children,
    length: 0,
    marked: 0,
    used: 0,
  };
}

/** Buffer `k`, with room for `count` more slots. An allocator may move it at the next call for any buffer. */
export function room<A extends TypedArray>(draft: Draft, k: number, count: number): A {
  return draft.buffers[k].reserve(lengthOf(draft.specs[k], draft.length + count)) as A;
}

/** The bitmap, written up to the draft's length. The caller writes the next `count` bits. */
export function markValidity(draft: Draft, count: number): Uint8Array {
  const bitmap = room<Uint8Array>(draft, 0, count);
  copyBits(null, 0, bitmap, draft.marked, draft.length - draft.marked);
  draft.marked = draft.length + count;
  return bitmap;
}

/** Copies slots of buffer `k` as they are. */
export function appendBuffer(draft: Draft, data: ArrayData, k: number, start: number, end: number): void {
  const spec = draft.specs[k];
  const source = (data.buffers[k] as TypedArray).subarray(lengthOf(spec, start), lengthOf(spec, end));
  room(draft, k, end - start).set(source as never, lengthOf(spec, draft.length));
}

/** Copies slots of `data`, by default all from index `from` on, to the end of the draft. */
export function appendRange(draft: Draft, data: ArrayData, from = 0, count = data.length - from): void {
  if (!count && !data.dictionary) return;
  const { layout } = draft;
  const start = data.offset + from;
  const span = layout.childSlots?.(data.type);
  if (data.buffers[0]) copyBits(data.buffers[0] as Uint8Array, start, markValidity(draft, count), draft.length, count);
  if (layout.append) layout.append(draft, data, start, start + count);
  else if (draft.specs[1]) appendBuffer(draft, data, 1, start, start + count);
  if (span)
    for (const [k, child] of draft.children.entries()) appendRange(child, data.children[k], start * span, count * span);
  draft.length += count;
}

/** Views the draft as it stands. Later appends leave the view's values alone. */
export function snapshot(draft: Draft, track = (view: TypedArray): TypedArray => view): ArrayData {
  const { type, length } = draft;
  if (draft.marked) markValidity(draft, 0);
  const buffers = draft.specs.map((spec, k) => {
    const count = spec.width || k < 2 ? lengthOf(spec, length) : draft.used;
    return k || draft.marked ? track(draft.buffers[k].reserve(count).subarray(0, count)) : null;
  });
  const children = draft.children.map((child) => snapshot(child, track));
  const dictionary = type.kind === 'dictionary' ? children.pop() : undefined;
  return { type, length, offset: 0, nullCount: -1, buffers, children, dictionary };
}
