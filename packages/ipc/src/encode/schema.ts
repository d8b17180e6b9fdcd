import type { DataType, DecimalType, DictionaryType, Field, IntegerType, TimeUnit } from '@proj/array';
import { childFields, isInteger, TIME_UNITS } from '@proj/array/internal';
import { encodeUtf8, fail } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import type { Builder } from 'flatbuffers';
import * as Format from '../format/constants.js';
import { metadataToWrite } from '../format/extension-keys.js';
import {
  addMetadata,
  addString,
  addTable,
  addTables,
  addText,
  addWords,
  type Entry,
  flag,
  integer,
  reference,
} from './flatbuffer.js';

/** A member of the `Type` union, and the fields of its table. */
interface TypeTable {
  readonly family: Format.TypeFamily;
  readonly entries: Entry[];
}

const INTEGER_BITS = { int8: 8, int16: 16, int32: 32, int64: 64, uint8: 8, uint16: 16, uint32: 32, uint64: 64 };
const SIGNED_KINDS: readonly IntegerType['kind'][] = ['int8', 'int16', 'int32', 'int64'];
const DECIMAL_BITS = { decimal32: 32, decimal64: 64, decimal128: 128, decimal256: 256 };
const TIME_BITS = { time32: 32, time64: 64 };

function integerEntries({ kind }: IntegerType): Entry[] {
  return [integer(Format.INT_BITS, 4, INTEGER_BITS[kind]), flag(Format.INT_SIGNED, SIGNED_KINDS.includes(kind))];
}

function decimalEntries({ kind, precision, scale }: DecimalType): Entry[] {
  return [
    integer(Format.DECIMAL_PRECISION, 4, precision),
    integer(Format.DECIMAL_SCALE, 4, scale),
    integer(Format.DECIMAL_BITS, 4, DECIMAL_BITS[kind]),
  ];
}

function timeUnit(unit: TimeUnit): Entry {
  return integer(Format.TYPE_UNIT, 2, TIME_UNITS.indexOf(unit));
}

function describeType(builder: Builder, type: DataType): TypeTable {
  if (isInteger(type)) return { family: 'int', entries: integerEntries(type) };
  if ('scale' in type) return { family: 'decimal', entries: decimalEntries(type) };
  switch (type.kind) {
    case 'float16':
    case 'float32':
    case 'float64':
      return { family: 'float', entries: [integer(Format.FLOAT_PRECISION, 2, Format.FLOAT_KINDS.indexOf(type.kind))] };
    case 'date32':
    case 'date64':
      return { family: 'date', entries: [integer(Format.TYPE_UNIT, 2, Format.DATE_KINDS.indexOf(type.kind))] };
    case 'intervalYearMonth':
    case 'intervalDayTime':
    case 'intervalMonthDayNano':
      return { family: 'interval', entries: [integer(Format.TYPE_UNIT, 2, Format.INTERVAL_KINDS.indexOf(type.kind))] };
    case 'time32':
    case 'time64':
      return { family: 'time', entries: [timeUnit(type.unit), integer(Format.TIME_BITS, 4, TIME_BITS[type.kind])] };
    case 'timestamp': {
      const zone = type.timezone ? addText(builder, type.timezone) : 0;
      return { family: type.kind, entries: [timeUnit(type.unit), reference(Format.TIMESTAMP_ZONE, zone)] };
    }
    case 'duration':
      return { family: type.kind, entries: [timeUnit(type.unit)] };
    case 'fixedSizeBinary':
    case 'fixedSizeList':
      return { family: type.kind, entries: [integer(Format.TYPE_SIZE, 4, type.size)] };
    case 'map':
      return { family: type.kind, entries: [flag(Format.MAP_KEYS_SORTED, type.keysSorted)] };
    case 'sparseUnion':
    case 'denseUnion': {
      const mode = integer(Format.UNION_MODE, 2, Format.UNION_KINDS.indexOf(type.kind));
      return { family: 'union', entries: [mode, reference(Format.UNION_TYPE_IDS, addWords(builder, type.typeIds, 4))] };
    }
    case 'dictionary':
      return fail('unsupported', 'IPC cannot describe a dictionary whose values are themselves a dictionary');
    default:
      return { family: type.kind, entries: [] };
  }
}

function addEncoding(builder: Builder, { indices, ordered }: DictionaryType, id: number): number {
  return addTable(builder, [
    integer(Format.ENCODING_ID, 8, id),
    reference(Format.ENCODING_INDEX_TYPE, addTable(builder, integerEntries(indices))),
    flag(Format.ENCODING_ORDERED, ordered),
  ]);
}

/** Dictionaries get the ids 0, 1, … in the order of the schema, an outer one before those in its values. */
export function addSchema(builder: Builder, schema: Schema): number {
  let nextId = 0;
  const addFields = (fields: readonly Field[]): number => addTables(builder, fields.map(addField));
  const addField = (field: Field): number => {
    const { name, type, nullable } = field;
    const isDictionary = type.kind === 'dictionary';
    const values = isDictionary ? type.values : type;
    const encoding = isDictionary ? addEncoding(builder, type, nextId++) : 0;
    const { family, entries } = describeType(builder, values);
    const typeTable = addTable(builder, entries);
    return addTable(builder, [
      reference(Format.FIELD_NAME, addString(builder, encodeUtf8(name))),
      reference(Format.FIELD_TYPE, typeTable),
      reference(Format.FIELD_DICTIONARY, encoding),
      reference(Format.FIELD_CHILDREN, addFields(childFields(values))),
      reference(Format.FIELD_METADATA, addMetadata(builder, metadataToWrite(field))),
      flag(Format.FIELD_NULLABLE, nullable),
      integer(Format.FIELD_TYPE_TAG, 1, Format.TYPE_TAGS.indexOf(family)),
    ]);
  };
  return addTable(builder, [
    reference(Format.SCHEMA_FIELDS, addFields(schema.fields)),
    reference(Format.SCHEMA_METADATA, addMetadata(builder, schema.metadata)),
  ]);
}
