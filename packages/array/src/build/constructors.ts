// Constructors that bundle only their own layout. `arrayFrom` builds the same arrays, and bundles every layout.

import { badArgument } from '@proj/buffer/internal';
import type { ArrayOf } from '../any-array.js';
import { binaryLayout } from '../layouts/binary.js';
import { binaryViewLayout } from '../layouts/binary-view.js';
import { boolLayout } from '../layouts/bool.js';
import { decimalLayout } from '../layouts/decimal.js';
import { fixedSizeBinaryLayout } from '../layouts/fixed-size-binary.js';
import { float16Layout, toFloat32, toFloat64 } from '../layouts/float.js';
import { int64Layout } from '../layouts/int64.js';
import { integerEncoder } from '../layouts/integer.js';
import { intervalLayout } from '../layouts/interval.js';
import { nullLayout } from '../layouts/null.js';
import { copyDoubles, copyIntegers } from '../layouts/numbers.js';
import { plainLayout } from '../layouts/plain.js';
import { instantLayout } from '../layouts/temporal.js';
import { fixedSizeBinary } from '../types/flat.js';
import type {
  DataType,
  DecimalType,
  FixedSizeBinaryType,
  IntervalType,
  SimpleType,
  TimestampType,
} from '../types/model.js';
import type { Input } from '../types/values.js';
import { buildFixedWidth } from './flat.js';
import { buildBinary } from './text.js';

type Constructor<K extends string> = (
  values: Iterable<Input<SimpleType<K>>>,
) => ArrayOf<Extract<SimpleType<K>, DataType>>;

/** Copies booleans into a bool array. */
export const boolArray: Constructor<'bool'> = (values) => buildFixedWidth(boolLayout(), { kind: 'bool' }, values);
/** Copies values into an int8 array. An `Int8Array` is viewed instead. */
export const int8Array: Constructor<'int8'> = (values) =>
  buildFixedWidth(plainLayout(Int8Array, copyIntegers, integerEncoder(Int8Array)), { kind: 'int8' }, values);
/** Copies values into an int16 array. An `Int16Array` is viewed instead. */
export const int16Array: Constructor<'int16'> = (values) =>
  buildFixedWidth(plainLayout(Int16Array, copyIntegers, integerEncoder(Int16Array)), { kind: 'int16' }, values);
/** Copies values into an int32 array. An `Int32Array` is viewed instead. */
export const int32Array: Constructor<'int32'> = (values) =>
  buildFixedWidth(plainLayout(Int32Array, copyIntegers, integerEncoder(Int32Array)), { kind: 'int32' }, values);
/** Copies values into an int64 array. A `BigInt64Array` is viewed instead. */
export const int64Array: Constructor<'int64'> = (values) =>
  buildFixedWidth(int64Layout(BigInt64Array), { kind: 'int64' }, values);
/** Copies values into a uint8 array. A `Uint8Array` is viewed instead. */
export const uint8Array: Constructor<'uint8'> = (values) =>
  buildFixedWidth(plainLayout(Uint8Array, copyIntegers, integerEncoder(Uint8Array)), { kind: 'uint8' }, values);
/** Copies values into a uint16 array. A `Uint16Array` is viewed instead. */
export const uint16Array: Constructor<'uint16'> = (values) =>
  buildFixedWidth(plainLayout(Uint16Array, copyIntegers, integerEncoder(Uint16Array)), { kind: 'uint16' }, values);
/** Copies values into a uint32 array. A `Uint32Array` is viewed instead. */
export const uint32Array: Constructor<'uint32'> = (values) =>
  buildFixedWidth(plainLayout(Uint32Array, copyDoubles, integerEncoder(Uint32Array)), { kind: 'uint32' }, values);
/** Copies values into a uint64 array. A `BigUint64Array` is viewed instead. */
export const uint64Array: Constructor<'uint64'> = (values) =>
  buildFixedWidth(int64Layout(BigUint64Array), { kind: 'uint64' }, values);
/** Copies values into a float32 array. A `Float32Array` is viewed instead. */
export const float32Array: Constructor<'float32'> = (values) =>
  buildFixedWidth(plainLayout(Float32Array, copyDoubles, toFloat32), { kind: 'float32' }, values);
