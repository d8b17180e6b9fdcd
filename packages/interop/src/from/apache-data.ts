// Finds the format's buffers in apache-arrow's `Data`.
import type { DataType } from '@proj/array';
import { byteLengthOf, childFields, isMarkedNull, isUnion, layoutOf } from '@proj/array/internal';
import { fail } from '@proj/buffer/internal';
import { bitRange } from '../bits.js';
import { formatOf } from '../formats.js';
import type { ForeignChunk, Parts } from './chunks.js';
import type { ForeignType } from './types.js';

/**
 * apache-arrow's `Data`. Its `offset` holds for bitmaps alone: slicing cuts the other buffers, and the children of
 * structs, fixed-size lists and sparse unions, so that they begin with the first row.
 */
export interface ApacheData extends ForeignChunk {
  readonly offset: number;
  readonly nullCount: number;
  /** Elements of `values` for each slot. */
  readonly stride: number;
  readonly nullBitmap?: Uint8Array;
  readonly values?: ArrayBufferView;
  readonly valueOffsets?: ArrayBufferView;
  readonly typeIds?: ArrayBufferView;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly (ApacheData | undefined)[];
  readonly dictionary?: ApacheVector;
  slice(offset: number, length: number): ApacheData;
}

export interface ApacheVector {
  readonly type: ForeignType;
  readonly data: readonly ApacheData[];
}

/** Before version 20, a month-day-nano interval is taken for three words instead of four, and sliced as such. */
function checkIntervalSlice({ stride, offset, length, values }: ApacheData): void {
  if (stride === 3 && length > 0 && (offset > 0 || values?.byteLength === length * 12)) {
    fail('unsupported', 'apache-arrow before 20 slices intervalMonthDayNano wrongly: convert first, then sliceView');
  }
}

/**
 * Gives the validity bitmap and the other buffers one offset. Up to seven slots that slicing cut off are taken
 * back, so that all begin where a byte of the bitmap does. Where there is no buffer to widen, the bits are copied.
 */
function withValidity(parts: Parts<ApacheData>, data: ApacheData, type: DataType): Parts<ApacheData> {
  const bitmap = data.nullBitmap ?? new Uint8Array(0);
  const { buffers, slotBytes = 0 } = formatOf(type);
  const [name] = buffers;
  const view = name && parts[name];
  const lead = data.offset % 8;
  const leadBytes = lead * slotBytes;
  if (!view || view.byteOffset < leadBytes) return { ...parts, validity: bitRange(bitmap, data.offset, data.length) };
  return {
    ...parts,
    offset: lead,
    validity: bitRange(bitmap, data.offset - lead, lead + data.length),
    [name]: new Uint8Array(view.buffer, view.byteOffset - leadBytes, leadBytes + view.byteLength),
  };
}

/** All but the validity. */
function bareParts(data: ApacheData): Parts<ApacheData> {
  return {
    offset: 0,
    values: data.values,
    offsets: data.valueOffsets,
    typeIds: data.typeIds,
    variadic: data.variadicBuffers,
    children: data.children,
    dictionary: data.dictionary?.data,
  };
}

function storedParts(data: ApacheData, type: DataType): Parts<ApacheData> {
  if (type.kind === 'intervalMonthDayNano') checkIntervalSlice(data);
  const parts = bareParts(data);
  const hasNulls = layoutOf(type).hasValidity && data.nullCount > 0;
  if (type.kind === 'bool') {
    return { ...parts, offset: data.offset, validity: hasNulls ? (data.nullBitmap ?? new Uint8Array(0)) : undefined };
  }
  return hasNulls ? withValidity(parts, data, type) : parts;
}

/** Whether a buffer, or a child that lines up with the rows, ends before the last row. */
function endsEarly(data: ApacheData, type: DataType): boolean {
  const { buffers, childSlots = 0 } = layoutOf(type);
  const [name] = formatOf(type).buffers;
  if (name) {
    const slots = type.kind === 'bool' ? data.offset + data.length : data.length;
    return (bareParts(data)[name]?.byteLength ?? 0) < byteLengthOf(buffers[1], slots);
  }
  return childFields(type).some((field, k) => {
    const child = data.children[k];
    return !child || child.length < data.length * childSlots || endsEarly(child, field.type);
  });
}

/** The number of rows before the nulls at the end. */
function rowsBeforeNulls({ nullBitmap, offset, length, typeIds }: ApacheData, type: DataType): number {
  // A union has a bitmap only where it was lengthened. One that is all padding has no type ids instead.
  if (isUnion(type) && !typeIds?.byteLength) return 0;
  if (!nullBitmap || nullBitmap.length * 8 < offset + length) return length;
  let rows = length;
  while (rows > 0 && isMarkedNull(nullBitmap, offset + rows - 1)) rows--;
  return rows;
}

/**
 * apache-arrow stores nothing but validity bits for the nulls with which it pads a short column. Some of its builders
 * do the same for the nulls that come last.
 */
export function partsOf(data: ApacheData, type: DataType): Parts<ApacheData> {
  const mayBePadded = (isUnion(type) || data.nullCount > 0) && endsEarly(data, type);
  const rows = mayBePadded ? rowsBeforeNulls(data, type) : data.length;
  if (rows === data.length) return storedParts(data, type);
  const stored = rows > 0 ? storedParts(data.slice(0, rows), type) : { offset: 0, dictionary: data.dictionary?.data };
  return { ...stored, padding: data.length - rows };
}
