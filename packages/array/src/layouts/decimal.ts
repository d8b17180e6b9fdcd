import { badArgument, invalid } from '@proj/buffer/internal';
import { spend } from '../convert.js';
import { type ArrayData, isNull } from '../data.js';
import { GENERAL } from '../general.js';
import { bufferSpec, type Layout } from '../layout.js';
import type { DecimalType } from '../types/model.js';
import { FixedWidthArray } from './fixed-width.js';
import { entryAt, readBigInt, writeInteger } from './words.js';

function withScale(unscaled: string, scale: number): string {
  if (scale <= 0) return unscaled === '0' ? unscaled : unscaled + '0'.repeat(-scale);
  const sign = unscaled[0] === '-' ? '-' : '';
  const digits = unscaled.slice(sign.length).padStart(scale + 1, '0');
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** A bigint is taken as already unscaled, as `decimal: 'unscaled'` gives it. */
function toUnscaled(value: unknown, { precision, scale }: DecimalType): number | bigint {
  const kind = typeof value;
  const match =
    (kind === 'string' || kind === 'number' || kind === 'bigint') &&
    /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(`${value}`);
  if (match) {
    const fraction = match[3] ?? '';
    const digits = (match[2] + fraction).replace(/^0+/, '');
    // The number of digits that the stored integer has. Any beyond it must be zeros.
    const length = digits.length - fraction.length + +(match[4] ?? 0) + (kind === 'bigint' ? 0 : scale);
    if (!digits) return 0;
    if (length > 0 && length <= precision && !+digits.slice(length)) {
      return (length < 16 ? Number : BigInt)(match[1] + digits.slice(0, length).padEnd(length, '0'));
    }
  }
  badArgument(`a decimal of precision ${precision} and scale ${scale}`, value);
}

/** `count` is the number of 32-bit words in a value. */
export function decimalLayout(count: number): Layout<DecimalType> {
  const unscaledAt = (data: ArrayData, slot: number): number | bigint => {
    const words = data.buffers[1] as Int32Array;
    const at = slot * count;
    // Most values fit a number, and then the words above the first two only repeat its sign.
    const low = count > 1 ? entryAt(words, at / 2, 1) : words[at];
    let fits = Math.abs(low) < 2 ** 53;
    for (let k = 2; k < count; k++) fits &&= words[at + k] === words[at + 1] >> 31;
    return fits ? low : readBigInt(words, at, count);
  };
  return {
    ...GENERAL,
    name: 'decimal',
    Array: FixedWidthArray,
    buffers: () => [bufferSpec('values', Int32Array, count * 4)],
    read(data, conversion) {
      const { scale } = data.type;
      const { decimal } = conversion.options;
      // Powers of ten up to 22 are exact, so dividing by one rounds as parsing would.
      const divisor = scale >= 0 && scale < 23 && +`1e${scale}`;
      return [
        (slot) => {
          const unscaled = unscaledAt(data, slot);
          spend(conversion, 64 + Math.abs(scale));
          if (decimal === 'unscaled') return BigInt(unscaled);
          if (decimal !== 'number') return withScale(`${unscaled}`, scale);
          return divisor && typeof unscaled === 'number' ? unscaled / divisor : +`${unscaled}e${-scale}`;
        },
      ];
    },
    store: (words, slot, value, type) =>
      writeInteger(words as Int32Array, slot * count, count, toUnscaled(value, type)),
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
