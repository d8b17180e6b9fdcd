// Turns the nodes and buffers of one message into arrays. Its cost is per buffer, never per value.

import type { ArrayData } from '@proj/array';
import {
  type BufferSpec,
  type Buffers,
  bufferView,
  checkCounts,
  createDraft,
  type Draft,
  snapshot,
  VALIDITY,
} from '@proj/array/internal';
import type { TypedArray } from '@proj/buffer';
import { atPlace, inColumn, invalid } from '@proj/buffer/internal';
import * as F from '../format.js';
import type { Plan } from '../plan.js';
import type { Unpack } from './body.js';
import { getInt, getVector, int64At } from './flatbuffer.js';
import type { Message } from './message.js';

/** The state of one dictionary id. */
export interface Dictionary {
  readonly values: Plan<Dictionary>;
  /** The first column that uses it. */
  readonly column: number;
  /** Whether a selected column uses it. */
  isNeeded?: boolean;
  data?: ArrayData;
  /** Holds the values from the first delta on, so that many deltas cost linear time. */
  draft?: Draft;
}

const NO_CHILDREN: readonly ArrayData[] = [];

/** The position of a list's next entry, and of its end. */
type Entries = [next: number, end: number];

function nextEntry(entries: Entries, size: number, what: string): number {
  if (entries[0] >= entries[1]) invalid(`the message lists too few ${what}`);
  entries[0] += size;
  return entries[0] - size;
}

/**
 * A place in a message's nodes and buffers, which follow the order of the schema. Closures would be
 * shorter, but their compiled code is collected between reads.
 */
interface Cursor {
  readonly message: Message;
  readonly nodes: Entries;
  readonly buffers: Entries;
  readonly counts: Entries;
  readonly isFull: boolean | undefined;
  readonly unpack: Unpack | undefined;
  /** Of the current buffer, in the body. */
  offset: number;
  /** The bytes of all buffers so far. */
  claimed: number;
}

/** Learns where a buffer of a column lies in the body. */
export type Report = (column: number, offset: number, length: number) => void;

/** Reads the columns that are wanted, and steps over the others, whose buffers it reports. */
export function readColumns(
  message: Message,
  batch: number,
  plans: readonly Plan<Dictionary>[],
  isWanted: (column: number) => boolean,
  isFull?: boolean,
  unpack?: Unpack,
  report?: Report,
): [numRows: number, columns: ArrayData[]] {
  const { flat } = message;
  const numRows = getInt(flat, batch, F.BATCH_LENGTH, 8);
  if (!batch || !(numRows >= 0 && numRows < 2 ** 53)) invalid(`the batch is missing, or has ${numRows} rows`);
  const nodes = getVector(flat, batch, F.BATCH_NODES, F.PAIR_BYTES);
  const buffers = getVector(flat, batch, F.BATCH_BUFFERS, F.PAIR_BYTES);
  const counts = getVector(flat, batch, F.BATCH_VARIADIC_COUNTS, 8);
  const cursor = { message, nodes, buffers, counts, isFull, unpack, offset: 0, claimed: 0 };
  const columns = plans.map((plan, k) =>
    isWanted(k) ? readField(cursor, plan, numRows) : skipField(cursor, plan, k, report),
  );
  if (nodes[0] < nodes[1] || buffers[0] < buffers[1])
    invalid('the message lists more field nodes or buffers than the schema has');
  return [numRows, columns as ArrayData[]];
}

/** Steps to the next buffer and returns its length. */
function nextBuffer(cursor: Cursor): number {
  const { flat, bodyLength } = cursor.message;
  const at = nextEntry(cursor.buffers, F.PAIR_BYTES, 'buffers');
  const offset = int64At(flat.view, at);
  const length = int64At(flat.view, at + 8);
  // Buffers that overlap would let a small body stand for any amount of data.
  cursor.claimed += length;
  if (length && (offset < 0 || length < 0 || offset + length > bodyLength || cursor.claimed > bodyLength)) {
    invalid(`a buffer of ${length} bytes at ${offset} does not fit a body of ${bodyLength} bytes`);
  }
  cursor.offset = length && offset;
  return length;
}

