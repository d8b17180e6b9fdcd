import { invalid } from '@proj/buffer/internal';
import type { ArrayOf } from '../any-array.js';
import { ArrowArray } from '../array.js';
import { valueAt } from '../convert.js';
import { type ArrayData, countNulls } from '../data.js';
import { appendRange } from '../draft.js';
import { GENERAL } from '../general.js';
import type { Layout } from '../layout.js';
import type { RunEndEncodedType } from '../types/model.js';
import { integerWriter } from './dictionary.js';
import { layoutOf } from './index.js';
import { partOf, readerOf } from './nested.js';
import { numberReader } from './words.js';

/** An array that stores each run of equal values once. */
export class RunEndEncodedArray<out T extends RunEndEncodedType = RunEndEncodedType> extends ArrowArray<
  T,
  'runEndEncoded'
> {
  /** A view of where each run ends, counted from the start of the array before any slicing. */
  get runEnds(): ArrayOf<T['children'][0]['type']> {
    const { data } = this;
    return partOf(data.children[0], data, data.type.children[0]);
  }

  /** A view of each run's value. */
  get runValues(): ArrayOf<T['children'][1]['type']> {
    const { data } = this;
    return partOf(data.children[1], data, data.type.children[1]);
  }
}

/** Binary search: the first of `count` ascending ends that is above `index`. */
export function firstAbove(endAt: (k: number) => number, count: number, index: number): number {
  let low = 0;
  while (low < count) {
    const middle = (low + count) >>> 1;
    if (endAt(middle) > index) count = middle;
    else low = middle + 1;
  }
  return low;
}

/** Run ends that were found to ascend, and after how many edits. */
const ascending = /* @__PURE__ */ new WeakMap<ArrayData, number>();

/** A search trusts every run end, so all are checked before the first one. */
function runsOf(data: ArrayData): [endAt: (run: number) => number, runOf: (slot: number) => number] {
  const [ends, values] = data.children;
  const read = numberReader(ends);
  const endAt = (run: number): number => (run < 0 ? 0 : read(ends.offset + run));
  const edits = ends.buffers.edits ?? 0;
  if (ascending.get(ends) !== edits) {
    if (countNulls(ends)) invalid('a run end is null');
    for (let run = 0; run < ends.length; run++) {
      if (endAt(run) <= endAt(run - 1)) invalid(`run end ${endAt(run)} is not above ${endAt(run - 1)}`);
    }
    ascending.set(ends, edits);
  }
  const covered = endAt(Math.min(ends.length, values.length) - 1);
  if (data.length && covered < data.offset + data.length) {
    invalid(`the runs cover ${covered} slots, but the array needs ${data.offset + data.length}`);
  }
  return [endAt, (slot) => firstAbove(endAt, ends.length, slot)];
}

export function runEndLayout(): Layout<RunEndEncodedType> {
  return {
    ...GENERAL,
    name: 'runEndEncoded',
    Array: RunEndEncodedArray,
    noValidity: true,
    layoutOf,
    buffers: () => [],
    read(data, conversion) {
      const values = readerOf(data.children[1], conversion);
      let runs: ReturnType<typeof runsOf> | undefined;
      return [
        (slot) => {
          runs ??= runsOf(data);
          return valueAt(values, runs[1](slot));
        },
        (out, at, start, end) => {
          const [endAt, runOf] = runsOf(data);
          for (let run = runOf(start); start < end; run++) {
            let value: unknown;
            for (const stop = Math.min(endAt(run), end); start < stop; start++) {
              // Each row gets an object of its own.
              if (value === undefined || (value && typeof value === 'object')) value = valueAt(values, run);
              out[at++] = value;
            }
          }
        },
      ];
    },
    append(draft, data, start, end) {
      const [endAt, runOf] = runsOf(data);
      const [ends, values] = draft.children;
      const first = runOf(start);
      const count = runOf(end - 1) + 1 - first;
      const write = integerWriter(ends, 'run end');
      for (let k = 0; k < count; k++) write(k, draft.length + Math.min(endAt(first + k), end) - start);
      ends.length += count;
      appendRange(values, data.children[1], first, count);
    },
    check: (data) => void runsOf(data),
    isWhole(data) {
      const [ends, values] = data.children;
      return !data.offset && ends.length === values.length && runsOf(data)[0](ends.length - 1) === data.length;
    },
  };
}
