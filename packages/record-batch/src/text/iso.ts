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

/** Returns a function that splits a count of the unit. It avoids bigint arithmetic, which is several times slower. */
export function momentReader(unit: TimeUnit): (ticks: bigint) => Moment {
  const perSecond = TICKS_PER_SECOND[unit];
  const perDay = BigInt(perSecond * DAY_SECONDS);
  const scratch = new BigInt64Array(1);
  const words = new Int32Array(scratch.buffer);
  const read = (ticks: bigint): Moment => {
    scratch[0] = ticks;
    const estimate = Math.floor(int64At(words, 0) / perSecond);
    if (Math.abs(estimate) > 2 ** 50) {
      const rest = read(ticks % perDay);
      return { ...rest, days: rest.days + Number(ticks / perDay) };
    }
    // The estimate is at most a second off, so the ticks past it fit 32 bits, and the low words give them exactly.
    const past = (words[0] - Math.imul(estimate, perSecond)) | 0;
    const carried = Math.floor(past / perSecond);
    return momentAt(0, estimate + carried, past - carried * perSecond);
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

/** Writes a number below 2^31 over the character codes from `start` to `end`. */
function putDigits(codes: number[], start: number, end: number, value: number): void {
  let rest = value | 0;
  for (let at = end - 1; at >= start; at--) {
    const tens = quotient(rest, 10);
    codes[at] = ZERO + rest - tens * 10;
    rest = tens;
  }
}

/** Which parts of a moment are written. */
export interface Pattern {
  readonly date?: boolean;
  /** The digits after the point. Without it there is no time of day. */
  readonly clockDigits?: number;
  readonly suffix?: string;
}

/** Returns a function that fills in a template. One flat string takes a fraction of the time and memory of joined pieces. */
export function isoWriter({ date, clockDigits, suffix = '' }: Pattern): (moment: Moment) => string {
  const parts = date ? ['0000-00-00'] : [];
  if (clockDigits !== undefined) parts.push(clockDigits > 0 ? `00:00:00.${'0'.repeat(clockDigits)}` : '00:00:00');
  const codes = Array.from(parts.join('T') + suffix, (character) => character.charCodeAt(0));
  const clock = date ? '0000-00-00T'.length : 0;
  let writtenDays = Number.NaN;
  /** Years that four digits cannot hold get a sign, and at least six. */
  let longYear: string | undefined;

  const putDate = (days: number): void => {
    const { year, month, day } = calendarDate(days);
    const isLong = year < 0 || year > 9999;
    longYear = isLong ? (year < 0 ? '-' : '+') + `${Math.abs(year)}`.padStart(6, '0') : undefined;
    putDigits(codes, 0, 4, isLong ? 0 : year);
    putDigits(codes, 5, 7, month);
    putDigits(codes, 8, 10, day);
    writtenDays = days;
  };
  return ({ days, second, fraction }) => {
    if (date && days !== writtenDays) putDate(days);
    if (clockDigits !== undefined) {
      putDigits(codes, clock, clock + 2, quotient(second, 3600));
      putDigits(codes, clock + 3, clock + 5, quotient(second, 60) % 60);
      putDigits(codes, clock + 6, clock + 8, (second | 0) % 60);
      putDigits(codes, clock + 9, clock + 9 + clockDigits, fraction);
    }
    const text = String.fromCharCode.apply(null, codes);
    return longYear ? longYear + text.slice(4) : text;
  };
}
