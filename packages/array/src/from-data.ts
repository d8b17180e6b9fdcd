import type { Bytes, OwnedBuffer, Ownership } from '@proj/buffer';
import { badArgument, inColumn, invalid, released, toBytes } from '@proj/buffer/internal';
import type { ArrayOf } from './any-array.js';
import type { Column } from './column.js';
import { type ArrayData, isFreed } from './data.js';
import { VALIDITY } from './layout.js';
import { layoutOf, wrap } from './layouts/index.js';
import { bufferView, checkCounts } from './structure.js';
import { childFields, type DataType } from './types/model.js';
import { typeEquals, typeName } from './types/name.js';

/** The parts of an array in existing memory. An array's `data` has this shape too. */
export interface DataInit<T extends DataType = DataType> {
  readonly type: T;
  readonly length: number;
  /** Leading slots of the buffers to skip. Default: 0. */
  readonly offset?: number;
  /** Default: counted when it is needed. */
  readonly nullCount?: number;
  /** The validity bitmap or `null`, also for layouts that have none, then the others in the format's order. */
  readonly buffers: readonly (Bytes | OwnedBuffer | null)[];
  readonly children?: readonly (DataInit | { readonly data: ArrayData })[];
  readonly dictionary?: DataInit | { readonly data: ArrayData };
}

/** Recognises arrays by their shape, since they may come from another copy of this package. */
export function isColumn(value: unknown): value is Column {
  return typeof (value as Column | undefined)?.toArray === 'function' && 'parts' in (value as Column);
}

export function partsOf<T extends DataType>(array: Column<T>): readonly ArrayData<T>[] {
  return isColumn(array) ? array.parts : badArgument('an Arrow array', array);
}

function toData(init: DataInit, memory: Set<Ownership>): ArrayData {
  const layout = layoutOf(init?.type);
  const { type, length, offset = 0 } = init;
  for (const count of [length, offset]) {
    if (!Number.isSafeInteger(count) || count < 0) badArgument('a length and an offset of 0 or more', count);
  }
  const specs = [VALIDITY, ...layout.buffers(type)];
  const count = init.buffers?.length;
  if (layout.variadic ? !(count >= 2) : count !== specs.length) {
    invalid(
      `${type.kind} needs ${specs.length} buffers (${specs.map((spec) => spec.name).join(', ')}), found ${count}`,
    );
  }
  if (isFreed((init as ArrayData).memory)) released();
  for (const ownership of (init as ArrayData).memory ?? []) memory.add(ownership);
  const buffers = init.buffers.map((given, k) => {
    if (!k && !given) return null;
    if (!k && layout.noValidity) invalid(`${type.kind} has no validity bitmap: pass null`);
    const isOwned = !!given && typeof given === 'object' && 'ownership' in given;
    if (isOwned) memory.add(given.ownership);
    const bytes = toBytes(isOwned ? given.bytes : (given ?? new ArrayBuffer(0)));
    const spec = specs[k] ?? specs[2];
    const view = bufferView(spec, offset + length, bytes.buffer, bytes.byteOffset, bytes.length);
    // The given view itself is kept where it fits, since its memory's owner may know how to rebind it.
    const fits = given?.constructor === spec.Type && (given as Uint8Array).length === view.length;
    return fits ? (given as typeof view) : view;
  });

  const child = (given: DataInit['dictionary'], expected: DataType, name?: string): ArrayData => {
    try {
      if (!given) invalid(`expected ${typeName(expected)} values, found none`);
      const data = 'data' in given ? given.data : toData(given, memory);
      for (const ownership of data.memory ?? []) memory.add(ownership);
      if (!typeEquals(data.type, expected)) invalid(`expected ${typeName(expected)}, found ${typeName(data.type)}`);
      return data;
    } catch (error) {
      throw inColumn(error, name);
    }
  };
  const fields = childFields(type);
  const given = init.children ?? [];
  if (given.length !== fields.length) invalid(`${type.kind} needs ${fields.length} children, found ${given.length}`);
  if (!buffers[0] && !layout.noValidity && (init.nullCount ?? 0) > 0) {
    invalid(`the null count is ${init.nullCount}, but there is no validity bitmap`);
  }
  const data: ArrayData = {
    type,
    length,
    offset,
    nullCount: buffers[0] ? (init.nullCount ?? -1) : -1,
    buffers,
    children: fields.map((field, k) => child(given[k], field.type, field.name)),
    dictionary: type.kind === 'dictionary' ? child(init.dictionary, type.values) : undefined,
  };
  checkCounts(layout, data);
  return data;
}

export function checkedData<T extends DataType>(init: DataInit<T>): ArrayData<T> {
  const memory = new Set<Ownership>();
  const data = toData(init, memory) as ArrayData<T>;
  return memory.size ? { ...data, memory: [...memory] } : data;
}

/**
 * Makes an array that views existing buffers, and checks their sizes. Plain views are borrowed; for
 * buffers from `adopt`, the array becomes a further owner. Only a misaligned buffer is copied.
 */
export function arrayFromData<T extends DataType>(init: DataInit<T>): ArrayOf<T> {
  return wrap(checkedData(init));
}
