// The text that database drivers and JSON hold in place of 64-bit integers, dates and times.
import { isArrowError } from '@proj/buffer';
import { badArgument } from '@proj/buffer/internal';
import type { DataType, TimeType, TimeUnit } from '../types/model.js';
import type { Store } from '../values/store.js';
import { type InstantType, TICKS_PER_SECOND } from '../values/temporal.js';

/** How a type is written as text. */
export interface TextForm {
  /** The integer to store, or `undefined` if the text is not of this form, or finer than the type. */
  parse(text: string): bigint | undefined;
  /** All that the type accepts, for a refusal. */
  readonly accepted: string;
}

export const DIGITS: TextForm = {
  parse: (text) => (/^[+-]?\d{1,40}$/.test(text) ? BigInt(text) : undefined),
  accepted: 'a bigint, a safe integer or a string of decimal digits',
};

const DAY_SECONDS = 86400;
const CLOCK = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?$/;
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-5]\d))?)?$/;
const INSTANT = /^(\d{4}|[+-]\d{4,12})-(\d\d)-(\d\d)(?:[T ]([\d:.,]+) ?(Z|[+-][\d:]+)?)?$/i;

function parseClock(text: string, unit: TimeUnit): bigint | undefined {
  const [, hours, minutes, seconds = '0', fraction = ''] = CLOCK.exec(text) ?? [];
  const digits = Math.round(Math.log10(TICKS_PER_SECOND[unit]));
  if (hours === undefined || /[1-9]/.test(fraction.slice(digits))) return undefined;
  const whole = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return BigInt(whole * TICKS_PER_SECOND[unit] + Number(fraction.slice(0, digits).padEnd(digits, '0')));
}

/** Seconds ahead of UTC. */
function parseOffset(text: string): number | undefined {
  if (text.toUpperCase() === 'Z') return 0;
  const [, sign, hours, minutes = '0', seconds = '0'] = OFFSET.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === '-' ? -size : size;
}

/** Days since 1970 in the proleptic Gregorian calendar, also far outside the range of `Date`. */
function daysOf(year: number, month: number, day: number): number | undefined {
  // The calendar repeats every 400 years, which are 146,097 days.
  const cycles = Math.floor((year - 2000) / 400);
  const date = new Date(Date.UTC(year - cycles * 400, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / (DAY_SECONDS * 1000) + cycles * 146097 : undefined;
}

function parseInstant(text: string, unit: TimeUnit, assumedOffset: number | undefined): bigint | undefined {
  const [, year, month, day, clock, zone] = INSTANT.exec(text) ?? [];
  const days = daysOf(Number(year), Number(month), Number(day));
  const ticks = clock === undefined ? 0n : parseClock(clock, unit);
  const offset = zone === undefined ? assumedOffset : parseOffset(zone);
  if (days === undefined || ticks === undefined || offset === undefined) return undefined;
  return (BigInt(days) * BigInt(DAY_SECONDS) - BigInt(offset)) * BigInt(TICKS_PER_SECOND[unit]) + ticks;
}

export function instantForm(type: InstantType): TextForm {
  if (type.kind === 'timestamp') {
    const { unit, timezone } = type;
    const example = timezone ? 'with an offset, such as "2024-01-31T12:30:00Z"' : 'such as "2024-01-31T12:30:00"';
    return {
      // With a zone, a time with no offset could be meant in UTC or in that zone.
      parse: (text) => parseInstant(text, unit, timezone ? undefined : 0),
      accepted: `a Date, a count of ${unit}, or ISO 8601 in whole ${unit} ${example}`,
    };
  }
  const day = BigInt(DAY_SECONDS);
  return {
    parse(text) {
      const seconds = parseInstant(text, 's', 0);
      if (seconds === undefined || seconds % day !== 0n) return undefined;
      return type.kind === 'date32' ? seconds / day : seconds * 1000n;
    },
    accepted: `a Date at midnight UTC, a count of ${type.kind === 'date32' ? 'days' : 'ms'}, or ISO 8601 such as "2024-01-31"`,
  };
}

function timeForm({ unit }: TimeType): TextForm {
  return {
    parse: (text) => parseClock(text, unit),
    accepted: `a count of ${unit} since midnight, or ISO 8601 in whole ${unit} such as "12:30:00"`,
  };
}

export function textFormOf(type: DataType): TextForm | undefined {
  switch (type.kind) {
    case 'int64':
    case 'uint64':
    case 'duration':
      return DIGITS;
    case 'date32':
    case 'date64':
    case 'timestamp':
      return instantForm(type);
    case 'time32':
    case 'time64':
      return timeForm(type);
    default:
      return undefined;
  }
}

/** Lets a store take text too. */
export function acceptingText(store: Store, { parse, accepted }: TextForm): Store {
  return (elements, slot, value) => {
    if (typeof value !== 'string') {
      const isKnownForm = typeof value === 'number' || typeof value === 'bigint' || 'getTime' in Object(value);
      return isKnownForm ? store(elements, slot, value) : badArgument(accepted, value);
    }
    const parsed = parse(value) ?? badArgument(accepted, value);
    try {
      store(elements, slot, parsed);
    } catch (error) {
      throw isArrowError(error) ? badArgument(`${accepted}, within the range of the type`, value) : error;
    }
  };
}
