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

/** One array's part in a conversion. Functions over it stay compiled, where closures are collected with their code. */
export interface Reader {
  readonly read: (slot: number) => unknown;
  readonly bulk: Fill | undefined;
  readonly buffers: ArrayData['buffers'];
  readonly offset: number;
  readonly conversion: Conversion;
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

/** Accounts for an array, and returns its length. */
export function spendOnArray(conversion: Conversion, length: number): number {
  spend(conversion, 48 + checkArrayLength(length) * 8);
  return length;
}

function fillNulls(out: unknown[], at: number, validity: Uint8Array, slot: number, count: number): void {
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

/** The value at an index, or null. The bitmap is looked up each time, since `set` can add one. */
export function valueAt({ read, buffers, offset }: Reader, index: number): unknown {
  const validity = buffers[0] as Uint8Array | null;
  return validity && !getBit(validity, offset + index) ? null : read(offset + index);
}

/** Writes the values from index `start` to `end`, nulls included, into `out`, from index `at`. */
export function fillValues(reader: Reader, out: unknown[], at: number, start: number, end: number): void {
  const { bulk, buffers, offset, conversion } = reader;
  const { spent } = conversion;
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
    for (; start < end; start++) out[at++] = valueAt(reader, start);
  } catch (error) {
    conversion.row = start;
    throw error;
  }
}

export function createReader(layout: Layout, data: ArrayData, conversion: Conversion): Reader {
  const [read, bulk] = layout.read(data, conversion);
  return { read, bulk, buffers: data.buffers, offset: data.offset, conversion };
}

export function totalLength(parts: readonly ArrayData[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}
