// The families of types whose values mean the same kind of thing, whatever their width or layout.
import type { AnyListType, DataType, DecimalType } from './model.js';

export type Family =
  | 'null'
  | 'bool'
  | 'integer'
  | 'float'
  | 'decimal'
  | 'instant'
  | 'time'
  | 'duration'
  | 'interval'
  | 'text'
  | 'binary'
  | 'list'
  | 'struct'
  | 'union'
  | 'encoded';

const FAMILIES: Record<DataType['kind'], Family> = {
  null: 'null',
  bool: 'bool',
  int8: 'integer',
  int16: 'integer',
  int32: 'integer',
  int64: 'integer',
  uint8: 'integer',
  uint16: 'integer',
  uint32: 'integer',
  uint64: 'integer',
  float16: 'float',
  float32: 'float',
  float64: 'float',
  decimal32: 'decimal',
  decimal64: 'decimal',
  decimal128: 'decimal',
  decimal256: 'decimal',
  date32: 'instant',
  date64: 'instant',
  timestamp: 'instant',
  time32: 'time',
  time64: 'time',
  duration: 'duration',
  intervalYearMonth: 'interval',
  intervalDayTime: 'interval',
  intervalMonthDayNano: 'interval',
  utf8: 'text',
  largeUtf8: 'text',
  utf8View: 'text',
  binary: 'binary',
  largeBinary: 'binary',
  binaryView: 'binary',
  fixedSizeBinary: 'binary',
  list: 'list',
  largeList: 'list',
  listView: 'list',
  largeListView: 'list',
  fixedSizeList: 'list',
  map: 'list',
  struct: 'struct',
  sparseUnion: 'union',
  denseUnion: 'union',
  dictionary: 'encoded',
  runEndEncoded: 'encoded',
};

export function isType(value: unknown): value is DataType {
  return Object.hasOwn(FAMILIES, (value as DataType | undefined)?.kind ?? '');
}

export function familyOf(type: DataType): Family {
  return FAMILIES[type.kind];
}

export function isIn(type: DataType, ...families: Family[]): boolean {
  return families.includes(familyOf(type));
}

export function isDecimal(type: DataType): type is DecimalType {
  return isIn(type, 'decimal');
}

export function isList(type: DataType): type is AnyListType {
  return isIn(type, 'list');
}
