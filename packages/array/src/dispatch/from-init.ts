// Turns a caller's description of existing memory into data whose structure is checked.
import type { Bytes, OwnedBuffer, Ownership, TypedArray } from '@proj/buffer';
import { badArgument, inColumn, invalid, released, toBytes } from '@proj/buffer/internal';
import type { ArrayData, Buffers } from '../data/array-data.js';
import type { BufferSpec, Layout } from '../data/layout.js';
import { isFreed } from '../data/memory.js';
import { bufferView, checkCounts } from '../data/structure.js';
import { childFields } from '../types/kinds.js';
import type { DataType } from '../types/model.js';
import { typeEquals, typeName } from '../types/name.js';
import { layoutOf } from './layouts.js';

/** The parts of an array in existing memory. An array's `data` has this shape too. */
export interface DataInit<T extends DataType = DataType> {
  /** Decides which buffers and children are needed. */
  readonly type: T;
  /** The number of slots, nulls included. */
  readonly length: number;
  /** Leading slots of the buffers to skip. Default: 0. */
  readonly offset?: number;
  /** How many slots are null. Default: counted when it is needed. */
  readonly nullCount?: number;
  /** The validity bitmap or `null`, also for layouts that have none, then the others in the format's order. */
  readonly buffers: readonly (Bytes | OwnedBuffer | null)[];
  /** An array, or the parts of one, for each of the type's children. */
  readonly children?: readonly (DataInit | { readonly data: ArrayData })[];
  /** The entries, if the type is a dictionary. */
  readonly dictionary?: DataInit | { readonly data: ArrayData };
}

/** The memory records met so far. */
type Owners = Set<Ownership>;

function toView(given: DataInit['buffers'][number], spec: BufferSpec, slots: number, owners: Owners): TypedArray {
  const isOwned = typeof given === 'object' && given !== null && 'ownership' in given;
  if (isOwned) owners.add(given.ownership);
  const bytes = toBytes(isOwned ? given.bytes : (given ?? new ArrayBuffer(0)));
  const view = bufferView(spec, slots, bytes.buffer, bytes.byteOffset, bytes.length);
  // The given view itself is kept where it fits, since its memory's owner may know how to rebind it.
  const fits = given?.constructor === spec.Type && (given as TypedArray).length === view.length;
  return fits ? (given as TypedArray) : view;
}

function toBuffers(layout: Layout, init: DataInit, owners: Owners): Buffers {
  const { type, length, offset = 0, nullCount = -1 } = init;
  const specs = layout.buffers;
  const count = init.buffers?.length;
  if (layout.isVariadic ? !(count >= 2) : count !== specs.length) {
    const names = specs.map((spec) => spec.name).join(', ');
    invalid(`${type.kind} needs ${specs.length} buffers (${names}), found ${count}`);
  }
  const hasBitmap = Boolean(init.buffers[0]);
  if (hasBitmap && !layout.hasValidity) invalid(`${type.kind} has no validity bitmap: pass null`);
  if (!hasBitmap && layout.hasValidity && nullCount > 0) {
    invalid(`the null count is ${nullCount}, but there is no validity bitmap`);
  }
  const buffers: Buffers = init.buffers.map((given, k) =>
    k === 0 && !hasBitmap ? null : toView(given, specs[Math.min(k, specs.length - 1)], offset + length, owners),
  );
  const isDeclared = nullCount >= 0 && (init as ArrayData).counted === undefined;
  if (hasBitmap && (isDeclared || (init.buffers as Buffers).hasStoredCount)) buffers.hasStoredCount = true;
  return buffers;
}

function toChild(given: DataInit['dictionary'], expected: DataType, owners: Owners, name?: string): ArrayData {
  try {
    if (!given) invalid(`expected ${typeName(expected)} values, found none`);
    const data = 'data' in given ? given.data : toData(given, owners);
    if (!data?.type) badArgument('an Arrow array, or the parts of one', given);
    for (const ownership of data.memory ?? []) owners.add(ownership);
    if (!typeEquals(data.type, expected)) invalid(`expected ${typeName(expected)}, found ${typeName(data.type)}`);
    return data;
  } catch (error) {
    throw inColumn(error, name);
  }
}

function toData(init: DataInit, owners: Owners): ArrayData {
  const layout = layoutOf(init?.type);
  const { type, length, offset = 0, children = [], memory } = init as DataInit & Pick<ArrayData, 'memory'>;
  for (const count of [length, offset]) {
    if (!Number.isSafeInteger(count) || count < 0) badArgument('a length and an offset of 0 or more', count);
  }
  if (isFreed(memory)) released();
  for (const ownership of memory ?? []) owners.add(ownership);
  const buffers = toBuffers(layout, init, owners);
  const fields = childFields(type);
  if (children.length !== fields.length)
    invalid(`${type.kind} needs ${fields.length} children, found ${children.length}`);
  const data: ArrayData = {
    type,
    length,
    offset,
    nullCount: buffers[0] ? (init.nullCount ?? -1) : -1,
    buffers,
    children: fields.map((field, k) => toChild(children[k], field.type, owners, field.name)),
    dictionary: type.kind === 'dictionary' ? toChild(init.dictionary, type.values, owners) : undefined,
  };
  checkCounts(layout, data);
  return data;
}

/** Views the buffers. Only a misaligned one is copied. */
export function dataFromInit<T extends DataType>(init: DataInit<T>): ArrayData<T> {
  const owners: Owners = new Set();
  const data = toData(init, owners) as ArrayData<T>;
  return owners.size > 0 ? { ...data, memory: [...owners] } : data;
}
