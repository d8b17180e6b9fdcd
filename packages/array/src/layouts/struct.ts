import { describe, fail, inColumn } from '@proj/buffer/internal';
import type { AnyArray, ArrayOf } from '../any-array.js';
import { ArrowArray } from '../array.js';
import { type Fill, fillValues, spend } from '../convert.js';
import { type ArrayData, sliceData } from '../data.js';
import { GENERAL } from '../general.js';
import type { Layout } from '../layout.js';
import type { Field, StructType } from '../types/model.js';
import { layoutOf } from './index.js';
import { partOf, readerOf, shared } from './nested.js';
import { rowMaker, WIDE_ROW } from './rows.js';

/** Child `k`, cut to the rows of its struct. */
export function structChild(data: ArrayData, k: number): ArrayData {
  return sliceData(data.children[k], data.offset, data.length);
}

const positions = /* @__PURE__ */ new WeakMap<readonly Field[], Map<string, number[]>>();

/** The indices of the fields with a name. It takes constant time after the first call for these fields. */
export function indicesOf(fields: readonly Field[], name: string): number[] {
  let byName = positions.get(fields);
  if (!byName) {
    byName = new Map();
    for (const [k, field] of fields.entries()) byName.get(field.name)?.push(k) ?? byName.set(field.name, [k]);
    positions.set(fields, byName);
  }
  return byName.get(name) ?? [];
}

/** The index of the one field with this name or index. */
export function fieldIndex(fields: readonly Field[], key: string | number): number {
  if (typeof key === 'number') {
    return fields[key] ? key : fail('out-of-range', `index ${key} is out of range for ${fields.length} columns`);
  }
  const found = indicesOf(fields, key);
  if (found.length === 1) return found[0];
  const names = fields.slice(0, 50).map((field) => describe(field.name));
  fail(
    'invalid-argument',
    found.length
      ? `${describe(key)} names the columns at ${found.join(', ')}: choose one by index`
      : `no column is named ${describe(key)}; there are ${fields.length}: ${names.join(', ')}`,
  );
}

type Shape<T extends StructType> = NonNullable<T['shape']>;

/** An array of records. */
export class StructArray<out T extends StructType = StructType> extends ArrowArray<T, 'struct'> {
  /** A view of one field's values. Where the struct itself is null, they can be anything. */
  child<K extends keyof Shape<T> & string>(name: K): ArrayOf<Shape<T>[K]>;
  child(nameOrIndex: string | number): AnyArray;
  child(key: string | number): unknown {
    const { data } = this;
    const k = fieldIndex(data.type.children, key);
    return partOf(structChild(data, k), data, data.type.children[k]);
  }
}

/** Rows are converted in windows, so that the columns' values are still in the cache when they are used. */
const WINDOW = 1024;

export function structLayout(): Layout<StructType> {
  return {
    ...GENERAL,
    name: 'struct',
    Array: StructArray,
    layoutOf,
    buffers: () => [],
    childSlots: () => 1,
    read(data, conversion) {
      const fields = data.type.children;
      const readers = data.children.map((child) => readerOf(child, conversion));
      const makeRows = shared(conversion, fields, () => rowMaker(fields));
      let columns: unknown[][] = [];
      const fill: Fill = (out, at, start, end) => {
        spend(conversion, (end - start) * (48 + fields.length * (fields.length > WIDE_ROW ? 48 : 8)));
        for (; start < end; start += WINDOW, at += WINDOW) {
          const count = Math.min(WINDOW, end - start);
          if (!(columns[0]?.length >= count)) columns = readers.map(() => new Array(count));
          let k = 0;
          try {
            for (; k < readers.length; k++) fillValues(readers[k], columns[k], 0, start, start + count);
          } catch (error) {
            throw inColumn(error, fields[k].name);
          }
          makeRows(out, at, columns, count);
        }
      };
      const one = new Array(1);
      return [
        (slot) => {
          fill(one, 0, slot, slot + 1);
          return one[0];
        },
        fill,
      ];
    },
  };
}
