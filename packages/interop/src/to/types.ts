// Our types as instances of apache-arrow's classes.
import type { DataType, Field } from '@proj/array';
import { childFields, TIME_UNITS } from '@proj/array/internal';
import { formatOf } from '../formats.js';
import type { Apache, ApacheField, ApacheType, TypeClass } from './module.js';

/** No version has a class for list views or runs, and one that comes later may hold their buffers in any way. */
const CLASS_NAMES: Record<DataType['kind'], string | null> = {
  null: 'Null',
  bool: 'Bool',
  int8: 'Int8',
  int16: 'Int16',
  int32: 'Int32',
  int64: 'Int64',
  uint8: 'Uint8',
  uint16: 'Uint16',
  uint32: 'Uint32',
  uint64: 'Uint64',
  float16: 'Float16',
  float32: 'Float32',
  float64: 'Float64',
  decimal32: 'Decimal',
  decimal64: 'Decimal',
  decimal128: 'Decimal',
  decimal256: 'Decimal',
  date32: 'DateDay',
  date64: 'DateMillisecond',
  time32: 'Time',
  time64: 'Time',
  timestamp: 'Timestamp',
  duration: 'Duration',
  intervalYearMonth: 'IntervalYearMonth',
  intervalDayTime: 'IntervalDayTime',
  intervalMonthDayNano: 'IntervalMonthDayNano',
  utf8: 'Utf8',
  largeUtf8: 'LargeUtf8',
  utf8View: 'Utf8View',
  binary: 'Binary',
  largeBinary: 'LargeBinary',
  binaryView: 'BinaryView',
  fixedSizeBinary: 'FixedSizeBinary',
  list: 'List',
  largeList: 'LargeList',
  listView: null,
  largeListView: null,
  fixedSizeList: 'FixedSizeList',
  struct: 'Struct',
  map: 'Map_',
  sparseUnion: 'SparseUnion',
  denseUnion: 'DenseUnion',
  dictionary: 'Dictionary',
  runEndEncoded: null,
};

function classOf(arrow: Apache, type: DataType): TypeClass | undefined {
  const name = CLASS_NAMES[type.kind];
  return name ? (arrow[name] as TypeClass | undefined) : undefined;
}

/** Whether this copy of apache-arrow can hold a type, whatever its children are. */
export function holds(arrow: Apache, type: DataType): boolean {
  // Its vectors throw on an index that is a bigint.
  if (type.kind === 'dictionary') return formatOf(type).slotBytes !== 8;
  return classOf(arrow, type) !== undefined;
}

/** The arguments of a type's constructor. */
function parametersOf(arrow: Apache, type: DataType): unknown[] {
  const bitWidth = 8 * (formatOf(type).slotBytes ?? 0);
  const children = childFields(type).map((child) => writeField(arrow, child));
  switch (type.kind) {
    case 'decimal32':
    case 'decimal64':
    case 'decimal128':
    case 'decimal256':
      return [type.scale, type.precision, bitWidth];
    case 'time32':
    case 'time64':
      return [TIME_UNITS.indexOf(type.unit), bitWidth];
    case 'timestamp':
      return [TIME_UNITS.indexOf(type.unit), type.timezone];
    case 'duration':
      return [TIME_UNITS.indexOf(type.unit)];
    case 'fixedSizeBinary':
      return [type.size];
    case 'fixedSizeList':
      return [type.size, children[0]];
    case 'list':
    case 'largeList':
      return [children[0]];
    case 'map':
      return [children[0], type.keysSorted];
    case 'struct':
      return [children];
    case 'sparseUnion':
    case 'denseUnion':
      return [type.typeIds, children];
    case 'dictionary': {
      const freshId = null;
      return [writeType(arrow, type.values), writeType(arrow, type.indices), freshId, type.ordered];
    }
    default:
      return [];
  }
}

/** Takes a type that `holds` has passed at every depth. */
export function writeType(arrow: Apache, type: DataType): ApacheType {
  const Type = classOf(arrow, type) as TypeClass;
  return new Type(...parametersOf(arrow, type));
}

export function writeField(arrow: Apache, { name, type, nullable, metadata }: Field): ApacheField {
  return new arrow.Field(name, writeType(arrow, type), nullable, new Map(metadata));
}
