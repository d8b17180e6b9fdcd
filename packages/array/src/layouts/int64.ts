import { fail, type TypedArrayClass, viewAs } from '@proj/buffer/internal';
import type { Conversion } from '../convert.js';
import type { ArrayData } from '../data.js';
import type { Layout } from '../layout.js';
import { integerEncoder } from './integer.js';
import { primitiveLayout } from './primitive.js';
import { entryAt } from './words.js';

export function readInt64(data: ArrayData, { options }: Conversion): ReturnType<Layout['read']> {
  const values = data.buffers[1] as BigInt64Array;
  if (options.int64 !== 'number') return [(slot) => values[slot]];
  const words = viewAs(Int32Array, values);
  // The words are read as signed, so the upper half of uint64 shows as negative.
  const min = data.type.kind === 'uint64' ? 0 : 1 - 2 ** 53;
  return [
    (slot) => {
      const value = entryAt(words, slot, 1);
      return value >= min && value < 2 ** 53
        ? value
        : fail('out-of-range', `${values[slot]} is not a safe integer: leave out int64: 'number'`);
    },
  ];
}

export function int64Layout(Type: TypedArrayClass): Layout {
  return primitiveLayout(Type, readInt64, integerEncoder(Type));
}
