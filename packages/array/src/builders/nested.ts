// Writes lists, maps and structs.
import { badArgument, describe, fail, inColumn } from '@proj/buffer/internal';
import type { Draft } from '../data/draft.js';
import { putOffset } from '../data/offsets.js';
import { childFields } from '../types/kinds.js';
import { rowKeys } from '../types/lookup.js';
import type { DataType, FixedSizeListType } from '../types/model.js';
import { type Appender, type Building, createAppender, type Writer } from './appender.js';
import { type AnyRecord, hiddenKeys, isRecord, keysOf, valueReader } from './records.js';

export function childAppenders(draft: Draft, building: Building): Appender[] {
  return childFields(draft.type).map((field, k) => createAppender(building, draft.children[k], field));
}

function pushAll({ push }: Appender, items: ArrayLike<unknown>): void {
  for (let k = 0; k < items.length; k++) push(items[k]);
}

export function listWriter(draft: Draft, building: Building): Writer {
  const [items] = draft.children;
  const [appender] = childAppenders(draft, building);
  const endSlot = (): void => putOffset(draft, 1, draft.length + 1, items.length);
  return {
    write(value) {
      pushAll(appender, building.valuesFor(items.type, value));
      endSlot();
    },
    pad: endSlot,
  };
}

export function listViewWriter(draft: Draft, building: Building): Writer {
  const [items] = draft.children;
  const [appender] = childAppenders(draft, building);
  const putView = (offset: number, size: number): void => {
    putOffset(draft, 1, draft.length, offset);
    putOffset(draft, 2, draft.length, size);
  };
  return {
    write(value) {
      const start = items.length;
      pushAll(appender, building.valuesFor(items.type, value));
      putView(start, items.length - start);
    },
    pad: () => putView(0, 0),
  };
}

export function fixedSizeListWriter(draft: Draft, building: Building): Writer {
  const { size } = draft.type as FixedSizeListType;
  const [appender] = childAppenders(draft, building);
  return {
    write(value) {
      const items = building.valuesFor(draft.children[0].type, value);
      if (items.length !== size) badArgument(`a list of ${size} items`, value);
      pushAll(appender, items);
    },
    pad() {
      for (let k = 0; k < size; k++) appender.pad();
    },
  };
}

export function mapWriter(draft: Draft, building: Building): Writer {
  const [entries] = draft.children;
  const [keyField, valueField] = childFields(entries.type);
  const keys = createAppender(building, entries.children[0], { ...keyField, nullable: false });
  const values = createAppender(building, entries.children[1], valueField);
  // An Arrow array of pairs is a list whose items are keys as well as values.
  const either: DataType = { kind: 'denseUnion', typeIds: [0, 1], children: [keyField, valueField] };
  const pairType: DataType = { kind: 'list', children: [{ ...valueField, type: either }] };
  const endSlot = (): void => putOffset(draft, 1, draft.length + 1, entries.length);
  return {
    write(value) {
      const pairs = isRecord(value)
        ? keysOf(value).map((key) => [key, value[key]])
        : building.valuesFor(pairType, value);
      for (let k = 0; k < pairs.length; k++) {
        const pair = pairs[k];
        if (!Array.isArray(pair) || pair.length !== 2) badArgument('a [key, value] pair', pair);
        keys.push(pair[0]);
        values.push(pair[1]);
        entries.length++;
      }
      endSlot();
    },
    pad: endSlot,
  };
}

export function structWriter(draft: Draft, building: Building): Writer {
  const fields = childFields(draft.type);
  const appenders = childAppenders(draft, building);
  const keys = rowKeys(fields);
  const readers = keys.map((key) => (key in {} ? valueReader(key) : undefined));
  const known = new Set(keys);

  const checkKeys = (record: AnyRecord): void => {
    let k = 0;
    for (const key in record) {
      // Most records have the fields' keys in order, which saves the look-up.
      if (keys[k++] === key || known.has(key) || record[key] === undefined) continue;
      fail('invalid-argument', `the struct has no field ${describe(key)}`);
    }
    if (k === 0) hiddenKeys(record, keys);
  };
  return {
    write(value) {
      if (!isRecord(value)) badArgument('an object', value);
      checkKeys(value);
      let k = 0;
      try {
        for (; k < keys.length; k++) {
          const read = readers[k];
          appenders[k].push(read ? read(value) : value[keys[k]]);
        }
      } catch (error) {
        throw inColumn(error, fields[k].name);
      }
    },
    pad() {
      for (const appender of appenders) appender.pad();
    },
  };
}
