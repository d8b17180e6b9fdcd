// Tells values apart by their bytes, which dictionaries and runs both need.
import { type ArrayData, arrayFrom, largeUtf8 } from '@proj/array';
import { EXACT, isIn, keyOf, layoutOf, toValues } from '@proj/array/internal';
import { GrowableBuffer } from '@proj/buffer';
import { allocateAs } from '@proj/buffer/internal';
import { type Packed, packedBytes, packedSlots } from '../flat/bytes.js';
import { UNLIMITED } from '../flat/print.js';
import { unpackBools } from '../numbers/numbers.js';
import { type RowOf, refuseIfSeen } from '../shared/caster.js';

/** Bytes for each value that are equal just where the values are. Those of a null mean nothing. */
export function keysOf(data: ArrayData, rowOf: RowOf): Packed {
  const reject = (index: number): void => refuseIfSeen(rowOf(index), 'invalid-data', 'a value lies outside its buffer');
  if (isIn(data.type, 'text', 'binary')) return packedBytes(data, reject);
  if (data.type.kind === 'bool') return packedSlots(unpackBools(data));
  if (['primitive', 'decimal', 'interval'].includes(layoutOf(data.type).name)) return packedSlots(data);
  const values = toValues({ parts: [data] }, { ...UNLIMITED, ...EXACT });
  const texts = values.map((value) => keyOf([value]) as string);
  return packedBytes(arrayFrom(texts, largeUtf8()).data, reject);
}

function areBytesEqual(a: Uint8Array, aStart: number, b: Uint8Array, bStart: number, length: number): boolean {
  for (let k = 0; k < length; k++) if (a[aStart + k] !== b[bStart + k]) return false;
  return true;
}

export function equalsPrevious({ offsets, bytes }: Packed, index: number): boolean {
  const length = offsets[index + 1] - offsets[index];
  return (
    length === offsets[index] - offsets[index - 1] &&
    areBytesEqual(bytes, offsets[index - 1], bytes, offsets[index], length)
  );
}

/** FNV-1a, with the high bits folded into the low ones, which choose the bucket. */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash ^ (hash >>> 15);
}

export const ABSENT = -1;

/** Numbers distinct keys from 0, in the order that they are added. Unlike a `Map`, it needs no string for a key. */
export class KeyTable {
  /** A key's number, or `ABSENT`. At most half are in use, and a key lies in the first free one from its hash on. */
  #buckets = new Int32Array(64).fill(ABSENT);
  #hashes: number[] = [];
  /** Where each key begins in `#bytes`, and then where the last ends. */
  #starts = [0];
  #bytes = new GrowableBuffer(Uint8Array);
  #stored: Uint8Array = new Uint8Array(0);

  get size(): number {
    return this.#hashes.length;
  }

  find({ offsets, bytes }: Packed, index: number): number {
    const start = offsets[index];
    const length = offsets[index + 1] - start;
    const hash = hashOf(bytes, start, start + length);
    const buckets = this.#buckets;
    const starts = this.#starts;
    for (let at = hash; ; at++) {
      const id = buckets[at & (buckets.length - 1)];
      if (id === ABSENT) return ABSENT;
      const mayMatch = this.#hashes[id] === hash && starts[id + 1] - starts[id] === length;
      if (mayMatch && areBytesEqual(this.#stored, starts[id], bytes, start, length)) return id;
    }
  }

  /** Copies a key that is absent, and returns its number. */
  add({ offsets, bytes }: Packed, index: number): number {
    const id = this.size;
    const start = offsets[index];
    const length = offsets[index + 1] - start;
    const used = this.#starts[id];
    this.#stored = this.#bytes.reserve(used + length);
    for (let k = 0; k < length; k++) this.#stored[used + k] = bytes[start + k];
    this.#starts.push(used + length);
    this.#hashes.push(hashOf(bytes, start, start + length));
    if (this.size * 2 > this.#buckets.length) {
      this.#buckets = allocateAs(Int32Array, this.#buckets.length * 2).fill(ABSENT);
      for (let earlier = 0; earlier < id; earlier++) this.#place(earlier);
    }
    this.#place(id);
    return id;
  }

  #place(id: number): void {
    const buckets = this.#buckets;
    let at = this.#hashes[id];
    while (buckets[at & (buckets.length - 1)] !== ABSENT) at++;
    buckets[at & (buckets.length - 1)] = id;
  }
}
