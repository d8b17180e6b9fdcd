// The arrays that have children or a dictionary, and give those as parts.
import type { TypedArray } from '@proj/buffer';
import { badArgument, viewAs } from '@proj/buffer/internal';
import {
  type ArrayData,
  columnData,
  elementsOf,
  isIndex,
  isNull,
  outOfRange,
  ownElements,
  sliceData,
  withMemoryOf,
} from '../data/array-data.js';
import { dictionaryOf } from '../layouts/dictionary.js';
import { fixedSizeListRanges } from '../layouts/fixed-size-list.js';
import { listRanges } from '../layouts/list.js';
import { listViewRanges } from '../layouts/list-view.js';
import { childFields } from '../types/kinds.js';
import { fieldIndex } from '../types/lookup.js';
import type { DictionaryType, FixedSizeListType } from '../types/model.js';
import type { RangeOf } from '../values/lists.js';
import { ArrowArray } from './array.js';
import { type Label, labelled } from './column.js';
import type * as Public from './model.js';
import { storageOf, storedValues } from './stored-values.js';

abstract class NestedArray extends ArrowArray {
  protected part(data: ArrayData, label?: Label): ArrowArray {
    return labelled(this.toolkit.wrap(withMemoryOf(this.data, data), 'part'), label);
  }

  protected wholeChild(k: number): ArrowArray {
    return this.part(this.data.children[k], childFields(this.type)[k]);
  }

  /** A child that is lined up with the slots, cut to those of this array. */
  protected linedUpChild(k: number): ArrowArray {
    return this.part(columnData(this.data, k), childFields(this.type)[k]);
  }
}

export class ListArray extends NestedArray implements Public.MembersOf<Public.ListArray> {
  get child(): ArrowArray {
    return this.wholeChild(0);
  }

  get offsets(): TypedArray {
    const { data, layout } = this;
    if (layout !== 'list' && layout !== 'map') badArgument('lists that lie end to end, with offsets', data.type.kind);
    const offsets = data.type.kind === 'largeList' ? viewAs(BigInt64Array, elementsOf(data)) : elementsOf(data);
    return offsets.subarray(data.offset, data.offset + data.length + 1);
  }

  get values(): TypedArray {
    storageOf(this.type);
    return storedValues(this.data);
  }

  childView(index: number): ArrowArray | null {
    const { data } = this;
    if (!isIndex(index, data.length)) outOfRange(index, data.length);
    if (isNull(data, data.offset + index)) return null;
    const { start, end } = this.#ranges(data)(data.offset + index);
    return this.part(sliceData(data.children[0], start, end - start), childFields(data.type)[0]);
  }

  #ranges(data: ArrayData): RangeOf {
    if (this.layout === 'fixedSizeList') return fixedSizeListRanges(data as ArrayData<FixedSizeListType>);
    return this.layout === 'listView' ? listViewRanges(data) : listRanges(data);
  }
}

export class StructArray extends NestedArray implements Public.MembersOf<Public.StructArray> {
  child(key: string | number): ArrowArray {
    return this.linedUpChild(fieldIndex(childFields(this.type), key));
  }
}

export class UnionArray extends NestedArray implements Public.MembersOf<Public.UnionArray> {
  get typeIds(): TypedArray {
    return ownElements(this.data);
  }

  child(key: string | number): ArrowArray {
    const k = fieldIndex(childFields(this.type), key);
    return this.type.kind === 'denseUnion' ? this.wholeChild(k) : this.linedUpChild(k);
  }
}

export class DictionaryArray extends NestedArray implements Public.MembersOf<Public.DictionaryArray> {
  get indices(): ArrowArray {
    return this.part({ ...this.data, type: (this.type as DictionaryType).indices, dictionary: undefined });
  }

  get dictionary(): ArrowArray {
    // IPC puts the extension type of the values on the dictionary's own field.
    return this.part(dictionaryOf(this.data), {
      metadata: (this.type as DictionaryType).valuesMetadata ?? this.metadata,
    });
  }
}

export class RunEndEncodedArray extends NestedArray implements Public.MembersOf<Public.RunEndEncodedArray> {
  get runEnds(): ArrowArray {
    return this.wholeChild(0);
  }

  get runValues(): ArrowArray {
    return this.wholeChild(1);
  }
}
