import type { Metadata } from '@proj/array';
import { decodeMetadataText, decodeUtf8 } from '@proj/array/internal';
import { invalid, viewAs } from '@proj/buffer/internal';
import { PAIR_KEY, PAIR_VALUE } from '../format.js';
import { checkLimit, type Limits } from '../options.js';

/** An int64 as a number. Past 2^53 it is rounded, which still fails every bounds check. */
export function int64At(view: DataView, at: number): number {
  const low = view.getInt32(at, true);
  const high = view.getInt32(at + 4, true);
  return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
}

/**
 * One FlatBuffer, read with every access checked, which the `flatbuffers` package does not do. A table or
 * a vector is its position in the view. 0 stands for an absent one, which has only defaults.
 *
 * It is a literal and not a class: a class's shape is collected between reads, with all code compiled for it.
 */
export interface FlatBuffer {
  readonly view: DataView;
  readonly start: number;
  readonly end: number;
  readonly limits: Required<Limits>;
  root: number;
  expanded: number;
}

export function openFlatBuffer(view: DataView, start: number, end: number, limits: Required<Limits>): FlatBuffer {
  const flat = { view, start, end, limits, root: 0, expanded: 0 };
  flat.root = follow(flat, start);
  return flat;
}

function check({ start, end }: FlatBuffer, at: number, size: number): number {
  if (at < start || at + size > end)
    invalid(`metadata of ${end - start} bytes points to ${size} bytes at ${at - start}`);
  return at;
}

export function follow(flat: FlatBuffer, at: number): number {
  return at + flat.view.getUint32(check(flat, at, 4), true);
}

/** The position of a field of `size` bytes, or 0. */
export function findField(flat: FlatBuffer, table: number, slot: number, size: number): number {
  if (!table) return 0;
  const { view } = flat;
  const vtable = check(flat, table - view.getInt32(check(flat, table, 4), true), 4);
  const entry = 4 + slot * 2;
  const offset = entry < view.getUint16(vtable, true) ? view.getUint16(check(flat, vtable + entry, 2), true) : 0;
  return offset && check(flat, table + offset, size);
}

/** A signed integer, boolean or enumeration of `size` bytes. */
export function getInt(flat: FlatBuffer, table: number, slot: number, size: 1 | 2 | 4 | 8, fallback = 0): number {
  const at = findField(flat, table, slot, size);
  const { view } = flat;
  if (!at) return fallback;
  if (size > 2) return size > 4 ? int64At(view, at) : view.getInt32(at, true);
  return size > 1 ? view.getInt16(at, true) : view.getInt8(at);
}

/** An int64 that must stay exact. */
export function getId(flat: FlatBuffer, table: number, slot: number): bigint {
  const at = findField(flat, table, slot, 8);
  return at ? flat.view.getBigInt64(at, true) : 0n;
}

export function getTable(flat: FlatBuffer, table: number, slot: number): number {
  const at = findField(flat, table, slot, 4);
  return at && follow(flat, at);
}

/** Where a vector's elements start and end. Both are known to be in bounds. */
export function getVector(
  flat: FlatBuffer,
  table: number,
  slot: number,
  elementSize: number,
): [start: number, end: number] {
  const at = getTable(flat, table, slot);
  const size = at && flat.view.getUint32(check(flat, at, 4), true) * elementSize;
  const start = at && check(flat, at + 4, size);
  return [start, start + size];
}

/** Maps the positions of a vector's elements. */
export function mapVector<V>(
  flat: FlatBuffer,
  table: number,
  slot: number,
  elementSize: number,
  read: (at: number) => V,
): V[] {
  const items: V[] = [];
  for (let [at, end] = getVector(flat, table, slot, elementSize); at < end; at += elementSize) items.push(read(at));
  return items;
}

/** Tables and strings can be shared, so a small buffer can stand for any amount of them. */
function expand(flat: FlatBuffer, bytes: number): void {
  flat.expanded += bytes;
  checkLimit(flat.limits, 'maxMetadataBytes', flat.expanded);
}

export function getString(flat: FlatBuffer, table: number, slot: number, decode = decodeUtf8): string {
  const [start, end] = getVector(flat, table, slot, 1);
  expand(flat, end - start);
  return decode(viewAs(Uint8Array, flat.view).subarray(start, end));
}

export function getMetadata(flat: FlatBuffer, table: number, slot: number): Metadata {
  return new Map(
    mapVector(flat, table, slot, 4, (at) => {
      const pair = follow(flat, at);
      expand(flat, 64);
      return [
        getString(flat, pair, PAIR_KEY, decodeMetadataText),
        getString(flat, pair, PAIR_VALUE, decodeMetadataText),
      ];
    }),
  );
}
