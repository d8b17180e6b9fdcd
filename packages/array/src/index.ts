export type { AnyArray, ArrayOf, Handlers, LayoutName } from './any-array.js';
export type { ArrowArray } from './array.js';
export { type ArrayBuilder, arrayBuilder, arrayFrom, type BuildOptions } from './build/array-from.js';
export { dictionaryArray, fixedSizeListArray, listArray, runEndEncodedArray, structArray } from './build/assemble.js';
export {
  binaryArray,
  binaryViewArray,
  boolArray,
  date32Array,
  decimalArray,
  fixedSizeBinaryArray,
  float16Array,
  float32Array,
  float64Array,
  int8Array,
  int16Array,
  int32Array,
  int64Array,
  intervalArray,
  largeBinaryArray,
  largeUtf8Array,
  nullArray,
  timestampArray,
  uint8Array,
  uint16Array,
  uint32Array,
  uint64Array,
  utf8Array,
  utf8ViewArray,
} from './build/constructors.js';
export type { ChunkedArray } from './chunked.js';
export type { Column } from './column.js';
export { equals } from './compute/equals.js';
export { concat, filter, take } from './compute/select.js';
export type { ArrayData } from './data.js';
export { arrayFromData, type DataInit } from './from-data.js';
export type { DictionaryArray } from './layouts/dictionary.js';
export type { FixedWidthArray } from './layouts/fixed-width.js';
export type { ListArray } from './layouts/list.js';
export type { PrimitiveArray } from './layouts/primitive.js';
export type { RunEndEncodedArray } from './layouts/run-end.js';
export type { StructArray } from './layouts/struct.js';
export type { UnionArray } from './layouts/union.js';
export { type ArrayMessage, arrayFromMessage, arrayToMessage, type Posted } from './transfer.js';
export { formatString } from './types/c-format.js';
export { field } from './types/field.js';
export {
  binary,
  binaryView,
  bool,
  date32,
  date64,
  decimal32,
  decimal64,
  decimal128,
  decimal256,
  duration,
  fixedSizeBinary,
  float16,
  float32,
  float64,
  int8,
  int16,
  int32,
  int64,
  intervalDayTime,
  intervalMonthDayNano,
  intervalYearMonth,
  largeBinary,
  largeUtf8,
  nullType,
  time32,
  time64,
  timestamp,
  uint8,
  uint16,
  uint32,
  uint64,
  utf8,
  utf8View,
} from './types/flat.js';
export type {
  Columns,
  DataType,
  DecimalType,
  DictionaryType,
  Field,
  FixedSizeBinaryType,
  FixedSizeListType,
  IntegerType,
  ListType,
  ListViewType,
  MapType,
  Metadata,
  MetadataInit,
  RunEndEncodedType,
  SimpleType,
  StructType,
  TimestampType,
  TimeType,
  TimeUnit,
  UnionType,
} from './types/model.js';
export { typeEquals, typeName } from './types/name.js';
export {
  denseUnion,
  dictionary,
  fixedSizeList,
  largeList,
  largeListView,
  list,
  listView,
  map,
  runEndEncoded,
  sparseUnion,
  struct,
} from './types/nested.js';
export type { ConvertOptions, DayTime, Input, MonthDayNano, Row, Value } from './types/values.js';
export { validate } from './validate.js';
