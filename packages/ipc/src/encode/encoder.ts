import type { ArrayData, DictionaryType, Metadata } from '@proj/array';
import { isolate, live, sliceData, structChild } from '@proj/array/internal';
import type { Codec, TypedArray } from '@proj/buffer';
import { atPlace, badArgument, fail, inColumn } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import type { Chunk } from '@proj/record-batch/internal';
import * as F from '../format.js';
import type { WriteOptions } from '../options.js';
import { type Plan, planField } from '../plan.js';
import { createTracker, type DictionaryTracker } from './dictionary.js';
import { encodeMessage, int32Bytes } from './flatbuffer.js';
import { encodeFooter, fileHead } from './footer.js';
import { type Columns, type Encoded, encodeColumns, type MessageEncoder } from './message.js';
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
export interface Encoder {
  /** The output so far, for the caller to drain through `joinParts` or `toByteViews`. It views the batches' memory. */
  readonly parts: TypedArray[];
  /** The batch must match the schema. */
  add(batch: Chunk): void;
  /** Emits the dictionaries that the held batches need, then those batches. */
  flush(): void;
  end(footerMetadata: Metadata | undefined): void;
}

function flatten(plan: Plan<DictionaryTracker>, source: ArrayData, columns: Columns, isNested?: boolean): void {
  const { layout, specs, children, dictionary } = plan;
  try {
    const data = isolate(layout, specs, dictionary?.track(source, isNested) ?? source);
    const { buffers } = data;
    columns.nodes.push(data.length, data.nullCount);
    for (let k = layout.noValidity ? 1 : 0; k < buffers.length; k++) columns.buffers.push(buffers[k]);
    if (layout.variadic) columns.counts.push(buffers.length - 2);
    for (let k = 0; k < children.length; k++) flatten(children[k], data.children[k], columns, isNested);
  } catch (error) {
    throw inColumn(error, plan.name);
  }
}

export function createEncoder(schema: Schema, options: WriteOptions, isIncremental: boolean): Encoder {
  const { format, compression, dictionaryDeltas } = options;
  const isFile = format === 'file';
  const messages: MessageEncoder = {
    codec: compression as Required<Codec>,
    templates: [],
    slab: new Int32Array(0),
    used: 0,
  };
  const parts: TypedArray[] = isFile ? [fileHead()] : [];
  const trackers: DictionaryTracker[] = [];
  const held: Encoded[] = [];
  const dictionaryBlocks: F.Block[] = [];
  const batchBlocks: F.Block[] = [];
  let count = 0;
  let position = parts.length * F.HEAD_BYTES;

  const emit = ({ parts: own, bodyLength }: Encoded, blocks?: F.Block[]): void => {
    if (isFile) blocks?.push([position, own[0].length, bodyLength]);
    for (const part of own) parts.push(part);
    position += own[0].length + bodyLength;
  };

  const flush = (): void => {
    if (!held.length) return;
    const dictionaries: Encoded[] = [];
    // Encoding a dictionary tracks those inside it. They have higher ids, and must be sent before it.
    for (const [id, tracker] of trackers.entries()) {
      const { values, sent, current, isOuter } = tracker;
      if (!current || sent === current.length) continue;
      // pyarrow refuses a delta whose values hold a dictionary, so a stream replaces those.
      const isDelta = sent >= 0 && (isFile || ((dictionaryDeltas ?? isIncremental) && !isOuter));
      const data = isDelta ? sliceData(current, sent, current.length - sent) : current;
      const columns: Columns = { nodes: [], buffers: [], counts: [] };
      flatten(values, data, columns, true);
      dictionaries.push(encodeColumns(messages, data.length, columns, undefined, [id, isDelta]));
      tracker.sent = current.length;
    }
    for (const message of dictionaries.reverse()) emit(message, dictionaryBlocks);
    for (const message of held.splice(0)) emit(message, batchBlocks);
  };

  const track = (type: DictionaryType): DictionaryTracker => {
    const tracker = createTracker(type, isFile, isIncremental, flush);
    const known = trackers.push(tracker);
    tracker.values = planField({ type: type.values }, track);
    tracker.isOuter = trackers.length > known;
    return tracker;
  };
  const plans = schema.fields.map((field) => planField(field, track));
  emit({ parts: [encodeMessage(F.KIND_SCHEMA, (builder) => addSchema(builder, schema))], bodyLength: 0 });

  return {
    parts,
    add(batch) {
      const data = live(batch.data);
      const columns: Columns = { nodes: [], buffers: [], counts: [] };
      try {
        for (let k = 0; k < plans.length; k++) flatten(plans[k], structChild(data, k), columns);
      } catch (error) {
        throw atPlace(error, `batch ${count}`);
      }
      held.push(encodeColumns(messages, data.length, columns, batch.metadata));
      count++;
    },
    flush,
    end(footerMetadata) {
      flush();
      parts.push(int32Bytes(F.CONTINUATION, 0));
      if (isFile) parts.push(encodeFooter(schema, dictionaryBlocks, batchBlocks, footerMetadata));
    },
  };
}
