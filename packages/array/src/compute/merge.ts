import { fail } from '@proj/buffer/internal';
import { type ArrayData, continues, sliceData } from '../data.js';
import { appendRange, type Draft, snapshot } from '../draft.js';
import { checkFits } from '../layouts/words.js';
import type { DictionaryType } from '../types/model.js';
import { keysOf } from './keys.js';

/** Makes each dictionary in a draft keep one entry per value, however many dictionaries are appended to it. */
export function mergeDictionaries(draft: Draft): void {
  if (draft.type.kind === 'dictionary') draft.merge = mergeByValue(draft);
  draft.children.forEach(mergeDictionaries);
}

function mergeByValue(draft: Draft): Draft['merge'] {
  const [values] = draft.children;
  const indexOf = new Map<unknown, number>();
  let indexed = 0;
  let source: ArrayData | undefined;
  let moved: number[] | undefined;
  const tail = (data: ArrayData, from: number): ArrayData => sliceData(data, from, data.length - from);

  return (dictionary) => {
    const known = continues(source, dictionary) ? source.length : 0;
    source = undefined;
    if (!known) moved = values.length ? [] : undefined;
    if (!moved) {
      // The first dictionary, and whatever only extends it, is kept as it is.
      appendRange(values, dictionary, known);
    } else if (known < dictionary.length) {
      const remember = (key: unknown): void => {
        checkFits(indexed, 2 ** 24, 'dictionary index');
        if (!indexOf.has(key)) indexOf.set(key, indexed);
        indexed++;
      };
      keysOf(tail(snapshot(values), indexed)).forEach(remember);
      for (const key of keysOf(tail(dictionary, known))) {
        const index = indexOf.get(key) ?? indexed;
        if ((draft.type as DictionaryType).ordered && index < (moved.at(-1) ?? 0)) {
          fail('invalid-argument', 'ordered dictionaries cannot be merged, as their orders differ: use one dictionary');
        }
        if (index === indexed) {
          appendRange(values, dictionary, moved.length, 1);
          remember(key);
        }
        moved.push(index);
      }
    }
    source = dictionary;
    return moved;
  };
}
