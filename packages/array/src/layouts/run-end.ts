// Each run of equal values is stored once. One child has where the runs end, and the other their values.
import { invalid } from '@proj/buffer/internal';
import type { ArrayData, Buffers } from '../data/array-data.js';
import type { Check } from '../data/check.js';
import { firstAbove, type Range } from '../data/chunks.js';
import { type Compare, remembering } from '../data/compare.js';
import { appendRange, type Copy, snapshot } from '../data/draft.js';
import type { Gather } from '../data/gather.js';
import { integerWriter } from '../data/integers.js';
import { type Layout, layoutWith } from '../data/layout.js';
import { countNulls } from '../data/nulls.js';
import { numberReader } from '../data/words.js';
import type { RunEndEncodedType } from '../types/model.js';
import { type Read, valueAt } from '../values/conversion.js';
import { createReader } from '../values/readers.js';

export function runEndLayout(): Layout {
  return { ...layoutWith('runEndEncoded'), hasValidity: false, isScattered: true };
}

export interface Runs {
  /** The slot after a run's last. */
  endOf(run: number): number;
  runOf(slot: number): number;
}

/** The run ends that were last found to ascend in some buffers. Every view and relabelling of an array has those. */
const ascending = /* @__PURE__ */ new WeakMap<Buffers, string>();

/** A search trusts every run end, so all are checked before the first one. */
export function runsOf(data: ArrayData): Runs {
  const [ends, values] = data.children;
  const read = numberReader(ends);
  const endOf = (run: number): number => (run < 0 ? 0 : read(ends.offset + run));
  const state = `${ends.offset} ${ends.length} ${ends.buffers.edits}`;
  if (ascending.get(ends.buffers) !== state) {
    if (countNulls(ends) > 0) invalid('a run end is null');
    for (let run = 0; run < ends.length; run++) {
      if (endOf(run) <= endOf(run - 1)) invalid(`run end ${endOf(run)} is not above ${endOf(run - 1)}`);
    }
    ascending.set(ends.buffers, state);
  }
  const covered = endOf(Math.min(ends.length, values.length) - 1);
  const needed = data.offset + data.length;
  if (data.length > 0 && covered < needed) invalid(`the runs cover ${covered} slots, but the array needs ${needed}`);

  return { endOf, runOf: (slot) => firstAbove(endOf, ends.length, slot) };
}

/** The runs that hold the slots from `start` to `end`. */
export function runsCovering({ runOf }: Runs, start: number, end: number): Range {
  return start < end ? { start: runOf(start), end: runOf(end - 1) + 1 } : { start: 0, end: 0 };
}

export const readRuns: Read<RunEndEncodedType> = (data, conversion) => {
  const values = createReader(conversion, data.children[1], data.type.children[1].metadata);
  let runs: Runs | undefined;
  return {
    get(slot) {
      runs ??= runsOf(data);
      return valueAt(values, runs.runOf(slot));
    },
    fill(out, at, start, end) {
      const { endOf, runOf } = runsOf(data);
      let slot = start;
      for (let run = runOf(start); slot < end; run++) {
        const value = valueAt(values, run);
        const isObject = typeof value === 'object' && value !== null;
        const first = slot;
        for (const last = Math.min(endOf(run), end); slot < last; slot++) {
          // Each row gets an object of its own.
          out[at + slot - start] = isObject && slot > first ? valueAt(values, run) : value;
        }
      }
    },
  };
};

export const copyRuns: Copy = (draft, data, start, end) => {
  const runs = runsOf(data);
  const { endOf } = runs;
  const [ends, values] = draft.children;
  const { start: first, end: last } = runsCovering(runs, start, end);
  const count = last - first;
  const write = integerWriter(ends, 'run end');
  for (let k = 0; k < count; k++) write(ends.length + k, draft.length + Math.min(endOf(first + k), end) - start);
  ends.length += count;
  appendRange(values, data.children[1], first, count);
};

export const checkRuns: Check = (data) => {
  runsOf(data);
  return undefined;
};

export const gatherRuns: Gather = (data, indices, { gather, createDraft }) => {
  const { runOf } = runsOf(data);
  const ends = createDraft(data.children[0].type);
  const write = integerWriter(ends, 'run end');
  const picked: number[] = [];
  for (let i = 0; i < indices.length; i++) {
    const run = runOf(data.offset + indices[i]);
    if (run !== picked[picked.length - 1]) picked.push(run);
    write(picked.length - 1, i + 1);
  }
  ends.length = picked.length;
  return { children: [snapshot(ends), gather(data.children[1], new Int32Array(picked))] };
};

export const compareRuns: Compare = (a, b, { compare }) => {
  const aRuns = runsOf(a);
  const bRuns = runsOf(b);
  const areValuesEqual = remembering(a.children[1], compare(a.children[1], b.children[1]));
  return (aSlot, bSlot, count) => {
    let done = 0;
    while (done < count) {
      const x = aRuns.runOf(aSlot + done);
      const y = bRuns.runOf(bSlot + done);
      if (!areValuesEqual(x, y, 1)) return false;
      done = Math.min(aRuns.endOf(x) - aSlot, bRuns.endOf(y) - bSlot);
    }
    return true;
  };
};
