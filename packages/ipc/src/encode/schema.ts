import type { DataType, Field } from '@proj/array';
import { childFields, TIME_UNITS } from '@proj/array/internal';
import type { Schema } from '@proj/record-batch';
import type { Builder } from 'flatbuffers';
import * as F from '../format.js';
import { addMetadata, addTable, addTables, addText, addWords, type Entry, REFERENCE } from './flatbuffer.js';

/** The member of the `Type` union, and the fields of its table. */
function describeType(builder: Builder, type: DataType): [family: string, ...Entry[]] {
  const { kind } = type;
  const [, family = kind, digits] = /^u?(int|float|decimal|date|time)(\d+)/.exec(kind) ?? [];
  const bits = +digits;
  if (family === 'int') return [family, [F.INT_BITS, 4, bits], [F.INT_SIGNED, 1, +(kind[0] !== 'u')]];
  if (family === 'float') return [family, [F.FLOAT_PRECISION, 2, bits >> 5]];
  if (family === 'date') return [family, [F.TYPE_UNIT, 2, bits >> 6]];
  if (kind.startsWith('interval')) return ['interval', [F.TYPE_UNIT, 2, F.INTERVAL_UNITS.indexOf(kind.slice(8))]];
  if ('precision' in type) {
    return [
      family,
      [F.DECIMAL_PRECISION, 4, type.precision],
      [F.DECIMAL_SCALE, 4, type.scale],
      [F.DECIMAL_BITS, 4, bits],
    ];
  }
  if ('unit' in type) {
    const zone = 'timezone' in type && type.timezone ? addText(builder, type.timezone) : 0;
    return [
      family,
      [F.TYPE_UNIT, 2, TIME_UNITS.indexOf(type.unit)],
      bits ? [F.TIME_BITS, 4, bits] : [F.TIMESTAMP_ZONE, REFERENCE, zone],
    ];
  }
  if ('size' in type) return [kind, [F.TYPE_SIZE, 4, type.size]];
  if ('keysSorted' in type) return [kind, [F.MAP_KEYS_SORTED, 1, +type.keysSorted]];
  if ('typeIds' in type) {
    return [
      'Union',
      [F.UNION_MODE, 2, +(kind === 'denseUnion')],
      [F.UNION_TYPE_IDS, REFERENCE, addWords(builder, type.typeIds, 1)],
    ];
  }
  return [kind];
}

function addType(builder: Builder, type: DataType): [tag: number, table: number] {
  const [family, ...entries] = describeType(builder, type);
  return [F.TYPE_TAGS.indexOf(family as 'int'), addTable(builder, ...entries)];
}

/** Dictionaries get the ids 0, 1, … in the order of the schema, an outer one before those in its values. */
export function addSchema(builder: Builder, schema: Schema): number {
  let nextId = 0;
  const addFields = (fields: readonly Field[]): number => addTables(builder, fields.map(addField));
  const addField = ({ name, type, nullable, metadata }: Field): number => {
    const isDictionary = type.kind === 'dictionary';
    const values = isDictionary ? type.values : type;
    const encoding = isDictionary
      ? addTable(
          builder,
          [F.ENCODING_ID, 8, nextId++],
          [F.ENCODING_INDEX_TYPE, REFERENCE, addType(builder, type.indices)[1]],
          [F.ENCODING_ORDERED, 1, +type.ordered],
        )
      : 0;
    const [tag, table] = addType(builder, values);
    return addTable(
      builder,
      [F.FIELD_NAME, REFERENCE, builder.createString(name)],
      [F.FIELD_TYPE, REFERENCE, table],
      [F.FIELD_DICTIONARY, REFERENCE, encoding],
      [F.FIELD_CHILDREN, REFERENCE, addFields(childFields(values))],
      [F.FIELD_METADATA, REFERENCE, addMetadata(builder, metadata)],
      [F.FIELD_NULLABLE, 1, +nullable],
      [F.FIELD_TYPE_TAG, 1, tag],
    );
  };
  return addTable(
    builder,
    [F.SCHEMA_FIELDS, REFERENCE, addFields(schema.fields)],
    [F.SCHEMA_METADATA, REFERENCE, addMetadata(builder, schema.metadata)],
  );
}
