// Between a decimal's stored integer and its text.
import { badArgument } from '@proj/buffer/internal';
import type { DecimalType } from '../types/model.js';
import { splitNumeral } from './numerals.js';

export function withScale(unscaled: number | bigint, scale: number): string {
  const text = `${unscaled}`;
  if (scale <= 0) return text === '0' ? text : text + '0'.repeat(-scale);
  const sign = text[0] === '-' ? '-' : '';
  const digits = text.slice(sign.length).padStart(scale + 1, '0');
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** A number holds any integer of this many digits. */
const SAFE_DIGITS = 15;

function parseUnscaled(text: string, precision: number, scale: number): number | bigint | undefined {
  const numeral = splitNumeral(text);
  if (!numeral) return undefined;
  const { sign, digits, exponent } = numeral;
  if (digits === '') return 0;
  // The number of digits that the stored integer has.
  const length = digits.length + exponent + scale;
  if (length < digits.length || length > precision) return undefined;
  const stored = sign + digits.padEnd(length, '0');
  return length <= SAFE_DIGITS ? Number(stored) : BigInt(stored);
}

/**
 * Scales a number whose shortest text has at most 15 digits, without making that text. No other decimal of so few
 * digits is the same double, so the first scaling that can be undone exactly is the one that the text has.
 */
function scaleShortNumber(value: number, powers: readonly bigint[]): number | bigint | undefined {
  const scale = powers.length - 1;
  for (let digits = 0, power = 1; digits <= Math.min(scale, SAFE_DIGITS); digits++, power *= 10) {
    const whole = Math.round(value * power);
    if (!(Math.abs(whole) < 1e15)) return undefined;
    if (whole / power === value) return digits === scale ? whole : BigInt(whole) * powers[scale - digits];
  }
  return undefined;
}

/** Accepts text or a number that the type holds exactly. A bigint is taken as unscaled, as readers can give it. */
export function decimalEncoder({ precision, scale }: DecimalType): (value: unknown) => number | bigint {
  const limit = 10n ** BigInt(precision);
  const negativeLimit = -limit;
  const powers = Array.from({ length: scale + 1 }, (_, exponent) => 10n ** BigInt(exponent));
  const toUnscaled = (value: unknown): number | bigint | undefined => {
    if (typeof value === 'string') return parseUnscaled(value, precision, scale);
    if (typeof value === 'number')
      return scaleShortNumber(value, powers) ?? parseUnscaled(`${value}`, precision, scale);
    return typeof value === 'bigint' ? value : undefined;
  };
  return (value) => {
    const unscaled = toUnscaled(value);
    if (unscaled !== undefined && unscaled < limit && unscaled > negativeLimit) return unscaled;
    badArgument(`a decimal of precision ${precision} and scale ${scale}`, value);
  };
}
