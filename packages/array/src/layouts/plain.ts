// Arrays of one chunk, in ordinary memory, whose elements are their values. They need no budget, no search for
// a faulty row, no draft and no owners, so constructors such as `int32Array` keep those out of a bundle.
import { allocateAs, sliceBits, type TypedArrayClass } from '@proj/buffer/internal';
import { checkArrayLength, plainGetter } from '../convert.js';
import { type ArrayData, flatData, isNull, refresh, sliceData, valuesOf } from '../data.js';
import { windowsOf } from '../iterate.js';
import { type ArrayLayout, bufferSpec } from '../layout.js';
import type { CopyNumbers } from './numbers.js';
import { PrimitiveArray } from './primitive.js';

export function plainLayout(
  Type: TypedArrayClass,
  copy: CopyNumbers,
  encode: (value: unknown) => number | bigint,
): ArrayLayout {
  const fill = (data: ArrayData, out: unknown[], start: number): unknown[] => {
    const part = sliceData(refresh(data), start, out.length);
    copy(out, 0, valuesOf(part));
    for (let i = 0; part.buffers[0] && i < out.length; i++) if (isNull(part, part.offset + i)) out[i] = null;
    return out;
  };
  return {
    name: 'primitive',
    Array: PrimitiveArray,
    buffers: () => [bufferSpec('values', Type)],
    store(values, slot, value) {
      values[slot] = encode(value);
    },
    live: refresh,
    getter: plainGetter,
    toArray: ([data]) => fill(data, new Array(checkArrayLength(data.length)), 0),
    windows: ([data], _, backward) => windowsOf(data.length, backward, (out, start) => fill(data, out, start)),
    copy(data) {
      const { type, length, offset, buffers } = data;
      const values = allocateAs(Type, length);
      values.set(valuesOf(data) as never);
      return flatData(type, length, buffers[0] && sliceBits(buffers[0] as Uint8Array, offset, length), values);
    },
  };
}
