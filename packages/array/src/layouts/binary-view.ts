// Strings and byte strings as four words each: the length, then either the value itself (up to 12 bytes)
// or its first four bytes, the index of a data buffer and an offset in that buffer.
import { dataView, invalid, viewAs } from '@proj/buffer/internal';
import { ArrowArray } from '../array.js';
import { type Fill, startConversion } from '../convert.js';
import { type ArrayData, isNull } from '../data.js';
import { type Draft, room } from '../draft.js';
import { GENERAL } from '../general.js';
import { bufferSpec, type Layout } from '../layout.js';
import { appendBytes, DATA } from './binary.js';
import { decodeString, decodeStrings, viewBytes, WINDOW_BYTES } from './bytes.js';
import { checkFits, checkRange } from './words.js';

const INLINE = 12;

/** Returns a function that hands the checked bytes of a slot to `use`. */
function locator<V>(data: ArrayData, use: (bytes: Uint8Array, start: number, end: number) => V): (slot: number) => V {
  const { buffers } = data;
  const words = buffers[1] as Int32Array;
  const inline = viewAs(Uint8Array, words);
  return (slot) => {
    const length = words[slot * 4];
    if (length >= 0 && length <= INLINE) return use(inline, slot * 16 + 4, slot * 16 + 4 + length);
    const index = words[slot * 4 + 2];
    const start = words[slot * 4 + 3];
    if (index < 0 || index + 2 >= buffers.length) invalid(`a view names data buffer ${index} of ${buffers.length - 2}`);
    const bytes = buffers[index + 2] as Uint8Array;
    checkRange(start, start + length, bytes.length);
    return use(bytes, start, start + length);
  };
}

/** Writes a value to the slot that lies `ahead` slots past the draft's length. */
export function putView(draft: Draft, ahead: number, bytes: Uint8Array, start: number, end: number): void {
  const length = end - start;
  const at = (draft.length + ahead) * 4;
  const words = room<Int32Array>(draft, 1, ahead + 1).fill(0, at, at + 4);
  words[at] = length;
  for (let k = 0; k < (length > INLINE ? 4 : length); k++) words[at + 1 + (k >> 2)] |= bytes[start + k] << (k * 8);
  if (length > INLINE) {
    words[at + 3] = checkFits(draft.used + length, 2 ** 31, 'offset') - length;
    appendBytes(draft, bytes.subarray(start, end));
  }
}

let scratch: [window: DataView, offsets: Int32Array] | undefined;

/** Packs strings end to end, so that one call of the decoder serves many. Returns how many fit the window. */
function pack(
  data: ArrayData,
  sources: DataView[],
  window: DataView,
  offsets: Int32Array,
  start: number,
  end: number,
): number {
  const words = data.buffers[1] as Int32Array;
  let used = 0;
  let slot = start;
  for (; slot < end; slot++) {
    const length = isNull(data, slot) ? 0 : words[slot * 4];
    if (used + length > WINDOW_BYTES) break;
    if (length > INLINE) {
      // A DataView throws on a bad index or offset, and the slow path then reports it.
      const source = sources[words[slot * 4 + 2]];
      const from = words[slot * 4 + 3];
      for (let k = 0; k < length - 4; k += 4) window.setInt32(used + k, source.getInt32(from + k, true), true);
      window.setInt32(used + length - 4, source.getInt32(from + length - 4, true), true);
    } else {
      for (let k = 0; k < 3; k++) window.setInt32(used + k * 4, words[slot * 4 + 1 + k], true);
    }
    used += length;
    offsets[slot - start + 1] = used;
  }
  return slot - start;
}

export function binaryViewLayout(name: 'utf8View' | 'binaryView'): Layout {
  const isText = name === 'utf8View';
  const toValue = isText ? decodeString : viewBytes;
  return {
    ...GENERAL,
    name,
    Array: ArrowArray,
    variadic: true,
    buffers: () => [
      {
        ...bufferSpec('views', Int32Array, 16),
        parts: (bytes, at) =>
          bytes[at] | bytes[at + 1] | bytes[at + 2] || bytes[at + 3] > INLINE ? [4, 1, 1, 1, 1, 4, 4] : [4],
      },
      DATA,
    ],
    read(data, conversion) {
      const get = locator<unknown>(data, (bytes, start, end) => toValue(conversion, bytes, start, end));
      let sources: DataView[] | undefined;
      const fill: Fill = (out, at, start, end) => {
        scratch ??= [new DataView(new ArrayBuffer(WINDOW_BYTES + INLINE)), new Int32Array(1025)];
        sources ??= (data.buffers.slice(2) as Uint8Array[]).map(dataView);
        while (start < end) {
          const count = pack(data, sources, ...scratch, start, Math.min(end, start + 1024));
          if (count) decodeStrings(conversion, viewAs(Uint8Array, scratch[0]), scratch[1], 0, out, at, 0, count);
          else out[at] = get(start);
          at += count || 1;
          start += count || 1;
        }
      };
      return [get, isText ? fill : undefined];
    },
    append(draft, data, start, end) {
      let slot = start;
      const copy = locator(data, (bytes, from, to) => putView(draft, slot - start, bytes, from, to));
      room(draft, 1, end - start);
      for (; slot < end; slot++) if (!isNull(data, slot)) copy(slot);
    },
    check(data) {
      const conversion = startConversion([data]);
      const inline = viewAs(Uint8Array, data.buffers[1] as Int32Array);
      let at = 0;
      const check = locator(data, (bytes, start, end) => {
        for (let k = 0; k < (end - start > INLINE ? 4 : INLINE); k++) {
          if (inline[at + k] !== (start + k < end ? bytes[start + k] : 0))
            invalid("a view's prefix or padding is wrong");
        }
        return isText && decodeString(conversion, bytes, start, end);
      });
      return (slot) => {
        at = slot * 16 + 4;
        return isNull(data, slot) || check(slot);
      };
    },
    isWhole: (data) => data.buffers[1]?.length === data.length * 4,
  };
}
