// What the Arrow format fixes for each kind of type, in the terms that apache-arrow and flechette share.
import type { DataType } from '@proj/array';

/** The tags of types in IPC metadata, which both libraries use as `typeId`. The one for dictionaries is their own. */
export const TypeId = {
  Dictionary: -1,
  Null: 1,
  Int: 2,
  Float: 3,
  Binary: 4,
  Utf8: 5,
  Bool: 6,
  Decimal: 7,
  Date: 8,
  Time: 9,
  Timestamp: 10,
  Interval: 11,
  List: 12,
  Struct: 13,
  Union: 14,
  FixedSizeBinary: 15,
  FixedSizeList: 16,
  Map: 17,
  Duration: 18,
  LargeBinary: 19,
  LargeUtf8: 20,
  LargeList: 21,
  RunEndEncoded: 22,
  BinaryView: 23,
  Utf8View: 24,
  ListView: 25,
  LargeListView: 26,
} as const;

export type BufferName = 'values' | 'offsets' | 'sizes' | 'typeIds';

export interface Format {
  readonly typeId: number;
  /** The buffers after the validity bitmap, in order. Views have any number of data buffers after these. */
  readonly buffers: readonly BufferName[];
  /** The bytes that a slot takes in the first of `buffers`, where that is a whole number. */
  readonly slotBytes?: number;
}

const bare = (typeId: number): Format => ({ typeId, buffers: [] });
const fixed = (typeId: number, slotBytes?: number): Format => ({ typeId, buffers: ['values'], slotBytes });
const strings = (typeId: number, slotBytes: number): Format => ({ typeId, buffers: ['offsets', 'values'], slotBytes });
const lists = (typeId: number, slotBytes: number): Format => ({ typeId, buffers: ['offsets'], slotBytes });
const listViews = (typeId: number, slotBytes: number): Format => ({ typeId, buffers: ['offsets', 'sizes'], slotBytes });

const FORMATS: Record<Exclude<DataType['kind'], 'dictionary' | 'fixedSizeBinary'>, Format> = {
  null: bare(TypeId.Null),
  bool: fixed(TypeId.Bool),
  int8: fixed(TypeId.Int, 1),
  int16: fixed(TypeId.Int, 2),
  int32: fixed(TypeId.Int, 4),
  int64: fixed(TypeId.Int, 8),
  uint8: fixed(TypeId.Int, 1),
  uint16: fixed(TypeId.Int, 2),
  uint32: fixed(TypeId.Int, 4),
  uint64: fixed(TypeId.Int, 8),
  float16: fixed(TypeId.Float, 2),
  float32: fixed(TypeId.Float, 4),
  float64: fixed(TypeId.Float, 8),
  decimal32: fixed(TypeId.Decimal, 4),
  decimal64: fixed(TypeId.Decimal, 8),
  decimal128: fixed(TypeId.Decimal, 16),
  decimal256: fixed(TypeId.Decimal, 32),
  date32: fixed(TypeId.Date, 4),
  date64: fixed(TypeId.Date, 8),
  time32: fixed(TypeId.Time, 4),
  time64: fixed(TypeId.Time, 8),
  timestamp: fixed(TypeId.Timestamp, 8),
  duration: fixed(TypeId.Duration, 8),
  intervalYearMonth: fixed(TypeId.Interval, 4),
  intervalDayTime: fixed(TypeId.Interval, 8),
  intervalMonthDayNano: fixed(TypeId.Interval, 16),
  utf8: strings(TypeId.Utf8, 4),
  largeUtf8: strings(TypeId.LargeUtf8, 8),
  utf8View: fixed(TypeId.Utf8View, 16),
  binary: strings(TypeId.Binary, 4),
  largeBinary: strings(TypeId.LargeBinary, 8),
  binaryView: fixed(TypeId.BinaryView, 16),
  list: lists(TypeId.List, 4),
  largeList: lists(TypeId.LargeList, 8),
  listView: listViews(TypeId.ListView, 4),
  largeListView: listViews(TypeId.LargeListView, 8),
  fixedSizeList: bare(TypeId.FixedSizeList),
  struct: bare(TypeId.Struct),
  map: lists(TypeId.Map, 4),
  sparseUnion: { typeId: TypeId.Union, buffers: ['typeIds'], slotBytes: 1 },
  denseUnion: { typeId: TypeId.Union, buffers: ['typeIds', 'offsets'], slotBytes: 1 },
  runEndEncoded: bare(TypeId.RunEndEncoded),
};

export function formatOf(type: DataType): Format {
  if (type.kind === 'dictionary') return fixed(TypeId.Dictionary, FORMATS[type.indices.kind].slotBytes);
  if (type.kind === 'fixedSizeBinary') return fixed(TypeId.FixedSizeBinary, type.size);
  return FORMATS[type.kind];
}
