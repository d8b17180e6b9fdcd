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
import { int64At } from './flatbuffer.js';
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

/** Walks a message's nodes and buffers, which follow the order of the schema. */
export class ColumnCursor {
  declare readonly numRows: number;
  codec: Codec | undefined;
  #message: Message;
  #settings: Settings;
  #usage: Usage;
  /** For nodes, buffers and variadic counts: the position of the next entry, then of the end. */
  #cursors = [0, 0, 0, 0, 0, 0];
  #offset = 0;
  #claimed = 0;

  constructor(message: Message, batch: number, settings: Settings, usage: Usage) {
    const { flat } = message;
    this.numRows = flat.int(batch, F.BATCH_LENGTH, 8);
    if (!batch || !(this.numRows >= 0 && this.numRows < 2 ** 53))
      invalid(`the batch is missing, or has ${this.numRows} rows`);
    this.#message = message;
    this.#settings = settings;
    this.#usage = usage;
    this.#open(0, flat.vector(batch, F.BATCH_NODES, F.PAIR_BYTES), F.PAIR_BYTES);
    this.#open(2, flat.vector(batch, F.BATCH_BUFFERS, F.PAIR_BYTES), F.PAIR_BYTES);
    this.#open(4, flat.vector(batch, F.BATCH_VARIADIC_COUNTS, 8), 8);
  }

  #open(list: 0 | 2 | 4, vector: number, size: number): void {
    this.#cursors[list] = vector;
    this.#cursors[list + 1] = vector + this.#message.flat.count(vector) * size;
  }

  #next(list: 0 | 2 | 4, size: number, what: string): number {
    const at = this.#cursors[list];
    if (at >= this.#cursors[list + 1]) invalid(`the message lists too few ${what}`);
    this.#cursors[list] = at + size;
    return at;
  }

  /** Steps to the next buffer and returns its length. */
  #nextBuffer(): number {
    const { flat, bodyLength } = this.#message;
    const at = this.#next(2, F.PAIR_BYTES, 'buffers');
    const offset = int64At(flat.view, at);
    const length = int64At(flat.view, at + 8);
    // Buffers that overlap would let a small body stand for any amount of data.
    this.#claimed += length;
    if (length && (offset < 0 || length < 0 || offset + length > bodyLength || this.#claimed > bodyLength)) {
      invalid(`a buffer of ${length} bytes at ${offset} does not fit a body of ${bodyLength} bytes`);
    }
    this.#offset = length && offset;
    return length;
  }

  #hasValidity({ layout }: Plan<Dictionary>): boolean {
    return !layout.noValidity || (this.#message.version === F.V4 && layout.name !== 'null');
  }

  /** The number of buffers after the validity bitmap. */
  #countBuffers({ layout, specs }: Plan<Dictionary>): number {
    if (!layout.variadic) return specs.length;
    const count = int64At(this.#message.flat.view, this.#next(4, 8, 'variadic buffer counts'));
    return count < 0 ? invalid(`the variadic buffer count is ${count}`) : count + 1;
  }

  #view(spec: BufferSpec, slots: number, length: number, mayBeEmpty?: boolean): TypedArray | null {
    const { body, bodyStart, moved } = this.#message;
    const start = length && (moved ? (moved.get(this.#offset) as number) : bodyStart + this.#offset);
    const swaps = this.#settings.isBigEndian && spec.unit > 1;
    if (!length || !(this.codec || swaps)) return bufferView(spec, slots, body.buffer, body.byteOffset + start, length);
    let bytes: Uint8Array;
    try {
      bytes = this.codec
        ? decompress(this.codec, body, start, length, this.#usage, this.#settings.limits)
        : new Uint8Array(body.buffer, body.byteOffset + start, length);
    } catch (error) {
      throw atPlace(error, `${spec.name} buffer`);
    }
    if (mayBeEmpty && !bytes.length) return null;
    if (swaps) bytes = swapped(spec, bytes);
    return bufferView(spec, slots, bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Steps over a field, reporting each buffer's place in the body. */
  skip(plan: Plan<Dictionary>, report?: (offset: number, length: number) => void): void {
    this.#next(0, F.PAIR_BYTES, 'field nodes');
    for (let count = +this.#hasValidity(plan) + this.#countBuffers(plan); count--; ) {
      const length = this.#nextBuffer();
      if (length) report?.(this.#offset, length);
    }
    for (const child of plan.children) this.skip(child, report);
  }

  read(plan: Plan<Dictionary>, expectedLength?: number): ArrayData {
    try {
      const { view } = this.#message.flat;
      const { type, specs, dictionary } = plan;
      const node = this.#next(0, F.PAIR_BYTES, 'field nodes');
      const length = int64At(view, node);
      const nullCount = int64At(view, node + 8);
      if (length < 0 || length !== (expectedLength ?? length))
        invalid(`has ${length} rows, but the batch has ${this.numRows}`);
      let validity: TypedArray | null = null;
      if (this.#hasValidity(plan)) {
        const size = this.#nextBuffer();
        // With no nulls the bitmap says nothing, but full validation holds it against the count.
        if (nullCount > 0 || (size && (nullCount || this.#settings.isFull))) {
          validity = this.#view(VALIDITY, length, size, nullCount <= 0);
        }
      }
      const count = this.#countBuffers(plan);
      // Made at its size: an array that is pushed to keeps room for 16 more.
      const buffers: Buffers = count > 1 ? [validity, null, null] : count ? [validity, null] : [validity];
      for (let k = 0; k < count; k++) buffers[k + 1] = this.#view(specs[k] ?? specs[1], length, this.#nextBuffer());
      const data = {
        type,
        length,
        offset: 0,
        nullCount: buffers[0] ? nullCount : plan.layout.name === 'null' ? length : 0,
        buffers,
        children: plan.children.length ? plan.children.map((child) => this.read(child)) : NO_CHILDREN,
        dictionary: dictionary && (dictionary.data ?? emptyDictionary(dictionary, length - nullCount)),
      };
      checkCounts(plan.layout, data);
      return data;
    } catch (error) {
      throw inColumn(error, plan.name);
    }
  }

  finish(): void {
    if (this.#cursors[0] < this.#cursors[1] || this.#cursors[2] < this.#cursors[3]) {
      invalid('the message lists more field nodes or buffers than the schema has');
    }
  }
}

/** A column of nulls may come before its dictionary. */
function emptyDictionary({ values: { type } }: Dictionary, validSlots: number): ArrayData {
  return validSlots > 0 ? invalid('its dictionary has not been sent') : snapshot(createDraft(layoutOf(type), type));
}
