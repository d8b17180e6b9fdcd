// The text that database drivers and JSON hold in place of 64-bit integers, dates and times.
import { isArrowError } from '@proj/buffer';
import { badArgument } from '@proj/buffer/internal';
import type { DataType, TimestampType, TimeType, TimeUnit } from '../types/model.js';
import { CYCLE_DAYS, DAY_MS, DAY_SECONDS, fractionDigits, TICKS_PER_SECOND } from '../values/calendar.js';
import type { Store } from '../values/store.js';
import type { InstantType } from '../values/temporal.js';
import { parseOffset } from '../values/zones.js';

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

const CLOCK = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?$/;
const INSTANT = /^(\d{4}|[+-]\d{4,12})-(\d\d)-(\d\d)(?:[T ]([\d:.,]+) ?(Z|[+-][\d:]+)?)?$/i;

function parseClock(text: string, unit: TimeUnit): bigint | undefined {
  const [, hours, minutes, seconds = '0', fraction = ''] = CLOCK.exec(text) ?? [];
  const digits = fractionDigits(unit);
  if (hours === undefined || /[1-9]/.test(fraction.slice(digits))) return undefined;
  const whole = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return BigInt(whole * TICKS_PER_SECOND[unit] + Number(fraction.slice(0, digits).padEnd(digits, '0')));
}

/** Days since 1970 in the proleptic Gregorian calendar, also far outside the range of `Date`. */
function daysOf(year: number, month: number, day: number): number | undefined {
  const cycles = Math.floor((year - 2000) / 400);
  const date = new Date(Date.UTC(year - cycles * 400, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / DAY_MS + cycles * CYCLE_DAYS : undefined;
}

/** What ISO 8601 text says of a date and a time. */
interface WrittenTime {
  readonly days: number;
  /** Since midnight. */
  readonly ticks: bigint;
  /** In seconds, if there is one. */
  readonly offset: number | undefined;
}

function parseWrittenTime(text: string, unit: TimeUnit): WrittenTime | undefined {
  const [, year, month, day, clock, zone = ''] = INSTANT.exec(text) ?? [];
  const days = daysOf(Number(year), Number(month), Number(day));
  const ticks = clock === undefined ? 0n : parseClock(clock, unit);
  const offset = zone === '' ? undefined : parseOffset(zone);
  if (days === undefined || ticks === undefined || (zone !== '' && offset === undefined)) return undefined;
  return { days, ticks, offset };
}

function parseTimestamp(text: string, { unit, timezone }: TimestampType): bigint | undefined {
  const written = parseWrittenTime(text, unit);
  // With a zone, a time with no offset could be meant in UTC or in that zone.
  if (!written || (timezone && written.offset === undefined)) return undefined;
  const { days, ticks, offset = 0 } = written;
  return (BigInt(days) * BigInt(DAY_SECONDS) - BigInt(offset)) * BigInt(TICKS_PER_SECOND[unit]) + ticks;
}

/** A date keeps neither a time nor an offset, so both must be zero. */
function parseDate(text: string, ticksPerDay: number): bigint | undefined {
  const written = parseWrittenTime(text, 's');
  return written?.ticks === 0n && !written.offset ? BigInt(written.days) * BigInt(ticksPerDay) : undefined;
}

export function instantForm(type: InstantType): TextForm {
  if (type.kind === 'timestamp') {
    const { unit, timezone } = type;
    const example = timezone ? 'with an offset, such as "2024-01-31T12:30:00Z"' : 'such as "2024-01-31T12:30:00"';
    return {
      parse: (text) => parseTimestamp(text, type),
      accepted: `a Date, a count of ${unit}, or ISO 8601 in whole ${unit} ${example}`,
    };
  }
  return {
    parse: (text) => parseDate(text, type.kind === 'date32' ? 1 : DAY_MS),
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