/** Copies values into a float64 array. A `Float64Array` is viewed instead. */
export const float64Array: Constructor<'float64'> = (values) =>
  buildFixedWidth(plainLayout(Float64Array, copyDoubles, toFloat64), { kind: 'float64' }, values);
/** Copies values into a float16 array. A `Uint16Array` is viewed instead, as their bits. */
export const float16Array: Constructor<'float16'> = (values) =>
  buildFixedWidth(float16Layout(), { kind: 'float16' }, values);
/** Copies dates into a date32 array. An `Int32Array` of days is viewed instead. */
export const date32Array: Constructor<'date32'> = (values) =>
  buildFixedWidth(instantLayout(Int32Array), { kind: 'date32' }, values);
/** Copies strings into a utf8 array. */
export const utf8Array: Constructor<'utf8'> = (values) =>
  buildBinary(binaryLayout('utf8', 0), { kind: 'utf8' }, values);
/** Copies strings into a largeUtf8 array. */
export const largeUtf8Array: Constructor<'largeUtf8'> = (values) =>
  buildBinary(binaryLayout('utf8', 1), { kind: 'largeUtf8' }, values);
/** Copies strings into a utf8View array. */
export const utf8ViewArray: Constructor<'utf8View'> = (values) =>
  buildBinary(binaryViewLayout('utf8View'), { kind: 'utf8View' }, values);
/** Copies byte strings into a binary array. */
export const binaryArray: Constructor<'binary'> = (values) =>
  buildBinary(binaryLayout('binary', 0), { kind: 'binary' }, values);
/** Copies byte strings into a largeBinary array. */
export const largeBinaryArray: Constructor<'largeBinary'> = (values) =>
  buildBinary(binaryLayout('binary', 1), { kind: 'largeBinary' }, values);
/** Copies byte strings into a binaryView array. */
export const binaryViewArray: Constructor<'binaryView'> = (values) =>
  buildBinary(binaryViewLayout('binaryView'), { kind: 'binaryView' }, values);

function requireKind(type: DataType, prefix: string): void {
  if (!type?.kind?.startsWith(prefix)) badArgument(`a ${prefix} type`, type?.kind ?? type);
}

/** Copies values into a timestamp array. A `BigInt64Array` of ticks is viewed instead. */
export function timestampArray<T extends TimestampType>(values: Iterable<Input<TimestampType>>, type: T): ArrayOf<T> {
  requireKind(type, 'timestamp');
  return buildFixedWidth(instantLayout(BigInt64Array), type, values);
}

/** Copies strings, numbers or unscaled bigints into a decimal array. */
export function decimalArray(values: Iterable<Input<DecimalType>>, type: DecimalType): ArrayOf<DecimalType> {
  requireKind(type, 'decimal');
  return buildFixedWidth(decimalLayout(+type.kind.slice(7) / 32), type, values);
}

/** Copies values into a day-time or month-day-nanosecond interval array. */
export function intervalArray<T extends IntervalType>(values: Iterable<Input<NoInfer<T>>>, type: T): ArrayOf<T> {
  const hasNanos = type?.kind === 'intervalMonthDayNano';
  if (!hasNanos) requireKind(type, 'intervalDayTime');
  return buildFixedWidth(intervalLayout(hasNanos), type, values);
}

/** Copies byte strings of `size` bytes each. */
export function fixedSizeBinaryArray(
  values: Iterable<Input<FixedSizeBinaryType>>,
  size: number,
): ArrayOf<FixedSizeBinaryType> {
  return buildFixedWidth(fixedSizeBinaryLayout(), fixedSizeBinary(size), values);
}

/** An array of `length` nulls. It has no memory. */
export function nullArray(length: number): ArrayOf<SimpleType<'null'>> {
  if (!Number.isSafeInteger(length) || length < 0) badArgument('a length', length);
  const layout = nullLayout();
  const data = { type: { kind: 'null' }, length, offset: 0, nullCount: length, buffers: [null], children: [] };
  return new layout.Array(layout as never, data as never) as never;
}
