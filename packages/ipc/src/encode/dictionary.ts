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

/** How an encoder treats dictionaries. */
interface Policy {
  /** A file has one dictionary per field, which can only grow. */
  readonly isFile: boolean;
  /** The caller gets control between batches, and may then reuse or free a dictionary's memory. */
  readonly isIncremental: boolean;
  /** Writes what is held back. It is called before a dictionary is replaced. */
  flush(): void;
}

/** Follows the dictionaries of one field from batch to batch. */
export class DictionaryTracker {
  declare values: Plan<DictionaryTracker>;
  /** The values that the reader needs for the batches so far. */
  current: ArrayData | undefined;
  /** How many of them the reader has: -1 until it is first sent, or when it is to be replaced. */
  sent = -1;
  #type: DictionaryType;
  #policy: Policy;
  /** The last dictionary seen, and its edit count then. */
  #source: ArrayData | undefined;
  #edits: number | undefined;
  /** From the first conflict in a file on, this draft's child holds the merged values. */
  #merged: Draft | undefined;

  constructor(type: DictionaryType, policy: Policy) {
    this.#type = type;
    this.#policy = policy;
  }

  /** Notes the dictionary of `data`, and returns data whose indices refer to `current`. */
  track(data: ArrayData, isNested: boolean): ArrayData {
    const next = data.dictionary as ArrayData;
    const { current } = this;
    // How many of the values were seen before, and so are known to agree.
    const seen = continues(this.#source, next) && this.#edits === next.buffers.edits ? this.#source.length : 0;
    this.#source = next;
    this.#edits = next.buffers.edits;
    if (this.#merged) return this.#remap(data, this.#merged, seen > 0);

    const count = Math.min(current?.length ?? 0, next.length) - seen;
    const agrees =
      !current || !count || equalParts(next.type, [sliceData(current, seen, count)], [sliceData(next, seen, count)]);
    if (!agrees && this.#policy.isFile) {
      this.#merged = createDraft(layoutOf(this.#type), this.#type);
      mergeDictionaries(this.#merged);
      this.#merged.merge?.(current);
      return this.#remap(data, this.#merged, false);
    }
    if (!agrees) {
      // One inside another dictionary changes only while that one is being written.
      if (!isNested) this.#policy.flush();
      this.sent = -1;
    }
    if (!agrees || !current || next.length > current.length) {
      // A dictionary that has grown by deltas lies in memory of our own, which never changes.
      this.current = this.#policy.isIncremental && !seen ? this.values.layout.copy(next) : next;
    }
    return data;
  }

  #remap(data: ArrayData, merged: Draft, isKnown: boolean): ArrayData {
    // A new object makes the merge look at the values again.
    if (!isKnown && this.#edits)
      data = { ...data, dictionary: { ...(data.dictionary as ArrayData), lineage: undefined } };
    const indices = { ...createDraft(merged.layout, this.#type), children: merged.children, merge: merged.merge };
    appendRange(indices, data, 0, data.length);
    const remapped = snapshot(indices);
    this.current = remapped.dictionary;
    return remapped;
  }
}
