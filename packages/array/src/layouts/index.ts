import { badArgument } from '@proj/buffer/internal';
import type { ArrayOf } from '../any-array.js';
import type { ArrayData } from '../data.js';
import type { Layout } from '../layout.js';
import type { DataType } from '../types/model.js';
import { binaryLayout } from './binary.js';
import { binaryViewLayout } from './binary-view.js';
import { boolLayout } from './bool.js';
import { decimalLayout } from './decimal.js';
import { dictionaryLayout } from './dictionary.js';
import { fixedSizeBinaryLayout } from './fixed-size-binary.js';
import { float16Layout, floatLayout } from './float.js';
import { int64Layout } from './int64.js';
import { intervalLayout } from './interval.js';
import { fixedSizeListLayout, listLayout, listViewLayout } from './list.js';
import { nullLayout } from './null.js';
import { integerLayout } from './primitive.js';
import { runEndLayout } from './run-end.js';
import { structLayout } from './struct.js';
import { instantLayout } from './temporal.js';
import { unionLayout } from './union.js';

let layouts: Record<DataType['kind'], Layout> | undefined;

export function layoutOf(type: DataType): Layout {
  // Filled on first use, because the nested layouts import this module in turn.
  layouts ??= {
    null: nullLayout(),
    bool: boolLayout(),
    int8: integerLayout(Int8Array),
    int16: integerLayout(Int16Array),
    int32: integerLayout(Int32Array),
    int64: int64Layout(BigInt64Array),
    uint8: integerLayout(Uint8Array),
    uint16: integerLayout(Uint16Array),
    uint32: integerLayout(Uint32Array),
    uint64: int64Layout(BigUint64Array),
    float16: float16Layout(),
    float32: floatLayout(Float32Array),
    float64: floatLayout(Float64Array),
    decimal32: decimalLayout(1),
    decimal64: decimalLayout(2),
    decimal128: decimalLayout(4),
    decimal256: decimalLayout(8),
    date32: instantLayout(Int32Array),
    date64: instantLayout(BigInt64Array),
    timestamp: instantLayout(BigInt64Array),
    time32: integerLayout(Int32Array),
    time64: int64Layout(BigInt64Array),
    duration: int64Layout(BigInt64Array),
    intervalYearMonth: integerLayout(Int32Array),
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
  const layout = layouts[type?.kind];
  return layout?.Array ? layout : badArgument('a data type, such as int32()', type?.kind ?? type);
}

/** Makes the array for data whose structure is known to be sound. */
export function wrap<T extends DataType>(data: ArrayData<T>, isPart?: boolean): ArrayOf<T> {
  const layout = layoutOf(data.type);
  return new layout.Array(layout as never, data as never, isPart) as ArrayOf<T>;
}
