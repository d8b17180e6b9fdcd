import type { ArrayData, DictionaryType, Metadata } from '@proj/array';
import { isolate, live, sliceData } from '@proj/array/internal';
import type { Codec, TypedArray } from '@proj/buffer';
import { atPlace, badArgument, fail, inColumn } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import type { Chunk } from '@proj/record-batch/internal';
import * as F from '../format.js';
import type { WriteOptions } from '../options.js';
import { type Plan, planField } from '../plan.js';
import { DictionaryTracker } from './dictionary.js';
import { encodeMessage } from './flatbuffer.js';
import { encodeFooter, fileHead } from './footer.js';
import { type Columns, type Encoded, MessageEncoder } from './message.js';
import { addSchema } from './schema.js';

export function checkWriteOptions(options: WriteOptions): void {
  if (typeof options !== 'object') badArgument("options such as { format: 'file' }", options);
  const { format = 'stream', compression, schema } = options;
  if (format !== 'stream' && format !== 'file') badArgument("the format 'stream' or 'file'", format);
  if (schema && !schema.fields) badArgument('a Schema', schema);
  if (!compression) return;
  if (!F.CODECS.includes(compression.name)) badArgument('a codec, such as lz4 from @proj/compression-lz4', compression);
  if (!compression.compress) {
    fail('unsupported', `this codec only decompresses: use the one from @proj/compression-${compression.name}/wasm`);
  }
}

/**
 * The one encoder: it turns batches into byte views, and does no I/O. Batches are held back until
 * `flush`, so that a dictionary that grows meanwhile is sent once, and whole.
 */
export class Encoder {
  /** The output so far, for the caller to drain through `joinParts` or `toByteViews`. It views the batches' memory. */
  readonly parts: TypedArray[] = [];
  #schema: Schema;
  #isFile: boolean;
  #sendsDeltas: boolean;
  #messages: MessageEncoder;
  #plans: Plan<DictionaryTracker>[];
  #trackers: DictionaryTracker[] = [];
  /** The ids of dictionaries whose values hold other dictionaries. */
  #outer = new Set<number>();
  #held: Encoded[] = [];
  #position = 0;
  #count = 0;
  #blocks: [dictionaries: F.Block[], batches: F.Block[]] = [[], []];

  constructor(schema: Schema, options: WriteOptions, isIncremental: boolean) {
    this.#schema = schema;
    this.#isFile = options.format === 'file';
    this.#sendsDeltas = options.dictionaryDeltas ?? isIncremental;
    this.#messages = new MessageEncoder((options.compression ?? undefined) as Required<Codec> | undefined);
    const policy = { isFile: this.#isFile, isIncremental, flush: (): void => this.flush() };
    const track = (type: DictionaryType): DictionaryTracker => {
      const tracker = new DictionaryTracker(type, policy);
      const count = this.#trackers.push(tracker);
      tracker.values = planField({ type: type.values }, track);
      if (this.#trackers.length > count) this.#outer.add(count - 1);
      return tracker;
    };
    this.#plans = schema.fields.map((field) => planField(field, track));
    if (this.#isFile) this.#emit(fileHead());
    this.#emit(encodeMessage(F.KIND_SCHEMA, (builder) => addSchema(builder, schema))[0]);
  }

  #emit(bytes: Uint8Array): void {
    this.parts.push(bytes);
    this.#position += bytes.length;
  }

  #flatten(plan: Plan<DictionaryTracker>, source: ArrayData, columns: Columns, isNested: boolean): void {
    try {
      const data = isolate(plan.layout, plan.specs, plan.dictionary?.track(source, isNested) ?? source);
      columns.nodes.push(data.length, data.nullCount);
      for (let k = plan.layout.noValidity ? 1 : 0; k < data.buffers.length; k++) columns.buffers.push(data.buffers[k]);
      if (plan.layout.variadic) columns.variadicCounts.push(data.buffers.length - 2);
      for (let k = 0; k < plan.children.length; k++)
        this.#flatten(plan.children[k], data.children[k], columns, isNested);
    } catch (error) {
      throw inColumn(error, plan.name);
    }
  }

  /** The batch must match the schema. */
  add(batch: Chunk): void {
    const data = live(batch.data);
    const columns: Columns = { nodes: [], buffers: [], variadicCounts: [] };
    try {
      for (let k = 0; k < this.#plans.length; k++) {
        this.#flatten(this.#plans[k], sliceData(data.children[k], data.offset, data.length), columns, false);
      }
    } catch (error) {
      throw atPlace(error, `batch ${this.#count}`);
    }
    this.#held.push(this.#messages.encode(data.length, columns, batch.metadata));
    this.#count++;
  }

  /** Emits the dictionaries that the held batches need, then those batches. */
  flush(): void {
    if (!this.#held.length) return;
    const messages: Encoded[] = [];
    // Encoding a dictionary tracks those inside it. They have higher ids, and must be sent before it.
    for (const [id, tracker] of this.#trackers.entries()) {
      const { values, sent, current } = tracker;
      if (!current || sent === current.length) continue;
      // pyarrow refuses a delta whose values hold a dictionary, so a stream replaces those.
      const isDelta = sent >= 0 && (this.#isFile || (this.#sendsDeltas && !this.#outer.has(id)));
      const data = isDelta ? sliceData(current, sent, current.length - sent) : current;
      const columns: Columns = { nodes: [], buffers: [], variadicCounts: [] };
      this.#flatten(values, data, columns, true);
      messages.push(this.#messages.encode(data.length, columns, undefined, [id, isDelta]));
      tracker.sent = current.length;
    }
    for (const { kind, parts, bodyLength } of messages.reverse().concat(this.#held.splice(0))) {
      if (this.#isFile) this.#blocks[+(kind === F.KIND_BATCH)].push([this.#position, parts[0].length, bodyLength]);
      for (let k = 0; k < parts.length; k++) this.parts.push(parts[k]);
      this.#position += parts[0].length + bodyLength;
    }
  }

  end(footerMetadata: Metadata | undefined): void {
    this.flush();
    this.#emit(new Uint8Array(8).fill(255, 0, 4));
    if (this.#isFile) this.#emit(encodeFooter(this.#schema, ...this.#blocks, footerMetadata));
  }
}
