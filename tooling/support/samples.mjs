// Five values of every type, in the form that readers give. The second is always null.
import * as A from '@proj/array';

const bytes = (...values) => Uint8Array.from(values);
const long = 'a string of more than twelve bytes';
const texts = ['\ufeffmark', '', `${long} 😀`, 'nul\0'];
const blobs = [bytes(0, 255), bytes(), new Uint8Array(20).fill(7), bytes(1)];
const lists = [[1, null], [], [2, 3, 4], [5]];
const days = [0, -7305, 19000, 1].map((day) => new Date(day * 864e5));
const members = { n: A.int32(), s: A.utf8(), l: A.list(A.bool()) };

// biome-ignore format: a table
const table = [
  [A.nullType(), [null, null, null, null]],
  [A.bool(), [true, false, true, true]],
  [A.int8(), [-128, 127, 0, 1]], [A.uint8(), [0, 255, 2, 1]],
  [A.int16(), [-32768, 32767, 0, 1]], [A.uint16(), [0, 65535, 2, 1]],
  [A.int32(), [-(2 ** 31), 2 ** 31 - 1, 0, 1]], [A.uint32(), [0, 2 ** 32 - 1, 2, 1]],
  [A.int64(), [-(2n ** 63n), 2n ** 63n - 1n, 0n, 1n]], [A.uint64(), [0n, 2n ** 64n - 1n, 2n, 1n]],
  [A.float16(), [1.5, -65504, 2 ** -24, Infinity]], [A.float32(), [1.5, -0, NaN, 2 ** -149]],
  [A.float64(), [0.1, -0, NaN, -Infinity]],
  [A.decimal32(9, 2), ['-12.30', '0.05', '9999999.99', '0.00']],
  [A.decimal64(18, -2), ['1200', '-100', '0', `${'9'.repeat(18)}00`]],
  [A.decimal128(38, 0), [`-1${'0'.repeat(35)}`, '1', '-1', '4294967296']],
  [A.decimal256(76, 40), [`-${'9'.repeat(36)}.${'9'.repeat(40)}`, ...['0', '1', '-2'].map((n) => `${n}.${'0'.repeat(40)}`)]],
  [A.date32(), days], [A.date64(), days],
  [A.time32('s'), [0, 86399, 1, 2]], [A.time64('ns'), [0n, 86399999999999n, 1n, 2n]],
  [A.timestamp('s'), days], [A.timestamp('ms', 'Europe/Oslo'), [-1, 1, 8.64e15, 0].map((ms) => new Date(ms))],
  [A.timestamp('us'), [-631151999999999n, 1n, 0n, 2n]], [A.duration('ns'), [-1n, 2n ** 62n, 0n, 1n]],
  [A.intervalYearMonth(), [-13, 0, 1, 2]],
  [A.intervalDayTime(), [-1, 0, 1, 2].map((n) => ({ days: n, milliseconds: 5 - n }))],
  [A.intervalMonthDayNano(), [6684525287992311000n, -1n, 0n, 1n].map((nanoseconds) => ({ months: 1, days: -2, nanoseconds }))],
  [A.utf8(), texts], [A.largeUtf8(), texts], [A.utf8View(), texts],
  [A.binary(), blobs], [A.largeBinary(), blobs], [A.binaryView(), blobs],
  [A.fixedSizeBinary(2), [bytes(1, 2), bytes(0, 0), bytes(3, 4), bytes(255, 0)]],
  [A.list(A.int32()), lists], [A.largeList(A.int8()), lists],
  [A.listView(A.int32()), lists], [A.largeListView(A.float32()), lists],
  [A.fixedSizeList(A.utf8(), 2), [['a', null], ['b', 'c'], [null, null], ['', long]]],
  [A.struct({ a: A.int8(), b: A.list(A.utf8()) }), [{ a: 1, b: ['x'] }, { a: null, b: null }, { a: 2, b: [] }, { a: 3, b: [null] }]],
  [A.map(A.utf8(), A.int32()), [[['k', 1], ['l', null]], [], [['k', 2]], [['m', 3]]]],
  [A.sparseUnion(members, [5, 9, 2]), [1, 'a', [true], 2]], [A.denseUnion(members), [1, 'a', [true], 2]],
  [A.dictionary(A.utf8(), A.int8()), ['a', 'b', 'a', long]],
  [A.dictionary(A.list(A.dictionary(A.utf8())), A.uint64()), [['a', 'b'], ['b', null], ['a', 'b'], []]],
  [A.runEndEncoded(A.utf8(), A.int16()), ['a', 'b', 'b', 'c']],
  [A.list(A.runEndEncoded(A.int32(), A.int64())), [[1, 1], [1, null], [], [2, 2]]],
];

export const samples = table.map(([type, [first, ...rest]]) => ({
  name: A.typeName(type),
  type,
  values: [first, null, ...rest],
}));

/** The values repeated, so that bulk paths and several bitmap words come into play. */
export const repeated = (values, times = 15) => Array.from({ length: times }, () => values).flat();
