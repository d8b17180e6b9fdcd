import { badArgument, type TypedArrayClass } from '@proj/buffer/internal';
import type { ArrayOf } from '../any-array.js';
import type { ArrayData } from '../data.js';
import type { Layout } from '../layout.js';
import type { DataType, TimeType } from '../types/model.js';
import { binaryLayout } from './binary.js';
import { binaryViewLayout } from './binary-view.js';
import { boolLayout } from './bool.js';
import { decimalLayout } from './decimal.js';
import { dictionaryLayout } from './dictionary.js';
import { fixedSizeBinaryLayout } from './fixed-size-binary.js';
import { float16Layout, toFloat32, toFloat64 } from './float.js';
import { int64Layout, readInt64 } from './int64.js';
import { integerEncoder } from './integer.js';
import { intervalLayout } from './interval.js';
import { fixedSizeListLayout, listLayout, listViewLayout } from './list.js';
import { nullLayout } from './null.js';
import { copyDoubles, copyIntegers, numberLayout } from './numbers.js';
import { primitiveLayout } from './primitive.js';
import { runEndLayout } from './run-end.js';
import { structLayout } from './struct.js';
import { instantLayout, timeEncoder } from './temporal.js';
import { unionLayout } from './union.js';

let layouts: Record<DataType['kind'], Layout> | undefined;

function createLayouts(): Record<DataType['kind'], Layout> {
  const integers = (Type: TypedArrayClass, copy = copyIntegers): Layout =>
    numberLayout(Type, copy, integerEncoder(Type));
  return {
    null: nullLayout(),
    bool: boolLayout(),
    int8: integers(Int8Array),
    int16: integers(Int16Array),
    int32: integers(Int32Array),
    int64: int64Layout(BigInt64Array),
    uint8: integers(Uint8Array),
    uint16: integers(Uint16Array),
    uint32: integers(Uint32Array, copyDoubles),
    uint64: int64Layout(BigUint64Array),
    float16: float16Layout(),
    float32: numberLayout(Float32Array, copyDoubles, toFloat32),
    float64: numberLayout(Float64Array, copyDoubles, toFloat64),
    decimal32: decimalLayout(1),
    decimal64: decimalLayout(2),
    decimal128: decimalLayout(4),
    decimal256: decimalLayout(8),
    date32: instantLayout(Int32Array),
    date64: instantLayout(BigInt64Array),
    timestamp: instantLayout(BigInt64Array),
    time32: numberLayout(Int32Array, copyIntegers, timeEncoder(Int32Array)),
    time64: primitiveLayout<TimeType>(BigInt64Array, readInt64, timeEncoder(BigInt64Array)),
    duration: int64Layout(BigInt64Array),
    intervalYearMonth: integers(Int32Array),
    intervalDayTime: intervalLayout(false),
    intervalMonthDayNano: intervalLayout(true),
    fixedSizeBinary: fixedSizeBinaryLayout(),
    utf8: binaryLayout('utf8', 0),
    largeUtf8: binaryLayout('utf8', 1),
    utf8View: binaryViewLayout('utf8View'),
    binary: binaryLayout('binary', 0),
    largeBinary: binaryLayout('binary', 1),
    binaryView: binaryViewLayout('binaryView'),
    list: listLayout('list', 0),
    largeList: listLayout('list', 1),
    map: listLayout('map', 0),
    listView: listViewLayout(0),
    largeListView: listViewLayout(1),
    fixedSizeList: fixedSizeListLayout(),
    struct: structLayout(),
    sparseUnion: unionLayout(false),
    denseUnion: unionLayout(true),
    dictionary: dictionaryLayout(),
    runEndEncoded: runEndLayout(),
  };
}

export function layoutOf(type: DataType): Layout {
  // Made on first use, because the nested layouts import this module in turn.
  layouts ??= createLayouts();
  const layout = layouts[type?.kind];
  return layout?.Array ? layout : badArgument('a data type, such as int32()', type?.kind ?? type);
}

/** Makes the array for data whose structure is known to be sound. */
export function wrap<T extends DataType>(data: ArrayData<T>, isPart?: boolean): ArrayOf<T> {
  const layout = layoutOf(data.type);
  return new layout.Array(layout as never, data as never, isPart) as ArrayOf<T>;
}
