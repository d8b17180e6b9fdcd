// Writes lists, maps and structs. `pushOf` makes the builder of a child.
import { badArgument, describe, fail, inColumn } from '@proj/buffer/internal';
import type { Draft } from '../draft.js';
import { rowKeys } from '../layouts/rows.js';
import { putOffset } from '../layouts/words.js';
import { childFields, type FixedSizeListType } from '../types/model.js';
import { toList } from './flat.js';
import type { Push } from './push.js';
import { isRecord } from './records.js';

export type PushOf = (draft: Draft, nullable?: boolean) => Push;

export function childPushes(draft: Draft, pushOf: PushOf): Push[] {
  return childFields(draft.type).map((field, k) => pushOf(draft.children[k], field.nullable));
}

export function listWriter(draft: Draft, pushOf: PushOf): Push {
  const [items] = draft.children;
  const [push] = childPushes(draft, pushOf);
  const { size } = draft.type as FixedSizeListType;
  return (value) => {
    const start = items.length;
    if (value === null) {
      for (let k = 0; k < size; k++) push(null, true);
    } else {
      const list = toList(value as unknown[]);
      if (size >= 0 && list.length !== size) badArgument(`a list of ${size} items`, value);
      for (let k = 0; k < list.length; k++) push(list[k]);
    }
    if (draft.layout.name === 'list') {
      putOffset(draft, 1, 1, items.length);
    } else if (draft.layout.name === 'listView') {
      putOffset(draft, 1, 0, value === null ? 0 : start);
      putOffset(draft, 2, 0, items.length - start);
    }
  };
}

export function mapWriter(draft: Draft, pushOf: PushOf): Push {
  const [entries] = draft.children;
  const pushKey = pushOf(entries.children[0], false);
  const pushValue = pushOf(entries.children[1], childFields(entries.type)[1].nullable);
  return (value) => {
    const pairs = value === null ? [] : isRecord(value) ? Object.entries(value) : toList(value as unknown[]);
    for (let k = 0; k < pairs.length; k++) {
      const pair = pairs[k];
      if (!Array.isArray(pair) || pair.length !== 2) badArgument('a [key, value] pair', pair);
      pushKey(pair[0]);
      pushValue(pair[1]);
      entries.length++;
    }
    putOffset(draft, 1, 1, entries.length);
  };
}

export function structWriter(draft: Draft, pushOf: PushOf): Push {
  const fields = childFields(draft.type);
  const pushes = childPushes(draft, pushOf);
  const keys = rowKeys(fields);
  const known = new Set(keys);
  // A missing `constructor` or `__proto__` is a null, not what every object inherits.
  const inherited = keys.map((key) => key in {});
  return (value) => {
    if (value !== null) {
      if (!isRecord(value)) badArgument('an object', value);
      let k = 0;
      for (const key in value) {
        if (keys[k++] !== key && !known.has(key)) fail('invalid-argument', `the struct has no field ${describe(key)}`);
      }
    }
    let k = 0;
    try {
      for (; k < keys.length; k++) {
        if (value === null) pushes[k](null, true);
        else pushes[k](inherited[k] && !Object.hasOwn(value as object, keys[k]) ? null : (value as never)[keys[k]]);
      }
    } catch (error) {
      throw inColumn(error, fields[k].name);
    }
  };
}
