import { badArgument, invalid } from '@proj/buffer/internal';
import { spend } from '../convert.js';
import { type ArrayData, isNull } from '../data.js';
import { GENERAL } from '../general.js';
import { bufferSpec, type Layout } from '../layout.js';
import type { DecimalType } from '../types/model.js';
import { FixedWidthArray } from './fixed-width.js';
import { readBigInt, writeBigInt } from './words.js';

function withScale(unscaled: string, scale: number): string {
  if (scale <= 0) return unscaled === '0' ? unscaled : unscaled + '0'.repeat(-scale);
  const sign = unscaled[0] === '-' ? '-' : '';
  const digits = unscaled.slice(sign.length).padStart(scale + 1, '0');
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** A bigint is taken as already unscaled, as `decimal: 'unscaled'` gives it. */
function toUnscaled(value: unknown, { precision, scale }: DecimalType): bigint {
  const kind = typeof value;
  const match =
    /string|number|bigint/.test(kind) && /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(`${value}`);
  if (match) {
    const [, sign, whole, fraction = '', exponent = 0] = match;
    const digits = (whole + fraction).replace(/^0+/, '');
    // The number of digits that the stored integer has. Any beyond it must be zeros.
    const length = digits.length - fraction.length + +exponent + (kind === 'bigint' ? 0 : scale);
    if (!digits) return 0n;
    if (length > 0 && length <= precision && !/[1-9]/.test(digits.slice(length))) {
      return BigInt(sign + digits.slice(0, length).padEnd(length, '0'));
    }
  }
  badArgument(`a decimal of precision ${precision} and scale ${scale}`, value);
}

/** `count` is the number of 32-bit words in a value. */
export function decimalLayout(count: number): Layout<DecimalType> {
  const unscaledAt = (data: ArrayData, slot: number): number | bigint => {
    const words = data.buffers[1] as Int32Array;
    const low = words[slot * count];
    // Most values fit one word, and then the others only repeat its sign.
    for (let k = 1; k < count; k++)
      if (words[slot * count + k] !== low >> 31) return readBigInt(words, slot * count, count);
    return low;
  };
  return {
    ...GENERAL,
    name: 'decimal',
    Array: FixedWidthArray,
    buffers: () => [bufferSpec('values', Int32Array, count * 4)],
    read(data, conversion) {
      const { scale } = data.type;
      const { decimal } = conversion.options;
      return [
        (slot) => {
          const unscaled = unscaledAt(data, slot);
          spend(conversion, 64 + Math.abs(scale));
          if (decimal === 'unscaled') return BigInt(unscaled);
          return decimal === 'number' ? +`${unscaled}e${-scale}` : withScale(`${unscaled}`, scale);
        },
      ];
    },
    store: (words, slot, value, type) => writeBigInt(words as Int32Array, slot * count, count, toUnscaled(value, type)),
    check(data) {
      const limit = 10n ** BigInt(data.type.precision);
      return (slot) => {
        const unscaled = isNull(data, slot) ? 0 : unscaledAt(data, slot);
        if (unscaled >= limit || -unscaled >= limit) {
          invalid(`${withScale(`${unscaled}`, data.type.scale)} exceeds precision ${data.type.precision}`);
        }
      };
    },
  };
}
