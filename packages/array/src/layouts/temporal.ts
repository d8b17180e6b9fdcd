// Dates, timestamps and times of day.
import { badArgument, fail, type TypedArrayClass } from '@proj/buffer/internal';
import { spend } from '../convert.js';
import type { Layout } from '../layout.js';
import { TIME_UNITS } from '../types/check.js';
import type { SimpleType, TimestampType, TimeType } from '../types/model.js';
import { readInt64 } from './int64.js';
import { integerEncoder } from './integer.js';
import { copyIntegers, readNumbers } from './numbers.js';
import { type Encode, primitiveLayout } from './primitive.js';
import { numberReader } from './words.js';

type InstantType = TimestampType | SimpleType<'date32' | 'date64'>;

const DAY = 864e5;

/** One of the two is 1: a tick is either several milliseconds or a fraction of one. */
function tickOf(type: InstantType): [milliseconds: number, perMillisecond: bigint] {
  const { unit } = type as TimestampType;
  return [
    type.kind === 'date32' ? DAY : unit === 's' ? 1000 : 1,
    unit === 'us' ? 1000n : unit === 'ns' ? 1000000n : 1n,
  ];
}

export function instantLayout(Type: TypedArrayClass): Layout<InstantType> {
  const encode = integerEncoder(Type);
  return primitiveLayout<InstantType>(
    Type,
    (data, conversion) => {
      const { temporal } = conversion.options;
      const [milliseconds, perMillisecond] = tickOf(data.type);
      const values = data.buffers[1] as BigInt64Array;
      if (temporal === 'raw')
        return (data.type.kind === 'date32' ? readNumbers(copyIntegers) : readInt64)(data, conversion);
      const isFine = perMillisecond > 1;
      if (isFine && temporal !== 'date') return [(slot) => values[slot]];
      const ticks = isFine
        ? (slot: number): number => Number(values[slot] / perMillisecond) - +(values[slot] % perMillisecond < 0)
        : numberReader(data);
      return [
        (slot) => {
          const time = ticks(slot) * milliseconds;
          if (Math.abs(time) > 864e13)
            fail('out-of-range', `${values[slot]} does not fit a Date: pass temporal: 'raw'`);
          spend(conversion, 96);
          return new Date(time);
        },
      ];
    },
    (value, type) => {
      const [milliseconds, perMillisecond] = tickOf(type);
      const step = type.kind === 'date64' ? DAY : milliseconds;
      const time = (value as Date).getTime?.() ?? (type.kind === 'date64' ? Number(encode(value)) : undefined);
      if (time === undefined) return encode(value);
      if (time % step !== 0) badArgument(`a valid time that is a multiple of ${step} ms in UTC`, value);
      return encode(perMillisecond > 1 ? BigInt(time) * perMillisecond : time / milliseconds);
    },
  );
}

/** A time stays within its day. */
export function timeEncoder(Type: TypedArrayClass): Encode<TimeType> {
  const encoders = TIME_UNITS.map((_, k) => integerEncoder(Type, 86400 * 1000 ** k, 0));
  return (value, { unit }) => encoders[TIME_UNITS.indexOf(unit)](value);
}
