// What every builder does around its layout's own writing: nulls, row numbers and taking slots back.
import { setBit } from '@proj/buffer';
import { atRow, fail } from '@proj/buffer/internal';
import { type Draft, markValidity } from '../draft.js';
import { lengthOf } from '../layout.js';

/**
 * Checks and writes the draft's next slot. `hidden` says that it lies under a null parent, and so only
 * takes up room.
 */
export type Push = (value: unknown, hidden?: boolean) => void;

/** Completes a layout's `write`, which gets `null` for a placeholder and leaves the draft's length alone. */
export function withNulls(draft: Draft, write: Push, nullable = true): Push {
  // A placeholder index would refer to an entry that may not exist.
  const marks = !draft.layout.noValidity && (nullable || draft.type.kind === 'dictionary');
  return (value, hidden) => {
    if (value != null) {
      write(value);
    } else {
      if (!nullable && !hidden) fail('invalid-argument', 'found null, but the field is not nullable');
      write(null, hidden);
      if (marks) setBit(markValidity(draft, 1), draft.length, false);
    }
    draft.length++;
  };
}

export function pushAll(push: Push, values: ArrayLike<unknown>, row = 0, end = values.length): void {
  try {
    for (; row < end; row++) push(values[row]);
  } catch (error) {
    throw atRow(error, row);
  }
}

/** Returns `save`, which notes the state of a draft and its descendants, and `undo`, which returns to it. */
export function checkpoint(root: Draft): [save: () => void, undo: () => void] {
  const drafts = [root];
  for (const draft of drafts) for (const child of draft.children) drafts.push(child);
  const saved: number[] = [];
  const save = (): void => {
    for (let k = 0; k < drafts.length; k++) {
      saved[k * 2] = drafts[k].length;
      saved[k * 2 + 1] = drafts[k].used;
    }
  };
  const undo = (): void => {
    for (const [k, draft] of drafts.entries()) {
      // A null that takes one of these slots writes nothing, and must not expose the refused value.
      const spec = draft.specs[1];
      if (spec?.width >= 1 && draft.length > saved[k * 2]) {
        const zero = spec.Type.name.startsWith('Big') ? 0n : 0;
        draft.buffers[1].reserve(0).fill(zero as never, lengthOf(spec, saved[k * 2]), lengthOf(spec, draft.length));
      }
      draft.length = saved[k * 2];
      draft.used = saved[k * 2 + 1];
      draft.marked = Math.min(draft.marked, draft.length);
    }
    for (const draft of drafts) draft.undone?.();
  };
  return [save, undo];
}
