// Numbers, bools, dates and times as text.

import { type ArrayData, arrayFrom, type DataType, largeUtf8, type TimestampType } from '@proj/array';
import { floatText, isFloat, isIn, layoutOf, newData, toValues } from '@proj/array/internal';
import { packTimestamps, temporalText } from '@proj/record-batch/internal';
import type { Kernel } from '../shared/caster.js';
import { checkOffsetFits, copyValidity, storeOffsets } from '../shared/data.js';
import type { Packed } from './bytes.js';
import { bytesKernel } from './bytes.js';
import { writeIntegers } from './digits.js';

/** The size of a cast's result follows from its type, so the guard against small inputs that expand does not apply. */
export const UNLIMITED = { maxExpansion: Infinity };

export function printValues(data: ArrayData): (string | null)[] {
  const { type } = data;
  const print = isFloat(type) ? (value: number) => floatText(value, type.kind) : (temporalText(type) ?? String);
  const values = toValues({ parts: [data] }, { ...UNLIMITED, temporal: 'raw' });
  return values.map((value) => (value === null ? null : print(value as never)));
}

/** The types and values whose text can be written with no string made. */
function packedText(data: ArrayData): Packed | undefined {
  if (data.type.kind === 'timestamp') return packTimestamps(data as ArrayData<TimestampType>);
  return isIn(data.type, 'integer') ? writeIntegers(data) : undefined;
}

export function printKernel(to: DataType): Kernel {
  const delimited = layoutOf(to).name === 'utf8' ? to : largeUtf8();
  return (data, reject) => {
    const packed = packedText(data);
    if (!packed) return arrayFrom(printValues(data), to).data;
    checkOffsetFits(delimited, packed.bytes.length);
    const buffers = [copyValidity(data), storeOffsets(delimited, packed.offsets), packed.bytes];
    return bytesKernel(delimited, to)(newData(delimited, data.length, buffers), reject);
  };
}
