import { type ArrayData, type DictionaryType, type StructType, typeEquals } from '@proj/array';
import { appendRange, checkValues, createDraft, snapshot } from '@proj/array/internal';
import { atPlace, badArgument, fail, invalid } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import { type Chunk, checkFields, selectFields, structOf } from '@proj/record-batch/internal';
import * as F from '../format.js';
import { limitsOf, type ReadOptions } from '../options.js';
import { type Plan, planField } from '../plan.js';
import { compressionOf, decompress, findCodec, swapped, type Unpack, type Usage } from './body.js';
import { type Dictionary, readColumns } from './columns.js';
import { getId, getInt, getMetadata, getTable } from './flatbuffer.js';
import type { Message } from './message.js';
import type { Header } from './schema.js';

/** Decodes the dictionaries and batches that follow one schema. */
export interface BatchDecoder {
  /** With only the selected columns. */
  readonly schema: Schema;
  /** Of all columns. */
  readonly plans: Plan<Dictionary>[];
  /** The index in `plans` of each selected column, if there is a selection. */
  readonly selection: number[] | undefined;
  readonly dictionaries: Map<bigint, Dictionary>;
  readDictionary(message: Message, usage: Usage, isFile?: boolean): void;
  readBatch(message: Message, usage: Usage, index: number): Chunk;
}

export function dictionaryOf(dictionaries: BatchDecoder['dictionaries'], id: bigint): Dictionary {
  return dictionaries.get(id) ?? invalid(`no field uses dictionary ${id}`);
}

function addValues(dictionary: Dictionary, data: ArrayData, isDelta: unknown, isFile?: boolean): void {
  const { values, data: previous } = dictionary;
  if (previous && isDelta) {
    // Values with no bytes behind them would need a bitmap as soon as one delta has a null.
    if (previous.length + data.length > 2 ** 31) fail('limit', 'deltas grow it past 2^31 values');
    if (!dictionary.draft) {
      dictionary.draft = createDraft(values.layout, values.type);
      appendRange(dictionary.draft, previous);
    }
    appendRange(dictionary.draft, data);
    dictionary.data = { ...snapshot(dictionary.draft), lineage: previous.lineage };
  } else {
    if (previous && isFile) invalid('a file cannot replace a dictionary');
    dictionary.draft = undefined;
    dictionary.data = { ...data, lineage: {} };
  }
}

export function createDecoder(
  { schema: whole, ids, isBigEndian }: Header,
  options: ReadOptions | undefined,
): BatchDecoder {
  const { codecs, columns, validate = 'structure', schema: expected } = options ?? {};
  const isFull = validate === 'full';
  if (!isFull && validate !== 'structure') badArgument("validate: 'full' or 'structure'", validate);
  const limits = limitsOf(options);
  const [schema, selection] = columns ? selectFields(whole, columns) : [whole];
  if (expected) checkFields(expected.fields ?? badArgument('a Schema', expected), schema.fields, 'invalid-data');
  const selected = new Set(selection);
  const isSelected = (column: number): boolean => !selection || selected.has(column);
  const dictionaries: BatchDecoder['dictionaries'] = new Map();
  const plans = whole.fields.map((field, column) => {
    const track = (type: DictionaryType): Dictionary => {
      const values = planField({ type: type.values }, track);
      const id = ids.get(type) as bigint;
      const dictionary = dictionaries.get(id) ?? { values, column };
      if (!typeEquals(dictionary.values.type, type.values)) invalid(`dictionary ${id} has two types`);
      dictionary.isNeeded ||= isSelected(column);
      dictionaries.set(id, dictionary);
      return dictionary;
    };
    return planField(field, track);
  });
  const type = structOf(schema);
  const buffers = [null];

  /** Runs `read` with what the message's buffers need undone, and with its place on any error. */
  const open = <V>({ flat }: Message, batch: number, usage: Usage, place: string, read: (unpack?: Unpack) => V): V => {
    const compression = compressionOf(flat, batch);
    const codec = compression && findCodec(compression, codecs, place);
    const swap = isBigEndian ? swapped : undefined;
    try {
      return read(
        codec
          ? (stored, spec) => {
              const bytes = decompress(codec, stored, usage, limits);
              return swap?.(bytes, spec) ?? bytes;
            }
          : swap,
      );
    } catch (error) {
      throw atPlace(error, place);
    }
  };

  return {
    schema,
    plans,
    selection,
    dictionaries,

    readDictionary(message, usage, isFile) {
      const { flat, header } = message;
      const id = getId(flat, header, F.DICTIONARY_ID);
      const dictionary = dictionaryOf(dictionaries, id);
      if (!dictionary.isNeeded) return;
      const batch = getTable(flat, header, F.DICTIONARY_DATA);
      open(message, batch, usage, `dictionary ${id}`, (unpack) => {
        const [, [data]] = readColumns(message, batch, [dictionary.values], () => true, isFull, unpack);
        if (isFull) checkValues(data);
        addValues(dictionary, data, dictionary.data && getInt(flat, header, F.DICTIONARY_IS_DELTA, 1), isFile);
      });
    },

    readBatch: (message, usage, index) =>
      open(message, message.header, usage, `batch ${index}`, (unpack) => {
        const { flat, header } = message;
        const [length, all] = readColumns(message, header, plans, isSelected, isFull, unpack);
        const children = selection?.map((k) => all[k]) ?? all;
        const data: ArrayData<StructType> = { type, length, offset: 0, nullCount: 0, buffers, children };
        if (isFull) checkValues(data);
        const metadata = getTable(flat, flat.root, F.MESSAGE_METADATA)
          ? getMetadata(flat, flat.root, F.MESSAGE_METADATA)
          : undefined;
        return { schema, numRows: length, data, metadata };
      }),
  };
}
