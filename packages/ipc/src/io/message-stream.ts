// Pulls the messages of either format from a source of chunks.

import type { Metadata } from '@proj/array';
import { isArrowError } from '@proj/buffer';
import { invalid, joinBytes } from '@proj/buffer/internal';
import { beginsAsFile, decodeFooter } from '../decode/file.js';
import { getId } from '../decode/flatbuffer.js';
import { createFrame } from '../decode/framer.js';
import type { Message } from '../decode/message.js';
import { PushDecoder } from '../decode/push.js';
import { decodeSchema } from '../decode/schema.js';
import { DICTIONARY_ID, HEAD_BYTES, KIND_BATCH, KIND_DICTIONARY, KIND_SCHEMA } from '../format.js';
import type { Limits } from '../options.js';

type Next = () => Promise<Uint8Array | undefined>;

/** Enough to tell the format, and to find the first message of a file whose magic is padded to 64 bytes. */
const LOOK_AHEAD = 72;

export class MessageStream {
  isFile = false;
  footerMetadata: Metadata = new Map();
  #next: Next;
  #limits: Required<Limits>;
  #framer: PushDecoder | undefined;
  #queue: Message[] = [];
  #taken = 0;
  #failure: { error: unknown } | undefined;
  #isOver = false;
  #size = 0;
  #numBatches = 0;
  /** Every chunk so far, until it is clear that they will not be needed again. */
  #kept: Uint8Array[] | undefined = [];

  constructor(next: Next, limits: Required<Limits>) {
    this.#next = next;
    this.#limits = limits;
  }

  /**
   * Finds out the format. A file should hold a stream, but polars leaves its schema unframed and puts
   * dictionaries last. Such a file can only be read from its footer, so all its bytes are returned.
   */
  async open(): Promise<Uint8Array | undefined> {
    const kept = this.#kept as Uint8Array[];
    let head: Uint8Array = new Uint8Array(0);
    while (head.length < (beginsAsFile(head) ? LOOK_AHEAD : 4) && (await this.#pull())) {
      head = joinBytes(kept.map((chunk) => chunk.subarray(0, LOOK_AHEAD)));
    }
    this.isFile = beginsAsFile(head);
    let skip = 0;
    if (this.isFile) for (skip = HEAD_BYTES; head[skip] === 0; ) skip++;
    const emit = (message: Message): void => {
      this.#numBatches += +(message.kind === KIND_BATCH);
      this.#queue.push(message);
    };
    this.#framer = new PushDecoder(createFrame(this.#limits, emit, skip));
    if (!this.isFile || head[skip] === 255) {
      for (const chunk of kept) {
        this.#frame(chunk.subarray(skip));
        skip = Math.max(skip - chunk.length, 0);
      }
      if (!this.isFile || (await this.#dictionariesComeFirst())) {
        this.#kept = undefined;
        return undefined;
      }
    }
    while (await this.#pull());
    return joinBytes(kept);
  }

  async #dictionariesComeFirst(): Promise<boolean> {
    while (!this.#numBatches && !this.#failure) {
      const chunk = await this.#pull();
      if (!chunk) break;
      this.#frame(chunk);
    }
    const [first, ...rest] = this.#queue;
    if (!this.#numBatches || first.kind !== KIND_SCHEMA) return false;
    try {
      const missing = new Set(decodeSchema(first.flat, first.header).ids.values());
      for (const { kind, flat, header } of rest) {
        if (kind !== KIND_DICTIONARY) break;
        missing.delete(getId(flat, header, DICTIONARY_ID));
      }
      return !missing.size;
    } catch (error) {
      if (!isArrowError(error)) throw error;
      return false;
    }
  }

  async #pull(): Promise<Uint8Array | undefined> {
    const chunk = this.#isOver ? undefined : await this.#next();
    this.#isOver = !chunk;
    this.#size += chunk?.length ?? 0;
    if (chunk?.length) this.#kept?.push(chunk);
    return chunk;
  }

  /** A fault waits until the messages before it have been taken. */
  #frame(chunk: Uint8Array): void {
    try {
      if (!this.#failure) this.#framer?.push(chunk);
    } catch (error) {
      this.#failure = { error };
    }
  }

  /** The next message, or `undefined` once the input has ended as it should. */
  async take(): Promise<Message | undefined> {
    while (this.#taken === this.#queue.length) {
      this.#queue = [];
      this.#taken = 0;
      if (this.#failure) throw this.#failure.error;
      const chunk = await this.#pull();
      if (!chunk) return this.#finish();
      this.#frame(chunk);
    }
    return this.#queue[this.#taken++];
  }

  #finish(): undefined {
    const rest = (this.#framer as PushDecoder).end();
    if (!this.isFile) return;
    const { batches, metadata } = decodeFooter(rest, this.#size, this.#limits);
    if (batches.length !== this.#numBatches)
      invalid(`the footer lists ${batches.length} batches, but the file holds ${this.#numBatches}`);
    this.footerMetadata = metadata;
  }
}
