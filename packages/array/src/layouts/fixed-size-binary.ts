import { badArgument } from '@proj/buffer/internal';
import { GENERAL } from '../general.js';
import { bufferSpec, type Layout } from '../layout.js';
import type { FixedSizeBinaryType } from '../types/model.js';
import { isBytes, viewBytes } from './bytes.js';
import { FixedWidthArray } from './fixed-width.js';

export function fixedSizeBinaryLayout(): Layout<FixedSizeBinaryType> {
  return {
    ...GENERAL,
    name: 'fixedSizeBinary',
    Array: FixedWidthArray,
    buffers: ({ size }) => [bufferSpec('values', Uint8Array, size)],
    read: ({ buffers, type: { size } }, conversion) => [
      (slot) => viewBytes(conversion, buffers[1] as Uint8Array, slot * size, slot * size + size),
    ],
    store(bytes, slot, value, { size }) {
      if (!isBytes(value) || value.length !== size) badArgument(`a Uint8Array of ${size} bytes`, value);
      bytes.set(value as never, slot * size);
    },
  };
}
