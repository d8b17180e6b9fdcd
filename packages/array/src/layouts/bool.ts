import { copyBits, getBit, setBit } from '@proj/buffer';
import { badArgument } from '@proj/buffer/internal';
import { room } from '../draft.js';
import { GENERAL } from '../general.js';
import { bufferSpec, type Layout } from '../layout.js';
import { FixedWidthArray } from './fixed-width.js';

export function boolLayout(): Layout {
  return {
    ...GENERAL,
    name: 'bool',
    Array: FixedWidthArray,
    buffers: () => [bufferSpec('values', Uint8Array, 1 / 8)],
    read: ({ buffers }) => [(slot) => !!getBit(buffers[1] as Uint8Array, slot)],
    store: (values, slot, value) =>
      setBit(values as Uint8Array, slot, typeof value === 'boolean' ? value : badArgument('a boolean', value)),
    append: (draft, data, start, end) =>
      copyBits(data.buffers[1] as Uint8Array, start, room(draft, 1, end - start), draft.length, end - start),
  };
}
