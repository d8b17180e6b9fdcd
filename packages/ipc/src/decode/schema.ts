import type { DataType, Field, IntegerType } from '@proj/array';
import { checkType, layoutOf, TIME_UNITS } from '@proj/array/internal';
import { fail, inColumn, invalid } from '@proj/buffer/internal';
import { Schema } from '@proj/record-batch';
import * as F from '../format.js';
import { checkLimit } from '../options.js';
import { type FlatBuffer, follow, getId, getInt, getMetadata, getString, getTable, mapVector } from './flatbuffer.js';

/** A schema, and what else its message says about the bodies that follow. */
export interface Header {
  readonly schema: Schema;
  readonly isBigEndian: boolean;
  /** The id of each dictionary type. */
  readonly ids: Map<DataType, bigint>;
}

function known<V>(what: string, options: readonly V[], index: number): V {
  return options[index] || fail('unsupported', `unknown ${what} ${index}`);
}

function bits(found: number, ...allowed: number[]): number {
  return allowed.includes(found) ? found : invalid(`expected ${allowed.join(' or ')} bits, found ${found}`);
}

function decodeInteger(flat: FlatBuffer, table: number): IntegerType {
  const width = bits(getInt(flat, table, F.INT_BITS, 4), 8, 16, 32, 64);
  return { kind: `${getInt(flat, table, F.INT_SIGNED, 1) ? '' : 'u'}int${width}` } as IntegerType;
}

function decodeParameters(
  flat: FlatBuffer,
  kind: (typeof F.TYPE_TAGS)[number],
  table: number,
  children: Field[],
): object {
  const unit = <V>(options: readonly V[], fallback: number): V =>
    known('unit', options, getInt(flat, table, F.TYPE_UNIT, 2, fallback));
  switch (kind) {
    case 'int':
      return decodeInteger(flat, table);
    case 'float':
      return { kind: kind + known('precision', [16, 32, 64], getInt(flat, table, F.FLOAT_PRECISION, 2)) };
    case 'decimal':
      return {
        kind: kind + bits(getInt(flat, table, F.DECIMAL_BITS, 4, 128), 32, 64, 128, 256),
        precision: getInt(flat, table, F.DECIMAL_PRECISION, 4),
        scale: getInt(flat, table, F.DECIMAL_SCALE, 4),
      };
    case 'date':
      return { kind: kind + unit([32, 64], 1) };
    case 'time':
      return { kind: kind + bits(getInt(flat, table, F.TIME_BITS, 4, 32), 32, 64), unit: unit(TIME_UNITS, 1) };
    case 'timestamp':
      return { kind, unit: unit(TIME_UNITS, 0), timezone: getString(flat, table, F.TIMESTAMP_ZONE) || null };
    case 'duration':
      return { kind, unit: unit(TIME_UNITS, 1) };
    case 'interval':
      return { kind: kind + unit(F.INTERVAL_UNITS, 0) };
    case 'fixedSizeBinary':
    case 'fixedSizeList':
      return { kind, size: getInt(flat, table, F.TYPE_SIZE, 4) };
    case 'map':
      return { kind, keysSorted: !!getInt(flat, table, F.MAP_KEYS_SORTED, 1) };
    case 'Union': {
      const ids = mapVector(flat, table, F.UNION_TYPE_IDS, 4, (at) => flat.view.getInt32(at, true));
      return {
        kind: known('union mode', F.UNION_MODES, getInt(flat, table, F.UNION_MODE, 2)) + kind,
        typeIds: ids.length ? ids : [...children.keys()],
      };
    }
  }
  return { kind };
}

export function decodeSchema(flat: FlatBuffer, table: number): Header {
  const { limits } = flat;
  if (!table) invalid('the schema is missing');
  const ids: Header['ids'] = new Map();
  const eachField = <V>(parent: number, slot: number, read: (field: number) => V): V[] =>
    mapVector(flat, parent, slot, 4, (at) => read(follow(flat, at)));

  // Counted before any is made, because shared tables let a tiny schema expand hugely.
  let count = 0;
  const measure = (field: number, depth: number): void => {
    checkLimit(limits, 'maxFields', ++count);
    checkLimit(limits, 'maxDepth', depth);
    eachField(field, F.FIELD_CHILDREN, (child) => measure(child, depth + 1));
  };
  eachField(table, F.SCHEMA_FIELDS, (field) => measure(field, 1));

  const decodeField = (field: number): Field => {
    const name = getString(flat, field, F.FIELD_NAME);
    try {
      const children = eachField(field, F.FIELD_CHILDREN, decodeField);
      const kind = known('type', F.TYPE_TAGS, getInt(flat, field, F.FIELD_TYPE_TAG, 1));
      let type = decodeParameters(flat, kind, getTable(flat, field, F.FIELD_TYPE), children) as DataType;
      if (layoutOf(type).layoutOf) type = { ...type, children } as DataType;
      else if (children.length) invalid(`${type.kind} needs 0 children, found ${children.length}`);
      checkType(type, 'invalid-data');
      const encoding = getTable(flat, field, F.FIELD_DICTIONARY);
      if (encoding) {
        const indexType = getTable(flat, encoding, F.ENCODING_INDEX_TYPE);
        type = {
          kind: 'dictionary',
          values: type,
          indices: indexType ? decodeInteger(flat, indexType) : { kind: 'int32' },
          ordered: !!getInt(flat, encoding, F.ENCODING_ORDERED, 1),
        };
        ids.set(type, getId(flat, encoding, F.ENCODING_ID));
      }
      return {
        name,
        type,
        nullable: !!getInt(flat, field, F.FIELD_NULLABLE, 1),
        metadata: getMetadata(flat, field, F.FIELD_METADATA),
      };
    } catch (error) {
      throw inColumn(error, name);
    }
  };
  return {
    schema: new Schema(eachField(table, F.SCHEMA_FIELDS, decodeField), getMetadata(flat, table, F.SCHEMA_METADATA)),
    isBigEndian: known('endianness', ['little', 'big'], getInt(flat, table, F.SCHEMA_ENDIANNESS, 2)) === 'big',
    ids,
  };
}
