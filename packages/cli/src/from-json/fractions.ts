// Most floats are written with 16 or 17 digits. To put each to `survivingFloat` would take a third of a conversion,
// so arithmetic vouches for the plain cases. It refuses nothing: what it is not sure of goes to that rule.
import { POWERS_OF_TEN } from '@proj/array/internal';

const MAX_TAIL_DIGITS = 4;
/** Far more than the arithmetic below can be off by. */
const MARGIN = 1e-9;
const SPLITTER = 2 ** 27 + 1;

/** The leading 26 bits, so that a product of two such halves is exact. */
function upperHalf(value: number): number {
  const scaled = value * SPLITTER;
  return scaled - (scaled - value);
}

/** Exactly what `a * b` loses in rounding, by Dekker's method. */
function productError(a: number, b: number): number {
  const upperA = upperHalf(a);
  const upperB = upperHalf(b);
  const lowerA = a - upperA;
  const lowerB = b - upperB;
  return upperA * upperB - a * b + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
}

/**
 * The nearest double to a numeral, if it is no integer and is printed as just that numeral when rounded to as many
 * digits. Those are the digits of `head` and then `tailDigits` of `tail`, and `decimals` of them are after the point.
 */
export function printedFraction(head: number, tail: number, tailDigits: number, decimals: number): number | undefined {
  if (tailDigits > MAX_TAIL_DIGITS || decimals >= POWERS_OF_TEN.length) return undefined;

  // Without its point, the numeral is exactly `bulk + rest`.
  const bulk = head * POWERS_OF_TEN[tailDigits];
  const rest = productError(head, POWERS_OF_TEN[tailDigits]) + tail;
  const scale = POWERS_OF_TEN[decimals];
  const guess = (bulk + rest) / scale;
  const correction = (bulk - guess * scale + (rest - productError(guess, scale))) / scale;
  const nearest = guess + correction * (1 + MARGIN);
  const isNearTie = nearest !== guess + correction * (1 - MARGIN);
  const lastDigitsOff = Math.abs(guess - nearest + correction) * scale;
  return isNearTie || Number.isInteger(nearest) || lastDigitsOff > 0.5 - MARGIN ? undefined : nearest;
}
