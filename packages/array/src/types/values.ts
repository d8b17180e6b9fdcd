// The static side of conversion: which JavaScript value a type gives under which options.
import type * as T from './model.js';

/** Options of `toArray` and `toRows`. They also change the static type of the result. */
export interface ConvertOptions {
  /** `'number'` gives int64, uint64, time64, durations and raw temporals as numbers, or throws past the safe range. */
  readonly int64?: 'bigint' | 'number';
  /** `'number'` gives the nearest double; `'unscaled'` gives the stored integer as a bigint. */
  readonly decimal?: 'string' | 'number' | 'unscaled';
  /** `'date'` gives every date and timestamp as a `Date`, rounded down; `'raw'` gives the stored integer. */
  readonly temporal?: 'date' | 'raw';
  /** `'Map'` gives maps as `Map` objects, and throws on a repeated key. */
  readonly map?: 'entries' | 'Map';
  /** Bytes of values that the call may make beyond what the buffers account for. Default: 128 MiB. */
  readonly maxExpansion?: number;
}

/** The value of a day-time interval. */
export interface DayTime {
  days: number;
  milliseconds: number;
}

/** The value of a month-day-nanosecond interval. */
export interface MonthDayNano {
  months: number;
  days: number;
  nanoseconds: bigint;
}

export type NoOptions = Record<never, never>;

// Distributes over the option's value, so that an option known only at run time gives a union.
type Pick2<V, A, IfA, B, IfB, Else> = V extends A ? IfA : V extends B ? IfB : Else;
type Option<O, K extends string> = K extends keyof O ? O[K] : undefined;
type Int64<O> = Pick2<Option<O, 'int64'>, 'number', number, never, never, bigint>;
type Temporal<O, Raw, Default> = Pick2<Option<O, 'temporal'>, 'raw', Raw, 'date', Date, Default>;

interface ByKind<O> {
  null: null;
  bool: boolean;
  int64: Int64<O>;
  uint64: Int64<O>;
  time64: Int64<O>;
  duration: Int64<O>;
  date32: Temporal<O, number, Date>;
  date64: Temporal<O, Int64<O>, Date>;
  intervalDayTime: DayTime;
  intervalMonthDayNano: MonthDayNano;
  utf8: string;
  largeUtf8: string;
  utf8View: string;
  binary: Uint8Array;
  largeBinary: Uint8Array;
  binaryView: Uint8Array;
  fixedSizeBinary: Uint8Array;
}

type OfKind<K, O> = K extends keyof ByKind<O> ? ByKind<O>[K] : number;

// The first test asks whether D is any type at all. Unlike `DataType extends D`, it
// keeps the array classes covariant, so that a typed array can be passed as a dynamic one.
type Takes<D> = (type: D) => void;

type NonNull<D, O> =
  Takes<D> extends (type: T.DataType) => void
    ? unknown
    : D extends T.DecimalType
      ? Pick2<Option<O, 'decimal'>, 'number', number, 'unscaled', bigint, string>
      : D extends T.TimestampType<infer U>
        ? Temporal<O, Int64<O>, U extends 's' | 'ms' ? Date : bigint>
        : D extends T.ListType<infer C> | T.ListViewType<infer C> | T.FixedSizeListType<infer C>
          ? (NonNull<C, O> | null)[]
          : D extends T.StructType<infer C>
            ? Row<C, O>
            : D extends T.MapType<infer K, infer V>
              ? Entries<NonNull<K, O>, NonNull<V, O> | null, Option<O, 'map'>>
              : D extends T.UnionType<infer C> | T.DictionaryType<infer C> | T.RunEndEncodedType<infer C>
                ? NonNull<C, O>
                : D extends { kind: infer K }
                  ? OfKind<K, O>
                  : never;

type Entries<K, V, Mode> = Mode extends 'Map' ? Map<K, V> : [K, V][];

/** The JavaScript value of a slot of type `D`. It is `unknown` where the type is known only at run time. */
export type Value<D extends T.DataType, O = NoOptions> = NonNull<D, O> | null;

/** The plain object for one row of the columns `C`. */
export type Row<C extends T.Columns, O = NoOptions> = { -readonly [K in keyof C]: NonNull<C[K], O> | null } & {};

type Scalar<D> = NonNull<D, ConvertOptions>;

/** What builders accept for type `D`: every form that readers give, and `undefined` for null. */
export type Input<D> =
  | null
  | undefined
  | (Takes<D> extends (type: T.DataType) => void
      ? unknown
      : D extends T.ListType<infer C> | T.ListViewType<infer C> | T.FixedSizeListType<infer C>
        ? Iterable<Input<C>> & object
        : D extends T.StructType<infer C>
          ? { readonly [K in keyof C]?: Input<C[K]> }
          : D extends T.MapType<infer K, infer V>
            ? Iterable<readonly [Input<K>, Input<V>]> | { readonly [key: string]: Input<V> }
            : D extends T.UnionType<infer C> | T.DictionaryType<infer C> | T.RunEndEncodedType<infer C>
              ? Input<C>
              : Scalar<D> | (number extends Scalar<D> ? bigint : never));

/** The type that inference gives to values of the JavaScript type `V`. */
export type Inferred<V> = unknown extends V ? T.DataType : InferredNonNull<NonNullable<V>>;

type InferredNonNull<V> = [V] extends [never]
  ? T.SimpleType<'null'>
  : [V] extends [number]
    ? T.SimpleType<'int32' | 'float64'>
    : [V] extends [bigint | number]
      ? T.SimpleType<'int64' | 'uint64'>
      : [V] extends [string]
        ? T.SimpleType<'utf8'>
        : [V] extends [boolean]
          ? T.SimpleType<'bool'>
          : [V] extends [Date]
            ? T.TimestampType<'ms'>
            : [V] extends [Uint8Array]
              ? T.SimpleType<'binary'>
              : [V] extends [ReadonlyMap<infer K, infer I>]
                ? T.MapType<Inferred<K>, Inferred<I>>
                : [V] extends [Iterable<infer I>]
                  ? T.ListType<Inferred<I>>
                  : T.StructType<InferredColumns<V>>;

type AnyKey<V> = V extends unknown ? keyof V & string : never;
type AtKey<V, K> = V extends unknown ? (K extends keyof V ? V[K] : never) : never;

/** The columns that inference gives to rows of the JavaScript type `V`. */
export type InferredColumns<V> = { [K in AnyKey<V>]: Inferred<AtKey<V, K>> };

interface Storage {
  int8: Int8Array;
  uint8: Uint8Array;
  int16: Int16Array;
  uint16: Uint16Array;
  int32: Int32Array;
  uint32: Uint32Array;
  int64: BigInt64Array;
  uint64: BigUint64Array;
  float16: Uint16Array;
  float32: Float32Array;
  float64: Float64Array;
  date32: Int32Array;
  date64: BigInt64Array;
  time32: Int32Array;
  time64: BigInt64Array;
  timestamp: BigInt64Array;
  duration: BigInt64Array;
  intervalYearMonth: Int32Array;
}

/** The typed array that stores a primitive type. */
export type StorageOf<D> = D extends T.PrimitiveType ? Storage[D['kind']] : never;

type NumberKind = Exclude<T.IntegerKind | T.FloatKind, 'float16'>;

/** The type of the array that `arrayFrom` makes of an iterable when it is given no type. */
export type InferredFrom<I> = I extends Storage[NumberKind]
  ? T.SimpleType<{ [K in NumberKind]: I extends Storage[K] ? K : never }[NumberKind]>
  : I extends Iterable<infer V>
    ? Inferred<V>
    : never;
