// The two intervals with several parts. The year-month interval is a plain integer.
import { spend } from '../convert.js';
import { GENERAL } from '../general.js';
import { bufferSpec, type Layout } from '../layout.js';
import type { DayTime, MonthDayNano } from '../types/values.js';
import { FixedWidthArray } from './fixed-width.js';
import { integerEncoder } from './integer.js';
import { readBigInt, writeInteger } from './words.js';

export function intervalLayout(hasNanos: boolean): Layout {
  const count = hasNanos ? 4 : 2;
  return {
    ...GENERAL,
    name: 'interval',
    Array: FixedWidthArray,
    buffers: () => [{ ...bufferSpec('values', Int32Array, count * 4), parts: () => (hasNanos ? [4, 4, 8] : [4, 4]) }],
    read: (data, conversion) => [
      (slot) => {
        const words = data.buffers[1] as Int32Array;
        const at = slot * count;
        spend(conversion, 64);
        return hasNanos
          ? { months: words[at], days: words[at + 1], nanoseconds: readBigInt(words, at + 2, 2) }
          : { days: words[at], milliseconds: words[at + 1] };
      },
    ],
    store(words, slot, value) {
      const { months, days, milliseconds, nanoseconds } = value as DayTime & MonthDayNano;
      const pair = (hasNanos ? [months, days] : [days, milliseconds]).map(integerEncoder(Int32Array));
      if (hasNanos) writeInteger(words as Int32Array, slot * 4 + 2, 2, integerEncoder(BigInt64Array)(nanoseconds));
      words.set(pair as never, slot * count);
    },
  };
}
