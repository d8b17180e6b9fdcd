// Turns slots into JavaScript values, under a budget.
import { getBit } from '@proj/buffer';
import { fail } from '@proj/buffer/internal';
import { type ArrayData, eachView, valuesOf } from './data.js';
import type { Layout } from './layout.js';
import type { Seen } from './layouts/bytes.js';
import type { ConvertOptions } from './types/values.js';

/** The state of one call of `get`, `toArray` or `toRows`, or of one iteration. */
export interface Conversion {
  readonly options: ConvertOptions & { readonly tagUnions?: boolean };
  /** An estimate of the bytes of values made so far. */
  spent: number;
  allowed: number;
  /** Data whose buffers have yet to add to `allowed`. That is only worked out if it is needed. */
  uncounted: readonly ArrayData[];
  /** A bulk path has failed, so the rest goes slot by slot. */
  careful?: boolean;
  /** The outermost index that failed. */
  row: number;
  /** Work that the chunks of one column can share. */
  cache?: Map<object, unknown>;
  seen?: Seen;
}

/** Writes the values from `start` to `end` into `out`, from index `at`. */
export type Fill = (out: unknown[], at: number, start: number, end: number) => void;

/** Reads by index, nulls included. */
export interface Reader {
  get(index: number): unknown;
  fill: Fill;
}

export function startConversion(parts: readonly ArrayData[], options?: Conversion['options']): Conversion {
  // Every property is there from the start. A shape that is added to is collected, with the code compiled for it.
  return {
    options: options ?? {},
    spent: 0,
    allowed: options?.maxExpansion ?? 2 ** 27,
    uncounted: parts,
    careful: false,
    row: 0,
    cache: undefined,
    seen: undefined,
  };
}

/**
 * Accounts for values before they are made. Null and run-end arrays, empty structs and overlapping views
 * let a few bytes stand for any number of values, which would otherwise exhaust the heap.
 */
export function spend(conversion: Conversion, bytes: number): void {
  conversion.spent += bytes;
  if (conversion.spent > conversion.allowed) overdraw(conversion);
}

function overdraw(conversion: Conversion): void {
  // A set, because chunks share dictionaries. 512 bytes for each covers a row object per bit.
  const views = new Set<ArrayBufferView>();
  for (const part of conversion.uncounted) eachView(part, (view) => views.add(view));
  for (const view of views) conversion.allowed += 512 * view.byteLength;
  conversion.uncounted = [];
  if (conversion.spent > conversion.allowed) {
    fail('limit', `the values need over ${conversion.allowed} bytes: convert a slice, or raise maxExpansion`);
  }
}

export function checkArrayLength(length: number): number {
  // V8 aborts the process, instead of throwing, on arrays not far above this.
  return length > 1e8 ? fail('limit', `${length} values do not fit one array: convert a slice`) : length;
}

export function newArray(conversion: Conversion, length: number): unknown[] {
  spend(conversion, 48 + checkArrayLength(length) * 8);
  return new Array(length);
}

/** Writes a null for each of `count` slots from `slot` that the bitmap marks. */
export function fillNulls(out: unknown[], at: number, validity: Uint8Array, slot: number, count: number): void {
  for (let i = 0; i < count; i++) if (!getBit(validity, slot + i)) out[at + i] = null;
}

/** `getter` for elements that are their own values, in memory that no one can free. */
export function plainGetter(data: ArrayData): (index: number) => unknown {
  const { buffers, offset } = data;
  const values = valuesOf(data);
  return (index) => {
    // A bad index and a detached view both give `undefined`.
    const value = typeof index === 'number' ? values[index] : undefined;
    const validity = buffers[0] as Uint8Array | null;
    if (!validity || value === undefined || getBit(validity, offset + index)) return value;
    return validity.length ? null : undefined;
  };
}

export function createReader(layout: Layout, data: ArrayData, conversion: Conversion): Reader {
  const { offset, buffers } = data;
  const [read, bulk] = layout.read(data, conversion);
  // The bitmap is looked up each time, since `set` can add one.
  const get = (index: number): unknown =>
    buffers[0] && !getBit(buffers[0] as Uint8Array, offset + index) ? null : read(offset + index);
  return {
    get,
    fill(out, at, start, end) {
      const { spent } = conversion;
      let i = start;
      if (bulk && !conversion.careful && end - start > 3) {
        try {
          bulk(out, at, offset + start, offset + end);
          if (buffers[0]) fillNulls(out, at, buffers[0] as Uint8Array, offset + start, end - start);
          return;
        } catch {
          // Either junk under a null, which is allowed, or a fault whose row the loop below finds.
          conversion.careful = true;
          conversion.spent = spent;
        }
      }
      try {
        for (; i < end; i++) out[at + i - start] = get(i);
      } catch (error) {
        conversion.row = i;
        throw error;
      }
    },
  };
}

export function totalLength(parts: readonly ArrayData[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}
