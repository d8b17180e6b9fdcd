// Factories of the types that have no children.
import { badArgument } from '@proj/buffer/internal';
import { checkType } from './check.js';
import type {
  DecimalKind,
  DecimalType,
  FixedSizeBinaryType,
  SimpleType,
  TimestampType,
  TimeType,
  TimeUnit,
} from './model.js';

/** The type whose every slot is null. */
export const nullType = (): SimpleType<'null'> => ({ kind: 'null' });
/** Booleans, one bit each. */
export const bool = (): SimpleType<'bool'> => ({ kind: 'bool' });
/** Signed 8-bit integers. */
export const int8 = (): SimpleType<'int8'> => ({ kind: 'int8' });
/** Signed 16-bit integers. */
export const int16 = (): SimpleType<'int16'> => ({ kind: 'int16' });
/** Signed 32-bit integers. */
export const int32 = (): SimpleType<'int32'> => ({ kind: 'int32' });
/** Signed 64-bit integers, read as `bigint`. */
export const int64 = (): SimpleType<'int64'> => ({ kind: 'int64' });
/** Unsigned 8-bit integers. */
export const uint8 = (): SimpleType<'uint8'> => ({ kind: 'uint8' });
/** Unsigned 16-bit integers. */
export const uint16 = (): SimpleType<'uint16'> => ({ kind: 'uint16' });
/** Unsigned 32-bit integers. */
export const uint32 = (): SimpleType<'uint32'> => ({ kind: 'uint32' });
/** Unsigned 64-bit integers, read as `bigint`. */
export const uint64 = (): SimpleType<'uint64'> => ({ kind: 'uint64' });
/** 16-bit floating-point numbers. */
export const float16 = (): SimpleType<'float16'> => ({ kind: 'float16' });
/** 32-bit floating-point numbers. */
export const float32 = (): SimpleType<'float32'> => ({ kind: 'float32' });
/** 64-bit floating-point numbers. */
export const float64 = (): SimpleType<'float64'> => ({ kind: 'float64' });
/** Days since 1970-01-01, read as a `Date` at midnight UTC. */
export const date32 = (): SimpleType<'date32'> => ({ kind: 'date32' });
/** Whole days as milliseconds since 1970-01-01, read as a `Date`. */
export const date64 = (): SimpleType<'date64'> => ({ kind: 'date64' });
/** A number of months. */
export const intervalYearMonth = (): SimpleType<'intervalYearMonth'> => ({ kind: 'intervalYearMonth' });
/** Days and milliseconds. */
export const intervalDayTime = (): SimpleType<'intervalDayTime'> => ({ kind: 'intervalDayTime' });
/** Months, days and nanoseconds. */
export const intervalMonthDayNano = (): SimpleType<'intervalMonthDayNano'> => ({ kind: 'intervalMonthDayNano' });
/** Strings, up to 2 GiB in one array. */
export const utf8 = (): SimpleType<'utf8'> => ({ kind: 'utf8' });
/** Strings with 64-bit offsets. */
export const largeUtf8 = (): SimpleType<'largeUtf8'> => ({ kind: 'largeUtf8' });
/** Strings as 16-byte views, with short ones inline. */
export const utf8View = (): SimpleType<'utf8View'> => ({ kind: 'utf8View' });
/** Byte strings, up to 2 GiB in one array. */
export const binary = (): SimpleType<'binary'> => ({ kind: 'binary' });
/** Byte strings with 64-bit offsets. */
export const largeBinary = (): SimpleType<'largeBinary'> => ({ kind: 'largeBinary' });
/** Byte strings as 16-byte views, with short ones inline. */
export const binaryView = (): SimpleType<'binaryView'> => ({ kind: 'binaryView' });

const decimal = (kind: DecimalKind, precision: number, scale: number): DecimalType =>
  checkType({ kind, precision, scale }, 'invalid-argument');

/** Exact numbers of up to 9 digits, `scale` of them after the point. */
export const decimal32 = (precision: number, scale = 0): DecimalType => decimal('decimal32', precision, scale);
/** Exact numbers of up to 18 digits, `scale` of them after the point. */
export const decimal64 = (precision: number, scale = 0): DecimalType => decimal('decimal64', precision, scale);
/**
 * Exact numbers of up to 38 digits, `scale` of them after the point.
 *
 * @example
 * ```js
 * import { arrayFrom, decimal128 } from '@proj/array';
 *
 * const prices = arrayFrom(['-12.3', 4.5, 199n], decimal128(10, 2));
 * prices.toArray(); // => ['-12.30', '4.50', '1.99']
 * ```
 */
export const decimal128 = (precision: number, scale = 0): DecimalType => decimal('decimal128', precision, scale);
/** Exact numbers of up to 76 digits, `scale` of them after the point. */
export const decimal256 = (precision: number, scale = 0): DecimalType => decimal('decimal256', precision, scale);

/** A time of day, read as a `number` of `unit` since midnight. */
export const time32 = (unit: 's' | 'ms' = 'ms'): TimeType<'time32'> =>
  checkType({ kind: 'time32', unit }, 'invalid-argument');
/** A time of day, read as a `bigint` of `unit` since midnight. */
export const time64 = (unit: 'us' | 'ns' = 'us'): TimeType<'time64'> =>
  checkType({ kind: 'time64', unit }, 'invalid-argument');
/** A span of time, read as a `bigint` of `unit`. */
export const duration = (unit: TimeUnit = 'ms'): TimeType<'duration'> =>
  checkType({ kind: 'duration', unit }, 'invalid-argument');

/**
 * A point in time: read as a `Date` in `'s'` and `'ms'` (the default), and as a `bigint` of the unit in `'us'` and
 * `'ns'`.
 *
 * @example
 * ```js
 * import { arrayFrom, timestamp } from '@proj/array';
 *
 * const times = arrayFrom(['1970-01-01T01:00:00.5+01:00'], timestamp('us', 'UTC'));
 * times.get(0); // => 500000n
 * times.get(0, { temporal: 'date' }); // => new Date(500)
 * ```
 */
export function timestamp<U extends TimeUnit = 'ms'>(unit?: U, timezone?: string | null): TimestampType<NoInfer<U>> {
  if (typeof (timezone ?? '') !== 'string') badArgument('a time zone name', timezone);
  return checkType({ kind: 'timestamp', unit: unit ?? ('ms' as U), timezone: timezone || null }, 'invalid-argument');
}

/** Byte strings of exactly `size` bytes. */
export const fixedSizeBinary = (size: number): FixedSizeBinaryType =>
  checkType({ kind: 'fixedSizeBinary', size }, 'invalid-argument');
