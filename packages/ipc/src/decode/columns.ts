// Turns the nodes and buffers of one message into arrays. Its cost is per buffer, never per value.

import type { ArrayData } from '@proj/array';
import {
  type BufferSpec,
  type Buffers,
  bufferView,
  checkCounts,
  createDraft,
  type Draft,
  layoutOf,
  snapshot,
  VALIDITY,
} from '@proj/array/internal';
import type { Codec, TypedArray } from '@proj/buffer';
import { atPlace, inColumn, invalid } from '@proj/buffer/internal';
import * as F from '../format.js';
import type { Limits } from '../options.js';
import type { Plan } from '../plan.js';
import { decompress, swapped, type Usage } from './body.js';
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

/** How the bodies of one input are read. */
export interface Settings {
  readonly limits: Required<Limits>;
  readonly isBigEndian: boolean;
  readonly isFull: boolean;
}

const NO_CHILDREN: readonly ArrayData[] = [];

/** A place in a message's nodes and buffers, which follow the order of the schema. */
export interface Cursor {
  readonly message: Message;
  readonly settings: Settings;
  readonly usage: Usage;
  readonly codec: Codec | undefined;
  readonly numRows: number;
  readonly nodes: Entries;
  readonly buffers: Entries;
  readonly variadicCounts: Entries;
  /** Of the last buffer, in the body. */
  offset: number;
  /** The bytes of all buffers so far. */
  claimed: number;
}

/** The position of a list's next entry, and of its end. */
type Entries = [next: number, end: number];

export function openCursor(message: Message, batch: number, settings: Settings, usage: Usage, codec?: Codec): Cursor {
  const { flat } = message;
  const numRows = getInt(flat, batch, F.BATCH_LENGTH, 8);
  if (!batch || !(numRows >= 0 && numRows < 2 ** 53)) invalid(`the batch is missing, or has ${numRows} rows`);
  const nodes = getVector(flat, batch, F.BATCH_NODES, F.PAIR_BYTES);
  const buffers = getVector(flat, batch, F.BATCH_BUFFERS, F.PAIR_BYTES);
  const variadicCounts = getVector(flat, batch, F.BATCH_VARIADIC_COUNTS, 8);
  return { message, settings, usage, codec, numRows, nodes, buffers, variadicCounts, offset: 0, claimed: 0 };
}

export function closeCursor({ nodes, buffers }: Cursor): void {
  if (nodes[0] < nodes[1] || buffers[0] < buffers[1])
    invalid('the message lists more field nodes or buffers than the schema has');
}

function nextEntry(entries: Entries, size: number, what: string): number {
  if (entries[0] >= entries[1]) invalid(`the message lists too few ${what}`);
  entries[0] += size;
  return entries[0] - size;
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
function countBuffers({ message, variadicCounts }: Cursor, { layout, specs }: Plan<Dictionary>): number {
  if (!layout.variadic) return specs.length;
  const count = int64At(message.flat.view, nextEntry(variadicCounts, 8, 'variadic buffer counts'));
  return count < 0 ? invalid(`the variadic buffer count is ${count}`) : count + 1;
}

/** Views the buffer that the cursor has just stepped to. */
function viewBuffer(
  cursor: Cursor,
  spec: BufferSpec,
  slots: number,
  length: number,
  mayBeEmpty?: boolean,
): TypedArray | null {
  const { codec, settings, offset } = cursor;
  const { body, bodyStart, moved } = cursor.message;
  const start = length && (moved ? (moved.get(offset) as number) : bodyStart + offset);
  const swaps = settings.isBigEndian && spec.unit > 1;
  if (!length || !(codec || swaps)) return bufferView(spec, slots, body.buffer, body.byteOffset + start, length);
  let bytes: Uint8Array;
  try {
    bytes = codec
      ? decompress(codec, body, start, length, cursor.usage, settings.limits)
      : new Uint8Array(body.buffer, body.byteOffset + start, length);
  } catch (error) {
    throw atPlace(error, `${spec.name} buffer`);
  }
  if (mayBeEmpty && !bytes.length) return null;
  if (swaps) bytes = swapped(spec, bytes);
  return bufferView(spec, slots, bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Steps over a field, reporting each buffer's place in the body. */
export function skipField(
  cursor: Cursor,
  plan: Plan<Dictionary>,
  report?: (offset: number, length: number) => void,
): void {
  nextEntry(cursor.nodes, F.PAIR_BYTES, 'field nodes');
  for (let count = +hasValidity(cursor, plan) + countBuffers(cursor, plan); count--; ) {
    const length = nextBuffer(cursor);
    if (length) report?.(cursor.offset, length);
  }
  for (const child of plan.children) skipField(cursor, child, report);
}

/** A column must have the batch's number of rows, and a child may have any. */
export function readField(cursor: Cursor, plan: Plan<Dictionary>, isColumn?: boolean): ArrayData {
  try {
    const { view } = cursor.message.flat;
    const { type, specs, dictionary } = plan;
    const node = nextEntry(cursor.nodes, F.PAIR_BYTES, 'field nodes');
    const length = int64At(view, node);
    const nullCount = int64At(view, node + 8);
    if (length < 0 || (isColumn && length !== cursor.numRows))
      invalid(`has ${length} rows, but the batch has ${cursor.numRows}`);
    let validity: TypedArray | null = null;
    if (hasValidity(cursor, plan)) {
      const size = nextBuffer(cursor);
      // With no nulls the bitmap says nothing, but full validation holds it against the count.
      if (nullCount > 0 || (size && (nullCount || cursor.settings.isFull)))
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
      nullCount: validity ? nullCount : plan.layout.name === 'null' ? length : 0,
      buffers,
      children: plan.children.length ? plan.children.map((child) => readField(cursor, child)) : NO_CHILDREN,
      dictionary: dictionary && (dictionary.data ?? emptyDictionary(dictionary, length - nullCount)),
    };
    checkCounts(plan.layout, data);
    return data;
  } catch (error) {
    throw inColumn(error, plan.name);
  }
}

/** A column of nulls may come before its dictionary. */
function emptyDictionary({ values: { type } }: Dictionary, validSlots: number): ArrayData {
  return validSlots > 0 ? invalid('its dictionary has not been sent') : snapshot(createDraft(layoutOf(type), type));
}
