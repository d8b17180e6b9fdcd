// Writes lists, maps and structs.
import { badArgument, inColumn } from '@proj/buffer/internal';
import type { Draft } from '../data/draft.js';
import { putOffset } from '../data/offsets.js';
import { childFields } from '../types/kinds.js';
import { rowKeys } from '../types/lookup.js';
import type { FixedSizeListType } from '../types/model.js';
import { type Appender, type Building, createAppender, type Items, type Writer } from './appender.js';
import { isRecord, keysOf, valueReader } from './records.js';

export function childAppenders(draft: Draft, building: Building): Appender[] {
  return childFields(draft.type).map((field, k) => createAppender(building, draft.children[k], field));
}

interface ItemsAppender extends Pick<Appender, 'pad'> {
  /** Appends the items of one list. */
  pushAll(list: unknown): void;
}

/** `size` is the length that each list must have, if there is one. */
function itemsAppender(draft: Draft, building: Building, size?: number): ItemsAppender {
  const [field] = childFields(draft.type);
  const [{ push, pad }] = childAppenders(draft, building);
  const pushAll = (list: unknown): void => {
    const items = building.itemsFor(field, list);
    if (size !== undefined && items.length !== size) badArgument(`a list of ${size} items`, list);
    try {
      for (let k = 0; k < items.length; k++) push(items[k]);
    } catch (error) {
      building.advise?.(error, list, field);
      throw error;
    }
  };
  return { pushAll, pad };
}

export function listWriter(draft: Draft, building: Building): Writer {
  const [items] = draft.children;
  const { pushAll } = itemsAppender(draft, building);
  const endSlot = (): void => putOffset(draft, 1, draft.length + 1, items.length);
  return {
    write(value) {
      pushAll(value);
      endSlot();
    },
    pad: endSlot,
  };
}

export function listViewWriter(draft: Draft, building: Building): Writer {
  const [items] = draft.children;
  const { pushAll } = itemsAppender(draft, building);
  const putView = (offset: number, size: number): void => {
    putOffset(draft, 1, draft.length, offset);
    putOffset(draft, 2, draft.length, size);
  };
  return {
    write(value) {
      const start = items.length;
      pushAll(value);
      putView(start, items.length - start);
    },
    pad: () => putView(0, 0),
  };
}

export function fixedSizeListWriter(draft: Draft, building: Building): Writer {
  const { size } = draft.type as FixedSizeListType;
  const { pushAll, pad } = itemsAppender(draft, building, size);
  return {
    write: pushAll,
    pad() {
      for (let k = 0; k < size; k++) pad();
    },
  };
}

export function mapWriter(draft: Draft, building: Building): Writer {
  const [entries] = draft.children;
  const [keyField, valueField] = childFields(entries.type);
  const keys = createAppender(building, entries.children[0], { ...keyField, nullable: false });
  const values = createAppender(building, entries.children[1], valueField);
  const target: Items = { type: entries.type, arePairs: true };
  const endSlot = (): void => putOffset(draft, 1, draft.length + 1, entries.length);
  return {
    write(value) {
      const pairs = isRecord(value) ? keysOf(value).map((key) => [key, value[key]]) : building.itemsFor(target, value);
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
  const checkKeys = building.keyCheckerOf?.(keys);
  return {
    write(value) {
      if (!isRecord(value)) badArgument('an object', value);
      checkKeys?.(value);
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
