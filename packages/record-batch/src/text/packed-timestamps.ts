// The text of a whole column of timestamps, written straight into bytes, with no string made.
import type { ArrayData, TimestampType } from '@proj/array';
import { countNulls, isMarkedNull, ownElements, TICKS_PER_SECOND, validityOf } from '@proj/array/internal';
import { allocateAs, viewAs } from '@proj/buffer/internal';
import { CLOCK_START, momentOfWords, putClock, putDate, templateOf } from './iso.js';
import { timestampPattern } from './temporal.js';

/** Copies of a template, end to end. */
function repeated(template: readonly number[], count: number): Uint8Array {
  const bytes = allocateAs(Uint8Array, template.length * count);
  if (count > 0) bytes.set(template);
  for (let filled = template.length; filled < bytes.length; filled *= 2) bytes.copyWithin(filled, 0, filled);
  return bytes;
}

interface Packing {
  readonly words: Int32Array;
  readonly validity: Uint8Array | null;
  readonly offset: number;
  readonly perSecond: number;
  readonly clockDigits: number;
  readonly width: number;
}

function fillIn(packing: Packing, bytes: Uint8Array, offsets: Float64Array): boolean {
  const { words, validity, offset, perSecond, clockDigits, width } = packing;
  for (let i = 0, at = 0; i < offsets.length - 1; i++) {
    if (!isMarkedNull(validity, offset + i)) {
      const moment = momentOfWords(words, i, perSecond);
      if (!moment || putDate(bytes, at, moment.days) !== undefined) return false;
      putClock(bytes, at + CLOCK_START, moment, clockDigits);
      at += width;
    }
    offsets[i + 1] = at;
  }
  return true;
}

/** Value `i` runs from `offsets[i]` to `offsets[i + 1]`. It is `undefined` if a year has more than four digits, or a sign. */
export function packTimestamps(
  data: ArrayData<TimestampType>,
): { offsets: Float64Array; bytes: Uint8Array } | undefined {
  const pattern = timestampPattern(data.type);
  const template = templateOf(pattern);
  const bytes = repeated(template, data.length - countNulls(data));
  const offsets = allocateAs(Float64Array, data.length + 1);
  const packing = {
    words: viewAs(Int32Array, ownElements(data)),
    validity: validityOf(data),
    offset: data.offset,
    perSecond: TICKS_PER_SECOND[data.type.unit],
    clockDigits: pattern.clockDigits,
    width: template.length,
  };
  return fillIn(packing, bytes, offsets) ? { offsets, bytes } : undefined;
}
