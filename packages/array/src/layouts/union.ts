// A type id for each slot chooses the child that has its value: at the same slot in a sparse union, and at the
// slot's offset in a dense one.
import { allocateAs, invalid } from '@proj/buffer/internal';
import { type ArrayData, isNull } from '../data/array-data.js';
import type { Check } from '../data/check.js';
import { type Compare, remembering } from '../data/compare.js';
import { appendRange, type Copy, copyFixedWidth } from '../data/draft.js';
import { type Gather, gatherChildren, gatherSlots } from '../data/gather.js';
import { bufferSpec, type Layout, layoutWith } from '../data/layout.js';
import { checkRange, putOffset } from '../data/offsets.js';
import type { UnionType } from '../types/model.js';
import { type Read, valueAt } from '../values/conversion.js';
import { createReader } from '../values/readers.js';

const TYPE_IDS = 1;
const OFFSETS = 2;

export function unionLayout({ kind }: UnionType): Layout {
  const typeIds = bufferSpec('type ids', Int8Array);
  if (kind === 'sparseUnion') return { ...layoutWith('union', typeIds), hasValidity: false, childSlots: 1 };
  return { ...layoutWith('union', typeIds, bufferSpec('offsets', Int32Array)), hasValidity: false, isScattered: true };
}

/** Returns a function that says which child holds a slot's value, and at which index. Both are checked. */
export function memberLocator(data: ArrayData<UnionType>): (slot: number) => { member: number; index: number } {
  const { type, buffers, children } = data;
  const typeIds = buffers[TYPE_IDS] as Int8Array;
  const offsets = buffers[OFFSETS] as Int32Array | undefined;
  const members: number[] = [];
  for (const [member, id] of type.typeIds.entries()) members[id] = member;
  return (slot) => {
    const member = members[typeIds[slot]];
    if (member === undefined) invalid(`type id ${typeIds[slot]} is not one of ${type.typeIds.join(', ')}`);
    const index = offsets ? offsets[slot] : slot;
    checkRange(index, index + 1, children[member].length);
    return { member, index };
  };
}

export const readUnions: Read<UnionType> = (data, conversion) => {
  const locate = memberLocator(data);
  const readers = data.children.map((child, k) => createReader(conversion, child, data.type.children[k].metadata));
  const { tagUnions } = conversion.options;
  return {
    get(slot) {
      const { member, index } = locate(slot);
      const value = valueAt(readers[member], index);
      return tagUnions && value !== null ? [member, value] : value;
    },
  };
};

export const copyUnions: Copy<UnionType> = (draft, data, start, end) => {
  copyFixedWidth(draft, data, start, end);
  if (data.type.kind === 'sparseUnion') return;
  const locate = memberLocator(data);
  for (let slot = start; slot < end; slot++) {
    const { member, index } = locate(slot);
    putOffset(draft, OFFSETS, draft.length + slot - start, draft.children[member].length);
    appendRange(draft.children[member], data.children[member], index, 1);
  }
};

export const checkUnions: Check<UnionType> = (data) => {
  const locate = memberLocator(data);
  return (slot) => isNull(data, slot) || locate(slot);
};

export const gatherUnions: Gather<UnionType> = (data, indices, gathering) => {
  const typeIds = gatherSlots([{ data, indices }], 1);
  if (data.type.kind === 'sparseUnion')
    return { buffers: [typeIds], children: gatherChildren(data, indices, gathering) };
  const locate = memberLocator(data);
  const offsets = allocateAs(Int32Array, indices.length);
  const picked = data.children.map((): number[] => []);
  for (let i = 0; i < indices.length; i++) {
    const { member, index } = locate(data.offset + indices[i]);
    offsets[i] = picked[member].length;
    picked[member].push(index);
  }
  const children = data.children.map((child, k) => gathering.gather(child, new Int32Array(picked[k])));
  return { buffers: [typeIds, offsets], children };
};

export const compareUnions: Compare<UnionType> = (a, b, { compare }) => {
  const aLocate = memberLocator(a);
  const bLocate = memberLocator(b);
  const isDense = a.type.kind === 'denseUnion';
  const comparisons = a.children.map((child, k) => {
    const areEqual = compare(child, b.children[k]);
    return isDense ? remembering(child, areEqual) : areEqual;
  });
  return (aSlot, bSlot, count) => {
    for (let i = 0; i < count; i++) {
      const x = aLocate(aSlot + i);
      const y = bLocate(bSlot + i);
      if (x.member !== y.member || !comparisons[x.member](x.index, y.index, 1)) return false;
    }
    return true;
  };
};
