// Numbers, bools, dates and times as text.
import { type ArrayData, arrayFrom, type DataType } from '@proj/array';
import { floatText, isFloat, isIn, toValues } from '@proj/array/internal';
import { Schema, toJSONRows } from '@proj/record-batch';
import { batchData, batchOf } from '@proj/record-batch/internal';
import type { Kernel } from '../shared/caster.js';
import { bytesKernel } from './bytes.js';
import { writeIntegers } from './digits.js';

/** The size of a cast's result follows from its type, so the guard against small inputs that expand does not apply. */
export const UNLIMITED = { maxExpansion: Infinity };

function isoTexts(data: ArrayData): (string | null)[] {
  const schema = new Schema({ value: data.type });
  const rows = toJSONRows(batchOf({ schema, data: batchData(schema, data.length, [data]) }), UNLIMITED);
  return rows.map(({ value }) => value as string | null);
}

export function printValues(data: ArrayData): (string | null)[] {
  if (isIn(data.type, 'instant', 'time')) return isoTexts(data);
  const { type } = data;
  const print = isFloat(type) ? (value: unknown) => floatText(value as number, type.kind) : String;
  return toValues({ parts: [data] }, UNLIMITED).map((value) => (value === null ? null : print(value)));
}

export function printKernel(to: DataType): Kernel {
  return (data, reject) => {
    const written = isIn(data.type, 'integer') ? writeIntegers(data) : undefined;
    return written ? bytesKernel(written.type, to)(written, reject) : arrayFrom(printValues(data), to).data;
  };
}
