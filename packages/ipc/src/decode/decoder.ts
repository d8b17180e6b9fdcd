import { type ArrayData, type DictionaryType, typeEquals } from '@proj/array';
import { appendRange, checkValues, createDraft, snapshot } from '@proj/array/internal';
import { atPlace, badArgument, fail, invalid } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import { type Chunk, checkFields, selectFields, structOf } from '@proj/record-batch/internal';
import * as F from '../format.js';
import { limitsOf, type ReadOptions } from '../options.js';
import { type Plan, planField } from '../plan.js';
import { compressionOf, findCodec, type Usage } from './body.js';
import {
  type Cursor,
  closeCursor,
  type Dictionary,
  openCursor,
  readField,
  type Settings,
  skipField,
} from './columns.js';
import { findField, getId, getInt, getMetadata, getTable } from './flatbuffer.js';
import type { Message } from './message.js';
import type { Header } from './schema.js';

/** Decodes the dictionaries and batches that follow one schema. */
export class BatchDecoder {
  /** With only the selected columns. */
  declare readonly schema: Schema;
  /** Of all columns. */
  declare readonly plans: Plan<Dictionary>[];
  declare readonly settings: Settings;
  /** The index in `plans` of each selected column, if there is a selection. */
  declare readonly selection: number[] | undefined;
  readonly dictionaries = new Map<bigint, Dictionary>();
  #options: ReadOptions | undefined;
  #type: ReturnType<typeof structOf>;
  #noBuffers = [null];
  #selected: Set<number> | undefined;

  constructor({ schema, ids, isBigEndian }: Header, options: ReadOptions | undefined) {
    const { columns, validate = 'structure' } = options ?? {};
    if (validate !== 'full' && validate !== 'structure') badArgument("validate: 'full' or 'structure'", validate);
    this.settings = { limits: limitsOf(options), isBigEndian, isFull: validate === 'full' };
    [this.schema, this.selection] = columns ? selectFields(schema, columns) : [schema];
    if (options?.schema)
      checkFields(options.schema.fields ?? badArgument('a Schema', options.schema), this.schema.fields, 'invalid-data');
    this.#options = options;
    this.#type = structOf(this.schema);
    this.#selected = this.selection && new Set(this.selection);
    this.plans = schema.fields.map((field, column) => {
      const track = (type: DictionaryType): Dictionary => {
        const values = planField({ type: type.values }, track);
        const id = ids.get(type) as bigint;
        const dictionary = this.dictionaries.get(id) ?? { values, column };
        if (!typeEquals(dictionary.values.type, type.values)) invalid(`dictionary ${id} has two types`);
        dictionary.isNeeded ||= this.isSelected(column);
        this.dictionaries.set(id, dictionary);
        return dictionary;
      };
      return planField(field, track);
    });
  }

  isSelected(column: number): boolean {
    return this.#selected?.has(column) ?? true;
  }

  dictionaryOf({ flat, header }: Message): Dictionary {
    const id = getId(flat, header, F.DICTIONARY_ID);
    return this.dictionaries.get(id) ?? invalid(`no field uses dictionary ${id}`);
  }

  /** Runs `use` on a cursor, with the message's place on any error. */
  #walk<V>(message: Message, batch: number, usage: Usage, kind: string, index: unknown, use: (cursor: Cursor) => V): V {
    const compression = compressionOf(message.flat, batch);
    const codec = compression && findCodec(compression, this.#options?.codecs, `${kind} ${index}`);
    try {
      const cursor = openCursor(message, batch, this.settings, usage, codec);
      const result = use(cursor);
      closeCursor(cursor);
      return result;
    } catch (error) {
      throw atPlace(error, `${kind} ${index}`);
    }
  }

  readDictionary(message: Message, usage: Usage, isFile?: boolean): void {
    const { flat, header } = message;
    const dictionary = this.dictionaryOf(message);
    if (!dictionary.isNeeded) return;
    const { values, data: previous } = dictionary;
    this.#walk(
      message,
      getTable(flat, header, F.DICTIONARY_DATA),
      usage,
      'dictionary',
      getId(flat, header, F.DICTIONARY_ID),
      (cursor) => {
        const data = readField(cursor, values, true);
        if (this.settings.isFull) checkValues(data, false);
        if (previous && getInt(flat, header, F.DICTIONARY_IS_DELTA, 1)) {
          // Values with no bytes behind them would need a bitmap as soon as one delta has a null.
          if (previous.length + data.length > 2 ** 31) fail('limit', 'deltas grow it past 2^31 values');
          if (!dictionary.draft) {
            dictionary.draft = createDraft(values.layout, values.type);
            appendRange(dictionary.draft, previous, 0, previous.length);
          }
          appendRange(dictionary.draft, data, 0, data.length);
          dictionary.data = { ...snapshot(dictionary.draft), lineage: previous.lineage };
        } else {
          if (previous && isFile) invalid('a file cannot replace a dictionary');
          dictionary.draft = undefined;
          dictionary.data = { ...data, lineage: {} };
        }
      },
    );
  }

  readBatch(message: Message, usage: Usage, index: number): Chunk {
    const { flat, header } = message;
    return this.#walk(message, header, usage, 'batch', index, (cursor) => {
      const { numRows } = cursor;
      const all = this.plans.map((plan, k) =>
        this.isSelected(k) ? readField(cursor, plan, true) : skipField(cursor, plan),
      ) as ArrayData[];
      const children = this.selection?.map((k) => all[k]) ?? all;
      const data = { type: this.#type, length: numRows, offset: 0, nullCount: 0, buffers: this.#noBuffers, children };
      if (this.settings.isFull) checkValues(data, false);
      const metadata = findField(flat, flat.root, F.MESSAGE_METADATA, 4)
        ? getMetadata(flat, flat.root, F.MESSAGE_METADATA)
        : undefined;
      return { schema: this.schema, numRows, data, metadata };
    });
  }
}
