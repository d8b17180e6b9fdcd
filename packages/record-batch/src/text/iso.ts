// Dates and times as ISO 8601, over the whole range of 64-bit counts.
import type { TimeUnit } from '@proj/array';
import { CYCLE_DAYS, DAY_SECONDS, int64At, TICKS_PER_SECOND } from '@proj/array/internal';

/** A time as whole days since 1970, a second of that day, and the ticks past that second. */
export interface Moment {
  readonly days: number;
  readonly second: number;
  readonly fraction: number;
}

/** `seconds` may lie outside the day. */
export function momentAt(days: number, seconds: number, fraction: number): Moment {
  const carried = Math.floor(seconds / DAY_SECONDS);
  return { days: days + carried, second: seconds - carried * DAY_SECONDS, fraction };
}

/** Up to this many seconds to either side of 1970, a double's estimate of them is at most one off. */
const CLOSELY_ESTIMATED = 2 ** 50;

/** Splits the count at an index, unless it is too large. It avoids bigint arithmetic, which is several times slower. */
export function momentOfWords(words: Int32Array, index: number, perSecond: number): Moment | undefined {
  const estimate = Math.floor(int64At(words, index) / perSecond);
  if (Math.abs(estimate) > CLOSELY_ESTIMATED) return undefined;
  // The ticks past the estimate fit 32 bits, so the low words give them exactly.
  const past = (words[index * 2] - Math.imul(estimate, perSecond)) | 0;
  const carried = Math.floor(past / perSecond);
  return momentAt(0, estimate + carried, past - carried * perSecond);
}

/** Returns a function that splits any count of the unit. */
export function momentReader(unit: TimeUnit): (ticks: bigint) => Moment {
  const perSecond = TICKS_PER_SECOND[unit];
  const perDay = BigInt(perSecond * DAY_SECONDS);
  const scratch = new BigInt64Array(1);
  const words = new Int32Array(scratch.buffer);
  const read = (ticks: bigint): Moment => {
    scratch[0] = ticks;
    const moment = momentOfWords(words, 0, perSecond);
    if (moment) return moment;
    const rest = read(ticks % perDay);
    return { ...rest, days: rest.days + Number(ticks / perDay) };
  };
  return read;
}

/** From 1 March of the year 0. With years that start in March, a leap day is the last of its year. */
const DAYS_BEFORE_1970 = 719468;

function quotient(dividend: number, divisor: number): number {
  return (dividend / divisor) | 0;
}

function calendarDate(days: number): { year: number; month: number; day: number } {
  const cycles = Math.floor((days + DAYS_BEFORE_1970) / CYCLE_DAYS);
  const dayOfCycle = (days + DAYS_BEFORE_1970 - cycles * CYCLE_DAYS) | 0;
  // A cycle is four centuries, and four years are 1,461 days. The last of each four has the extra day.
  const century = quotient(4 * dayOfCycle + 3, CYCLE_DAYS);
  const dayOfCentury = dayOfCycle - 36524 * century;
  const yearOfCentury = quotient(4 * dayOfCentury + 3, 1461);
  const dayOfYear = dayOfCentury - quotient(1461 * yearOfCentury, 4);
  // From March on, every five months have 153 days.
  const sinceMarch = quotient(5 * dayOfYear + 2, 153);
  const day = dayOfYear - quotient(153 * sinceMarch + 2, 5) + 1;
  const year = cycles * 400 + century * 100 + yearOfCentury;
  return sinceMarch < 10 ? { year, month: sinceMarch + 3, day } : { year: year + 1, month: sinceMarch - 9, day };
}

const ZERO = 48;

/** The characters of one text, or the bytes of many. */
type Codes = number[] | Uint8Array;

/** Writes a number below 2^31 over the character codes from `start` to `end`. */
function putDigits(codes: Codes, start: number, end: number, value: number): void {
  let rest = value | 0;
  for (let at = end - 1; at >= start; at--) {
    const tens = quotient(rest, 10);
    codes[at] = ZERO + rest - tens * 10;
    rest = tens;
  }
}

/** The same for the two digits that most parts have, with no loop. */
function putPair(codes: Codes, at: number, value: number): void {
  const tens = quotient(value, 10);
  codes[at] = ZERO + tens;
  codes[at + 1] = ZERO + value - tens * 10;
}

/** Which parts of a moment are written. */
export interface Pattern {
  readonly date?: boolean;
  /** The digits after the point. Without it there is no time of day. */
  readonly clockDigits?: number;
  readonly suffix?: string;
}

/** The text of a pattern, with zeros for its digits. */
export function templateOf({ date, clockDigits, suffix = '' }: Pattern): number[] {
  const parts = date ? ['0000-00-00'] : [];
  if (clockDigits !== undefined) parts.push(clockDigits > 0 ? `00:00:00.${'0'.repeat(clockDigits)}` : '00:00:00');
  return Array.from(parts.join('T') + suffix, (character) => character.charCodeAt(0));
}

/** Where the time of day begins after a date. */
export const CLOCK_START = 11;

/** Fills in a template's date. A year that four digits cannot hold is returned instead, with a sign and at least six. */
export function putDate(codes: Codes, at: number, days: number): string | undefined {
  const { year, month, day } = calendarDate(days);
  putPair(codes, at + 5, month);
  putPair(codes, at + 8, day);
  if (year < 0 || year > 9999) return (year < 0 ? '-' : '+') + `${Math.abs(year)}`.padStart(6, '0');
  putPair(codes, at, quotient(year | 0, 100));
  putPair(codes, at + 2, (year | 0) % 100);
  return undefined;
}

export function putClock(codes: Codes, at: number, { second, fraction }: Moment, clockDigits: number): void {
  const minutes = quotient(second | 0, 60);
  putPair(codes, at, quotient(minutes, 60));
  putPair(codes, at + 3, minutes % 60);
  putPair(codes, at + 6, (second | 0) - minutes * 60);
  putDigits(codes, at + 9, at + 9 + clockDigits, fraction);
}

/** Returns a function that fills in a template. One flat string takes a fraction of the time and memory of joined pieces. */
export function isoWriter(pattern: Pattern): (moment: Moment) => string {
  const { date, clockDigits } = pattern;
  const codes = templateOf(pattern);
  let writtenDays = Number.NaN;
  let longYear: string | undefined;
  return (moment) => {
    if (date && moment.days !== writtenDays) longYear = putDate(codes, 0, moment.days);
    writtenDays = moment.days;
    if (clockDigits !== undefined) putClock(codes, date ? CLOCK_START : 0, moment, clockDigits);
    const text = String.fromCharCode.apply(null, codes);
    return longYear ? longYear + text.slice(4) : text;
  };
}
