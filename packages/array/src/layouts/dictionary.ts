import { invalid } from '@proj/buffer/internal';
import type { ArrayOf } from '../any-array.js';
import { ArrowArray } from '../array.js';
import { type Fill, fillValues, valueAt } from '../convert.js';
import { type ArrayData, continues, isNull } from '../data.js';
import { appendRange, type Draft, room } from '../draft.js';
import { GENERAL } from '../general.js';
import { bufferSpec, type Layout } from '../layout.js';
import type { DictionaryType, IntegerType } from '../types/model.js';
import { layoutOf } from './index.js';
import { partOf, readerOf, shared } from './nested.js';
import type { PrimitiveArray } from './primitive.js';
import { checkFits, numberReader } from './words.js';

/** An array of indices into a dictionary of values. */
export class DictionaryArray<out T extends DictionaryType = DictionaryType> extends ArrowArray<T, 'dictionary'> {
  /** A view of each slot's index. */
  get indices(): PrimitiveArray<IntegerType> {
    const { data } = this;
    return partOf({ ...data, type: data.type.indices, dictionary: undefined }, data);
  }

  /** A view of the values that the indices refer to. */
  get dictionary(): ArrayOf<T['values']> {
    const { data } = this;
    return partOf(data.dictionary as ArrayData, data);
  }
}

/** Reads a slot's index and checks it against the dictionary. */
function indexReader(data: ArrayData): (slot: number) => number {
  const read = numberReader(data);
  const { length } = data.dictionary as ArrayData;
  return (slot) => {
    const index = read(slot);
    return index >= 0 && index < length ? index : invalid(`index ${index} is outside a dictionary of ${length} values`);
  };
}

/** The first integer that the type of a draft's indices or run ends cannot hold. */
export function limitOf({ specs: [, { Type, unit }] }: Draft): number {
  return 256 ** unit / (/U/.test(Type.name) ? 1 : 2);
}

/** Returns a function that writes an index or a run end, or throws if its type is too narrow. */
export function integerWriter(draft: Draft, what: string): (ahead: number, value: number) => void {
  const limit = limitOf(draft);
  return (ahead, value) => {
    checkFits(value, limit, what);
    const slot = draft.length + ahead;
    draft.buffers[1].reserve(slot + 1)[slot] = limit > 2 ** 32 ? BigInt(value) : value;
  };
}

function lookUp(
  out: unknown[],
  at: number,
  indices: Int32Array,
  known: unknown[],
  count: number,
  miss: (i: number) => unknown,
): void {
  for (let i = 0; i < indices.length; i++) out[at + i] = (indices[i] >>> 0 < count && known[indices[i]]) || miss(i);
}

export function dictionaryLayout(): Layout<DictionaryType> {
  return {
    ...GENERAL,
    name: 'dictionary',
    Array: DictionaryArray,
    layoutOf,
    buffers: ({ indices }) => [bufferSpec('indices', layoutOf(indices).buffers(indices)[0].Type)],
    read(data, conversion) {
      const dictionary = data.dictionary as ArrayData;
      const indexAt = indexReader(data);
      const values = readerOf(dictionary, conversion);
      // Only text is kept for the whole conversion: `set` can change other values, and a caller an object.
      const isText = /utf8/i.test(dictionary.type.kind);
      const texts = shared(conversion, (!dictionary.offset && dictionary.lineage) || dictionary, (): unknown[] => []);
      const get = (slot: number): unknown => {
        const index = indexAt(slot);
        if (!isText) return valueAt(values, index);
        texts[index] ??= valueAt(values, index);
        return texts[index];
      };
      const indices = data.buffers[1] as Int32Array;
      const fill: Fill = (out, at, start, end) => {
        const known = isText ? texts : [];
        if (!known.length && dictionary.length <= (isText ? data.length : end - start)) {
          // Most of the values will be needed, and they convert faster together.
          known.length = dictionary.length;
          fillValues(values, known, 0, 0, dictionary.length);
        }
        const miss = (i: number): unknown => (isNull(data, start + i) ? null : get(start + i));
        lookUp(out, at, new Int32Array(indices.subarray(start, end)), known, dictionary.length, miss);
      };
      return [get, (isText || layoutOf(dictionary.type).listOf) && indices.BYTES_PER_ELEMENT < 8 ? fill : undefined];
    },
    append(draft, data, start, end) {
      const [values] = draft.children;
      const dictionary = data.dictionary as ArrayData;
      const moved = draft.merge?.(dictionary);
      if (!draft.merge) {
        if (!continues(draft.source, dictionary)) draft.used = values.length;
        const known = values.length - draft.used;
        appendRange(values, dictionary, known);
        draft.source = dictionary;
      }
      const indexAt = indexReader(data);
      const write = integerWriter(draft, 'dictionary index');
      room(draft, 1, end - start);
      for (let slot = start; slot < end; slot++) {
        if (!isNull(data, slot)) write(slot - start, moved ? moved[indexAt(slot)] : draft.used + indexAt(slot));
      }
    },
    check(data) {
      const indexAt = indexReader(data);
      return (slot) => isNull(data, slot) || indexAt(slot);
    },
  };
}
