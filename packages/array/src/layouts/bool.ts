// One bit per slot.
import { copyBits, equalBits, getBit, setBit } from '@proj/buffer';
import { badArgument } from '@proj/buffer/internal';
import type { ArrayData } from '../data/array-data.js';
import type { Compare } from '../data/compare.js';
import { type Copy, reserveSlots } from '../data/draft.js';
import { type GatherFlat, gatherBitmaps } from '../data/gather.js';
import { BIT_WIDTH, bufferSpec, type Layout, layoutWith } from '../data/layout.js';
import type { Read } from '../values/conversion.js';
import type { Store } from '../values/store.js';

export function boolLayout(): Layout {
  return layoutWith('bool', bufferSpec('values', Uint8Array, BIT_WIDTH));
}

function bitsOf(data: ArrayData): Uint8Array {
  return data.buffers[1] as Uint8Array;
}

export const readBools: Read = (data) => {
  const bits = bitsOf(data);
  return { get: (slot) => getBit(bits, slot) === 1 };
};

export function boolStore(): Store {
  return (bits, slot, value) => {
    if (typeof value !== 'boolean') badArgument('a boolean', value);
    setBit(bits as Uint8Array, slot, value);
  };
}

export const copyBools: Copy = (draft, data, start, end) => {
  copyBits(bitsOf(data), start, reserveSlots(draft, 1, end - start), draft.length, end - start);
};

export const gatherBools: GatherFlat = (selections) => [gatherBitmaps(selections, 1)];

export const compareBools: Compare = (a, b) => (aSlot, bSlot, count) =>
  equalBits(bitsOf(a), aSlot, bitsOf(b), bSlot, count);