function hasValidity({ message }: Cursor, { layout }: Plan<Dictionary>): boolean {
  return !layout.noValidity || (message.version === F.V4 && layout.name !== 'null');
}

/** The number of buffers after the validity bitmap. */
function countBuffers({ message, counts }: Cursor, { layout, specs }: Plan<Dictionary>): number {
  if (!layout.variadic) return specs.length;
  const count = int64At(message.flat.view, nextEntry(counts, 8, 'variadic buffer counts'));
  return count < 0 ? invalid(`the variadic buffer count is ${count}`) : count + 1;
}

/** Views the buffer that the cursor has just stepped to. */
function viewBuffer(
  { message, offset, unpack }: Cursor,
  spec: BufferSpec,
  slots: number,
  length: number,
  mayBeEmpty?: boolean,
): TypedArray | null {
  const { body, bodyStart, moved } = message;
  const start = body.byteOffset + (length && (moved?.get(offset) ?? bodyStart + offset));
  if (!length || !unpack) return bufferView(spec, slots, body.buffer, start, length);
  let bytes: Uint8Array;
  try {
    bytes = unpack(new Uint8Array(body.buffer, start, length), spec);
  } catch (error) {
    throw atPlace(error, `${spec.name} buffer`);
  }
  return mayBeEmpty && !bytes.length ? null : bufferView(spec, slots, bytes.buffer, bytes.byteOffset, bytes.length);
}

function skipField(cursor: Cursor, plan: Plan<Dictionary>, column: number, report?: Report): void {
  nextEntry(cursor.nodes, F.PAIR_BYTES, 'field nodes');
  for (let count = +hasValidity(cursor, plan) + countBuffers(cursor, plan); count--; ) {
    const length = nextBuffer(cursor);
    if (length) report?.(column, cursor.offset, length);
  }
  for (const child of plan.children) skipField(cursor, child, column, report);
}

/** A column must have the batch's number of rows, and a child may have any. */
function readField(cursor: Cursor, plan: Plan<Dictionary>, numRows: number, isChild?: boolean): ArrayData {
  const { type, layout, specs, children, dictionary } = plan;
  const { view } = cursor.message.flat;
  try {
    const node = nextEntry(cursor.nodes, F.PAIR_BYTES, 'field nodes');
    const length = int64At(view, node);
    const nullCount = int64At(view, node + 8);
    if (isChild ? length < 0 : length !== numRows) invalid(`has ${length} rows, but the batch has ${numRows}`);
    let validity: TypedArray | null = null;
    if (hasValidity(cursor, plan)) {
      const size = nextBuffer(cursor);
      // With no nulls the bitmap says nothing, but full validation holds it against the count.
      if (nullCount > 0 || (size && (nullCount || cursor.isFull)))
        validity = viewBuffer(cursor, VALIDITY, length, size, nullCount <= 0);
    }
    const count = countBuffers(cursor, plan);
    // Made at its size: an array that is pushed to keeps room for 16 more.
    const buffers: Buffers = count > 1 ? [validity, null, null] : count ? [validity, null] : [validity];
    for (let k = 0; k < count; k++)
      buffers[k + 1] = viewBuffer(cursor, specs[k] ?? specs[1], length, nextBuffer(cursor));
    const data = {
      type,
      length,
      offset: 0,
      nullCount: validity ? nullCount : layout.name === 'null' ? length : 0,
      buffers,
      children: children.length ? children.map((child) => readField(cursor, child, numRows, true)) : NO_CHILDREN,
      dictionary: dictionary && (dictionary.data ?? emptyDictionary(dictionary.values, length - nullCount)),
    };
    checkCounts(layout, data);
    return data;
  } catch (error) {
    throw inColumn(error, plan.name);
  }
}

/** A column of nulls may come before its dictionary. */
function emptyDictionary({ layout, type }: Plan<Dictionary>, validSlots: number): ArrayData {
  return validSlots > 0 ? invalid('its dictionary has not been sent') : snapshot(createDraft(layout, type));
}
