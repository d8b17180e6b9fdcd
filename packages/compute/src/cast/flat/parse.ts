import { type ArrayData, arrayBuilder, arrayFrom, type DataType, float64, timestamp } from '@proj/array';
import {
  type FloatKind,
  fractionDigits,
  isDecimal,
  isFloat,
  isIn,
  isNumeral,
  nearestFloat,
  standsFor,
  toValues,
  wrap,
} from '@proj/array/internal';
import { fractionOfNumeral, power, type Rounding, times, toInteger } from '../numbers/fractions.js';
import { numberKernel } from '../numbers/numbers.js';
import { orElse, succeeds } from '../shared/attempts.js';
import type { CastOptions, Kernel, Reject } from '../shared/caster.js';
import { packedBytes } from './bytes.js';
import { readNumerals } from './digits.js';
import { UNLIMITED } from './print.js';

/** Gives what the builder of the target takes, or `undefined` to reject the text. */
type Parse = (text: string) => string | number | bigint | boolean | undefined;

const SAFE_INTEGER = /^[+-]?\d{1,15}$/;
const NOT_FINITE = /^([+-]?)(?:(nan)|inf|infinity)$/i;

const parseBool: Parse = (text) => {
  const word = text.toLowerCase();
  if (word === 'true' || word === '1') return true;
  return word === 'false' || word === '0' ? false : undefined;
};

function integerParser(rounding: Rounding): Parse {
  return (text) => {
    if (SAFE_INTEGER.test(text)) return Number(text);
    return isNumeral(text) ? toInteger(fractionOfNumeral(text), rounding) : undefined;
  };
}

function floatParser(kind: FloatKind, rounding: Rounding): Parse {
  return (text) => {
    if (!isNumeral(text)) {
      const [word, sign, nan] = NOT_FINITE.exec(text) ?? [];
      if (word === undefined) return undefined;
      return nan ? Number.NaN : Number(`${sign}Infinity`);
    }
    const float = nearestFloat(text, kind);
    const fits = rounding === 'exact' ? standsFor(float, text, kind) : Number.isFinite(float);
    return fits ? float : undefined;
  };
}

/** The builder takes a bigint as the stored integer. */
function decimalRounder(scale: number): Parse {
  const factor = power(10n, scale);
  return (text) => (isNumeral(text) ? toInteger(times(fractionOfNumeral(text), factor), 'nearest') : undefined);
}

/** Cutting digits off the seconds rounds down, before 1970 too. */
function cutSeconds(text: string, digits: number): string {
  return text.replace(/[.,](\d+)/, (_, decimals: string) => `.${decimals.slice(0, digits) || '0'}`);
}

/** The date of a timestamp is the one that is written in it, whatever its offset. */
function dateParser({ lossy }: CastOptions): Parse {
  const checker = arrayBuilder(timestamp('s'));
  return (text) => {
    const [date, clock] = text.split(/[T ]/i);
    if (clock === undefined) return date;
    const isMidnight = !/^[0:.,]*[1-9]/.test(clock);
    return (lossy || isMidnight) && succeeds(() => checker.append(cutSeconds(text, 0))) ? date : undefined;
  };
}

function parserOf(to: DataType, { lossy }: CastOptions): Parse {
  const rounding = lossy ? 'nearest' : 'exact';
  if (to.kind === 'bool') return parseBool;
  if (to.kind === 'duration') return integerParser(lossy ? 'down' : 'exact');
  if (isIn(to, 'integer')) return integerParser(rounding);
  if (isFloat(to)) return floatParser(to.kind, rounding);
  if (to.kind === 'date32' || to.kind === 'date64') return dateParser({ lossy });
  if (!lossy) return (text) => text;
  if (isDecimal(to)) return decimalRounder(to.scale);
  const digits = 'unit' in to ? fractionDigits(to.unit) : 0;
  return (text) => cutSeconds(text, digits);
}

/** Text that is not UTF-8 is `undefined`. */
function readTexts(data: ArrayData): unknown[] {
  const array = wrap(data, 'part');
  const readOne = (_: unknown, index: number): unknown =>
    orElse<unknown>(
      () => array.get(index),
      () => undefined,
    );
  return orElse(
    () => toValues({ parts: [data] }, UNLIMITED),
    () => Array.from({ length: data.length }, readOne),
  );
}

type Parsed = ReturnType<Parse> | null;

function buildOneByOne(values: Parsed[], to: DataType, reject: Reject): ArrayData {
  const builder = arrayBuilder(to);
  for (const [index, value] of values.entries()) {
    if (value !== undefined && succeeds(() => builder.append(value))) continue;
    reject(index);
    builder.append(to.kind === 'bool' ? false : 0);
  }
  return builder.flush().data;
}

function generalKernel(to: DataType, options: CastOptions): Kernel {
  const parse = parserOf(to, options);
  return (data, reject) => {
    const values = readTexts(data).map((text) => (typeof text === 'string' ? parse(text) : text)) as Parsed[];
    const oneByOne = (): ArrayData => buildOneByOne(values, to, reject);
    return values.includes(undefined) ? oneByOne() : orElse(() => arrayFrom(values, to).data, oneByOne);
  };
}

export function parseKernel(to: DataType, options: CastOptions): Kernel {
  const general = generalKernel(to, options);
  if (!isIn(to, 'integer') && to.kind !== 'float64') return general;
  const fromDoubles = numberKernel(float64(), to, options);
  return (data, reject) => {
    const doubles = readNumerals(data, packedBytes(data, reject));
    if (!doubles) return general(data, reject);
    return to.kind === 'float64' ? doubles : fromDoubles(doubles, reject);
  };
}
