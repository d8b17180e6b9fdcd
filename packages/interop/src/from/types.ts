// apache-arrow and flechette both describe a type by its IPC metadata, and differ only in a few names.
import * as A from '@proj/array';
import { TIME_UNITS } from '@proj/array/internal';
import { describe, fail, invalid } from '@proj/buffer/internal';
import { TypeId } from '../formats.js';
import { withinColumn } from '../places.js';

export type ForeignMetadata = ReadonlyMap<string, string> | null | undefined;

export interface ForeignField {
  readonly name: string;
  readonly type: ForeignType;
  readonly nullable: boolean;
  readonly metadata?: ForeignMetadata;
}

export interface ForeignSchema {
  readonly fields: readonly ForeignField[];
  readonly metadata?: ForeignMetadata;
}

/** The parameters of all types together. Each type has only its own, which our factories check. */
export interface ForeignType {
  readonly typeId: number;
  readonly bitWidth: number;
  readonly precision: number;
  readonly scale: number;
  readonly unit: number;
  readonly timezone?: string | null;
  readonly children?: readonly ForeignField[] | null;
  readonly keysSorted: boolean;
  readonly mode: number;
  readonly typeIds: Iterable<number>;
  readonly dictionary: ForeignType;
  readonly indices: ForeignType;
  // apache-arrow's names.
  readonly isSigned?: boolean;
  readonly isOrdered?: boolean;
  readonly byteWidth?: number;
  readonly listSize?: number;
  // flechette's names for the same.
  readonly signed?: boolean;
  readonly ordered?: boolean;
  readonly stride: number;
}

/** The choice that a parameter's number stands for. */
function choose<T>(choices: Readonly<Record<number, T>>, what: string, key: number): T {
  return choices[key] ?? fail('unsupported', `unknown ${what} ${describe(key)}`);
}

function readInteger(type: ForeignType): A.IntegerType {
  const factories: Record<number, () => A.IntegerType> =
    (type.isSigned ?? type.signed)
      ? { 8: A.int8, 16: A.int16, 32: A.int32, 64: A.int64 }
      : { 8: A.uint8, 16: A.uint16, 32: A.uint32, 64: A.uint64 };
  return choose(factories, 'integer width', type.bitWidth)();
}

function readDecimal({ bitWidth, precision, scale }: ForeignType): A.DataType {
  const factories = { 32: A.decimal32, 64: A.decimal64, 128: A.decimal128, 256: A.decimal256 };
  return choose(factories, 'decimal width', bitWidth)(precision, scale);
}

function readUnit(type: ForeignType): A.TimeUnit {
  return choose(TIME_UNITS, 'time unit', type.unit);
}

function readTime(type: ForeignType): A.DataType {
  const unit = readUnit(type);
  const isCoarse = unit === 's' || unit === 'ms';
  if (type.bitWidth !== (isCoarse ? 32 : 64)) invalid(`a time in ${unit} cannot have ${type.bitWidth} bits`);
  return isCoarse ? A.time32(unit) : A.time64(unit);
}

function readChildren(type: ForeignType, count?: number): A.Field[] {
  const children = type.children ?? [];
  if (count !== undefined && children.length !== count) {
    invalid(`expected a type with ${count} child fields, found ${children.length}`);
  }
  return children.map(readField);
}

function readItem(type: ForeignType): A.Field {
  return readChildren(type, 1)[0];
}

/** Not through `map()`, which would replace the names and metadata of the entries. */
function readMap(type: ForeignType): A.DataType {
  const entries = readItem(type);
  if (entries.type.kind !== 'struct' || entries.type.children.length !== 2) {
    invalid(`a map needs a struct of a key and a value, found ${A.typeName(entries.type)}`);
  }
  return { kind: 'map', keysSorted: Boolean(type.keysSorted), children: [entries as A.MapType['children'][0]] };
}

function readRuns(type: ForeignType): A.DataType {
  const [runEnds, values] = readChildren(type, 2);
  return A.runEndEncoded(values, runEnds.type as A.SimpleType<'int16' | 'int32' | 'int64'>);
}

const READERS: Record<number, (type: ForeignType) => A.DataType> = {
  [TypeId.Null]: () => A.nullType(),
  [TypeId.Bool]: () => A.bool(),
  [TypeId.Int]: readInteger,
  [TypeId.Float]: (type) => choose<() => A.DataType>([A.float16, A.float32, A.float64], 'precision', type.precision)(),
  [TypeId.Decimal]: readDecimal,
  [TypeId.Date]: (type) => choose<() => A.DataType>([A.date32, A.date64], 'date unit', type.unit)(),
  [TypeId.Time]: readTime,
  [TypeId.Timestamp]: (type) => A.timestamp(readUnit(type), type.timezone || null),
  [TypeId.Duration]: (type) => A.duration(readUnit(type)),
  [TypeId.Interval]: (type) => {
    const factories = [A.intervalYearMonth, A.intervalDayTime, A.intervalMonthDayNano];
    return choose<() => A.DataType>(factories, 'interval unit', type.unit)();
  },
  [TypeId.Utf8]: () => A.utf8(),
  [TypeId.LargeUtf8]: () => A.largeUtf8(),
  [TypeId.Utf8View]: () => A.utf8View(),
  [TypeId.Binary]: () => A.binary(),
  [TypeId.LargeBinary]: () => A.largeBinary(),
  [TypeId.BinaryView]: () => A.binaryView(),
  [TypeId.FixedSizeBinary]: (type) => A.fixedSizeBinary(type.byteWidth ?? type.stride),
  [TypeId.List]: (type) => A.list(readItem(type)),
  [TypeId.LargeList]: (type) => A.largeList(readItem(type)),
  [TypeId.ListView]: (type) => A.listView(readItem(type)),
  [TypeId.LargeListView]: (type) => A.largeListView(readItem(type)),
  [TypeId.FixedSizeList]: (type) => A.fixedSizeList(readItem(type), type.listSize ?? type.stride),
  [TypeId.Struct]: (type) => A.struct(readChildren(type)),
  [TypeId.Map]: readMap,
  [TypeId.Union]: (type) =>
    choose([A.sparseUnion, A.denseUnion], 'union mode', type.mode)(readChildren(type), [...type.typeIds]),
  [TypeId.RunEndEncoded]: readRuns,
  [TypeId.Dictionary]: (type) =>
    A.dictionary(readType(type.dictionary), readInteger(type.indices), { ordered: type.isOrdered ?? type.ordered }),
};

export function readType(type: ForeignType): A.DataType {
  if (!type) invalid(`expected a data type, found ${describe(type)}`);
  return choose(READERS, 'type id', type.typeId)(type);
}

export function readField({ name, type, nullable, metadata }: ForeignField): A.Field {
  return withinColumn(name, () => A.field(name ?? '', readType(type), { nullable, metadata: metadata ?? undefined }));
}
