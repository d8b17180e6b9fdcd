// Concatenates data that arrives piece by piece.
import type { ArrayData } from '../data/array-data.js';
import { appendRange, snapshot } from '../data/draft.js';
import { draftOf } from '../dispatch/copy.js';
import { mergeDictionaries } from '../dispatch/merge.js';
import type { DataType } from '../types/model.js';

/** As `createJoiner`, with dictionaries merged by value. Once it has thrown, only its earlier results may be used. */
export function createMergingJoiner(type: DataType): (added?: ArrayData) => ArrayData {
  const draft = draftOf(type);
  mergeDictionaries(draft);
  return (added) => {
    if (added) appendRange(draft, added);
    return snapshot(draft);
  };
}
