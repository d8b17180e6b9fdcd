// Most floats are written with 16 or 17 digits. To put each to `survivingFloat` would take a third of a conversion,
// so arithmetic vouches for the plain cases. It refuses nothing: what it is not sure of goes to that rule.
import { POWERS_OF_TEN, SAFE_DIGITS } from '@proj/array/internal';
import { POINT, ZERO } from './characters.js';

const FULL_HEAD = POWERS_OF_TEN[SAFE_DIGITS - 1];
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
 * The nearest double to digits with a point among them, if it is no integer and is printed as just those digits when
 * rounded to as many. `decimals` of them are after the point.
 */
export function printedFraction(bytes: Uint8Array, start: number, end: number, decimals: number): number | undefined {
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === POINT) continue;
    if (head < FULL_HEAD) {
      head = head * 10 + (byte - ZERO);
    } else {
      tail = tail * 10 + (byte - ZERO);
      tailDigits++;
    }
  }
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
