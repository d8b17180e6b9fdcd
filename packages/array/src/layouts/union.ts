import { invalid } from '@proj/buffer/internal';
import type { AnyArray } from '../any-array.js';
import { ArrowArray } from '../array.js';
import { valueAt } from '../convert.js';
import { type ArrayData, isNull, valuesOf } from '../data.js';
import { appendBuffer, appendRange } from '../draft.js';
import { GENERAL } from '../general.js';
import { bufferSpec, type Layout } from '../layout.js';
import type { UnionType } from '../types/model.js';
import { layoutOf } from './index.js';
import { partOf, readerOf } from './nested.js';
import { fieldIndex, structChild } from './struct.js';
import { checkRange, offsetsSpec, putOffset } from './words.js';

/** An array whose slots each hold a value of one of several types. */
export class UnionArray<out T extends UnionType = UnionType> extends ArrowArray<T, 'union'> {
  /** A view of each slot's type id. */
  get typeIds(): Int8Array {
    return valuesOf(this.data) as Int8Array;
  }

  /** A view of one member's values: lined up with the slots if the union is sparse, and all of them if dense. */
  child(nameOrIndex: string | number): AnyArray {
    const { data } = this;
    const k = fieldIndex(data.type.children, nameOrIndex);
    return partOf(data.buffers[2] ? data.children[k] : structChild(data, k), data, data.type.children[k]);
  }
}

/** Which child holds a slot's value, and at which index. */
function locate({ type, buffers, children }: ArrayData<UnionType>, slot: number): [child: number, index: number] {
  const id = (buffers[1] as Int8Array)[slot];
  const k = type.typeIds.indexOf(id);
  if (k < 0) invalid(`type id ${id} is not one of ${type.typeIds.join(', ')}`);
  const index = buffers[2] ? (buffers[2] as Int32Array)[slot] : slot;
  checkRange(index, index + 1, children[k].length);
  return [k, index];
}

export function unionLayout(isDense: boolean): Layout<UnionType> {
  const ids = bufferSpec('type ids', Int8Array);
  const common: Layout<UnionType> = {
    ...GENERAL,
    name: 'union',
    Array: UnionArray,
    noValidity: true,
    layoutOf,
    buffers: () => (isDense ? [ids, offsetsSpec('offsets', 0, 0)] : [ids]),
    read(data, conversion) {
      const readers = data.children.map((child) => readerOf(child, conversion));
      return [
        (slot) => {
          const [k, index] = locate(data, slot);
          const value = valueAt(readers[k], index);
          return conversion.options.tagUnions && value !== null ? [k, value] : value;
        },
      ];
    },
    check: (data) => (slot) => isNull(data, slot) || locate(data, slot),
  };
  if (!isDense) return { ...common, childSlots: () => 1 };
  return {
    ...common,
    append(draft, data, start, end) {
      appendBuffer(draft, data, 1, start, end);
      for (let slot = start; slot < end; slot++) {
        const [k, index] = locate(data, slot);
        putOffset(draft, 2, slot - start, draft.children[k].length);
        appendRange(draft.children[k], data.children[k], index, 1);
      }
    },
    isWhole: (data) => data.buffers[1]?.length === data.length,
  };
}
