// Follows the dictionaries of a field from batch to batch.
import { type ArrayData, type DictionaryType, equals } from '@proj/array';
import { continues, createJoiner, createMerger, sliceData, wrap } from '@proj/array/internal';
import { type Plan, planField } from '../format/plan.js';

/** With `'batch-by-batch'` the caller gets control between batches, and may then reuse or free a dictionary's memory. */
export type Pace = 'all-at-once' | 'batch-by-batch';

/** What the trackers of one output share. */
export interface Tracking {
  /** A file has one dictionary per field, which can only grow. */
  readonly format: 'stream' | 'file';
  readonly pace: Pace;
  /** Writes the batches that are held back, before a dictionary that they use is replaced. */
  readonly flush: () => void;
  /** By id. */
  readonly trackers: DictionaryTracker[];
}

export interface DictionaryTracker {
  readonly tracking: Tracking;
  readonly type: DictionaryType;
  readonly values: Plan<DictionaryTracker>;
  /** Its values hold other dictionaries. */
  readonly isOuter: boolean;
  /** The values that the reader needs for the batches so far. */
  current: ArrayData | undefined;
  /** Batch by batch, this holds a copy of them, which grows in linear time. */
  join: ((added: ArrayData) => ArrayData) | undefined;
  /** How many of them the reader has. It is absent until they are first sent, and when they are to be replaced. */
  sent: number | undefined;
  /** Whether the last of them went as a delta. */
  endsInDelta: boolean;
  /** The last dictionary seen, and its edit count then. */
  last: ArrayData | undefined;
  lastEdits: number | undefined;
  /** From the first conflict in a file on, this moves each batch's indices into the merged values. */
  merge: ((data: ArrayData) => ArrayData) | undefined;
}

/** Adds the tracker of a dictionary type, and after it those of the dictionaries in its values. */
export function addTracker(tracking: Tracking, type: DictionaryType): DictionaryTracker {
  const { trackers } = tracking;
  const id = trackers.length;
  // Its id is taken before those inside it get theirs.
  trackers.length = id + 1;
  const values = planField({ type: type.values }, (inner) => addTracker(tracking, inner));
  trackers[id] = {
    tracking,
    type,
    values,
    isOuter: trackers.length > id + 1,
    current: undefined,
    join: undefined,
    sent: undefined,
    endsInDelta: false,
    last: undefined,
    lastEdits: undefined,
    merge: undefined,
  };
  return trackers[id];
}

/** Notes a dictionary, and returns how many of its values were seen before, and so are known to agree. */
function noteDictionary(tracker: DictionaryTracker, next: ArrayData): number {
  const { last, lastEdits } = tracker;
  tracker.last = next;
  tracker.lastEdits = next.buffers.edits;
  return continues(last, next) && lastEdits === next.buffers.edits ? last.length : 0;
}

/** Whether one dictionary is the start of the other. */
function agree(current: ArrayData, next: ArrayData, seen: number): boolean {
  const count = Math.min(current.length, next.length) - seen;
  return (
    count === 0 || equals(wrap(sliceData(current, seen, count), 'part'), wrap(sliceData(next, seen, count), 'part'))
  );
}

/** `known` is how many values `next` begins with that are current already. */
function makeCurrent(tracker: DictionaryTracker, next: ArrayData, known: number): void {
  if (tracker.tracking.pace === 'all-at-once') {
    tracker.current = next;
    return;
  }
  // Each piece would bring its own copy of the dictionaries inside it.
  const from = tracker.isOuter ? 0 : known;
  if (from === 0 || !tracker.join) tracker.join = createJoiner(tracker.type.values);
  tracker.current = tracker.join(sliceData(next, from, next.length - from));
}

/** Merges the dictionary of `data` into the file's by value, and remaps the indices. */
function mergeInto(tracker: DictionaryTracker, data: ArrayData, seen: number): ArrayData {
  const next = data.dictionary as ArrayData;
  const isUnchanged = !next.buffers.edits || (tracker.merge !== undefined && seen > 0);
  tracker.merge ??= createMerger(tracker.type, tracker.current as ArrayData);
  // A new object makes the merge look at the values again.
  const remapped = tracker.merge(isUnchanged ? data : { ...data, dictionary: { ...next, lineage: undefined } });
  tracker.current = remapped.dictionary;
  return remapped;
}

/** Notes the dictionary of `data`, and returns data whose indices refer to the tracker's `current`. */
export function trackDictionary(
  tracker: DictionaryTracker,
  data: ArrayData,
  partOf: 'batch' | 'dictionary',
): ArrayData {
  const { tracking, current } = tracker;
  const next = data.dictionary as ArrayData;
  const seen = noteDictionary(tracker, next);
  if (tracker.merge) return mergeInto(tracker, data, seen);
  if (!current || agree(current, next, seen)) {
    if (!current || next.length > current.length) makeCurrent(tracker, next, current?.length ?? 0);
    return data;
  }
  if (tracking.format === 'file') return mergeInto(tracker, data, seen);
  // One inside another dictionary changes only while that one is being written.
  if (partOf === 'batch') tracking.flush();
  tracker.sent = undefined;
  makeCurrent(tracker, next, 0);
  return data;
}
