// Strings and byte strings, delimited by offsets into one data buffer.
import { ArrowArray } from '../array.js';
import { startConversion } from '../convert.js';
import { isNull } from '../data.js';
import type { Draft } from '../draft.js';
import { GENERAL } from '../general.js';
import { type BufferSpec, bufferSpec, type Layout } from '../layout.js';
import { decodeString, decodeStrings, viewBytes } from './bytes.js';
import { appendOffsets, offsetRanges, offsetsSpec, type Wide } from './words.js';

export const DATA: BufferSpec = /* @__PURE__ */ bufferSpec('data', Uint8Array, 0);

export function appendBytes(draft: Draft, bytes: Uint8Array): void {
  (draft.buffers[2].reserve(draft.used + bytes.length) as Uint8Array).set(bytes, draft.used);
  draft.used += bytes.length;
}

export function binaryLayout(name: 'utf8' | 'binary', wide: Wide): Layout {
  const isText = name === 'utf8';
  const toValue = isText ? decodeString : viewBytes;
  return {
    ...GENERAL,
    name,
    Array: ArrowArray,
    buffers: () => [offsetsSpec('offsets', wide, 1), DATA],
    read(data, conversion) {
      const bytes = data.buffers[2] as Uint8Array;
      const rangeOf = offsetRanges(data, wide);
      return [
        (slot) => {
          const range = rangeOf(slot);
          return toValue(conversion, bytes, range[0], range[1]);
        },
        isText
          ? (...range) => decodeStrings(conversion, bytes, data.buffers[1] as Int32Array, wide, ...range)
          : undefined,
      ];
    },
    append(draft, data, start, end) {
      const range = appendOffsets(draft, data, wide, start, end, draft.used);
      appendBytes(draft, (data.buffers[2] as Uint8Array).subarray(...range));
    },
    check(data) {
      const conversion = startConversion([data]);
      const rangeOf = offsetRanges(data, wide);
      return (slot) => {
        const range = rangeOf(slot);
        return isText && !isNull(data, slot) && decodeString(conversion, data.buffers[2] as Uint8Array, ...range);
      };
    },
  };
}
