// Decimal numerals such as `-1.5e3`: how they are spelled, and what they are worth.

/** The digits of a number, with no zero at either end. Zero has none. */
export interface Numeral {
  readonly sign: '' | '-';
  readonly digits: string;
  /** The power of ten of the last digit. */
  readonly exponent: number;
}

const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

export function isNumeral(text: string): boolean {
  return NUMERAL.test(text);
}

/** `undefined` if the text is no numeral. */
export function splitNumeral(text: string): Numeral | undefined {
  const match = NUMERAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const written = whole + fraction;
  let end = written.length;
  while (written[end - 1] === '0') end--;
  return {
    sign: sign === '-' ? '-' : '',
    digits: written.slice(0, end).replace(/^0+/, ''),
    exponent: end === 0 ? 0 : Number(exponent) + whole.length - end,
  };
}

/** Every digit of a finite number: 0.1 has 55. */
export function exactNumeral(value: number): string {
  let scaled = value;
  let doublings = 0;
  for (; !Number.isInteger(scaled); doublings++) scaled *= 2;
  return `${BigInt(scaled) * 5n ** BigInt(doublings)}e-${doublings}`;
}

/** Below 0 if the first numeral is nearer to zero, above 0 if the second is, and 0 if they differ at most in sign. */
export function compareSizes(first: string, second: string): number {
  const a = splitNumeral(first) as Numeral;
  const b = splitNumeral(second) as Numeral;
  if (a.digits === '' || b.digits === '') return a.digits.length - b.digits.length;
  const byLength = a.digits.length + a.exponent - (b.digits.length + b.exponent);
  if (byLength !== 0 || a.digits === b.digits) return byLength;
  return a.digits < b.digits ? -1 : 1;
}
