// When a numeral of JSON survives as a number. `JSON.parse` rounds any numeral without a word.
import type { FloatKind } from '../types/model.js';
import { floatText, nearestFloat, standsFor } from './float-text.js';
import { compareSizes, type Numeral, splitNumeral } from './numerals.js';

/** A double keeps any numeral of this many digits that is well within its range. */
export const SAFE_DIGITS = 15;
/** As many as `toPrecision` gives. */
const MAX_PRINTED_DIGITS = 100;

/** How many digits a numeral shows, with the zeros at its end. */
function countShownDigits(numeral: string): number {
  const [mantissa] = numeral.split(/e/i);
  return mantissa.replace(/[-.]/g, '').replace(/^0+/, '').length;
}

/** Whether a numeral is an integer that shows every digit: `1200` and `1.200e3` are, but `1.2e3` may be rounded. */
export function isWrittenInFull(numeral: string): boolean {
  const parts = splitNumeral(numeral);
  return (
    parts !== undefined && parts.exponent >= 0 && countShownDigits(numeral) >= parts.digits.length + parts.exponent
  );
}

/** Other programs print a float to a fixed number of digits, or choose another last digit than the nearest. */
function isOtherPrintOf(float: number, numeral: string, kind: FloatKind): boolean {
  if (isWrittenInFull(numeral)) return false;
  const { digits, exponent } = splitNumeral(numeral) as Numeral;
  const needed = (splitNumeral(floatText(float, kind)) as Numeral).digits.length;
  if (exponent < 0 && needed > SAFE_DIGITS && digits.length === needed) return true;
  const shown = Math.min(countShownDigits(numeral), MAX_PRINTED_DIGITS);
  return compareSizes(float.toPrecision(shown), numeral) === 0;
}

/**
 * The float for a numeral of JSON, if the numeral is its exact value or a way to print it, as `0.1` and
 * `0.10000000000000001` are. There is none for `1e400`, `1e-400`, `9007199254740993.0` or `0.1234567890123456789`.
 */
export function survivingFloat(numeral: string, kind: FloatKind = 'float64'): number | undefined {
  const float = nearestFloat(numeral, kind);
  if (kind === 'float64' && numeral.length <= SAFE_DIGITS && !/e/i.test(numeral)) return float;
  if (standsFor(float, numeral, kind)) return float;
  return Number.isFinite(float) && float !== 0 && isOtherPrintOf(float, numeral, kind) ? float : undefined;
}

/** The index after the string that opens at `start`. A pattern for that would take stack for each escape. */
function endOfString(json: string, start: number): number {
  let at = start + 1;
  while (at < json.length && json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** The first numeral that passes a test, in text that is known to be JSON. */
export function findNumeral(json: string, test: (numeral: string) => boolean): string | undefined {
  const tokens = /"|-?\d[\d.eE+-]*/g;
  for (let match = tokens.exec(json); match; match = tokens.exec(json)) {
    const [token] = match;
    if (token === '"') tokens.lastIndex = endOfString(json, match.index);
    else if (test(token)) return token;
  }
  return undefined;
}

/** Only a numeral of many digits, or with a long exponent, can be lost. */
const RISKY_NUMERAL = /[\d.]{16}|\d[eE][+-]?\d{3}/;

/** The first numeral that does not survive as a number, in text that is known to be JSON. */
export function findLostNumeral(json: string): string | undefined {
  if (!RISKY_NUMERAL.test(json)) return undefined;
  return findNumeral(json, (numeral) => survivingFloat(numeral) === undefined);
}
