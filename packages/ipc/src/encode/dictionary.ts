import type { ArrayData, DictionaryType } from '@proj/array';
import {
  appendRange,
  continues,
  createDraft,
  type Draft,
  equalParts,
  layoutOf,
  mergeDictionaries,
  sliceData,
  snapshot,
} from '@proj/array/internal';
import type { Plan } from '../plan.js';

/** Follows the dictionaries of one field from batch to batch. */
export interface DictionaryTracker {
  values: Plan<DictionaryTracker>;
  /** Its values hold other dictionaries. */
  isOuter?: boolean;
  /** The values that the reader needs for the batches so far. */
  current?: ArrayData;
  /** How many of them the reader has: -1 until it is first sent, or when it is to be replaced. */
  sent: number;
  /** Notes the dictionary of `data`, and returns data whose indices refer to `current`. */
  track(data: ArrayData, isNested?: boolean): ArrayData;
}

/**
 * A file has one dictionary per field, which can only grow. `isIncremental` says that the caller gets control
 * between batches, and may then reuse or free a dictionary's memory. `flush` writes what is held back.
 */
export function createTracker(
  type: DictionaryType,
  isFile: boolean,
  isIncremental: boolean,
  flush: () => void,
): DictionaryTracker {
  const layout = layoutOf(type);
  // The last dictionary seen, and its edit count then.
  let source: ArrayData | undefined;
  let edits: number | undefined;
  // From the first conflict in a file on, this draft's child holds the merged values.
  let merged: Draft | undefined;

  return {
    sent: -1,
    track(data, isNested) {
      const next = data.dictionary as ArrayData;
      const { current } = this;
      // How many of the values were seen before, and so are known to agree.
      let seen = continues(source, next) && edits === next.buffers.edits ? source.length : 0;
      source = next;
      edits = next.buffers.edits;

      if (!merged) {
        const count = Math.min(current?.length ?? 0, next.length) - seen;
        const agrees =
          !current ||
          !count ||
          equalParts(next.type, [sliceData(current, seen, count)], [sliceData(next, seen, count)]);
        if (agrees || !isFile) {
          if (!agrees) {
            // One inside another dictionary changes only while that one is being written.
            if (!isNested) flush();
            this.sent = -1;
          }
          // A dictionary that has grown by deltas lies in memory of our own, which never changes.
          if (!agrees || !current || next.length > current.length)
            this.current = isIncremental && !seen ? this.values.layout.copy(next) : next;
          return data;
        }
        merged = createDraft(layout, type);
        mergeDictionaries(merged);
        merged.merge?.(current);
        seen = 0;
      }

      const indices = { ...createDraft(layout, type), children: merged.children, merge: merged.merge };
      // A new object makes the merge look at the values again.
      appendRange(indices, edits && !seen ? { ...data, dictionary: { ...next, lineage: undefined } } : data);
      const remapped = snapshot(indices);
      this.current = remapped.dictionary;
      return remapped;
    },
  } as DictionaryTracker;
}
