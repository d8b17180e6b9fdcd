import type { Metadata } from '@proj/array';
import { decodeMetadataText, decodeUtf8 } from '@proj/array/internal';
import { invalid } from '@proj/buffer/internal';
import { PAIR_KEY, PAIR_VALUE } from '../format.js';
import { checkLimit, type Limits } from '../options.js';

/** An int64 as a number. Past 2^53 it is rounded, which still fails every bounds check. */
export function int64At(view: DataView, at: number): number {
  const low = view.getInt32(at, true);
  const high = view.getInt32(at + 4, true);
  return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
}

/**
 * Reads one FlatBuffer with every access checked, which the `flatbuffers` package does not do. A table
 * or a vector is its position in the view. 0 stands for an absent one, which has only defaults.
 */
export class FlatBuffer {
  declare readonly view: DataView;
  declare readonly root: number;
  #start: number;
  #end: number;
  #limits: Required<Limits>;
  #expanded = 0;

  constructor(view: DataView, start: number, end: number, limits: Required<Limits>) {
    this.view = view;
    this.#start = start;
    this.#end = end;
    this.#limits = limits;
    this.root = this.follow(start);
  }

  #check(at: number, size: number): number {
    if (at < this.#start || at + size > this.#end) {
      invalid(`metadata of ${this.#end - this.#start} bytes points to ${size} bytes at ${at - this.#start}`);
    }
    return at;
  }

  follow(at: number): number {
    return at + this.view.getUint32(this.#check(at, 4), true);
  }

  /** The position of a field of `size` bytes, or 0. */
  find(table: number, slot: number, size: number): number {
    if (!table) return 0;
    const { view } = this;
    const vtable = this.#check(table - view.getInt32(this.#check(table, 4), true), 4);
    const entry = 4 + slot * 2;
    const offset = entry < view.getUint16(vtable, true) ? view.getUint16(this.#check(vtable + entry, 2), true) : 0;
    return offset && this.#check(table + offset, size);
  }

  /** A signed integer, boolean or enumeration of `size` bytes. */
  int(table: number, slot: number, size: 1 | 2 | 4 | 8, fallback = 0): number {
    const at = this.find(table, slot, size);
    const { view } = this;
    if (!at) return fallback;
    return size > 4
      ? int64At(view, at)
      : size > 2
        ? view.getInt32(at, true)
        : size > 1
          ? view.getInt16(at, true)
          : view.getInt8(at);
  }

  /** An int64 that must stay exact. */
  id(table: number, slot: number): bigint {
    const at = this.find(table, slot, 8);
    return at ? this.view.getBigInt64(at, true) : 0n;
  }

  table(table: number, slot: number): number {
    const at = this.find(table, slot, 4);
    return at && this.follow(at);
  }

  /** The position of the first element, once all are known to be in bounds. */
  vector(table: number, slot: number, elementSize: number): number {
    const at = this.table(table, slot);
    return at && this.#check(at + 4, this.view.getUint32(this.#check(at, 4), true) * elementSize);
  }

  count(vector: number): number {
    return vector && this.view.getUint32(vector - 4, true);
  }

  /** Maps the positions of a vector's elements. */
  map<V>(table: number, slot: number, elementSize: number, read: (at: number) => V): V[] {
    const vector = this.vector(table, slot, elementSize);
    const items: V[] = [];
    for (let k = 0; k < this.count(vector); k++) items.push(read(vector + k * elementSize));
    return items;
  }

  /** Tables and strings can be shared, so a small buffer can stand for any amount of them. */
  expand(bytes: number): void {
    this.#expanded += bytes;
    checkLimit(this.#limits, 'maxMetadataBytes', this.#expanded);
  }

  string(table: number, slot: number, decode = decodeUtf8): string {
    const at = this.vector(table, slot, 1);
    this.expand(this.count(at));
    return decode(new Uint8Array(this.view.buffer, this.view.byteOffset + at, this.count(at)));
  }

  metadata(table: number, slot: number): Metadata {
    return new Map(
      this.map(table, slot, 4, (at) => {
        const pair = this.follow(at);
        this.expand(64);
        return [this.string(pair, PAIR_KEY, decodeMetadataText), this.string(pair, PAIR_VALUE, decodeMetadataText)];
      }),
    );
  }
}
