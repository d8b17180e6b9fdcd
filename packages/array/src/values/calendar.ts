// The lengths of days, of the calendar's cycle and of time units.
import type { DataType, TimeUnit } from '../types/model.js';

export const DAY_SECONDS = 86400;
export const DAY_MS = 864e5;
/** The Gregorian calendar repeats, weekdays too, every 400 years. */
export const CYCLE_DAYS = 146097;

export const TICKS_PER_SECOND: Readonly<Record<TimeUnit, number>> = { s: 1, ms: 1e3, us: 1e6, ns: 1e9 };

/** The digits that a unit has after the point of the seconds. */
export function fractionDigits(unit: TimeUnit): number {
  return Math.round(Math.log10(TICKS_PER_SECOND[unit]));
}

/** A date32 counts days, and a date64 milliseconds. */
export function ticksPerDay(type: DataType): number {
  if ('unit' in type) return DAY_SECONDS * TICKS_PER_SECOND[type.unit];
  return type.kind === 'date32' ? 1 : DAY_MS;
}
