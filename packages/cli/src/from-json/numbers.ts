// JSON's numbers, kept as text until it is known which type they are for.
import {
  DECIMAL_DIGITS,
  type FloatKind,
  isWrittenInFull,
  nearestFloat,
  splitNumeral,
  survivingFloat,
} from '@proj/array/internal';

/** The precision of decimal256, the widest type. */
export const MAX_INTEGER_DIGITS = DECIMAL_DIGITS.decimal256;

const PLAIN_INTEGER = /^-?\d+$/;

/** A number that is not plainly an integer which a double holds. */
export class Numeral {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Whether it is one of Python's words for NaN and the infinities. */
  get isWord(): boolean {
    const last = this.text[this.text.length - 1];
    return last === 'N' || last === 'y';
  }

  /** Whether it is an integer of which every digit is given, as in `1200.0` and unlike in `1.2e3`. */
  get isFullInteger(): boolean {
    return isWrittenInFull(this.text);
  }

  /** The float that keeps it, if there is one. */
  toFloat(kind: FloatKind = 'float64'): number | undefined {
    return this.isWord ? Number(this.text) : survivingFloat(this.text, kind);
  }

  /** The nearest float, unless it lies beyond them all. */
  toNearest(kind: FloatKind = 'float64'): number | undefined {
    if (this.isWord) return Number(this.text);
    const float = nearestFloat(this.text, kind);
    return Number.isFinite(float) ? float : undefined;
  }

  /** The exact value, if that is whole, as it is for `1.0` and `1e3`, and if some type could hold it. */
  toBigInt(): bigint | undefined {
    if (this.text.length <= MAX_INTEGER_DIGITS && PLAIN_INTEGER.test(this.text)) return BigInt(this.text);
    const parts = splitNumeral(this.text);
    if (!parts || parts.exponent < 0 || parts.digits.length + parts.exponent > MAX_INTEGER_DIGITS) return undefined;
    return BigInt(parts.sign + (parts.digits || '0') + '0'.repeat(parts.exponent));
  }

  /** For messages. */
  toString(): string {
    return this.text.length > 90 ? `${this.text.slice(0, 90)}…` : this.text;
  }
}
