// Collects copies of chosen values, which outlive the batches that they came from.
import type { ArrayData, DataType } from '@proj/array';
import { copyType, createMergingJoiner, dropUnusedEntries, gatherData } from '@proj/array/internal';
import { isArrowError } from '@proj/buffer';

export interface Kept {
  /** The values so far, in one array or more. */
  readonly pieces: readonly ArrayData[];
  add(data: ArrayData, indices: Int32Array): void;
}

/** A new piece begins where indices, run ends or offsets would overflow, or ordered dictionaries disagree. */
export function createKept(type: DataType): Kept {
  const own = copyType(type);
  let join = createMergingJoiner(own);
  const pieces = [createMergingJoiner(own)()];
  return {
    pieces,
    add(data, indices) {
      if (indices.length === 0) return;
      const added = dropUnusedEntries(gatherData(data, indices));
      try {
        pieces[pieces.length - 1] = join(added);
      } catch (error) {
        if (!isArrowError(error)) throw error;
        // A fault in the values themselves is thrown again here.
        join = createMergingJoiner(own);
        pieces.push(join(added));
      }
    },
  };
}
