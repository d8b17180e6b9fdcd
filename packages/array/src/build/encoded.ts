// Writes the layouts that have to choose where a value goes: dictionaries, runs and unions. Each tries
// the value in a child, reads back what was stored, and takes it back if it does not belong there.
import { isArrowError } from '@proj/buffer';
import { badArgument } from '@proj/buffer/internal';
import { EXACT, keyOf, lastValue } from '../compute/keys.js';
import { type Draft, room, snapshot } from '../draft.js';
import { integerWriter, limitOf } from '../layouts/dictionary.js';
import { checkFits, putOffset } from '../layouts/words.js';
import type { DataType, UnionType } from '../types/model.js';
import { typeName } from '../types/name.js';
import { childPushes, type PushOf } from './nested.js';
import { checkpoint, type Push } from './push.js';

/** The key of the value that was just pushed. It makes `1` and `1n`, or `'1.0'` and `'1.00'`, one value. */
function storedKey(values: Draft, value: unknown): unknown {
  const { name } = values.layout;
  if (name === 'primitive') return keyOf(values.buffers[1].reserve(0)[values.length - 1]);
  return name.startsWith('utf8') ? value : keyOf(lastValue(snapshot(values), EXACT));
}

export function dictionaryWriter(draft: Draft, pushOf: PushOf): Push {
  const [values] = draft.children;
  const push = pushOf(values);
  const write = integerWriter(draft, 'dictionary index');
  const [save, undo] = checkpoint(values);
  const byKey = new Map<unknown, number>();
  // Most inputs repeat as they are, and then need no trial. Objects and -0 cannot be looked up this way.
  const byInput = new Map<unknown, number>();
  const limit = limitOf(draft);
  let size = 0;
  // The last plain input, which sorted data repeats.
  let previous: unknown = null;
  let previousIndex = 0;
  draft.undone = () => {
    previous = null;
    if (size === values.length) return;
    size = values.length;
    for (const map of [byKey, byInput]) for (const [key, index] of map) if (index >= size) map.delete(key);
  };
  const add = (value: unknown): number => {
    checkFits(Math.max(size, byInput.size), 2 ** 24, 'dictionary size');
    save();
    push(value);
    const key = storedKey(values, value);
    if (byKey.has(key)) undo();
    else byKey.set(key, size++);
    const index = byKey.get(key) as number;
    return index < limit ? index : badArgument(`at most ${limit} distinct values for ${typeName(draft.type)}`, value);
  };
  return (value) => {
    if (value === null) return;
    if (typeof value === 'object' || (value === 0 && 1 / value < 0)) return write(0, add(value));
    if (value !== previous) {
      let index = byInput.get(value);
      if (index === undefined) {
        index = add(value);
        byInput.set(value, index);
      }
      previous = value;
      previousIndex = index;
    }
    write(0, previousIndex);
  };
}

export function runEndWriter(draft: Draft, pushOf: PushOf): Push {
  const [ends, values] = draft.children;
  const push = childPushes(draft, pushOf)[1];
  const write = integerWriter(ends, 'run end');
  const [save, undo] = checkpoint(values);
  const keys: unknown[] = [];
  let previous: unknown;
  draft.undone = () => {
    previous = undefined;
    if (ends.length) write(-1, draft.length);
  };
  return (value, hidden) => {
    if (!Object.is(value, previous) || typeof value === 'object') {
      save();
      push(value, hidden);
      const key = value === null ? null : storedKey(values, value);
      if (ends.length && Object.is(key, keys[ends.length - 1])) undo();
      else keys[ends.length++] = key;
    }
    previous = value;
    write(-1, draft.length + 1);
  };
}

/** Whether a value of this type can come back as the given `typeof`. It only saves trials. */
function mayRead(type: DataType, kind: string): boolean {
  const pattern = {
    string: /utf8|decimal/i,
    boolean: /bool/,
    number: /int(8|16|32)|float|time32|Year/,
    bigint: /64|time|dur/,
  }[kind];
  return pattern ? pattern.test(typeName(type)) : !/^(u?int\d|float|bool)|utf8/i.test(type.kind);
}

export function unionWriter(draft: Draft, pushOf: PushOf): Push {
  const { typeIds, children } = draft.type as UnionType;
  const pushes = childPushes(draft, pushOf);
  const checkpoints = draft.children.map(checkpoint);
  const candidates: Record<string, number[]> = {};

  const attempt = (k: number, value: unknown, mustKeep: boolean): boolean => {
    const [save, undo] = checkpoints[k];
    save();
    try {
      pushes[k](value);
      if (!mustKeep || Object.is(keyOf(lastValue(snapshot(draft.children[k]))), keyOf(value))) return true;
    } catch (error) {
      if (!isArrowError(error)) throw error;
    }
    undo();
    return false;
  };

  return (value, hidden) => {
    const all = [...children.keys()];
    const kind = typeof value;
    candidates[kind] ??= all.filter((k) => mayRead(children[k].type, kind));
    // The first member that gives the value back unchanged, or else the first that takes it.
    let k = candidates[kind].find((member) => value !== null && attempt(member, value, true));
    k ??= all.find((member) => attempt(member, value, false));
    if (k === undefined) {
      if (!hidden || !all.length) badArgument(`a value of ${typeName(draft.type)}`, value);
      k = 0;
      pushes[0](null, true);
    }
    room<Int8Array>(draft, 1, 1)[draft.length] = typeIds[k];
    if (draft.specs[2]) putOffset(draft, 2, 0, draft.children[k].length - 1);
    else for (const other of all) if (other !== k) pushes[other](null, true);
  };
}
